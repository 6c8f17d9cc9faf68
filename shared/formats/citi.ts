import { evenGrid } from "../numerics/grids.ts";
import { SWEEP_PARAMETERS, type SweepParameter } from "../trace.ts";
import { checkCutCount } from "./cut-points.ts";
import { toHertz } from "./frequency-units.ts";
import { grouped, MAX_LINES } from "./limits.ts";
import { numbersOn, rangeOf } from "./numbers.ts";
import type { ValueForm } from "./options.ts";
import type { Contents, Reading } from "./reading.ts";
import { makeSweep, type SweepPoints } from "./sweep-points.ts";
import { quoted, unquoted } from "./text.ts";
import { guessSweepForm, sweepValues } from "./value-forms.ts";

const FORMS = new Map<string, ValueForm>([
  ["RI", "real-imaginary"],
  ["MAGANGLE", "magnitude-phase"],
  ["MA", "magnitude-phase"],
  ["DBANGLE", "db-phase"],
  ["MAG", "magnitude"],
  ["DB", "db"],
]);

interface DataArray {
  first: number[];
  second: number[];
  lines: number[];
  beginLine: number;
}

/** One header with its arrays. A file may hold several, such as data and memory. */
interface Package {
  name: string;
  points?: number;
  declared: { name: string; format: string; line: number }[];
  /** One for each VAR line that lists its values. */
  lists: number[][];
  variables: string[];
  arrays: DataArray[];
}

export const looksLikeCiti = ({ head }: Reading): boolean =>
  /^[ \t"]*(?:#\d+)?CITIFILE\b/im.test(head);

function readPackages(reading: Reading): Package[] {
  const packages: Package[] = [];
  let array: DataArray | undefined;
  let list: number[] | undefined;
  let announced = 0;
  for (const [index, written] of reading.lines.entries()) {
    const line = index + 1;
    const content = unquoted(written).trim();
    const words = /^[\d+\-.]/.test(content)
      ? []
      : content.slice(0, 400).split(/(?:[\s;]|,(?!\d+[\])]|\d+(?:E\S+)?\s))+/i);
    const keyword = words[0]?.toUpperCase().replace(/^#\d+/, "");
    const current = packages.at(-1);
    if (keyword === "CITIFILE" && !array)
      packages.push({ name: "", declared: [], lists: [], variables: [], arrays: [] });
    else if (!current || keyword === "" || keyword === "COMMENT" || /^[!#]/.test(content)) continue;
    else if (keyword === "END") array = undefined;
    else if (keyword?.endsWith("_LIST_END")) list = undefined;
    else if (array) {
      const [first, second = NaN, extra] = numbersOn(reading, line, content);
      if (extra !== undefined)
        reading.fail(line, "the line has more than the two numbers of a point. Correct it.");
      array.first.push(first!);
      array.second.push(second);
      array.lines.push(line);
    } else if (keyword === "SEG" && list) {
      const [startHz = 0, stopHz = 0, count = 0] = numbersOn(
        reading,
        line,
        words.slice(1).join(" "),
      );
      if (!Number.isInteger(count) || count < 1 || list.length + count > MAX_LINES) {
        reading.fail(
          line,
          `SEG needs a start, a stop and a count of points from 1 to ${grouped(MAX_LINES)}.`,
        );
      }
      if ((announced += count) > reading.lines.length)
        reading.fail(
          line,
          `${count} points are announced, but the file ends before them. Copy it again.`,
        );
      for (const hz of evenGrid(startHz, stopHz, count)) list.push(hz);
    } else if (list)
      list.push(numbersOn(reading, line, content.replace(/^(\d+),(\d+)$/, "$1.$2"))[0]!);
    else if (keyword === "BEGIN")
      current.arrays.push((array = { first: [], second: [], lines: [], beginLine: line }));
    else if (keyword?.endsWith("_LIST_BEGIN")) current.lists.push((list = []));
    else if (keyword === "NAME") current.name = words[1] ?? "";
    else if (keyword === "DATA")
      current.declared.push({
        name: words[1] ?? "",
        format: (words[2] ?? "RI").toUpperCase(),
        line,
      });
    else if (keyword === "VAR") {
      current.variables.push(words[1] ?? "");
      if (/^freq/i.test(words[1] ?? "")) current.points = Number(words[3]);
      else if (words[3] !== "1")
        reading.fail(
          line,
          `the data runs along ${quoted(words[1] ?? "")}, and only sweeps of frequency alone are supported.`,
        );
    } else if (keyword === undefined)
      reading.fail(line, "numbers stand outside BEGIN and END. Correct the file.");
  }
  if (array)
    reading.fail(
      array.beginLine,
      "this array has no END, so the file seems cut short. Copy it again.",
    );
  return packages;
}

function parameterOf(reading: Reading, name: string, isAlone: boolean): SweepParameter | undefined {
  const plain = name.toUpperCase().replace(/[[\](),_]/g, "");
  const named = SWEEP_PARAMETERS.find((parameter) => plain === parameter);
  if (named || !isAlone || /^(?:[EYZ]\d|S\d\d)/.test(plain)) return named;
  const parameter = reading.options.parameter ?? "S11";
  reading.assume(
    `The array ${quoted(name)} names no parameter, and was taken as ${parameter}; --parameter changes that.`,
  );
  return parameter;
}

function sweepsOf(reading: Reading, pack: Package): SweepPoints[] {
  const { declared, arrays, lists, variables } = pack;
  if (arrays.length !== declared.length) {
    reading.fail(
      declared[arrays.length]?.line,
      `${declared.length} arrays are announced, but ${arrays.length} follow. Copy the file again.`,
    );
  }
  const listed = lists[variables.findIndex((name) => /^freq/i.test(name))];
  return declared.flatMap(({ name, format, line }, index) => {
    const parameter = parameterOf(reading, name, declared.length === 1);
    if (!parameter) {
      reading.assume(
        `The array ${quoted(name)} is not an S parameter of ports 1 and 2, and is left out.`,
      );
      return [];
    }
    if (!listed)
      reading.fail(
        line,
        "the file lists no frequencies. Save the data array, not the display memory, or add a SEG_LIST.",
      );
    const { first, second, lines, beginLine } = arrays[index]!;
    if (first.length !== listed.length || first.length !== (pack.points || first.length)) {
      reading.fail(
        beginLine,
        `this array has ${first.length} points, but the header has ${listed.length} frequencies and announces ${pack.points}.`,
      );
    }
    const stated =
      FORMS.get(format) ??
      reading.fail(line, `the format ${quoted(format)} is not known. Save the data as RI.`);
    // A formatted trace is saved as pairs too, with the displayed value first and then zero.
    const [min, max] = rangeOf(first);
    const isFormatted =
      format === "RI" && second.every((value) => value === 0) && Math.max(-min, max) > 1.5;
    const form =
      reading.options.values ?? (isFormatted ? guessSweepForm(reading, [first]) : stated);
    const short =
      form.includes("-") && form !== "return-loss" ? second.findIndex(Number.isNaN) : -1;
    if (short >= 0)
      reading.fail(lines[short], "the line has one number, where a pair belongs. Correct it.");
    return [
      {
        part: pack.name,
        parameter,
        frequenciesHz: toHertz(reading, listed, "Hz"),
        lines,
        ...sweepValues(reading, form, first, second, lines),
      },
    ];
  });
}

/** HP's and Keysight's CITIfile, as the 8722D saves it to disk. */
export function readCiti(reading: Reading): Contents {
  const packages = readPackages(reading);
  checkCutCount(
    reading,
    packages.reduce((sum, { declared }) => sum + declared.length, 0),
  );
  const sweeps = packages.flatMap((pack) => sweepsOf(reading, pack));
  if (sweeps.length === 0) {
    const names = packages.flatMap(({ declared }) => declared.map(({ name }) => name));
    reading.fail(
      undefined,
      `the file holds no S parameters${names.length > 0 ? `, only ${quoted(names.join(", "))}` : ""}. Save the data array of a measurement.`,
    );
  }
  if (packages.some(({ name }) => /^RAW/i.test(name)))
    reading.warn("The file holds raw data, without the analyzer's correction.");
  const traces = sweeps.map((sweep) => {
    const part = [packages.length > 1 ? sweep.part : "", sweeps.length > 1 ? sweep.parameter : ""]
      .join(" ")
      .trim();
    return makeSweep(reading, { ...sweep, part });
  });
  return { format: "CITIfile", traces };
}
