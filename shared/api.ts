// The requests and events between the workbench and its doors. Each area's schemas are in api/.
import type { appRequests, AppState } from "./api/app.ts";
import type { benchRequests } from "./api/bench.ts";
import type { captureRequests } from "./api/capture.ts";
import type { compareRequests } from "./api/compare.ts";
import type { InputOf, ResultOf } from "./api/define.ts";
import type { fileRequests } from "./api/file.ts";
import type { jobRequests } from "./api/job.ts";
import type { modelRequests } from "./api/model.ts";
import type { probeRequests } from "./api/probe.ts";
import type { projectRequests } from "./api/project.ts";
import type { traceRequests } from "./api/trace.ts";
import type { Failure } from "./errors.ts";

export type Requests = typeof appRequests &
  typeof benchRequests &
  typeof captureRequests &
  typeof compareRequests &
  typeof fileRequests &
  typeof jobRequests &
  typeof modelRequests &
  typeof probeRequests &
  typeof projectRequests &
  typeof traceRequests;

export type RequestName = keyof Requests;
export type RequestInput<Name extends RequestName> = InputOf<Requests[Name]>;
export type RequestResult<Name extends RequestName> = ResultOf<Requests[Name]>;

export type SendRequest = <Name extends RequestName>(
  name: Name,
  params: RequestInput<Name>,
) => Promise<RequestResult<Name>>;

/** What the desktop's menus ask of the window. */
export type MenuCommand =
  | "open-project"
  | "import"
  | "view-bench"
  | "view-sweep"
  | "view-pattern"
  | "view-model"
  | "view-compare"
  | "toggle-theme"
  | "shortcuts";

export type AppEvent =
  /** Each key of the patch replaces that key of the state. */
  { type: "state"; patch: Partial<AppState> } | { type: "menu"; command: MenuCommand };

/** A request's outcome as it crosses a door. */
export type Reply = { result: unknown } | { failure: Failure };

/** What the preload script puts on `window.boresight`. */
export interface DesktopBridge {
  send(name: string, params: unknown): Promise<Reply>;
  onEvent(listener: (event: AppEvent) => void): void;
}

/** What the browser door sends down its socket. Up it go `{ id, name, params }`. */
export type SocketMessage = { id: number; reply: Reply } | { event: AppEvent };
