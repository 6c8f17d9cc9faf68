import type { FileOutput } from "../api/define.ts";
import { UserError } from "../errors.ts";
import { isReflection, type Sweep, type Trace } from "../trace.ts";
import { extensionOf, safeFileName } from "./file-name.ts";
import { writeMsi } from "./msi/write.ts";
import type { WriteFormat } from "./options.ts";
import { writePatternCsv, writeSweepCsv } from "./table/write.ts";
import { writeTouchstone } from "./touchstone/write.ts";

const FORMAT_BY_EXTENSION = new Map<string, WriteFormat>([
  ["s1p", "touchstone"],
  ["s2p", "touchstone"],
  ["csv", "csv"],
  ["txt", "csv"],
  ["msi", "msi"],
  ["pln", "msi"],
  ["nec", "nec"],
]);

/** The format that a file's extension asks for. */
export function formatForName(fileName: string): WriteFormat {
  const format = FORMAT_BY_EXTENSION.get(extensionOf(fileName));
  if (format) return format;
  throw new UserError(
    `The name "${fileName}" does not tell the format. End it in .s1p or .s2p for a sweep, .msi for a pattern, .csv for either, or .nec for a model.`,
  );
}

export interface Written {
  text: string;
  extension: string;
  /** What the format could not hold. */
  warnings: string[];
}

const sharesFrequencies = (a: Sweep, b: Sweep): boolean =>
  a.frequenciesHz.length === b.frequenciesHz.length &&
  a.frequenciesHz.every((hz, index) => hz === b.frequenciesHz[index]);

function touchstoneOf(
  sweeps: [Sweep, ...Sweep[]],
  fileName: string,
  warn: (message: string) => void,
): { text: string; held: Sweep[]; ports: 1 | 2 } {
  const [first] = sweeps;
  if (first.parameter === "gain") {
    throw new UserError(
      `"${first.name}" is a gain, and Touchstone holds only network parameters. Write it as CSV.`,
    );
  }
  const distinct = sweeps.filter(
    (sweep) =>
      sweep.parameter !== "gain" &&
      sweeps.find((other) => other.parameter === sweep.parameter) === sweep,
  );
  const extension = extensionOf(fileName);
  const needsTwo = distinct.length > 1 || !isReflection(first);
  const ports = extension === "s2p" || (extension !== "s1p" && needsTwo) ? 2 : 1;
  const held = ports === 1 ? [first] : distinct;
  if (ports === 1 && !isReflection(first)) {
    warn(
      `Other programs take the one column of a .s1p file for S11, but this is ${first.parameter}. Write .s2p to keep it in its place.`,
    );
  }
  if (ports === 2 && held.length < 4) {
    warn(
      `Only ${held.map((sweep) => sweep.parameter).join(" and ")} can be filled in. The other parameters are written as zeros.`,
    );
  }
  if (held.some((sweep) => !sweep.hasPhase)) {
    warn(
      "The data has no phase, so Touchstone gets a phase of 0°. Impedances that other programs work out from it will be wrong.",
    );
  }
  return { text: writeTouchstone([first, ...held.slice(1)], ports), held, ports };
}

/** Writes the first trace, and as many of the others as the format holds. */
export function writeTraces(
  traces: readonly [Trace, ...Trace[]],
  format: WriteFormat,
  fileName = "",
): Written {
  const [first, ...others] = traces;
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const finish = (text: string, extension: string, held: readonly Trace[]): Written => {
    const lost = traces.filter((trace) => !held.includes(trace));
    if (lost.length > 0) {
      const names = lost
        .slice(0, 6)
        .map((trace) => `"${trace.name}"`)
        .join(", ");
      warn(
        `The file holds "${first.name}", but has no room for ${names}${lost.length > 6 ? ` and ${lost.length - 6} more` : ""}. Choose with --parameter, --columns or --as${extension === "s1p" ? ", or write .s2p or .csv" : ""}.`,
      );
    }
    return { text, extension, warnings };
  };
  if (first.kind === "pattern") {
    if (format === "csv") return finish(writePatternCsv(first), "csv", [first]);
    if (format === "msi") return finish(writeMsi(first, warn), "msi", [first]);
    throw new UserError(`"${first.name}" is a pattern. Write it as .csv or .msi.`);
  }
  const sweeps: [Sweep, ...Sweep[]] = [
    first,
    ...others.filter(
      (other): other is Sweep => other.kind === "sweep" && sharesFrequencies(first, other),
    ),
  ];
  if (format === "touchstone") {
    const { text, held, ports } = touchstoneOf(sweeps, fileName, warn);
    return finish(text, `s${ports}p`, held);
  }
  if (format !== "csv")
    throw new UserError(`"${first.name}" is a sweep. Write it as .s1p, .s2p or .csv.`);
  const alike = sweeps.slice(1).filter((sweep) => sweep.referenceOhm === first.referenceOhm);
  return finish(writeSweepCsv([first, ...alike]), "csv", [first, ...alike]);
}

/** One trace as a file's text. `fileName` settles whether Touchstone gets one port or two. */
export function writeTrace(trace: Trace, format: WriteFormat, fileName?: string): string {
  return writeTraces([trace], format, fileName).text;
}

/** One trace as a file that is named after it. */
export function traceOutput(trace: Trace, format: WriteFormat): FileOutput {
  const { text, extension } = writeTraces([trace], format);
  return { fileName: safeFileName(trace.name, extension), text };
}
