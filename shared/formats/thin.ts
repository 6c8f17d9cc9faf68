import { sweepLevelsDb, type Cut, type Trace } from "../trace.ts";

const STRETCHES = 1000;
const MOST_CUTS = 24;

/** The ends, and the lowest and highest point of each stretch, so that no dip or peak is lost. */
function keptIndexes(levelsDb: readonly number[]): number[] {
  const step = Math.ceil(levelsDb.length / STRETCHES);
  const kept = new Set([0, levelsDb.length - 1]);
  for (let start = 0; start < levelsDb.length; start += step) {
    let [lowest, highest] = [start, start];
    for (let index = start; index < Math.min(start + step, levelsDb.length); index++) {
      if (levelsDb[index]! < levelsDb[lowest]!) lowest = index;
      if (levelsDb[index]! >= levelsDb[highest]!) highest = index;
    }
    kept.add(lowest).add(highest);
  }
  return [...kept].sort((a, b) => a - b);
}

const picker = (indexes: number[]) => (values: number[]) => indexes.map((index) => values[index]!);

function thinCut(cut: Cut): Cut {
  const pick = picker(keptIndexes(cut.levelsDb));
  return {
    ...cut,
    anglesDeg: pick(cut.anglesDeg),
    levelsDb: pick(cut.levelsDb),
    ...(cut.phasesDeg && { phasesDeg: pick(cut.phasesDeg) }),
  };
}

/** Enough of a trace to draw a preview. */
export function thinTrace(trace: Trace): Trace {
  if (trace.kind === "pattern")
    return { ...trace, cuts: trace.cuts.slice(0, MOST_CUTS).map(thinCut) };
  const pick = picker(keptIndexes(sweepLevelsDb(trace)));
  return {
    ...trace,
    frequenciesHz: pick(trace.frequenciesHz),
    values: { re: pick(trace.values.re), im: pick(trace.values.im) },
  };
}
