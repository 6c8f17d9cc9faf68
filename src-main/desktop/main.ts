import path from "node:path";
import { app, BrowserWindow, dialog } from "electron";
import { messageOf } from "../../shared/errors.ts";
import { createWorkbench, type Workbench } from "../workbench/workbench.ts";
import { connectWindow } from "./ipc.ts";
import { installMenu } from "./menu.ts";
import { APP_URL, declarePages, servePages } from "./pages.ts";
import { keepAwake, pickFolder } from "./system.ts";
import { createWindow } from "./window.ts";

/** What a start asks for. A second start hands this to the running app and leaves. */
interface Launch {
  folder: string | undefined;
  quit: boolean;
}

function readLaunch(): Launch {
  const folder = process.argv
    .find((argument) => argument.startsWith("--project="))
    ?.slice("--project=".length);
  return { folder: folder && path.resolve(folder), quit: process.argv.includes("--quit") };
}

/** Without a folder, measurements would have nowhere to go, so the app asks until it has one. */
async function startOnProject(workbench: Workbench, folder: string | undefined): Promise<boolean> {
  try {
    await workbench.request("app.start", { folder });
    return true;
  } catch (error) {
    dialog.showErrorBox("The project cannot be opened", messageOf(error));
    const other = await pickFolder();
    return other !== null && startOnProject(workbench, other);
  }
}

function closeBeforeQuitting(workbench: Workbench): void {
  let closed = false;
  app.on("before-quit", (event) => {
    if (closed) return;
    event.preventDefault();
    void workbench.close().finally(() => {
      closed = true;
      app.quit();
    });
  });
  // On macOS too: a table must not turn on with no window to stop it from.
  app.on("window-all-closed", () => app.quit());
}

function followLaunch(workbench: Workbench, { folder, quit }: Launch): void {
  if (quit) return app.quit();
  const [window] = BrowserWindow.getAllWindows();
  if (window?.isMinimized()) window.restore();
  window?.focus();
  if (folder === undefined) return;
  // Unlike showErrorBox, this does not block the process that a scan may be running in.
  workbench
    .request("project.open", { folder })
    .catch((error: unknown) => dialog.showMessageBox({ type: "error", message: messageOf(error) }));
}

async function run(launch: Launch): Promise<void> {
  const workbench = await createWorkbench({ keepAwake, pickFolder });
  closeBeforeQuitting(workbench);
  app.on("second-instance", (_event, _argv, _folder, data) =>
    followLaunch(workbench, data as Launch),
  );
  if (!(await startOnProject(workbench, launch.folder))) return app.quit();
  servePages();
  const window = await createWindow(workbench);
  connectWindow(window, workbench);
  installMenu(window, workbench);
  await window.loadURL(APP_URL);
}

const launch = readLaunch();
if (app.requestSingleInstanceLock(launch) && !launch.quit) {
  declarePages();
  // Never `await` this at the top level: Electron is not ready until this module has finished.
  app
    .whenReady()
    .then(() => run(launch))
    .catch((error: unknown) => {
      dialog.showErrorBox("Boresight could not start", messageOf(error));
      app.quit();
    });
} else {
  app.quit();
}
