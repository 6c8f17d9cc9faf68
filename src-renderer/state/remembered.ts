import { useMemo } from "react";
import type { z } from "zod";
import { create } from "zustand";
import type { AppState } from "../../shared/api/app.ts";
import { fingerprint } from "./fingerprint.ts";
import { attempt } from "./notices.ts";
import { appState, useApp } from "./store.ts";

interface Remembered<Value> {
  use(): Value;
  get(): Value;
  /** Changes the given keys. */
  set(change: Partial<Value>): void;
}

/** What this window has set, which it shows without waiting for the workbench. */
const useChanged = create<Record<string, unknown>>(() => ({}));

/**
 * Settings that outlast the app. Give every key of the schema a default: the defaults also serve
 * when what was stored no longer fits.
 */
export function remembered<Value extends object>(
  name: string,
  schema: z.ZodType<Value>,
  scope: "user" | "project" = "user",
): Remembered<Value> {
  const keyIn = (app: AppState): string =>
    scope === "user" ? name : `${name}@${fingerprint(app.project.folder)}`;
  const read = (stored: unknown): Value => schema.safeParse(stored ?? {}).data ?? schema.parse({});

  function get(): Value {
    const key = keyIn(appState());
    return read(useChanged.getState()[key] ?? appState().settings.remembered[key]);
  }

  function useValue(): Value {
    const key = useApp(keyIn);
    const changed = useChanged((all) => all[key]);
    const stored = useApp((app) => changed ?? app.settings.remembered[key]);
    return useMemo(() => read(stored), [stored]);
  }

  function set(change: Partial<Value>): void {
    const key = keyIn(appState());
    const value = JSON.parse(JSON.stringify({ ...get(), ...change }));
    useChanged.setState({ [key]: value });
    void attempt("app.remember", { key, value });
  }

  return { use: useValue, get, set };
}
