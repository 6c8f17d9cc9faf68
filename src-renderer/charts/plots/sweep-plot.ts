import { toDegrees } from "../../../shared/numerics/angles.ts";
import { abs, arg, fromSeries, mapSeries, scale } from "../../../shared/numerics/complex.ts";
import { dbToAmplitude } from "../../../shared/numerics/decibels.ts";
import { sweepFigures, type Band } from "../../../shared/rf/figures.ts";
import { reflectionToImpedance, standingWaveRatio } from "../../../shared/rf/reflection.ts";
import { isReflection, sweepLevelsDb, type Sweep } from "../../../shared/trace.ts";
import type { Axis, Span, SweepChartProps, SweepCurve, SweepFormat, XyCurve } from "../props.ts";
import { show } from "./numbers.ts";
import { lookOf, type Plot } from "./plot.ts";
import { smithPlot } from "./smith-plot.ts";
import { xyPlot } from "./xy-plot.ts";

type SweepContent = Pick<
  SweepChartProps,
  "format" | "curves" | "bandwidthAtDb" | "limits" | "bands"
>;

export const FREQUENCY_AXIS: Axis = { label: "Frequency", unit: "Hz" };
/** More dimension lines than this hide the curves that they measure. */
const MAX_BANDWIDTHS = 3;

export function sweepPlot(content: SweepContent): Plot {
  const { format, limits, bands, bandwidthAtDb } = content;
  const curves = content.curves.filter(({ sweep }) => !obstacle(sweep, format));
  const plot =
    format === "smith"
      ? smithPlot(curves)
      : xyPlot({
          x: FREQUENCY_AXIS,
          ...FORMATS[format](curves),
          limits,
          bands,
          spans: bandwidthAtDb === undefined ? [] : bandwidths(curves, format, bandwidthAtDb),
        });
  const reflects = curves.some(({ sweep }) => isReflection(sweep));
  return {
    ...plot,
    best: reflects ? "min" : "max",
    notes: [...leftOut(content.curves, format), ...plot.notes],
  };
}

function obstacle(sweep: Sweep, format: SweepFormat): string | undefined {
  if (format === "level") return undefined;
  if (format !== "phase" && !isReflection(sweep)) return "not a reflection";
  return format !== "swr" && !sweep.hasPhase ? "no phase" : undefined;
}

function leftOut(curves: readonly SweepCurve[], format: SweepFormat): string[] {
  const named = curves.flatMap(({ label, sweep }) => {
    const reason = obstacle(sweep, format);
    return reason ? [`${label} (${reason})`] : [];
  });
  const more = named.length > 3 ? ` and ${named.length - 3} more` : "";
  return named.length > 0 ? [`Not shown: ${named.slice(0, 3).join(", ")}${more}.`] : [];
}

const along = (curve: SweepCurve, y: number[]): XyCurve => ({
  ...lookOf(curve),
  x: curve.sweep.frequenciesHz,
  y,
});

/** A designed match is as deep as the arithmetic, so only a measurement takes the axis lower. */
function reflectionFloorDb(curves: readonly SweepCurve[]): number {
  const isDeep = ({ origin, sweep }: SweepCurve): boolean =>
    origin !== "simulated" && sweepLevelsDb(sweep).some((levelDb) => levelDb < -40);
  return curves.some(isDeep) ? -60 : -40;
}

function levelAxis(curves: readonly SweepCurve[]): Axis {
  const parameters = new Set(curves.map(({ sweep }) => sweep.parameter));
  const [only] = parameters.size === 1 ? parameters : [];
  if (only === "gain") return { label: "Gain", unit: "dBi" };
  const reflects = curves.every(({ sweep }) => isReflection(sweep));
  return {
    label: only ?? "Level",
    unit: "dB",
    ...(reflects ? { include: [0.2, -10], floor: reflectionFloorDb(curves) } : { floor: -150 }),
  };
}

function impedanceCurves(curve: SweepCurve): XyCurve[] {
  const { values, referenceOhm } = curve.sweep;
  const impedances = fromSeries(values).map((value) => reflectionToImpedance(value, referenceOhm));
  const part = (name: "R" | "X"): XyCurve => ({
    ...along(
      curve,
      impedances.map(({ re, im }) => (name === "R" ? re : im)),
    ),
    // R keeps the curve's id, and so its markers.
    id: name === "R" ? curve.id : `${curve.id}/X`,
    label: `${curve.label}: ${name}`,
  });
  return [
    part("R"),
    { ...part("X"), line: lookOf(curve).line === "solid" ? "dash-dot" : "dotted" },
  ];
}

/** Wide enough for nine samples in ten, so that one anti-resonance does not flatten the rest. */
function impedanceReachOhm(curves: readonly XyCurve[]): number {
  const reaches = curves.map(({ y }) => {
    const sizes = Float64Array.from(y, (value) => Math.abs(value ?? 0) || 0).sort();
    return sizes[Math.floor(sizes.length * 0.9)] ?? 0;
  });
  return Math.max(250, ...reaches.filter(Number.isFinite).map((reach) => 1.5 * reach));
}

const FORMATS: Record<
  Exclude<SweepFormat, "smith">,
  (curves: readonly SweepCurve[]) => { y: Axis; curves: XyCurve[] }
> = {
  level: (curves) => ({
    y: levelAxis(curves),
    curves: curves.map((curve) => along(curve, sweepLevelsDb(curve.sweep))),
  }),
  swr: (curves) => ({
    y: { label: "SWR", unit: "", min: 1, ceiling: 6, include: [2] },
    curves: curves.map((curve) =>
      along(curve, fromSeries(curve.sweep.values).map(abs).map(standingWaveRatio)),
    ),
  }),
  impedance: (sweeps) => {
    const curves = sweeps.flatMap(impedanceCurves);
    const reachOhm = impedanceReachOhm(curves);
    return {
      y: { label: "Impedance", unit: "ohm", include: [0], floor: -reachOhm, ceiling: reachOhm },
      curves,
    };
  },
  phase: (curves) => ({
    y: { label: "Phase", unit: "deg", min: -180, max: 180 },
    curves: curves.map((curve) =>
      along(curve, fromSeries(curve.sweep.values).map(arg).map(toDegrees)),
    ),
  }),
};

/** The band below any level is the −10 dB band of the sweep, raised or lowered to suit. */
function bandBelow(sweep: Sweep, levelDb: number): Band | null {
  const values = mapSeries(sweep.values, (value) => scale(value, dbToAmplitude(-10 - levelDb)));
  return sweepFigures({ ...sweep, values }).band10Db;
}

function bandwidths(curves: readonly SweepCurve[], format: SweepFormat, levelDb: number): Span[] {
  if (format !== "level" && format !== "swr") return [];
  const reflections = curves.filter(({ sweep }) => isReflection(sweep));
  const y = format === "swr" ? standingWaveRatio(dbToAmplitude(levelDb)) : levelDb;
  return reflections.slice(-MAX_BANDWIDTHS).flatMap(({ id, sweep }) => {
    const { lowHz = null, highHz = null, percent = null } = bandBelow(sweep, levelDb) ?? {};
    if (lowHz === null || highHz === null || percent === null) return [];
    const label = `${show(highHz - lowHz, "Hz", 3)} (${show(percent, "%", 2)})`;
    return [{ curveId: id, fromX: lowHz, toX: highHz, y, label }];
  });
}
