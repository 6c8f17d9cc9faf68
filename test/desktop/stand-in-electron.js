// As much of the `electron` module as the desktop door uses, after Electron's API reference.
import { EventEmitter } from "node:events";

export const seen = { windows: [], handlers: new Map(), errors: [], exposed: {}, ready: false };

function emitCancellable(emitter, name, details = {}) {
  let allowed = true;
  emitter.emit(name, { ...details, preventDefault: () => (allowed = false) });
  return allowed;
}

function requireReady(what, wanted) {
  if (seen.ready !== wanted)
    throw new Error(`${what} must come ${wanted ? "after" : "before"} ready`);
}

export const app = Object.assign(new EventEmitter(), {
  requestSingleInstanceLock: () => true,
  enableSandbox() {
    requireReady("enableSandbox", false);
    seen.sandboxed = true;
  },
  whenReady: () => new Promise((resolve) => setImmediate(() => resolve((seen.ready = true)))),
  quit() {
    if (emitCancellable(app, "before-quit")) app.emit("quit");
  },
});

export const ipcMain = { handle: (channel, handler) => seen.handlers.set(channel, handler) };

export const ipcRenderer = Object.assign(new EventEmitter(), {
  async invoke(channel, ...args) {
    const sender = seen.windows[0].webContents;
    const event = { sender, senderFrame: seen.senderFrame ?? sender.mainFrame };
    return structuredClone(await seen.handlers.get(channel)(event, ...structuredClone(args)));
  },
});

export const contextBridge = { exposeInMainWorld: (name, api) => (seen.exposed[name] = api) };

export class BrowserWindow extends EventEmitter {
  static getAllWindows = () => seen.windows.filter((window) => !window.destroyed);

  constructor(options) {
    super();
    requireReady("BrowserWindow", true);
    this.options = options;
    this.webContents = Object.assign(new EventEmitter(), {
      send: (channel, ...args) =>
        ipcRenderer.emit(channel, { sender: ipcRenderer }, ...structuredClone(args)),
      setWindowOpenHandler: (handler) => (this.openHandler = handler),
    });
    seen.windows.push(this);
    app.emit("web-contents-created", {}, this.webContents);
  }

  async loadURL(url) {
    this.webContents.mainFrame = { url, parent: null };
    app.emit("stand-in-loaded", this);
  }

  mayNavigateTo = (url) => emitCancellable(this.webContents, "will-navigate", { url });
  isDestroyed = () => this.destroyed === true;

  close() {
    this.destroyed = true;
    this.emit("closed");
    app.emit("window-all-closed");
  }
}

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    requireReady("registerSchemesAsPrivileged", false);
    seen.schemes = schemes;
  },
  handle(_scheme, handler) {
    requireReady("protocol.handle", true);
    seen.fetch = (url) => handler({ url });
  },
};

export const session = {
  defaultSession: {
    setPermissionRequestHandler: (handler) => (seen.requestPermission = handler),
    setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
  },
};

export const Menu = {
  buildFromTemplate: (template) => template,
  setApplicationMenu: (menu) => (seen.menu = menu),
};
export const dialog = {
  showErrorBox: (title, message) => seen.errors.push(`${title}: ${message}`),
  showOpenDialog: async () => ({ canceled: true, filePaths: [] }),
};
export const powerSaveBlocker = { start: () => 1, stop: () => true };
export const screen = {
  getDisplayMatching: () => ({ workArea: { x: 0, y: 0, width: 1920, height: 1080 } }),
};
