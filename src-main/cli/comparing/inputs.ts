// Turns the command's file names and --cut flags into a request's traces and settings.
import { existsSync } from "node:fs";
import path from "node:path";
import type { Model } from "../../../shared/antenna/model.ts";
import type { SendRequest } from "../../../shared/api.ts";
import {
  MAX_COMPARED_TRACES,
  type CompareSettings,
  type MeasuredInput,
} from "../../../shared/api/compare.ts";
import type { FileOptions } from "../../../shared/api/file.ts";
import { UserError } from "../../../shared/errors.ts";
import { extensionOf } from "../../../shared/formats/file-name.ts";
import type { CutPlane } from "../../../shared/trace.ts";
import { checkWritable } from "../../save-file.ts";
import { remark, warn } from "../output.ts";
import { readOptionsOf } from "../read-options.ts";
import { refuseOverwriting } from "../refuse-overwriting.ts";
import { cutsOf, frequencyOf, settingsOf, type ComparingFlags, type TypedCut } from "./options.ts";
import { publishedOf } from "./published.ts";

export interface Inputs {
  measured: MeasuredInput[];
  settings: CompareSettings;
  /** Each trace's file as it was typed, by the trace's id. */
  files: Map<string, string>;
}

/** The project's trace of this id or name, unless a file has that name. */
export async function storedTrace(
  request: SendRequest,
  typed: string,
): Promise<string | undefined> {
  if (existsSync(typed)) return undefined;
  const { traces } = await request("app.state", {});
  const named = traces.filter(({ id, name }) => id === typed || name === typed);
  if (named.length <= 1) return named[0]?.id;
  throw new UserError(
    `The project has several traces named "${typed}". Give one of their ids: ${named.map(({ id }) => id).join(", ")}.`,
  );
}

export async function importTrace(
  request: SendRequest,
  file: string,
  options: FileOptions,
): Promise<string> {
  const { traceIds, assumptions, warnings } = await request("file.import", {
    file: { path: file },
    options,
    traceIndexes: [0],
  });
  if (traceIds[0] === undefined)
    throw new UserError(
      `${file} is a model, where a measured sweep or pattern was expected. Check the order of the arguments.`,
    );
  for (const assumption of assumptions) remark(`${file}: ${assumption}`);
  for (const warning of warnings) warn(`${file}: ${warning}`);
  return traceIds[0];
}

/** Fails before the work, and never lets a result take the place of another of the command's files. */
export async function checkOutputs(
  { report, out }: { report?: string; out?: string },
  inputs: string[],
): Promise<void> {
  if (report !== undefined && !/^(html?)?$/.test(extensionOf(report))) {
    throw new UserError(
      `--report writes HTML, so name it .html rather than ${path.basename(report)}. For a PDF, print it from a browser.`,
    );
  }
  await refuseOverwriting([report, out], inputs);
  for (const output of [report, out]) if (output !== undefined) await checkWritable(output);
}

export async function readInputs(
  request: SendRequest,
  typedFiles: string[],
  flags: ComparingFlags,
  model: Model | null,
): Promise<Inputs> {
  if (typedFiles.length > MAX_COMPARED_TRACES) {
    throw new UserError(
      `That is ${typedFiles.length} files, and one run takes up to ${MAX_COMPARED_TRACES}. Split them.`,
    );
  }
  const cuts = cutsOf(flags);
  const files = new Map<string, string>();
  for (const file of typedFiles) {
    files.set(
      (await storedTrace(request, file)) ??
        (await importTrace(request, file, readOptionsOf(flags))),
      file,
    );
  }
  const traceIdOf = (typed: string): string | undefined => {
    const exact = [...files].find(([, file]) => path.resolve(file) === path.resolve(typed));
    return (exact ?? [...files].find(([, file]) => path.basename(file) === typed))?.[0];
  };
  const { traces } = await request("app.state", {});
  const patterns = [...files.keys()].filter(
    (traceId) => traces.find(({ id }) => id === traceId)?.kind === "pattern",
  );
  if (patterns.length === 0 && frequencyOf(flags) !== undefined)
    warn(
      "--freq picks a cut's frequency, and there is no cut. To use part of a sweep, give --band.",
    );
  const { planes, plane } = assignPlanes(cuts, patterns, traceIdOf);
  return {
    measured: [...files.keys()].map((traceId) => ({
      traceId,
      planes: planes.get(traceId),
      frequencyHz: frequencyOf(flags),
    })),
    settings: {
      ...settingsOf(flags),
      plane,
      published: await publishedOf(request, flags, model, traceIdOf),
    },
    files,
  };
}

function assignPlanes(
  cuts: TypedCut[],
  patterns: string[],
  traceIdOf: (file: string) => string | undefined,
): { planes: Map<string, CutPlane[]>; plane?: CutPlane } {
  const planes = new Map<string, CutPlane[]>();
  for (const { file, plane } of cuts.filter((cut) => cut.file !== undefined)) {
    const traceId = traceIdOf(file!);
    if (traceId === undefined || !patterns.includes(traceId))
      throw new UserError(`--cut names ${file}, which is not among the measured patterns.`);
    planes.set(traceId, [...(planes.get(traceId) ?? []), plane]);
  }
  const bare = cuts.filter(({ file }) => file === undefined).map(({ plane }) => plane);
  const open = patterns.filter((traceId) => !planes.has(traceId));
  if (bare.length === 0 || open.length === 0) return { planes };
  if (open.length === 1) return { planes: planes.set(open[0]!, bare) };
  if (bare.length === 1) return { planes, plane: bare[0] };
  if (bare.length !== open.length) {
    throw new UserError(
      `--cut is given ${bare.length} times for ${open.length} pattern files. Give it once, once for each in order, or as FILE:theta=90.`,
    );
  }
  open.forEach((traceId, at) => planes.set(traceId, [bare[at]!]));
  return { planes };
}
