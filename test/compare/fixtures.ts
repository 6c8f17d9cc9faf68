import { expect } from "vitest";
import type { Model } from "../../shared/antenna/model.ts";
import { modelSchema } from "../../shared/antenna/model.ts";
import type { MeasuredTrace } from "../../shared/compare/subjects.ts";
import { add, complex, mul, polar, toSeries, type Complex } from "../../shared/numerics/complex.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import type { Random } from "../../shared/numerics/random.ts";
import { impedanceToReflection } from "../../shared/rf/reflection.ts";
import type { Cut, Pattern, Sweep, Trace } from "../../shared/trace.ts";

const provenance = { origin: "imported", source: "test" } as const;

export function sweepOf(
  frequenciesHz: number[],
  at: (hz: number, index: number) => Complex,
  more: Partial<Sweep> = {},
): Sweep {
  const values = toSeries(frequenciesHz.map(at));
  return {
    kind: "sweep",
    name: "sweep",
    provenance,
    parameter: "S11",
    frequenciesHz,
    values,
    hasPhase: true,
    referenceOhm: 50,
    ...more,
  };
}

/** A series resonator: R + j·slope·(f/f0 − f0/f). */
export const resonator =
  (resonanceHz: number, resistanceOhm: number, referenceOhm = 50, slopeOhm = 500) =>
  (hz: number) =>
    impedanceToReflection(
      complex(resistanceOhm, slopeOhm * (hz / resonanceHz - resonanceHz / hz)),
      referenceOhm,
    );

/** Written out here, so that the tests share no sign with the product. Both figures are one way. */
export const behindCable = (value: Complex, hz: number, delayS: number, lossDb: number) =>
  mul(value, polar(10 ** ((-2 * lossDb) / 20), -4 * Math.PI * hz * delayS));

export const noisy = (value: Complex, size: number, random: Random) =>
  add(value, complex(size * random.normal(), size * random.normal()));

export const turn = (stepDeg: number, startDeg = 0) =>
  evenGrid(startDeg, startDeg + 360 - stepDeg, 360 / stepDeg);

export const cutOf = (
  anglesDeg: number[],
  at: (angleDeg: number, index: number) => number,
  more: Partial<Cut> = {},
): Cut => ({
  label: "cut",
  anglesDeg,
  levelsDb: anglesDeg.map(at),
  ...more,
});

export const patternOf = (cuts: Cut | Cut[], more: Partial<Pattern> = {}): Pattern => ({
  kind: "pattern",
  name: "pattern",
  provenance,
  scale: "relative",
  cuts: [cuts].flat(),
  ...more,
});

export const inputsOf = (...traces: Trace[]): MeasuredTrace[] =>
  traces.map((trace, at) => ({ traceId: `trace-${at}`, trace }));

export const cos = (angleDeg: number) => Math.cos((angleDeg * Math.PI) / 180);
export const decibels = (amplitude: number) => 20 * Math.log10(Math.max(Math.abs(amplitude), 1e-6));

export const deckModel = (text: string): Model =>
  modelSchema.parse({ name: "deck", antenna: { kind: "deck", fileName: "deck.nec", text } });

export const YAGI_DESIGN = { refl: 1.02, driven: 0.96, dir: 0.9 };

/** A three-element Yagi for 145 MHz, looking toward +x. `symbols` writes its lengths as SY cards. */
export function yagiDeck(
  lengths: typeof YAGI_DESIGN,
  { symbols = true, segments = 21, cards = "FR 0 1 0 0 145 0" } = {},
) {
  const wires = Object.entries(lengths).map(([name, lengthM], at) => {
    const [half, x] = [symbols ? `${name}/2` : lengthM / 2, [-0.4, 0, 0.35][at]];
    return `GW ${at + 1} ${segments} ${x} -${half} 0 ${x} ${half} 0 0.0015`;
  });
  const named = symbols
    ? Object.entries(lengths).map(([name, lengthM]) => `SY ${name}=${lengthM}`)
    : [];
  return [
    "CM Yagi",
    "CE",
    ...named,
    ...wires,
    "GE 0",
    `EX 0 2 ${(segments + 1) / 2} 0 1 0`,
    cards,
    "EN",
    "",
  ].join("\n");
}

export const near = (value: number, within: number) =>
  expect.toSatisfy((found: number) => Math.abs(found - value) < within, `${value} ± ${within}`);
