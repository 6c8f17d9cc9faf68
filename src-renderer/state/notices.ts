import { create } from "zustand";
import type { RequestInput, RequestName, RequestResult } from "../../shared/api.ts";
import type { Notice } from "../../shared/api/app.ts";
import { CancelledError, messageOf } from "../../shared/errors.ts";
import { request } from "./store.ts";

export interface WindowNotice extends Notice {
  action?: { label: string; run(): void };
  /** Folded away until it is asked for. */
  details?: { label: string; lines: string[] };
}

const INFO_SHOWN_MS = 12_000;
let count = 0;

/** The window's own messages. The workbench's are in `AppState.notices`. */
export const useWindowNotices = create<{ notices: WindowNotice[] }>(() => ({ notices: [] }));

export function dismissNotice(id: string): void {
  useWindowNotices.setState(({ notices }) => ({ notices: notices.filter((it) => it.id !== id) }));
}

function dismissWhenUnwatched(id: string): void {
  setTimeout(() => {
    if (document.querySelector(".notices:is(:hover, :focus-within)")) dismissWhenUnwatched(id);
    else dismissNotice(id);
  }, INFO_SHOWN_MS);
}

/** Errors and warnings stay until they are dismissed. Information leaves by itself, or for newer. */
export function notify(
  level: Notice["level"],
  message: string,
  more: Pick<WindowNotice, "action" | "details"> = {},
): string {
  const id = `window-${++count}`;
  const stays = (it: WindowNotice): boolean =>
    it.message !== message && (it.level !== "info" || level !== "info");
  useWindowNotices.setState(({ notices }) => ({
    notices: [...notices.filter(stays), { id, level, message, ...more }],
  }));
  if (level === "info") dismissWhenUnwatched(id);
  return id;
}

export function showError(error: unknown): void {
  if (!(error instanceof CancelledError)) notify("error", messageOf(error));
}

/** Sends a request for the user. If it fails, shows why and gives `undefined`. */
export async function attempt<Name extends RequestName>(
  name: Name,
  params: RequestInput<Name>,
): Promise<RequestResult<Name> | undefined> {
  try {
    return await request(name, params);
  } catch (error) {
    showError(error);
    return undefined;
  }
}

export function showWarnings(result: { warnings: string[] } | undefined): void {
  for (const warning of result?.warnings ?? []) notify("warning", warning);
}
