import type { SendRequest } from "../../shared/api.ts";
import type { Notice } from "../../shared/api/app.ts";
import type { Prompt } from "../../shared/api/job.ts";
import { createWorkbench, type Workbench } from "../workbench/workbench.ts";
import { remark, warn } from "./output.ts";
import { createProgressDisplay } from "./progress-bars.ts";
import { onInterrupt } from "./signals.ts";
import type { TerminalPrompts } from "./terminal-prompts.ts";

const QUICK_CLOSE_MS = 1500;
const WAITING_TO_CLOSE = "Handing the instruments back. Another Ctrl-C leaves at once.";

export interface SessionOptions {
  /** Without it the project is kept in memory. */
  project?: string;
  /** Computes in workers, and makes Ctrl-C halt the table and hand the instruments back. */
  instruments?: boolean;
  /** Confirms every prompt without asking. */
  yes?: boolean;
}

export interface Session {
  subscribe: Workbench["subscribe"];
  /** Resolves at Ctrl-C, where `instruments` is set. */
  interrupted: Promise<void>;
}

/** Shows the workbench's progress, warnings and prompts on the terminal, until told to stop. */
async function attachTerminal(workbench: Workbench, yes: boolean): Promise<() => Promise<void>> {
  const progress = await createProgressDisplay();
  let terminal: Promise<TerminalPrompts> | undefined;
  let notices: Notice[] = [];
  let prompt: Prompt | null = null;

  async function answer({ id, message }: Prompt): Promise<void> {
    progress.show(undefined);
    if (!yes)
      terminal ??= import("./terminal-prompts.ts").then((loaded) => new loaded.TerminalPrompts());
    const proceed = (await (await terminal)?.confirm(message)) ?? true;
    await workbench.reply("job.answer", { id, proceed });
  }

  const unsubscribe = workbench.subscribe((event) => {
    if (event.type !== "state") return;
    const { patch } = event;
    for (const notice of patch.notices?.filter((fresh) => !notices.includes(fresh)) ?? []) {
      // An error also fails its request, and is printed from there.
      if (notice.level !== "error") (notice.level === "warning" ? warn : remark)(notice.message);
    }
    notices = patch.notices ?? notices;
    if (patch.prompt && patch.prompt.id !== prompt?.id) void answer(patch.prompt);
    if (patch.prompt !== undefined) prompt = patch.prompt;
    if (patch.jobs && !prompt) progress.show(patch.jobs[0]);
  });
  return async () => {
    unsubscribe();
    progress.show(undefined);
    (await terminal)?.close();
  };
}

/** Gives a command a workbench, and closes it whatever happens. */
export async function withWorkbench<Result>(
  options: SessionOptions,
  work: (request: SendRequest, session: Session) => Promise<Result>,
): Promise<Result> {
  const workbench = await createWorkbench({ compute: options.instruments ? "workers" : "inline" });
  const detach = await attachTerminal(workbench, options.yes ?? false);
  let ignoreSignals = (): void => {};
  const interrupted = new Promise<void>((resolve) => {
    if (options.instruments) ignoreSignals = onInterrupt(resolve);
  });
  void interrupted.then(async () => {
    const note = setTimeout(remark, QUICK_CLOSE_MS, WAITING_TO_CLOSE);
    await workbench.close();
    clearTimeout(note);
  });
  try {
    if (options.project !== undefined)
      await workbench.request("project.open", { folder: options.project });
    return await work(workbench.request, { subscribe: workbench.subscribe, interrupted });
  } finally {
    await workbench.close();
    await detach();
    ignoreSignals();
  }
}
