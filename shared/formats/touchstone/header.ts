import { extensionOf } from "../file-name.ts";
import { frequencyUnitIn } from "../frequency-units.ts";
import { MAX_PORTS } from "../limits.ts";
import { decimalValue, fieldsOf } from "../numbers.ts";
import type { FrequencyUnit } from "../options.ts";
import type { Reading } from "../reading.ts";
import type { PairForm } from "../sweep-points.ts";
import { quoted } from "../text.ts";

const FORMS = new Map<string, PairForm>([
  ["RI", "real-imaginary"],
  ["MA", "magnitude-phase"],
  ["DB", "db-phase"],
]);
const LOOK_AHEAD_LINES = 5000;

/** What the option line and version 2's keywords say. */
export interface Header {
  version: 1 | 2;
  unit?: FrequencyUnit;
  type?: string;
  form?: PairForm;
  referencesOhm: number[];
  ports?: number;
  frequencyCount?: number;
  /** A two-port lists S12 before S21. */
  rowsFirst: boolean;
  matrix: "full" | "lower" | "upper";
}

/** A line without its comment. */
export function contentOf(line: string): string {
  const commentAt = line.indexOf("!");
  const content = (commentAt < 0 ? line : line.slice(0, commentAt)).trim();
  if (content[0]! >= "0" && content[0]! <= "9") return content;
  // An instrument that sends the file over SCPI wraps it in a block header.
  return /^(?:#\d{2,10}|BEGIN|END|[\s,;"]*|```\w*)$/i.test(content)
    ? ""
    : content.replace(/^"(?=[#[])/, "");
}

function optionWords(content: string): string[] {
  return content
    .slice(1, 400)
    .toUpperCase()
    .replace(/\(([\d.]+)[+-]0(?:\.0*)?J\)/, "$1")
    .replace(/\bR\s*=?\s*(?=\d)/, "R ")
    .replace(/(?<=\d),(?=\d)/g, ".")
    .split(/[\s,;"]+/)
    .filter((word) => word !== "");
}

const isOptionWord = (word: string): boolean =>
  /^(?:[KMGT]?HZ|[SYZGHR]|DB|MA|RI|OHMS?)$/.test(word) || !Number.isNaN(decimalValue(word));

export function portsByName(fileName: string): number | undefined {
  const [, ports] = /^[syz](\d+)p$/.exec(extensionOf(fileName)) ?? [];
  return ports === undefined ? undefined : Number(ports);
}

/** By an option line above the data. A table's `# MHz dB` heading is not one. */
export function looksLikeTouchstone({ lines, fileName }: Reading): boolean {
  let candidate: string[] | undefined;
  for (const line of lines.slice(0, LOOK_AHEAD_LINES)) {
    const content = contentOf(line);
    if (/^\[version\]\s*2/i.test(content)) return true;
    if (content.startsWith("#")) {
      const words = optionWords(content);
      if (/^[KMGT]?HZ [SYZGH] (?:DB|MA|RI|\S+ R \d)/.test(words.join(" "))) return true;
      if (words.every(isOptionWord) && words.slice(0, 1).every((word) => /^[A-Z]/.test(word)))
        candidate = words;
    } else if (candidate && /^"?[\d.+]/.test(content)) {
      const width = fieldsOf(content).length;
      const isNamed = portsByName(fileName) !== undefined || /^\s*!/.test(lines[0]!);
      const says = (pattern: RegExp): boolean => candidate!.some((word) => pattern.test(word));
      return says(/^S$/) || (width % 2 === 1 && width > 1 && (isNamed || says(/^(?:DB|MA|RI)$/)));
    }
  }
  return candidate?.includes("S") ?? false;
}

export function readOptionLine(
  reading: Reading,
  header: Header,
  line: number,
  content: string,
): void {
  const references: number[] = [];
  let afterR = false;
  for (const word of optionWords(content)) {
    const value = decimalValue(word);
    if (!isOptionWord(word) || (!Number.isNaN(value) && !afterR)) {
      reading.fail(
        line,
        `${quoted(word)} has no place on the option line. It should read like "# MHz S DB R 50".`,
      );
    }
    if (word === "R") afterR = true;
    else if (!Number.isNaN(value)) references.push(value);
    else if (word.length === 1) header.type = word;
    else if (FORMS.has(word)) header.form = FORMS.get(word);
    else header.unit = frequencyUnitIn(word) ?? header.unit;
  }
  if (header.referencesOhm.length === 0) header.referencesOhm = references;
}

/** Takes in a keyword of version 2, and gives the section that it opens. */
export function readKeyword(
  reading: Reading,
  header: Header,
  line: number,
  content: string,
): { section: "data" | "reference" | "other" | "end"; rest: string } {
  const [, spelled = "", argument = ""] = /^\[([^\]]{1,60})\](.*)$/.exec(content) ?? [];
  const rest = argument.trim();
  const count = (most: number): number => {
    const value = decimalValue(fieldsOf(rest)[0] ?? "");
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    return reading.fail(
      line,
      `[${spelled}] needs a whole number from 1${most < Infinity ? ` to ${most}` : ""}.`,
    );
  };
  switch (spelled.toLowerCase().replace(/[\s_-]+/g, " ")) {
    case "version":
      header.version = rest.startsWith("1") ? 1 : 2;
      break;
    case "number of ports":
      header.ports = count(MAX_PORTS);
      break;
    case "number of frequencies":
      header.frequencyCount = count(Infinity);
      break;
    case "two port data order":
      header.rowsFirst = rest.startsWith("12");
      break;
    case "matrix format":
      header.matrix = /^lower/i.test(rest) ? "lower" : /^upper/i.test(rest) ? "upper" : "full";
      break;
    case "reference":
      header.referencesOhm = [];
      return { section: "reference", rest };
    case "mixed mode order":
      return reading.fail(
        line,
        "mixed-mode parameters are not supported. Export single-ended ones.",
      );
    case "noise data":
      reading.assume("The noise parameters are left out.");
      return { section: "end", rest: "" };
    case "end":
      return { section: "end", rest: "" };
    case "begin information":
      return { section: "other", rest: "" };
  }
  return { section: "data", rest: "" };
}
