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

export async function finishImport(waiting: PendingImport, options: FileOptions): Promise<void> {
  const result = await request("file.import", { file: waiting.file, options });
  for (const id of waiting.replaces) await attempt("trace.delete", { id });
  showImport(result);
  const { fileName, format, assumptions, warnings, traceIds } = result;
  const again = {
    label: "Read differently…",
    run: () => askAbout({ ...waiting, replaces: traceIds }),
  };
  notify(
    warnings.length > 0 ? "warning" : "info",
    [`Imported ${fileName} (${format}).`, ...warnings].join(" "),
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
