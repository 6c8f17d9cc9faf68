import { contextBridge, ipcRenderer } from "electron";
import type { AppEvent, DesktopBridge } from "../../shared/api.ts";
import { EVENT_CHANNEL, REQUEST_CHANNEL } from "./channels.ts";

const bridge: DesktopBridge = {
  send: (name, params) => ipcRenderer.invoke(REQUEST_CHANNEL, name, params),
  onEvent(listener) {
    // The IPC event is kept back: it would hand the page the whole of ipcRenderer.
    ipcRenderer.on(EVENT_CHANNEL, (_ipcEvent, event: AppEvent) => listener(event));
  },
};

contextBridge.exposeInMainWorld("boresight", bridge);
