import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from "electron";
import type { MenuCommand } from "../../shared/api.ts";
import type { Workbench } from "../workbench/workbench.ts";
import { sendEvent } from "./ipc.ts";

const VIEWS = ["Bench", "Sweep", "Pattern", "Model", "Compare"] as const;

export function installMenu(window: BrowserWindow, workbench: Workbench): void {
  const isMac = process.platform === "darwin";
  const item = (
    label: string,
    command: MenuCommand,
    accelerator?: string,
  ): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => sendEvent(window, { type: "menu", command }),
  });
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: "appMenu" } as const] : []),
    {
      label: "&File",
      submenu: [
        item("Open Project…", "open-project", "CmdOrCtrl+O"),
        item("Import Files…", "import", "CmdOrCtrl+I"),
        { type: "separator" },
        { role: isMac ? "close" : "quit" },
      ],
    },
    { role: "editMenu" },
    {
      label: "&View",
      submenu: [
        ...VIEWS.map((view, index) =>
          item(
            view,
            `view-${view.toLowerCase() as Lowercase<typeof view>}`,
            `CmdOrCtrl+${index + 1}`,
          ),
        ),
        { type: "separator" },
        item("Light or Dark Theme", "toggle-theme"),
        { role: "resetZoom" },
        { role: "zoomIn" },
        { role: "zoomOut" },
        { role: "togglefullscreen" },
        { type: "separator" },
        { role: "reload" },
      ],
    },
    {
      label: "&Table",
      // Straight to the workbench, so that it works even if the page hangs.
      submenu: [
        {
          label: "Stop",
          accelerator: "CmdOrCtrl+.",
          click: () => void workbench.reply("bench.stop", {}),
        },
      ],
    },
    { role: "help", submenu: [item("Keyboard Shortcuts", "shortcuts")] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
