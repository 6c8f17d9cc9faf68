import { openWebDoor } from "../web/server.ts";
import { createWorkbench } from "../workbench/workbench.ts";
import { print, printJson, remark } from "./output.ts";
import { onInterrupt } from "./signals.ts";

export interface ServeOptions {
  project?: string;
  port?: number;
  json?: boolean;
  onReady?: (url: string) => Promise<void>;
}

/** Runs the app behind the browser door until Ctrl-C. */
export async function serveApp({ project, port = 0, json, onReady }: ServeOptions): Promise<void> {
  const workbench = await createWorkbench();
  const interrupted = new Promise<void>((resolve) => onInterrupt(resolve));
  const door = await openWebDoor(workbench, port);
  try {
    await workbench.request("app.start", { folder: project });
    const { folder } = (await workbench.request("app.state", {})).project;
    if (json) printJson({ url: door.url, project: folder });
    else print(door.url);
    remark(`Boresight is running at that address, on the project ${folder}. Ctrl-C stops it.`);
    await onReady?.(door.url);
    await interrupted;
  } finally {
    await workbench.close();
    await door.close();
  }
}
