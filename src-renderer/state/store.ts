import { create } from "zustand";
import type { SendRequest } from "../../shared/api.ts";
import type { AppState } from "../../shared/api/app.ts";
import { messageOf } from "../../shared/errors.ts";
import { connectDoor } from "../door/door.ts";
import { reuse } from "./reuse.ts";

interface Link {
  /** Null until the workbench first answers. */
  app: AppState | null;
  connected: boolean;
  /** Why the state could not be read. */
  problem: string | null;
}

export const door = connectDoor();

/** Rejects on failure. `attempt` shows the failure instead. */
export const request: SendRequest = door.request;

export const useLink = create<Link>(() => ({ app: null, connected: true, problem: null }));

/** A part of the workbench's state. The selector must pick, not build: filter in `useMemo`. */
export function useApp<Part>(select: (app: AppState) => Part): Part {
  return useLink((link) => select(link.app!));
}

export function appState(): AppState {
  return useLink.getState().app!;
}

async function readState(): Promise<void> {
  try {
    const app = await request("app.state", {});
    useLink.setState((link) => ({ app: reuse(link.app, app), problem: null }));
  } catch (error) {
    useLink.setState({ problem: messageOf(error) });
  }
}

export function followWorkbench(): void {
  door.onEvent((event) => {
    const { app } = useLink.getState();
    if (event.type !== "state" || !app) return;
    useLink.setState({ app: reuse(app, { ...app, ...event.patch }) });
  });
  door.onStatus((connected) => {
    useLink.setState({ connected });
    if (connected) void readState();
  });
  void readState();
}
