import type { captureRequests } from "../../../shared/api/capture.ts";
import type { Handlers } from "../context.ts";

type Table = typeof captureRequests;

/** The handlers of some of the requests, named without their `capture.`. */
export type CaptureHandlers<Name extends string> = Pick<
  Handlers<Table>,
  Extract<keyof Table, `capture.${Name}`>
>;
