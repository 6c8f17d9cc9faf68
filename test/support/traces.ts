import { add, polar, toSeries, ZERO } from "../../shared/numerics/complex.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import type { Pattern, Sweep } from "../../shared/trace.ts";

const provenance = { origin: "simulated", source: "closed form" } as const;

/** A reflection made of echoes, each `[amplitude, round-trip delay in seconds]`. */
export function echoSweep(
  echoes: [number, number][],
  frequenciesHz = evenGrid(1e9, 3e9, 201),
): Sweep {
  const values = frequenciesHz.map((hz) =>
    echoes.reduce((sum, [size, delayS]) => add(sum, polar(size, -2 * Math.PI * hz * delayS)), ZERO),
  );
  return {
    kind: "sweep",
    name: "Echoes",
    provenance,
    parameter: "S11",
    frequenciesHz,
    values: toSeries(values),
    hasPhase: true,
    referenceOhm: 50,
  };
}

export function oneCut(anglesDeg: number[], levelsDb: number[]): Pattern {
  const cuts = [{ label: "E-plane", frequencyHz: 470e6, anglesDeg, levelsDb }];
  return { kind: "pattern", name: "Cut", provenance, scale: "relative", cuts };
}
