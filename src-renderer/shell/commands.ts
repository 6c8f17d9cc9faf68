import type { MenuCommand } from "../../shared/api.ts";
import { stopBench } from "../state/capture.ts";
import { openDialog } from "../state/dialogs.ts";
import { importFromDialog } from "../state/importing.ts";
import { showView, VIEW_NAMES } from "../state/navigation.ts";
import { chooseProject } from "../state/projects.ts";
import { door, useLink } from "../state/store.ts";
import { toggleTheme } from "../state/theme.ts";
import { undoDeletion } from "../state/traces.ts";

export const COMMAND_KEY = navigator.platform.startsWith("Mac") ? "⌘" : "Ctrl";
/** Browsers keep Ctrl with a digit for their own tabs. */
export const VIEW_KEY = window.boresight ? COMMAND_KEY : "Alt";

const COMMANDS: Record<MenuCommand, () => unknown> = {
  "open-project": chooseProject,
  import: importFromDialog,
  "view-bench": () => showView("bench"),
  "view-sweep": () => showView("sweep"),
  "view-pattern": () => showView("pattern"),
  "view-model": () => showView("model"),
  "view-compare": () => showView("compare"),
  "toggle-theme": toggleTheme,
  shortcuts: () => openDialog({ name: "shortcuts" }),
};

function pressMainButton(): void {
  // Leaving a field commits what was typed in it, which the button must see.
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  setTimeout(() => document.querySelector<HTMLElement>(".view-actions .primary")?.click());
}

function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
  const { key, code, altKey, target } = event;
  const command = (event.ctrlKey || event.metaKey) && !altKey && !event.shiftKey;
  const typing = target instanceof Element && target.matches("textarea, input:not([type])");
  if (key === "F1" || (key === "?" && !typing)) return COMMANDS.shortcuts;
  if (command && key === "Enter") return pressMainButton;
  if (command && key === "z" && !typing) return () => undoDeletion();
  // On the desktop the rest are the menu's accelerators.
  if (window.boresight) return undefined;
  const view = VIEW_NAMES[Number(/^Digit(\d)$/.exec(code)?.[1]) - 1];
  if (view && altKey && !event.ctrlKey) return () => showView(view);
  if (command && key === "o") return chooseProject;
  return command && key === "i" ? importFromDialog : undefined;
}

/** Esc is also pressed to close things, so it spares work that does not turn the table. */
function stopTable(): void {
  const { app, connected } = useLink.getState();
  const kind = app?.bench.activity?.kind ?? "move";
  if (connected && app?.bench.turntable && (kind === "move" || kind === "scan")) stopBench();
}

export function listenForCommands(): void {
  const isFree = (): boolean =>
    useLink.getState().app !== null && !document.querySelector("[role=dialog]");
  door.onEvent((event) => {
    if (event.type === "menu" && isFree()) COMMANDS[event.command]();
  });
  addEventListener(
    "keydown",
    (event) => {
      if (event.key === "Escape") return stopTable();
      const action = isFree() && !event.repeat ? actionFor(event) : undefined;
      if (!action) return;
      event.preventDefault();
      action();
    },
    { capture: true },
  );
}
