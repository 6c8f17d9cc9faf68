import type { BenchActivity } from "../../../shared/api/bench.ts";
import { CancelledError, UserError } from "../../../shared/errors.ts";
import type { CaptureSession } from "../../capture/session.ts";
import { throwIfCancelled } from "../../instruments/clock.ts";
import type { WorkbenchContext } from "../context.ts";
import type { JobHandle } from "../jobs.ts";
import { createBench, type Bench } from "./bench.ts";

type Kind = BenchActivity["kind"];

const KINDS: Record<Kind, { request: string; title: string }> = {
  move: { request: "bench.moveTo", title: "Turning the table" },
  sweep: { request: "capture.sweep", title: "Sweeping" },
  calibrate: { request: "capture.calibrate", title: "Calibrating" },
  log: { request: "capture.log", title: "Logging" },
  scan: { request: "capture.scan", title: "Scanning" },
  gain: { request: "capture.gain", title: "Measuring gain" },
};

/** A night of faults that each read differently must not grow without bound. */
const MAX_WARNINGS = 100;

export const createActivities = (context: WorkbenchContext): Activities => new Activities(context);

/** Gives the instruments to one procedure at a time, as a job that can be paused and stopped. */
class Activities {
  private readonly bench: Bench;
  private running: { controller: AbortController; ended: Promise<unknown> } | undefined;
  private wake = (): void => {};

  constructor(private readonly context: WorkbenchContext) {
    this.bench = context.service(createBench);
  }

  checkIdle(): void {
    const { activity, connecting } = this.bench.state;
    if (connecting)
      throw new UserError("The instruments are still being connected. Try again in a moment.");
    if (!activity) return;
    throw new UserError(
      `The bench is busy ${KINDS[activity.kind].title.toLowerCase()}. Wait for that to end, or stop it.`,
    );
  }

  async run<Result>(
    kind: Kind,
    work: (session: CaptureSession) => Promise<Result>,
  ): Promise<Result> {
    this.checkIdle();
    const { bench } = this;
    const { analyzer, turntable } = bench.state;
    const controller = new AbortController();
    const hookup = { ...bench.virtual?.hookup };
    bench.update({
      activity: { kind, paused: false, id: null, traceId: null, done: 0, total: null },
    });
    const plan = {
      kind: KINDS[kind].request,
      title: KINDS[kind].title,
      keepAwake: kind !== "move" && (analyzer?.virtual === false || turntable?.virtual === false),
      signal: controller.signal,
    };
    const result = this.context.jobs
      .run(plan, (job) => work(this.sessionFor(job)))
      .finally(() => {
        bench.virtual?.arrange(hookup);
        this.running = undefined;
        bench.update({ activity: null, revision: bench.state.revision + 1 });
      });
    this.running = { controller, ended: result.catch(() => {}) };
    return result;
  }

  /** Resolves when the running procedure has put its data away. */
  async cancel(): Promise<void> {
    this.running?.controller.abort(new CancelledError());
    await this.running?.ended;
  }

  setPaused(paused: boolean): void {
    const kind = this.bench.state.activity?.kind;
    if (kind !== "scan" && kind !== "log") throw new UserError("No scan or log is running.");
    this.change({ paused });
    this.wake();
  }

  private change(change: Partial<BenchActivity>): void {
    const before = this.bench.state.activity!;
    const activity = { ...before, ...change };
    const revision = this.bench.state.revision + (activity.id === before.id ? 0 : 1);
    this.bench.update({ activity, revision });
  }

  private sessionFor({ project, signal, progress }: JobHandle): CaptureSession {
    const { bench, context } = this;
    const warnings: string[] = [];
    signal.addEventListener("abort", () => this.wake());
    return {
      project,
      signal,
      warnings,
      clock: bench.clock,
      virtual: bench.virtual,
      get analyzer() {
        return bench.analyzer;
      },
      get table() {
        return bench.table;
      },
      warn(message) {
        if (warnings.includes(message)) return;
        if (warnings.length < MAX_WARNINGS) warnings.push(message);
        context.notify("warning", message);
      },
      inform: (message) => context.notify("info", message),
      ask: (message) => context.ask(message, signal),
      report: ({ message, remainingS, detail, ...counts }) => {
        this.change(counts);
        progress(counts.total ? counts.done / counts.total : null, { message, remainingS, detail });
      },
      whilePaused: async () => {
        while (bench.state.activity?.paused && !signal.aborted) {
          await new Promise<void>((resolve) => (this.wake = resolve));
        }
        throwIfCancelled(signal);
      },
    };
  }
}
