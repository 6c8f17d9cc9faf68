import { sum } from "../../../shared/compare/statistics.ts";
import { toDegrees, toRadians, wrap180, wrap360 } from "../../../shared/numerics/angles.ts";
import { indexOfMax } from "../../../shared/numerics/grids.ts";
import { cutFigures } from "../../../shared/pattern/figures.ts";
import type { Pattern } from "../../../shared/trace.ts";
import { paintCursor, paintSpans } from "../canvas/annotations.ts";
import {
  paintBeams,
  paintNeedle,
  paintPolarGrid,
  paintRingLevels,
  type Dial,
} from "../canvas/polar-grid.ts";
import type { ChartProps, CutCurve, PatternChartProps, Span, ZeroDirection } from "../props.ts";
import { joined, onTurn, reachDeg, type CutSamples } from "./cut-samples.ts";
import { show } from "./numbers.ts";
import { lookOf, provenanceOf, type Path, type Plot, type Track } from "./plot.ts";

type PatternContent = Omit<PatternChartProps, keyof ChartProps>;

const ZERO_DEG: Record<ZeroDirection, number> = { right: 0, top: 90, left: 180, bottom: 270 };
const MAX_BEAMWIDTHS = 3;
/** From this length of its mean direction on, a cut has one main beam. */
const ONE_SIDED = 0.15;
/** A cut with no more samples than this shows each one. */
const FEW_SAMPLES = 73;

const peakOf = ({ cut }: CutCurve): number => cut.levelsDb[indexOfMax(cut.levelsDb)]!;

function normalise(curves: readonly CutCurve[]): CutCurve[] {
  const peaksDb = new Map<string, number>();
  const groupOf = (curve: CutCurve): string => curve.group ?? curve.id;
  for (const curve of curves) {
    peaksDb.set(groupOf(curve), Math.max(peaksDb.get(groupOf(curve)) ?? -Infinity, peakOf(curve)));
  }
  return curves.map((curve) => {
    const peakDb = peaksDb.get(groupOf(curve))!;
    const levelsDb = curve.cut.levelsDb.map((levelDb) => levelDb - peakDb);
    return { ...curve, cut: { ...curve.cut, levelsDb } };
  });
}

export function levelName(
  scales: readonly (Pattern["scale"] | undefined)[],
  normalised: boolean,
): { label: string; unit: string } {
  const all = (scale: string): boolean => scales.length > 0 && scales.every((one) => one === scale);
  if (normalised) return { label: "Level below peak", unit: "dB" };
  if (all("realised-gain")) return { label: "Realised gain", unit: "dBi" };
  const gains = scales.length > 0 && scales.every((scale) => scale && scale !== "relative");
  return gains ? { label: "Gain", unit: "dBi" } : { label: "Level", unit: "dB" };
}

function beamwidths(curves: readonly CutCurve[], fromDeg: number): Span[] {
  const beams = curves.filter(({ cut }) => cut.polarisation !== "cross").slice(-MAX_BEAMWIDTHS);
  return beams.flatMap(({ id, cut }) => {
    const { halfPowerDeg, peakDb, peakDeg } = cutFigures(cut);
    if (!halfPowerDeg) return [];
    const turnDeg = fromDeg + wrap360(peakDeg - fromDeg) - peakDeg;
    const [fromX, toX] = [halfPowerDeg[0] + turnDeg, halfPowerDeg[1] + turnDeg];
    return [{ curveId: id, fromX, toX, y: peakDb - 3, label: show(toX - fromX, "deg", 3) }];
  });
}

/** Where the angle axis starts, so that the main beam is not cut in two at its ends. */
export function turnStartDeg(cut: CutSamples | undefined): number {
  if (!cut) return -180;
  const peak = indexOfMax(cut.levelsDb);
  const powers = cut.levelsDb.map((levelDb) => 10 ** ((levelDb - cut.levelsDb[peak]!) / 10));
  const [x, y] = [Math.cos, Math.sin].map(
    (part) =>
      sum(powers.map((power, at) => power * part(toRadians(cut.anglesDeg[at]!)))) / sum(powers),
  ) as [number, number];
  if (Math.hypot(x, y) < ONE_SIDED) return Math.abs(wrap180(cut.anglesDeg[peak]!)) < 75 ? -180 : 0;
  // A wide beam may peak far from its middle, so its power's mean direction is centred.
  return wrap360(90 * Math.round(Math.atan2(y, x) / (Math.PI / 2))) - 180;
}

export function patternPlot(content: PatternContent): Plot {
  const { shape, rangeDb = 40, normalised = false, liveAngleDeg = null } = content;
  const given = content.curves.filter(({ cut }) => cut.anglesDeg.length > 0);
  const curves = normalised ? normalise(given) : given;
  const level = levelName(
    curves.map(({ scale }) => scale),
    normalised,
  );
  const stepDb = rangeDb > 15 ? 5 : 1;
  const peakDb = curves.length > 0 ? Math.max(...curves.map(peakOf)) : 0;
  // A peak that noise lifts a hair past a ring does not cost a whole step of the scale.
  const topDb = Math.ceil(peakDb / stepDb - (shape === "polar" ? 0.1 : 1e-9)) * stepDb + 0;
  const fullest = curves[indexOfMax(curves.map(({ cut }) => cut.anglesDeg.length))];
  const fromDeg = shape === "polar" ? 0 : turnStartDeg(fullest?.cut);
  const [zeroDeg, sense] = [ZERO_DEG[content.zero ?? "top"], content.clockwise === false ? 1 : -1];
  const dial: Dial = {
    topDb,
    rangeDb,
    unit: level.unit,
    bearingRad: (angleDeg) => toRadians(zeroDeg + sense * angleDeg),
    radiusOf: (levelDb) => Math.max(0, 1 - (topDb - levelDb) / rangeDb),
  };
  const place = ({ anglesDeg, levelsDb }: CutSamples): Path => {
    if (shape === "rectangular") return { xs: anglesDeg, ys: levelsDb };
    const along = (part: (angleRad: number) => number): number[] =>
      anglesDeg.map((angle, at) => dial.radiusOf(levelsDb[at]!) * part(dial.bearingRad(angle)));
    return { xs: along(Math.cos), ys: along(Math.sin) };
  };
  const tracks = curves.map((curve): Track => {
    const samples = onTurn(curve.cut, fromDeg);
    const line = joined(samples, reachDeg(curve.cut.anglesDeg));
    // On a dial both ends are one stretch, and dashes drawn twice would fill each other's gaps.
    const once = { anglesDeg: line.anglesDeg.slice(1), levelsDb: line.levelsDb.slice(1) };
    return {
      ...lookOf(curve),
      dots: curve.dots ?? (curve.origin !== "simulated" && samples.anglesDeg.length <= FEW_SAMPLES),
      ...place(samples),
      path: place(shape === "polar" ? once : line),
      keys: samples.anglesDeg,
      values: samples.levelsDb,
      read: (index) => show(samples.levelsDb[index]!, level.unit),
    };
  });
  const spans = content.showBeamwidth === false ? [] : beamwidths(curves, fromDeg);
  const mixed =
    level.label === "Level" && curves.some(({ scale }) => scale && scale !== "relative");
  const common: Plot = {
    tracks,
    key: { label: "Angle", unit: "deg", circular: true },
    valueUnit: "dB",
    best: "max",
    notes: mixed ? ["Gains in dBi and relative levels share this scale."] : [],
    table: () => ({
      columns: ["curve", "provenance", "frequency_hz", "angle_deg", "level_db", "scale"],
      rows: curves.flatMap((curve) =>
        curve.cut.anglesDeg.map((angleDeg, index) => [
          curve.label,
          provenanceOf(curve),
          curve.cut.frequencyHz ?? null,
          angleDeg,
          curve.cut.levelsDb[index]!,
          normalised ? "normalised" : (curve.scale ?? "relative"),
        ]),
      ),
    }),
  };
  if (shape === "rectangular") {
    return {
      ...common,
      axes: {
        x: { label: "Angle", unit: "deg", min: fromDeg, max: fromDeg + 360 },
        y: { ...level, min: topDb - rangeDb, max: topDb + rangeDb / 40 },
      },
      over: (painter, shown) => {
        paintSpans(painter, spans, shown);
        if (liveAngleDeg === null) return;
        const label = `Table ${show(liveAngleDeg, "deg", 3)}`;
        paintCursor(painter, fromDeg + wrap360(liveAngleDeg - fromDeg), label);
      },
    };
  }
  return {
    ...common,
    margin: 2.4,
    under: (painter) => paintPolarGrid(painter, dial),
    over: (painter, shown) => {
      paintRingLevels(painter, dial);
      paintBeams(painter, dial, spans, shown);
      if (liveAngleDeg !== null) paintNeedle(painter, dial, liveAngleDeg);
    },
    probe: (x, y) => {
      const radius = Math.hypot(x, y);
      const angleDeg = wrap360(sense * (toDegrees(Math.atan2(y, x)) - zeroDeg));
      const levelDb = topDb - (1 - radius) * rangeDb;
      return radius <= 1 ? [show(angleDeg, "deg", 3), show(levelDb, level.unit)] : null;
    },
  };
}
