import { EXIT_INTERRUPTED } from "./output.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** `npm` and `npx` pass a Ctrl-C on, so one key press can arrive twice. */
const ECHO_MS = 1000;

/** Calls `stop` at the first Ctrl-C or polite kill; a later one ends the process at once. */
export function onInterrupt(stop: () => void): () => void {
  let firstMs: number | undefined;
  const listener = (): void => {
    if (firstMs === undefined) {
      firstMs = performance.now();
      stop();
    } else if (performance.now() - firstMs > ECHO_MS) {
      process.exit(EXIT_INTERRUPTED);
    }
  };
  for (const signal of SIGNALS) process.on(signal, listener);
  return () => {
    for (const signal of SIGNALS) process.off(signal, listener);
  };
}
