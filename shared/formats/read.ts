import { FileError } from "../errors.ts";
import { SWEEP_PARAMETERS, type Trace } from "../trace.ts";
import { looksLikeCiti, readCiti } from "./citi.ts";
import { looksLikeDeck } from "./deck.ts";
import { looksLikeFfd, looksLikeFfs, readFfd, readFfs } from "./far-field-grids.ts";
import { looksLikeFekoOutput, readFekoOutput } from "./feko-output.ts";
import { looksLikeMsi, readMsi } from "./msi/read.ts";
import { looksLikeNecOutput, readNecOutput } from "./nec/output.ts";
import type { Question, ReadNotes, ReadOptions } from "./options.ts";
import { Reading, type Contents } from "./reading.ts";
import { readTable } from "./table/read.ts";
import { decodeFile, linesOf, type DecodedText } from "./text.ts";
import { looksLikeTouchstone } from "./touchstone/header.ts";
import { readTouchstone } from "./touchstone/read.ts";

export interface DataFile extends ReadNotes {
  /** For people, such as "Touchstone 1, 2 ports". */
  format: string;
  /** The main one comes first: S11 before the other parameters. */
  traces: [Trace, ...Trace[]];
}

/** In the order in which they are tried. What none of them knows is read as a table. */
const FORMATS: [recognises: (reading: Reading) => boolean, read: (reading: Reading) => Contents][] =
  [
    [looksLikeCiti, readCiti],
    [looksLikeTouchstone, readTouchstone],
    [looksLikeMsi, readMsi],
    [looksLikeFfs, readFfs],
    [looksLikeFfd, readFfd],
    [looksLikeNecOutput, readNecOutput],
    [looksLikeFekoOutput, readFekoOutput],
  ];

/** The traces that the user asked for, the main one first. */
function chosenTraces(reading: Reading, all: readonly Trace[]): DataFile["traces"] {
  const { kind, parameter } = reading.options;
  const contentOf = (trace: Trace): string =>
    trace.kind === "sweep" ? trace.parameter : "a pattern";
  const rank = (trace: Trace): number =>
    trace.kind === "sweep" ? SWEEP_PARAMETERS.indexOf(trace.parameter) : -1;
  const [first, ...others] = all
    .filter((trace) => trace.kind === (kind ?? trace.kind))
    .filter(
      (trace) => trace.kind === "pattern" || trace.parameter === (parameter ?? trace.parameter),
    )
    .sort((a, b) => rank(a) - rank(b));
  const held = [...new Set(all.map(contentOf))].join(", ");
  if (!first)
    return reading.fail(
      undefined,
      `the file holds ${held || "no data"}, and no ${parameter ?? kind ?? "trace"}.`,
    );
  if (
    first.kind === "sweep" &&
    !["S11", "gain"].includes(first.parameter) &&
    !parameter &&
    !reading.stamp
  ) {
    reading.warn(`The file holds only ${held}, and no S11.`);
  }
  return [first, ...others];
}

/** Reads by the best guess, and lists what the user must still settle. */
export function previewData(
  decoded: DecodedText,
  fileName: string,
  options: ReadOptions = {},
): DataFile & { questions: Question[] } {
  const reading = new Reading(linesOf(decoded.text, fileName), fileName, options);
  if (decoded.assumption) reading.assume(decoded.assumption);
  const read = FORMATS.find(([recognises]) => recognises(reading))?.[1];
  if (!read && looksLikeDeck(decoded.text))
    reading.fail(undefined, "this is a model, not a sweep or a pattern. Simulate it to get one.");
  const { format, traces } = (read ?? readTable)(reading);
  if (read && read !== readCiti && (options.columns || options.values)) {
    reading.warn(
      `The format (${format}) fixes what its columns are, so --columns and --values have no effect.`,
    );
  }
  return {
    format,
    traces: chosenTraces(reading, traces),
    assumptions: [...reading.assumptions],
    warnings: [...reading.warnings],
    questions: reading.questions,
  };
}

/** Refuses a file that leaves something open, and names the flags that settle it. */
export function refuseQuestions(
  fileName: string,
  questions: readonly Pick<Question, "flag" | "text" | "choices">[],
): void {
  if (questions.length === 0) return;
  const sentences = questions.map(({ flag, text, choices: [guess, ...others] }) => {
    const alternatives = others.map(({ value }) => value).join(", ");
    return `${text} Give ${flag} ${guess!.value} (the best guess), or ${alternatives}.`;
  });
  throw new FileError(
    fileName,
    undefined,
    `the file can be read in more than one way. ${sentences.join(" ")}`,
  );
}

/** Reads a sweep or a pattern in any format, which it tells by the content. */
export function readData(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): DataFile {
  const { questions, ...data } = previewData(
    decodeFile(bytes, fileName, options.encoding),
    fileName,
    options,
  );
  refuseQuestions(fileName, questions);
  return data;
}
