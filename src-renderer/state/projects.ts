import { openDialog } from "./dialogs.ts";
import { attempt } from "./notices.ts";
import { appState } from "./store.ts";

/** Asks for a folder with the system's dialog, or in a browser with our own. */
export async function chooseProject(): Promise<void> {
  if (!appState().hasFolderDialog) return openDialog({ name: "open-project" });
  const folder = await attempt("project.pickFolder", {});
  if (folder) await attempt("project.open", { folder });
}

export const folderName = (folder: string): string =>
  /([^/\\]+)[/\\]*$/.exec(folder)?.[1] ?? folder;
