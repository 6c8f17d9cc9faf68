import { UserError } from "../errors.ts";
import { interpolate } from "../numerics/grids.ts";
import { parseInterval } from "../ranges.ts";
import { formatQuantity, parseQuantity } from "../units.ts";

/** Between two frequencies the level in dB must stay at or below (`max`) or above (`min`) a line. */
export interface LimitLine {
  kind: "max" | "min";
  startHz: number;
  stopHz: number;
  levelDb: number;
}

export interface LimitVerdict {
  passed: boolean;
  /** The least distance from a line, negative where it is crossed. */
  marginDb: number;
  worstHz: number;
}

/** Reads `460MHz:480MHz:-10dB`, or `470MHz:-10dB` for one frequency. */
export function parseLimitLine(text: string, kind: LimitLine["kind"] = "max"): LimitLine {
  const parts = text.split(":");
  if (parts.length !== 2 && parts.length !== 3) {
    throw new UserError(`"${text}" is not a limit. Type it like 460MHz:480MHz:-10dB.`);
  }
  const levelDb = parseQuantity(parts.pop()!, "dB");
  const band = parts.join(":");
  const [startHz, stopHz = startHz] = band.includes(":")
    ? parseInterval(band, "Hz")
    : [parseQuantity(band, "Hz")];
  return { kind, startHz, stopHz, levelDb };
}

export function describeLimitLine({ kind, startHz, stopHz, levelDb }: LimitLine): string {
  const [start, stop] = [startHz, stopHz].map((hz) => formatQuantity(hz, "Hz"));
  const band = startHz === stopHz ? `at ${start}` : `from ${start} to ${stop}`;
  return `${kind === "max" ? "at most" : "at least"} ${levelDb} dB ${band}`;
}

/** A line that the sweep does not cover could pass without being tested, so it is refused. */
export function checkLimitsCovered(
  lines: readonly LimitLine[],
  startHz: number,
  stopHz: number,
): void {
  const slackHz = 1e-9 * stopHz;
  for (const line of lines) {
    if (line.stopHz < line.startHz) {
      throw new UserError(
        `The limit "${describeLimitLine(line)}" must start at its lower frequency.`,
      );
    }
    if (line.startHz < startHz - slackHz || line.stopHz > stopHz + slackHz) {
      throw new UserError(
        `The limit "${describeLimitLine(line)}" reaches outside the sweep. Widen the sweep or narrow the limit.`,
      );
    }
  }
}

/** Tests every point under each line, and the curve at the line's two ends. Null without lines. */
export function judgeLimits(
  lines: readonly LimitLine[],
  frequenciesHz: readonly number[],
  levelsDb: readonly number[],
): LimitVerdict | null {
  checkLimitsCovered(lines, frequenciesHz[0]!, frequenciesHz.at(-1)!);
  let worst: LimitVerdict | null = null;
  for (const { kind, startHz, stopHz, levelDb } of lines) {
    const inside = frequenciesHz.filter((hz) => hz > startHz && hz < stopHz);
    for (const hz of [startHz, ...inside, stopHz]) {
      const excessDb = interpolate(frequenciesHz, levelsDb, hz) - levelDb;
      const marginDb = kind === "max" ? -excessDb : excessDb;
      if (worst === null || marginDb < worst.marginDb) {
        worst = { passed: marginDb >= 0, marginDb, worstHz: hz };
      }
    }
  }
  return worst;
}
