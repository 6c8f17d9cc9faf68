import type { ReactElement } from "react";
import { useDialog } from "../state/dialogs.ts";
import { useImports } from "../state/importing.ts";
import { useApp } from "../state/store.ts";
import { CalibrateDialog } from "../views/bench/calibrate-dialog.tsx";
import { CorrectDialog } from "./correct-dialog.tsx";
import { ImportDialog } from "./import-dialog.tsx";
import { OpenProjectDialog } from "./open-project-dialog.tsx";
import { PromptDialog } from "./prompt-dialog.tsx";
import { ShortcutsDialog } from "./shortcuts-dialog.tsx";
import { TraceDialog } from "./trace-dialog.tsx";

export function Dialogs(): ReactElement {
  const { open } = useDialog();
  const waiting = useImports((imports) => imports.pending[0]);
  const prompt = useApp((app) => app.prompt);
  return (
    <>
      {open?.name === "open-project" && <OpenProjectDialog />}
      {open?.name === "shortcuts" && <ShortcutsDialog />}
      {open?.name === "correct" && <CorrectDialog />}
      {open?.name === "trace" && <TraceDialog traceId={open.traceId} />}
      {open?.name === "calibrate" && <CalibrateDialog kind={open.kind} stimulus={open.stimulus} />}
      {waiting && <ImportDialog key={waiting.key} waiting={waiting} />}
      {prompt && <PromptDialog key={prompt.id} prompt={prompt} />}
    </>
  );
}
