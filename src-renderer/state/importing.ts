import { create } from "zustand";
import type { FileInput } from "../../shared/api/define.ts";
import type { FileImport, FileOptions } from "../../shared/api/file.ts";
import { messageOf, UserError } from "../../shared/errors.ts";
import { MAX_FILE_BYTES } from "../../shared/formats/limits.ts";
import { pickFiles, toFileInput } from "./files.ts";
import { currentView, revealTrace, selectTrace, showView } from "./navigation.ts";
import { attempt, notify, showError } from "./notices.ts";
import { appState, request } from "./store.ts";

export interface PendingImport {
  key: number;
  name: string;
  file: FileInput;
  /** The traces of an earlier reading, which this one takes the place of. */
  replaces: string[];
}

/** Files that wait for the user to say how they are to be read. */
export const useImports = create<{ pending: PendingImport[] }>(() => ({ pending: [] }));
let lastKey = 0;

function askAbout(waiting: PendingImport): void {
  useImports.setState(({ pending }) => ({ pending: [...pending, waiting] }));
}

export function dropImport({ key }: PendingImport): void {
  useImports.setState(({ pending }) => ({ pending: pending.filter((it) => it.key !== key) }));
}

export function showImport({ traceIds, model }: FileImport): void {
  const first = appState().traces.find((trace) => trace.id === traceIds[0]);
  if (first) selectTrace(first.id);
  if (currentView() === "compare") return;
  if (first) revealTrace(first);
  else if (model) showView("model");
}

/** Two files called cut.csv become "cut" and "cut 2". */
async function numberNamesakes(traceIds: readonly string[]): Promise<void> {
  const { traces } = appState();
  const isNew = new Set(traceIds);
  const taken = new Set(traces.filter(({ id }) => !isNew.has(id)).map(({ name }) => name));
  for (const { id, name: stem } of traces.filter((trace) => isNew.has(trace.id))) {
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem.slice(0, 190)} ${number}`;
    taken.add(name);
    if (name !== stem) await attempt("trace.update", { id, name });
  }
}

export async function finishImport(waiting: PendingImport, options: FileOptions): Promise<void> {
  const result = await request("file.import", { file: waiting.file, options });
  for (const id of waiting.replaces) await attempt("trace.delete", { id });
  const { fileName, format, assumptions, warnings, traceIds, model } = result;
  await numberNamesakes(traceIds);
  showImport(result);
  const role = model ? [`As "${model.name}", it is now the prediction in every view.`] : [];
  const again = {
    label: "Read differently…",
    run: () => askAbout({ ...waiting, replaces: traceIds }),
  };
  notify(
    warnings.length > 0 ? "warning" : "info",
    [`Imported ${fileName} (${format}).`, ...role, ...warnings].join(" "),
    {
      action: traceIds.length > 0 ? again : undefined,
      details:
        assumptions.length > 0 ? { label: "What was assumed", lines: assumptions } : undefined,
    },
  );
}

async function importFile(picked: File): Promise<void> {
  if (picked.size > MAX_FILE_BYTES) {
    throw new UserError(`${picked.name} is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
  }
  const file = await toFileInput(picked);
  const waiting = { key: ++lastKey, name: picked.name, file, replaces: [] };
  try {
    const { questions } = await request("file.preview", { file });
    if (questions.length > 0) askAbout(waiting);
    else await finishImport(waiting, {});
  } catch (error) {
    notify("error", messageOf(error), {
      action: { label: "Reading options…", run: () => askAbout(waiting) },
    });
  }
}

export async function importFiles(files: readonly File[]): Promise<void> {
  for (const file of files) await importFile(file).catch(showError);
}

export async function importFromDialog(): Promise<void> {
  await importFiles(await pickFiles({ multiple: true }));
}
