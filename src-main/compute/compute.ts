import type { Solver } from "../../shared/mom/solution.ts";

export interface TaskContext {
  readonly solver: Solver;
  /** Reports the share done, with live results if any. Throws once the task is cancelled. */
  progress(share: number, detail?: unknown): void;
}

/** Each area's tasks are loaded when first used, which keeps a command's start-up small. */
const TASK_MODULES = {
  compare: () => import("./tasks/compare-tasks.ts"),
  file: () => import("./tasks/file-tasks.ts"),
  model: () => import("./tasks/model-tasks.ts"),
  range: () => import("./tasks/range-tasks.ts"),
  trace: () => import("./tasks/trace-tasks.ts"),
};

export type TaskArea = keyof typeof TASK_MODULES;
export const loadTasks = (area: TaskArea): Promise<object> => TASK_MODULES[area]();

type Tasks<Area extends TaskArea> = Awaited<ReturnType<(typeof TASK_MODULES)[Area]>>;
type TaskInput<Task> = Task extends (input: infer Input, context: TaskContext) => unknown
  ? Input
  : never;
type TaskOutput<Task> = Task extends (...args: never[]) => infer Output ? Awaited<Output> : never;

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (share: number, detail?: unknown) => void;
}

export interface TaskCall {
  area: TaskArea;
  name: string;
  input: unknown;
}

/** Where tasks run: on this thread or in workers. */
export interface TaskRunner {
  run(call: TaskCall, options: RunOptions): Promise<unknown>;
  close(): Promise<void>;
}

/** Runs number-crunching tasks, with their own types. */
export class Compute {
  constructor(private readonly runner: TaskRunner) {}

  run<Area extends TaskArea, Name extends keyof Tasks<Area> & string>(
    area: Area,
    name: Name,
    input: TaskInput<Tasks<Area>[Name]>,
    options: RunOptions = {},
  ): Promise<TaskOutput<Tasks<Area>[Name]>> {
    return this.runner.run({ area, name, input }, options) as Promise<
      TaskOutput<Tasks<Area>[Name]>
    >;
  }

  close(): Promise<void> {
    return this.runner.close();
  }
}
