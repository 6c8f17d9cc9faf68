import { ipcMain, type BrowserWindow } from "electron";
import type { AppEvent } from "../../shared/api.ts";
import type { Workbench } from "../workbench/workbench.ts";
import { EVENT_CHANNEL, REQUEST_CHANNEL } from "./channels.ts";
import { isAppUrl } from "./pages.ts";

export function sendEvent(window: BrowserWindow, event: AppEvent): void {
  if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
}

/** Carries the window's requests to the workbench, and the workbench's events to the window. */
export function connectWindow(window: BrowserWindow, workbench: Workbench): void {
  const contents = window.webContents;
  ipcMain.handle(REQUEST_CHANNEL, ({ sender, senderFrame }, name: unknown, params: unknown) => {
    // The frame is null once it has navigated away or closed.
    if (sender !== contents || senderFrame?.parent !== null || !isAppUrl(senderFrame.url)) {
      throw new Error("Only Boresight's own page may send requests.");
    }
    return workbench.reply(name, params);
  });
  window.on(
    "closed",
    workbench.subscribe((event) => sendEvent(window, event)),
  );
}
