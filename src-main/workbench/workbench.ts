import type { AppEvent, Reply, SendRequest } from "../../shared/api.ts";
import { DISCONNECTED_BENCH } from "../../shared/api/bench.ts";
import { CancelledError, toFailure, UserError } from "../../shared/errors.ts";
import { describeIssue } from "../../shared/stored-json.ts";
import { Compute, type TaskRunner } from "../compute/compute.ts";
import { AREAS, type Area } from "./areas.ts";
import type { WorkbenchContext } from "./context.ts";
import { Jobs } from "./jobs.ts";
import { keepAwakeBySystem, type KeepAwake } from "./keep-awake.ts";
import { openOnDisk, OpenProjects, type OpenStorage } from "./open-projects.ts";
import { Prompts } from "./prompts.ts";
import { SettingsStore } from "./settings-store.ts";
import { StateStore } from "./state-store.ts";

export interface WorkbenchOptions {
  /** `inline` starts faster, but blocks while it computes: never use it with instruments. */
  compute?: "workers" | "inline";
  keepAwake?: KeepAwake;
  pickFolder?: () => Promise<string | null>;
  openStorage?: OpenStorage;
  /** Ready-made services, by the function that would create them: a virtual bench, say. */
  services?: Iterable<[create: unknown, service: unknown]>;
}

/** All that Boresight can do. The three doors carry requests to it and events from it. */
export interface Workbench {
  request: SendRequest;
  /** `request` for a message from outside, whose name and parameters are not yet checked. */
  reply(name: unknown, params: unknown): Promise<Reply>;
  subscribe(listener: (event: AppEvent) => void): () => void;
  /** Halts the table, ends all work, hands the instruments back and frees the project. */
  close(): Promise<void>;
}

type CloseHooks = Parameters<WorkbenchContext["onClose"]>[0];

async function createRunner(kind: WorkbenchOptions["compute"]): Promise<TaskRunner> {
  if (kind === "inline") return new (await import("../compute/inline-runner.ts")).InlineRunner();
  return new (await import("../compute/worker-pool.ts")).WorkerPool();
}

function createState(hasFolderDialog: boolean): StateStore {
  return new StateStore({
    project: { name: "Scratch", folder: null },
    traces: [],
    models: [],
    activeModelId: null,
    bench: DISCONNECTED_BENCH,
    jobs: [],
    prompt: null,
    notices: [],
    settings: { recentProjects: [], remembered: {} },
    hasFolderDialog,
  });
}

/** It starts on an empty project in memory; `app.start` or `project.open` gives it a folder. */
export async function createWorkbench(options: WorkbenchOptions = {}): Promise<Workbench> {
  const state = createState(options.pickFolder !== undefined);
  const projects = new OpenProjects(state, options.openStorage ?? openOnDisk);
  const prompts = new Prompts(state);
  const areas = new Map<string, Promise<Area>>();
  const services = new Map(options.services);
  const closeHooks: CloseHooks[] = [];
  let closing: Promise<void> | undefined;

  async function dispatch(name: string, params: unknown): Promise<unknown> {
    const areaName = name.split(".")[0] as keyof typeof AREAS;
    const unknown = (): UserError => new UserError(`There is no request "${name}".`);
    if (!Object.hasOwn(AREAS, areaName)) throw unknown();
    if (!areas.has(areaName)) areas.set(areaName, AREAS[areaName](context));
    const { table, handlers } = await areas.get(areaName)!;
    if (closing) throw new CancelledError();
    if (!Object.hasOwn(table, name)) throw unknown();
    const parsed = table[name]!.params.safeParse(params);
    if (!parsed.success)
      throw new UserError(`${name} was refused: ${describeIssue(parsed.error)}.`);
    return handlers[name]!(parsed.data as never);
  }

  const context: WorkbenchContext = {
    get project() {
      return projects.current;
    },
    projects,
    state,
    prompts,
    settings: new SettingsStore(state),
    jobs: new Jobs(state, projects, options.keepAwake ?? keepAwakeBySystem),
    compute: new Compute(await createRunner(options.compute)),
    request: dispatch as SendRequest,
    pickFolder: options.pickFolder,
    notify: (level, message) => state.notify(level, message),
    ask: (message, signal) => prompts.ask(message, signal),
    onClose: (hooks) => void closeHooks.push(hooks),
    service<Service>(create: (context: WorkbenchContext) => Service): Service {
      if (!services.has(create)) services.set(create, create(context));
      return services.get(create) as Service;
    },
  };

  async function shutDown(): Promise<void> {
    const halted = closeHooks.map(async (hooks) => hooks.halt?.());
    prompts.declineAll();
    await Promise.allSettled([...halted, context.jobs.cancelAll()]);
    await Promise.allSettled(closeHooks.map(async (hooks) => hooks.release?.()));
    await Promise.all([context.compute.close(), context.settings.flush(), projects.closeAll()]);
  }

  return {
    request: context.request,
    reply: (name, params) =>
      dispatch(String(name), params).then(
        (result) => ({ result: result ?? null }),
        (error: unknown) => ({ failure: toFailure(error) }),
      ),
    subscribe: (listener) => state.subscribe(listener),
    close: () => (closing ??= shutDown()),
  };
}
