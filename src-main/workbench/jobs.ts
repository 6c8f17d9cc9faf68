import type { Job } from "../../shared/api/job.ts";
import { CancelledError, messageOf } from "../../shared/errors.ts";
import type { Project } from "../project/project.ts";
import type { KeepAwake } from "./keep-awake.ts";
import type { OpenProjects } from "./open-projects.ts";
import type { StateStore } from "./state-store.ts";

export interface JobPlan {
  /** The request's name. */
  kind: string;
  title: string;
  keepAwake?: boolean;
  /** Aborting this cancels the job, as its Cancel button does. */
  signal?: AbortSignal;
}

export interface JobHandle {
  readonly id: string;
  /** Its reason is a `CancelledError`. */
  readonly signal: AbortSignal;
  /** The project that was on show when the job began. */
  readonly project: Project;
  /** Without `remainingS`, the time left is estimated from the pace so far. */
  progress(
    share: number | null,
    more?: { message?: string; detail?: unknown; remainingS?: number },
  ): void;
}

/** Long work: it shows its progress, can be cancelled, and outlives the window that began it. */
export class Jobs {
  private readonly running = new Map<
    string,
    { controller: AbortController; ended: Promise<unknown> }
  >();
  private lastNumber = 0;

  constructor(
    private readonly state: StateStore,
    private readonly projects: OpenProjects,
    private readonly keepAwake: KeepAwake,
  ) {}

  run<Result>(plan: JobPlan, work: (job: JobHandle) => Promise<Result>): Promise<Result> {
    const id = `job-${++this.lastNumber}`;
    const controller = new AbortController();
    const result = this.projects.holding((project) =>
      this.watch(
        plan,
        { id, signal: controller.signal, project, progress: this.progressOf(id) },
        work,
      ),
    );
    this.running.set(id, { controller, ended: result.catch(() => {}) });
    const cancel = (): void => this.cancel(id);
    if (plan.signal?.aborted) cancel();
    plan.signal?.addEventListener("abort", cancel);
    return result.finally(() => {
      plan.signal?.removeEventListener("abort", cancel);
      this.running.delete(id);
    });
  }

  cancel(id: string): void {
    this.running.get(id)?.controller.abort(new CancelledError());
  }

  async cancelAll(): Promise<void> {
    for (const id of this.running.keys()) this.cancel(id);
    await Promise.all([...this.running.values()].map(({ ended }) => ended));
  }

  private async watch<Result>(
    { kind, title, keepAwake }: JobPlan,
    handle: JobHandle,
    work: (job: JobHandle) => Promise<Result>,
  ): Promise<Result> {
    const job: Job = {
      id: handle.id,
      kind,
      title,
      share: null,
      message: "",
      remainingS: null,
      detail: null,
    };
    this.state.update({ jobs: [...this.state.current.jobs, job] });
    const allowSleep = keepAwake
      ? this.keepAwake((message) => this.state.notify("warning", message))
      : undefined;
    try {
      return await work(handle);
    } catch (error) {
      if (error instanceof Error && error.name === "AbortError") throw new CancelledError();
      // The window that asked may be gone by now, so the failure is kept as a notice too.
      if (!(error instanceof CancelledError)) this.state.notify("error", messageOf(error));
      throw error;
    } finally {
      allowSleep?.();
      this.state.update({ jobs: this.state.current.jobs.filter(({ id }) => id !== job.id) });
    }
  }

  private progressOf(id: string): JobHandle["progress"] {
    let first: { share: number; atMs: number } | undefined;
    const estimateS = (share: number | null): number | null => {
      if (share === null) return null;
      first ??= { share, atMs: performance.now() };
      if (share <= first.share) return null;
      return ((performance.now() - first.atMs) / 1000) * ((1 - share) / (share - first.share));
    };
    return (share, { message, detail, remainingS } = {}) => {
      const advance = (job: Job): Job => ({
        ...job,
        share,
        message: message ?? job.message,
        detail: detail ?? job.detail,
        remainingS: remainingS ?? estimateS(share),
      });
      this.state.update({
        jobs: this.state.current.jobs.map((job) => (job.id === id ? advance(job) : job)),
      });
    };
  }
}
