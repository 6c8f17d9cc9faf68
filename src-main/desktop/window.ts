import { BrowserWindow, screen, type Rectangle } from "electron";
import { z } from "zod";
import { clamp } from "../../shared/numerics/grids.ts";
import { builtFile } from "../install-paths.ts";
import type { Workbench } from "../workbench/workbench.ts";

const PLACE_KEY = "desktop.window";
const FIRST_SIZE = { width: 1440, height: 900 };
const SETTLE_MS = 300;

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  maximised: z.boolean(),
});

/** The display that it was on may be gone, so the window is moved onto the nearest. */
function ontoScreen(bounds: Rectangle): Rectangle {
  const area = screen.getDisplayMatching(bounds).workArea;
  const width = Math.min(bounds.width, area.width);
  const height = Math.min(bounds.height, area.height);
  const x = clamp(bounds.x, area.x, area.x + area.width - width);
  return { x, y: clamp(bounds.y, area.y, area.y + area.height - height), width, height };
}

export async function createWindow(workbench: Workbench): Promise<BrowserWindow> {
  const { settings } = await workbench.request("app.state", {});
  const place = placeSchema.safeParse(settings.remembered[PLACE_KEY]).data;
  const window = new BrowserWindow({
    ...(place ? ontoScreen(place.bounds) : FIRST_SIZE),
    minWidth: 1024,
    minHeight: 640,
    title: "Boresight",
    webPreferences: {
      preload: builtFile("preload/index.cjs"),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // The spelling checker would fetch its dictionaries from the internet.
      spellcheck: false,
    },
  });
  if (place?.maximised) window.maximize();
  const rememberPlace = (): void => {
    const value = { bounds: { ...window.getNormalBounds() }, maximised: window.isMaximized() };
    void workbench.reply("app.remember", { key: PLACE_KEY, value });
  };
  // Quitting closes the workbench before the window, so the place is kept as it changes.
  let pending: NodeJS.Timeout | undefined;
  const rememberSoon = (): void => {
    clearTimeout(pending);
    pending = setTimeout(() => window.isDestroyed() || rememberPlace(), SETTLE_MS);
  };
  window.on("resize", rememberSoon).on("move", rememberSoon);
  // A scan lives in this process, and a fresh page picks it up.
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    if (reason === "crashed" || reason === "oom") window.reload();
  });
  return window;
}
