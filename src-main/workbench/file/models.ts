import type { Model } from "../../../shared/antenna/model.ts";
import type { FileNotes, FileReport } from "../../../shared/api/file.ts";
import type { Ground } from "../../../shared/mom/structure.ts";
import type { WorkbenchContext } from "../context.ts";
import type { LoadedFile } from "./file-input.ts";

/** From the bytes at hand, as a pipe cannot be read twice. */
export function openModel(
  context: WorkbenchContext,
  { name, bytes }: LoadedFile,
  ground: Ground | undefined,
): Promise<Model> {
  return context.request("model.open", {
    from: { name, base64: Buffer.from(bytes).toString("base64") },
    ground,
  });
}

/** Two decks called model.nec become "model" and "model 2". */
export function withFreeName(model: Model, others: readonly Model[]): Model {
  const taken = new Set(others.map(({ name }) => name));
  let { name } = model;
  for (let number = 2; taken.has(name); number++) name = `${model.name.slice(0, 190)} ${number}`;
  return { ...model, name };
}

export async function modelReport(
  context: WorkbenchContext,
  file: LoadedFile,
  found: { notes: FileNotes; ground: Ground | undefined },
): Promise<FileReport> {
  const model = await openModel(context, file, found.ground);
  const { name, segments, sources, ground, frequenciesHz, parameters, issues } =
    await context.request("model.describe", { model });
  return {
    kind: "model",
    name,
    segments,
    parameters: Object.fromEntries(
      parameters.map((parameter) => [parameter.name, parameter.value]),
    ),
    sources,
    ground,
    frequenciesHz,
    ...found.notes,
    warnings: [...found.notes.warnings, ...issues.map(({ message }) => message)],
  };
}
