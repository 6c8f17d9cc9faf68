// The model file: a template or a deck with its values and feed network, as JSON. See docs/models.md.
import { z } from "zod";
import { withValues } from "../antenna/edit.ts";
import { modelSchema, type Model } from "../antenna/model.ts";
import { modelParameters, withAssignments, type Assignment } from "../antenna/parameters.ts";
import { TEMPLATES } from "../antenna/templates/index.ts";
import { FileError, UserError } from "../errors.ts";
import { describeIssue, parseStoredJson } from "../stored-json.ts";
import { stemOf } from "./file-name.ts";

const FORMAT = "boresight-model";
const VERSION = 1;
const MARKER = /"format"\s*:\s*"boresight-model"/;

/** What a person may write more loosely than `modelSchema` has it. */
const fileSchema = z.looseObject({
  format: z.literal(FORMAT).optional(),
  version: z.int().min(1).default(VERSION),
  antenna: z.looseObject({ text: z.union([z.string(), z.array(z.string())]).optional() }),
  values: z.record(z.string(), z.union([z.number(), z.string()])).default({}),
});

/** Such as the length of a director that a Yagi had before it lost some elements. */
function isDormant({ antenna }: Model, entry: Assignment): entry is [string, number] {
  const dormant = antenna.kind === "template" ? TEMPLATES[antenna.template].dormant : undefined;
  return typeof entry[1] === "number" && dormant?.test(entry[0]) === true;
}

export function isModelFile(text: string): boolean {
  // The marker counts anywhere, so that stray text above the JSON is reported as such.
  return MARKER.test(text) || (/^\s*\{/.test(text) && text.includes('"antenna"'));
}

export function readModelFile(text: string, fileName: string): Model {
  const refuse = (reason: string): FileError => new FileError(fileName, undefined, reason);
  const { format: _, version, values, ...rest } = parseStoredJson(text, fileSchema, fileName);
  if (version > VERSION) {
    throw refuse(`this model file has version ${version}. Update Boresight to open it.`);
  }
  const { text: deck } = rest.antenna;
  const parsed = modelSchema.safeParse({
    name: stemOf(fileName).slice(0, 200),
    ...rest,
    antenna: Array.isArray(deck) ? { ...rest.antenna, text: deck.join("\n") } : rest.antenna,
  });
  if (!parsed.success) throw refuse(`${describeIssue(parsed.error)}.`);
  try {
    const entries = Object.entries(values);
    const kept = entries.filter((entry) => isDormant(parsed.data, entry));
    const model = withAssignments(
      withValues(parsed.data, Object.fromEntries(kept)),
      entries.filter((entry) => !isDormant(parsed.data, entry)),
    );
    modelParameters(model);
    return model;
  } catch (error) {
    throw error instanceof UserError ? refuse(error.message) : error;
  }
}

/** A deck is written one card to a line, so that the file can be read and compared. */
export function writeModelFile(model: Model): string {
  const { antenna } = model;
  const file = {
    format: FORMAT,
    version: VERSION,
    ...model,
    antenna: antenna.kind === "deck" ? { ...antenna, text: antenna.text.split("\n") } : antenna,
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
