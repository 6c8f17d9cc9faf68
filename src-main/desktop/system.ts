// What the workbench borrows from the desktop.
import { BrowserWindow, dialog, powerSaveBlocker, type OpenDialogOptions } from "electron";

export function keepAwake(): () => void {
  const id = powerSaveBlocker.start("prevent-app-suspension");
  return () => void powerSaveBlocker.stop(id);
}

export async function pickFolder(): Promise<string | null> {
  const options: OpenDialogOptions = {
    title: "Open a project, or an empty folder for a new one",
    properties: ["openDirectory", "createDirectory"],
  };
  const [window] = BrowserWindow.getAllWindows();
  const { filePaths } = await (window
    ? dialog.showOpenDialog(window, options)
    : dialog.showOpenDialog(options));
  return filePaths[0] ?? null;
}
