// The two formats that list complex far fields on a grid: HFSS's .ffd and CST's .ffs.
import { FREE_SPACE_OHM } from "../constants.ts";
import { powerToDb } from "../numerics/decibels.ts";
import { makePattern } from "./cut-points.ts";
import { decimalValue, fieldsOf, numbersOn } from "./numbers.ts";
import type { Contents, Reading } from "./reading.ts";
import { sphereCuts, type Direction } from "./sphere.ts";

const fieldPower = (parts: readonly number[]): number =>
  parts.reduce((sum, part) => sum + part ** 2, 0);

function contentLines(
  { lines }: Reading,
  most = lines.length,
): { line: number; content: string }[] {
  return lines
    .slice(0, most)
    .flatMap((written, index) =>
      written.trim() === "" ? [] : [{ line: index + 1, content: written.trim() }],
    );
}

/** Without a title or a footer. */
function ffdLines(reading: Reading, most?: number): ReturnType<typeof contentLines> {
  return contentLines(reading, most).filter(({ content }) =>
    /^"?(?:[\d.+-]|frequenc)/i.test(content),
  );
}

/** Two lines of start, stop and count, then rows of four numbers. */
export function looksLikeFfd(reading: Reading): boolean {
  const [theta, phi, third] = ffdLines(reading, 20).map(({ content }) =>
    fieldsOf(content.slice(0, 400)),
  );
  const isSpan = (fields: string[] = []): boolean =>
    fields.length === 3 &&
    /^[1-9]\d*$/.test(fields[2]!) &&
    fields.every((field) => Math.abs(decimalValue(field)) < 1e6);
  const isField = third?.length === 4 && third.every((field) => !Number.isNaN(decimalValue(field)));
  return isSpan(theta) && isSpan(phi) && (isField || /^frequenc/i.test(third?.[0] ?? ""));
}

export function readFfd(reading: Reading): Contents {
  reading.simulator = "HFSS";
  const [thetaLine, phiLine, ...rows] = ffdLines(reading);
  const [theta, phi] = [thetaLine!, phiLine!].map(({ line, content }) => {
    const [start = 0, stop = 0, count = 1] = numbersOn(reading, line, content);
    return {
      count,
      at: (index: number): number => start + ((stop - start) * index) / Math.max(count - 1, 1),
    };
  });
  const blocks: { frequencyHz?: number; line: number; directions: Direction[] }[] = [];
  let announced = 1;
  for (const { line, content } of rows) {
    const [, plural, value] = /^frequenc(?:y|(ies))\s+(.*)$/i.exec(content) ?? [];
    const numbers = numbersOn(reading, line, value ?? content);
    if (plural) announced = numbers[0]!;
    else if (value) blocks.push({ frequencyHz: numbers[0], line, directions: [] });
    else {
      if (numbers.length !== 4)
        reading.fail(
          line,
          "the line needs the four parts of the theta and phi fields. Export the file again.",
        );
      if (blocks.length === 0) blocks.push({ line, directions: [] });
      const { directions } = blocks.at(-1)!;
      const [thetaDeg, phiDeg] = [
        theta!.at(Math.floor(directions.length / phi!.count)),
        phi!.at(directions.length % phi!.count),
      ];
      directions.push({ thetaDeg, phiDeg, levelDb: powerToDb(fieldPower(numbers)), line });
    }
  }
  if (blocks.length < announced)
    reading.fail(
      undefined,
      `${announced} frequencies are announced, but ${blocks.length} follow. Export the file again.`,
    );
  const cuts = blocks.flatMap(({ frequencyHz, line, directions }) => {
    if (directions.length !== theta!.count * phi!.count) {
      reading.fail(
        line,
        `${theta!.count} × ${phi!.count} directions are announced, but ${directions.length} follow. Export the file again.`,
      );
    }
    return sphereCuts(reading, { label: "", frequencyHz, polarisation: "total" }, directions);
  });
  reading.assume("The levels are the total field in dB above 1 V, not gain.");
  return { format: "HFSS far field", traces: [makePattern(reading, cuts, "relative")] };
}

export const looksLikeFfs = ({ head }: Reading): boolean =>
  /^\s*\/\/\s*CST Farfield Source File/im.test(head);

export function readFfs(reading: Reading): Contents {
  reading.simulator = "CST";
  /** For each frequency: the radiated, accepted and stimulated power, and the frequency. */
  const powers: number[] = [];
  const blocks: { announced: number; line: number; rows: { line: number; numbers: number[] }[] }[] =
    [];
  let caption = "";
  for (const { line, content } of contentLines(reading)) {
    if (content.startsWith("//")) caption = content.slice(0, 200);
    else if (/^[a-z]{3}/i.test(content) && !/^(?:nan|inf)/i.test(content)) continue;
    else if (/power|^\/\/\s*frequency/i.test(caption))
      powers.push(numbersOn(reading, line, content.replace(",", "."))[0]!);
    else if (/#\s*phi/i.test(caption)) {
      const [phis = 0, thetas = 0] = numbersOn(reading, line, content);
      blocks.push({ announced: phis * thetas, line, rows: [] });
    } else if (/phi\W+theta/i.test(caption)) {
      const numbers = numbersOn(reading, line, content);
      if (numbers.length !== 6)
        reading.fail(
          line,
          "the line needs phi, theta and the four parts of the field. Export the file again.",
        );
      if (blocks.length === 0) blocks.push({ announced: 0, line, rows: [] });
      blocks.at(-1)!.rows.push({ line, numbers });
    }
  }
  const hasPowers = powers.length === 4 * blocks.length;
  if (powers.length > 4 * blocks.length)
    reading.fail(undefined, "the file ends before its last frequency. Export it again.");
  const hasGain = hasPowers && blocks.every((_, index) => powers[4 * index + 1]! > 0);
  const cuts = blocks.flatMap(({ announced, line: blockLine, rows }, index) => {
    if (rows.length < Math.max(announced, 1)) {
      reading.fail(
        blockLine,
        `${announced} directions are announced, but ${rows.length} follow. Export the file again.`,
      );
    }
    const toGain = hasGain ? (2 * Math.PI) / (FREE_SPACE_OHM * powers[4 * index + 1]!) : 1;
    const directions = rows.map(({ line, numbers: [phiDeg, thetaDeg, ...field] }): Direction => ({
      thetaDeg: thetaDeg!,
      phiDeg: phiDeg!,
      levelDb: powerToDb(toGain * fieldPower(field)),
      line,
    }));
    const frequencyHz = hasPowers
      ? powers[4 * index + 3]
      : powers.length === blocks.length
        ? powers[index]
        : undefined;
    return sphereCuts(reading, { label: "", frequencyHz, polarisation: "total" }, directions);
  });
  reading.assume(
    hasGain
      ? "Gain is worked out from the field and the accepted power."
      : "The levels are the total field in dB above 1 V, not gain.",
  );
  return {
    format: "CST far-field source",
    traces: [makePattern(reading, cuts, hasGain ? "gain" : "relative")],
  };
}
