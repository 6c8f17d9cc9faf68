import { SILENCE_DB } from "../../numerics/decibels.ts";
import { MAX_PORTS } from "../limits.ts";
import { fieldsOf, numbersOn } from "../numbers.ts";
import type { Reading } from "../reading.ts";
import { contentOf, portsByName, readKeyword, readOptionLine, type Header } from "./header.ts";

const NOISE_WIDTH = 5;

/** The file's numbers, one column for each place in a frequency's record. */
export interface Records {
  header: Header;
  ports: number;
  columns: number[][];
  /** Where each record starts. */
  lines: number[];
}

interface DataLines {
  numbers: number[];
  /** For each line of data: its number in the file, and where it starts in `numbers`. */
  lines: number[];
  starts: number[];
}

function scan(reading: Reading, header: Header): DataLines {
  const data: DataLines = { numbers: [], lines: [], starts: [] };
  let section: "title" | ReturnType<typeof readKeyword>["section"] = "title";
  let optionLine: string | undefined;
  const gaps: number[] = [];
  const lastDataIndex = reading.lines.findLastIndex((text) =>
    /^[\s"]*[\d.+-]*\d/.test(text.slice(0, 400)),
  );
  for (let index = 0; index < reading.lines.length && section !== "end"; index++) {
    const line = index + 1;
    let content = contentOf(reading.lines[index]!);
    if (content.startsWith("[")) {
      if (section === "other" && !/^\[end/i.test(content)) continue;
      ({ section, rest: content } = readKeyword(reading, header, line, content));
    }
    if (content === "" || section === "other") continue;
    if (content.startsWith("#")) {
      const words = content.toUpperCase().replace(/\s+/g, "");
      const isRemark =
        data.lines.length === 0 && !/\b(?:[kmgt]?hz|s|db|ma|ri)\b|^#[\s,;"]*$/i.test(content);
      if (isRemark || words === optionLine) continue;
      if (optionLine === undefined || optionLine === "#")
        readOptionLine(reading, header, line, content);
      else if (data.lines.length === 0)
        reading.assume(`Only the first option line counts, so line ${line} was passed over.`);
      else
        reading.fail(
          line,
          "a second, different option line follows the data. Save each sweep as its own file.",
        );
      optionLine ??= words;
      if (section === "title") section = "data";
    } else if (section === "reference" && header.referencesOhm.length < (header.ports ?? 1)) {
      header.referencesOhm = header.referencesOhm.concat(numbersOn(reading, line, content));
    } else if (
      data.lines.length === 0 &&
      /^[^\d.+\-"]/.test(content) &&
      (section === "title" || !/\s[-+]?[\d.]+\s/.test(content))
    ) {
      reading.assume(`The text above the data, as on line ${line}, was taken as a comment.`);
    } else if (section === "title") {
      reading.fail(
        line,
        'data stands above the option line. Move the line that begins with "#" to the top.',
      );
    } else if (index > lastDataIndex) {
      reading.assume(`The text below the data, as on line ${line}, was taken as a comment.`);
    } else if (/nan/i.test(content) && [3, 9].includes(fieldsOf(content).length)) {
      gaps.push(line);
    } else {
      data.lines.push(line);
      data.starts.push(data.numbers.length);
      // scikit-rf and MATLAB write a magnitude of 0 in dB as -inf.
      const finite =
        header.form === "db-phase"
          ? content.replace(/-inf(?:inity)?/gi, String(SILENCE_DB))
          : content;
      for (const value of numbersOn(reading, line, finite)) data.numbers.push(value);
    }
  }
  data.starts.push(data.numbers.length);
  if (gaps.length > 0) {
    reading.warn(
      `Points without a value (NaN) were left out: ${gaps.length}, the first on line ${gaps[0]}.`,
    );
    if (header.frequencyCount !== undefined) header.frequencyCount -= gaps.length;
  }
  return data;
}

/** Scalar analyzers write a level with no angle after it. */
function withAngles({ form }: Header, data: DataLines): DataLines {
  const { numbers, lines, starts } = data;
  if (form === "real-imaginary" || lines.length < 2 || starts.some((start, at) => start !== 2 * at))
    return data;
  return {
    numbers: numbers.flatMap((value, at) => (at % 2 === 1 ? [value, 0] : value)),
    lines,
    starts: starts.map((_, at) => 3 * at),
  };
}

/** A record's first line has an odd count of numbers, and the lines that continue it an even one. */
function countPorts(
  reading: Reading,
  { lines, starts }: DataLines,
): { ports: number; width: number } {
  const named = portsByName(reading.fileName);
  let next = 1;
  while (
    next < lines.length &&
    (starts[next + 1]! - starts[next]!) % 2 === 0 &&
    starts[next] !== 1 + 2 * (named ?? 0) ** 2
  )
    next++;
  const width = starts[next]!;
  const ports = Math.sqrt((width - 1) / 2);
  if (width === 5 && named !== 1) {
    reading.assume(
      "Each line has two parameters, which were taken as S11 and S21, as one-path analyzers write them.",
    );
    return { ports: 2, width };
  }
  if (!Number.isInteger(ports) || ports < 1 || ports > MAX_PORTS) {
    reading.fail(
      lines[next > 1 && starts[1]! % 2 === 1 && [3, 9].includes(starts[1]!) ? 1 : 0],
      `the count of numbers does not fit: a frequency has 3 for one port, 9 for two, and so on up to ${MAX_PORTS} ports. Correct or delete the line.`,
    );
  }
  if (named !== undefined && named !== ports) {
    reading.warn(
      `The name says ${named} port${named === 1 ? "" : "s"}, but the data has ${ports}. The data was believed.`,
    );
  }
  return { ports, width };
}

export function readRecords(reading: Reading): Records {
  const header: Header = { version: 1, referencesOhm: [], rowsFirst: false, matrix: "full" };
  const data = withAngles(header, scan(reading, header));
  const { numbers, starts } = data;
  if (data.lines.length === 0) reading.fail(undefined, "the file has no data points.");
  const pairsFor = (count: number): number =>
    header.matrix === "full" ? count ** 2 : (count * (count + 1)) / 2;
  const { ports, width } = header.ports
    ? { ports: header.ports, width: 1 + 2 * pairsFor(header.ports) }
    : countPorts(reading, data);
  if (!header.ports) header.matrix = "full";
  const columns = Array.from({ length: width }, (): number[] => []);
  const lines: number[] = [];
  const isNoise = (from: number): boolean =>
    ports === 2 &&
    width > NOISE_WIDTH &&
    lines.length > 0 &&
    starts[from + 1]! - starts[from]! === NOISE_WIDTH &&
    (numbers[starts[from]!]! <= columns[0]!.at(-1)! ||
      starts[from + 2]! - starts[from + 1]! === NOISE_WIDTH);
  for (let first = 0; first < data.lines.length;) {
    if (isNoise(first)) {
      const stray = starts.findIndex(
        (start, at) => at > first && start - starts[at - 1]! > NOISE_WIDTH,
      );
      if (stray >= 0)
        reading.fail(
          data.lines[first],
          `the line has ${NOISE_WIDTH} numbers, where ${width} belong. Correct or delete it.`,
        );
      reading.assume("The noise parameters are left out.");
      break;
    }
    const start = starts[first]!;
    let next = first + 1;
    const continues = (at: number): boolean =>
      header.version === 2 || (starts[at + 1]! - starts[at]!) % 2 === 0;
    while (next < data.lines.length && starts[next]! - start < width && continues(next)) next++;
    if (starts[next]! - start !== width) {
      reading.fail(
        data.lines[first],
        `this frequency has ${starts[next]! - start} numbers, where ${width} belong. ${next === data.lines.length ? "The file seems cut short. Copy it again, or delete its last point." : "Correct or delete the line."}`,
      );
    }
    for (let place = 0; place < width; place++) columns[place]!.push(numbers[start + place]!);
    lines.push(data.lines[first]!);
    first = next;
  }
  if (header.frequencyCount !== undefined && header.frequencyCount !== lines.length) {
    reading.fail(
      lines.at(-1),
      `the file announces ${header.frequencyCount} frequencies, but has ${lines.length}. Copy it again, or correct [Number of Frequencies].`,
    );
  }
  return { header, ports, columns, lines };
}
