import type { BenchActivity } from "../../shared/api/bench.ts";
import type { Hookup } from "../../shared/api/probe.ts";
import type { Analyzer } from "../instruments/analyzer.ts";
import type { Clock } from "../instruments/clock.ts";
import type { Project } from "../project/project.ts";
import type { BenchControls } from "../virtual-bench/controls.ts";
import type { Table } from "./table.ts";

export interface Progress extends Partial<Pick<BenchActivity, "id" | "traceId">> {
  done: number;
  total: number | null;
  message: string;
  remainingS?: number;
  detail?: unknown;
}

/** What a procedure has to work with while it holds the instruments. */
export interface CaptureSession {
  readonly project: Project;
  readonly signal: AbortSignal;
  readonly clock: Clock;
  /** These two throw where that instrument is not connected. */
  readonly analyzer: Analyzer;
  readonly table: Table;
  /** Set where the analyzer is this process's own virtual one. */
  readonly virtual: BenchControls | null;
  /** Each is shown at once, and only once. */
  readonly warnings: readonly string[];
  warn(message: string): void;
  inform(message: string): void;
  ask(message: string): Promise<void>;
  report(progress: Progress): void;
  /** Resolves at once unless the operator has paused the work. */
  whilePaused(): Promise<void>;
}

/** Asks the operator to change the set-up. On the virtual bench their yes does it. */
export async function haveOperator(
  session: CaptureSession,
  instruction: string,
  change: Partial<Hookup>,
): Promise<void> {
  await session.ask(instruction);
  session.virtual?.arrange(change);
}
