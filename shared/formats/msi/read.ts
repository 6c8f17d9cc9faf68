import { DIPOLE_GAIN_DBI } from "../../constants.ts";
import { wrap360 } from "../../numerics/angles.ts";
import { unescapeComment } from "../csv-table.ts";
import { planeNamed, polarisationNamed } from "../cut-names.ts";
import { makeCut, makePattern, type CutPoint } from "../cut-points.ts";
import { frequencyUnitIn, inHertz } from "../frequency-units.ts";
import { brief, numbersOn, shareOf } from "../numbers.ts";
import type { Contents, Reading } from "../reading.ts";
import { stampNumber } from "../stamp.ts";
import { quoted, unquoted } from "../text.ts";
import { HORIZON_THETA_DEG, type MsiBlock } from "./write.ts";

const BLOCK_START = /^(horizontal|vertical)(?:[\s,;:]+(\d{1,7}))?[\s,;]*$/i;
const NUMBER = /[+-]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[+-]?\d+)?/i;
const DETAILS = ["name", "make", "tilt", "polarization"];

interface Block {
  name: MsiBlock;
  line: number;
  announced: number | undefined;
  points: CutPoint[];
}

type Keywords = Map<string, { text: string; line: number }>;

const plain = (line: string): string => unquoted(line).trim();

export function looksLikeMsi({ lines, head }: Reading): boolean {
  const hasKeywords = /^\s*"?(?:gain|frequency|name)\b/im.test(head);
  return lines.slice(0, 2100).some((line) => {
    const [, name, count] = BLOCK_START.exec(plain(line.slice(0, 200))) ?? [];
    return (
      name !== undefined && (count !== undefined || (hasKeywords && name === name.toUpperCase()))
    );
  });
}

function scan(reading: Reading): { keywords: Keywords; blocks: Block[] } {
  const keywords: Keywords = new Map();
  const blocks: Block[] = [];
  for (const [index, written] of reading.lines.entries()) {
    const [line, content] = [index + 1, plain(written)];
    const [, name, count] = BLOCK_START.exec(content.slice(0, 200)) ?? [];
    const block = blocks.at(-1);
    if (name !== undefined) {
      blocks.push({
        name: name.toLowerCase() as MsiBlock,
        line,
        announced: count === undefined ? undefined : Number(count),
        points: [],
      });
    } else if (/^[\s,;]*$|^[#!`]/.test(content)) continue;
    else if (block && (/^[\d.+-]/.test(content) || block.points.length < (block.announced ?? 0))) {
      const [angleDeg, levelDb, extra] = numbersOn(reading, line, content);
      if (levelDb === undefined || extra !== undefined)
        reading.fail(line, "the line needs an angle and an attenuation. Correct it.");
      block.points.push({ angleDeg: angleDeg!, levelDb, line });
    } else {
      const [, key = "", text = ""] = /^([a-z_]*)[\s:=,;]*(.*)$/i.exec(content.slice(0, 400)) ?? [];
      if (!keywords.has(key.toLowerCase())) keywords.set(key.toLowerCase(), { text, line });
    }
  }
  return { keywords, blocks };
}

const numberIn = (text: string): number => Number(NUMBER.exec(text)?.[0].replace(",", ".") ?? NaN);

function gainDbi(reading: Reading, keywords: Keywords): number | undefined {
  const { text = "", line } = keywords.get("gain") ?? {};
  if (text === "") return undefined;
  const gain = numberIn(text);
  if (!Number.isFinite(gain)) reading.fail(line, `the gain ${quoted(text)} is not a number.`);
  const unit = `${text} ${keywords.get("gain_unit")?.text ?? ""}`;
  if (/dbi/i.test(unit)) return gain;
  reading.assume(
    `${/dbd/i.test(unit) ? "GAIN is in dBd" : "GAIN names no unit, so it is in the format's dBd"}: ${brief(gain)} dBd is ${brief(gain + DIPOLE_GAIN_DBI)} dBi.`,
  );
  return gain + DIPOLE_GAIN_DBI;
}

function frequencyHz(reading: Reading, keywords: Keywords): number | undefined {
  const { text = "" } = keywords.get("frequency") ?? {};
  const first = numberIn(text);
  if (!(first > 0)) return undefined;
  const unit =
    reading.options.frequencyUnit ?? frequencyUnitIn(text) ?? (first >= 1e6 ? "Hz" : "MHz");
  if (
    !reading.stamp &&
    !reading.options.frequencyUnit &&
    !frequencyUnitIn(text) &&
    (first < 30 || first >= 1e6)
  )
    reading.warn(
      `FREQUENCY ${brief(first)} names no unit, and was read as ${unit}. If that is wrong, give --freq-unit.`,
    );
  const [, upper] = /^[\d.,]+\s*(?:[a-z]?hz)?\s*(?:-|–|~|to)\s*(\d.*)$/i.exec(text) ?? [];
  if (upper === undefined) return inHertz(first, unit);
  reading.assume(`FREQUENCY is the band ${quoted(text)}, so its middle was taken.`);
  return inHertz((first + numberIn(upper)) / 2, unit);
}

/** The MSI or Planet antenna file: attenuation below the gain, in a horizontal and a vertical cut. */
export function readMsi(reading: Reading): Contents {
  const { keywords, blocks } = scan(reading);
  const gain = gainDbi(reading, keywords);
  const { stamp } = reading;
  if (gain === undefined && !stamp)
    reading.assume("The file states no GAIN, so the levels are relative to the peak.");
  const peakDb = gain ?? stampNumber(stamp, "peak_db") ?? 0;
  if (!stamp) {
    reading.assume(
      "Angles stand as in the file: vertical ones count down from the horizon, and horizontal ones usually run clockwise, against phi. --mirror-angles reverses them.",
    );
  }
  const filled = blocks.filter(({ points, announced }) => points.length > 0 || announced);
  const cuts = filled.map(({ name, line, announced, points }) => {
    // Some vendors close the circle with one more line than they announce.
    if (announced !== undefined && points.length !== announced && points.length !== announced + 1) {
      reading.fail(
        line,
        `${announced} angles are announced, but ${points.length} follow. Copy the file again, or correct the count.`,
      );
    }
    const values = points.map(({ levelDb }) => levelDb);
    const isNegated = shareOf(values, (value) => value < 0) > 0.5;
    if (isNegated && values.some((value) => value > 0.5)) {
      reading.fail(
        line,
        "the values are neither attenuations nor levels below the peak. If they are gains, save the cut as a table of angle and dBi.",
      );
    }
    if (isNegated)
      reading.assume(
        `The ${name} values are negative, so they were taken as levels below the peak, not as attenuations.`,
      );
    const plane = planeNamed(stamp?.fields.get(`${name}_plane`));
    const facts = {
      label:
        stamp?.fields.get(`${name}_label`) ?? (name === "horizontal" ? "Horizontal" : "Vertical"),
      frequencyHz: frequencyHz(reading, keywords),
      plane,
      polarisation: polarisationNamed(stamp?.fields.get(`${name}_polarisation`)),
    };
    const placed = points.map((point) => ({
      ...point,
      angleDeg:
        plane?.fixed === "phi" ? wrap360(point.angleDeg + HORIZON_THETA_DEG) : point.angleDeg,
      levelDb: Number((peakDb + (isNegated ? point.levelDb : -point.levelDb)).toFixed(9)),
    }));
    return makeCut(reading, facts, placed);
  });
  if (cuts.length === 1 && !stamp)
    reading.warn(`The file has only a ${filled[0]!.name} cut. Check that it is complete.`);
  const pattern = makePattern(reading, cuts, gain === undefined ? "relative" : "gain");
  const details = DETAILS.flatMap((key) => {
    const text = keywords.get(key)?.text;
    return text ? [[key[0]!.toUpperCase() + key.slice(1), unescapeComment(text)]] : [];
  });
  if (!stamp && details.length > 0) pattern.provenance.details = Object.fromEntries(details);
  return { format: "MSI Planet", traces: [pattern] };
}
