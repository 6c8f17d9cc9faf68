import { expect, test } from "vitest";
import { suggestedGate } from "../../src-renderer/views/common/suggested-gate.ts";

/** The strongest echo at 50 ns, falling by this much each nanosecond, and a wall's at 300 ns. */
function gateNs(ringingDbPerNs: number) {
  const timesNs = Array.from({ length: 400 }, (_, at) => at);
  const levelsDb = timesNs.map((ns) =>
    Math.max(ns < 50 ? 5 * (ns - 50) : ringingDbPerNs * (50 - ns), -20 - 5 * Math.abs(ns - 300)),
  );
  const timesS = timesNs.map((ns) => ns / 1e9);
  const { startS, stopS } = suggestedGate(
    {
      timesS,
      levelsDb,
      resolutionS: 1e-8,
      aliasFreeS: 4e-7,
    },
    false,
  );
  return [startS, stopS].map((timeS) => Math.round(timeS * 1e9));
}

test("the suggested gate keeps an antenna's ringing, and stops short of the next echo", () => {
  expect(gateNs(5)).toEqual([30, 70]);
  expect(gateNs(0.5)).toEqual([30, 150]);
  expect(gateNs(0.125)).toEqual([30, 297]);
});

test("in a reflection it also keeps the ringing that follows a notch", () => {
  const timesS = Array.from({ length: 400 }, (_, ns) => ns / 1e9);
  const levelsDb = timesS.map((_, ns) => (ns === 10 ? -70 : -ns / 2));
  const response = { timesS, levelsDb, resolutionS: 1e-8, aliasFreeS: 4e-7 };
  expect(suggestedGate(response, true).stopS).toBe(100e-9);
});
