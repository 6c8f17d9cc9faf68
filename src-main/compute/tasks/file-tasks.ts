import type { FileNotes, FileOptions, FileQuestion } from "../../../shared/api/file.ts";
import { FileError } from "../../../shared/errors.ts";
import { convertTraces, type Conversion } from "../../../shared/formats/convert.ts";
import { looksLikeDeck, readDeck, RealGroundError } from "../../../shared/formats/deck.ts";
import { isModelFile } from "../../../shared/formats/model-file.ts";
import type { WriteFormat } from "../../../shared/formats/options.ts";
import {
  previewData,
  readData,
  refuseQuestions,
  type DataFile,
} from "../../../shared/formats/read.ts";
import { summariseTraces } from "../../../shared/formats/summarise.ts";
import type { PatternSummary, SweepSummary } from "../../../shared/formats/summary.ts";
import { decodeFile } from "../../../shared/formats/text.ts";
import { thinTrace } from "../../../shared/formats/thin.ts";
import { writeTraces, type Written } from "../../../shared/formats/write.ts";
import type { Ground } from "../../../shared/mom/structure.ts";
import { isReflection, type Sweep, type Trace } from "../../../shared/trace.ts";

interface FileToRead {
  name: string;
  bytes: Uint8Array;
  options: FileOptions;
}

/** A model is only recognised here; the model requests open it. */
export type Found<Data> = { notes: FileNotes; questions: FileQuestion[]; excerpt: string } & (
  { isModel: true; ground: Ground | undefined } | { isModel: false; data: Data }
);

const EXCERPT = { lines: 40, characters: 200 };
const PREVIEW_TRACES = 24;
const GROUND_QUESTION: FileQuestion = {
  option: "ground",
  flag: "--ground",
  text: "The model stands over real ground, which is not supported.",
  choices: [
    { value: "free-space", label: "Run it in free space" },
    { value: "perfect", label: "Run it over perfect ground" },
  ],
};

/** With `guesses`, what the file leaves open becomes a question instead of a refusal. */
function find<Data>(
  file: FileToRead,
  guesses: boolean,
  digest: (traces: DataFile["traces"]) => Data,
): Found<Data> {
  const { name: fileName, bytes, options } = file;
  const decoded = decodeFile(bytes, fileName, options.encoding);
  const { text } = decoded;
  const excerpt = text
    .split("\n", EXCERPT.lines)
    .map((line) => line.slice(0, EXCERPT.characters))
    .join("\n");
  const { ground } = options;
  if (isModelFile(text)) {
    return {
      isModel: true,
      ground,
      notes: { fileName, format: "Boresight model", assumptions: [], warnings: [] },
      questions: [],
      excerpt,
    };
  }
  if (!looksLikeDeck(text)) {
    const { traces, questions, ...notes } = previewData(decoded, fileName, options);
    if (!guesses) refuseQuestions(fileName, questions);
    return {
      isModel: false,
      data: digest(traces),
      notes: { fileName, ...notes },
      questions,
      excerpt,
    };
  }
  try {
    const { format, assumptions, warnings } = readDeck(text, fileName, { ground });
    const notes = {
      fileName,
      format: format === "nec" ? "NEC deck" : "MMANA model",
      assumptions,
      warnings,
    };
    return { isModel: true, ground, notes, questions: [], excerpt };
  } catch (error) {
    if (!(error instanceof RealGroundError && guesses)) throw error;
    return {
      ...find({ ...file, options: { ...options, ground: "free-space" } }, false, digest),
      questions: [GROUND_QUESTION],
    };
  }
}

type Summary = SweepSummary | PatternSummary;

export function inspect(file: FileToRead): Found<Summary> {
  return find(file, false, summariseTraces);
}

export function preview(file: FileToRead): Found<{ summary: Summary; traces: Trace[] }> {
  return find(file, true, (traces) => ({
    summary: summariseTraces(traces),
    traces: traces.slice(0, PREVIEW_TRACES).map(thinTrace),
  }));
}

export function read(file: FileToRead): Found<Trace[]> {
  return find(file, false, (traces) => traces);
}

/** A calibration standard: of a two-port file, the parameter that is being corrected. */
export function readStandard({ name, bytes, options }: FileToRead): Sweep {
  const { parameter, ...others } = options;
  const sweeps = readData(bytes, name, others)
    .traces.filter((trace) => trace.kind === "sweep")
    .filter(isReflection);
  const sweep = sweeps.find((each) => each.parameter === parameter) ?? sweeps[0];
  if (sweep) return sweep;
  throw new FileError(name, undefined, "a calibration standard must be a sweep of S11.");
}

export function convert({
  conversion,
  ...file
}: FileToRead & { conversion: Conversion }): Found<ReturnType<typeof convertTraces>> {
  return find(file, false, (traces) => convertTraces(traces, conversion));
}

export function write({ trace, format }: { trace: Trace; format: WriteFormat }): Written {
  return writeTraces([trace], format);
}
