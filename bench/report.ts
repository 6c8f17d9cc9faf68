import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../bin/boresight.js", import.meta.url));

/** One line of the benchmark's table. */
export interface BenchRow {
  name: string;
  /** What was measured, with its unit. */
  measured: string;
  target?: string;
  /** Left out where the row only informs. */
  met?: boolean;
}

/** Each `*.bench.ts` file exports one of these as `run`. */
export type Bench = () => Promise<BenchRow[]>;

export async function elapsedMs(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}
