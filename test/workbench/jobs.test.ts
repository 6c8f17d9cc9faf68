import { existsSync } from "node:fs";
import { once } from "node:events";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CancelledError, UserError } from "../../shared/errors.ts";
import { Jobs } from "../../src-main/workbench/jobs.ts";
import { openOnDisk, OpenProjects } from "../../src-main/workbench/open-projects.ts";
import { Prompts } from "../../src-main/workbench/prompts.ts";
import { StateStore } from "../../src-main/workbench/state-store.ts";
import { scratchFolder } from "../support/scratch.ts";
import { oneCut } from "../support/traces.ts";

const plan = { kind: "capture.scan", title: "Scan" };

function setUp() {
  const state = new StateStore({ jobs: [], notices: [], prompt: null });
  const projects = new OpenProjects(state, openOnDisk);
  onTestFinished(() => projects.closeAll());
  const allowSleep = vi.fn();
  return { state, projects, allowSleep, jobs: new Jobs(state, projects, () => allowSleep) };
}

test("a job stays with its project, locked, when another is opened", async () => {
  const { state, projects, jobs } = setUp();
  const [first, second] = [scratchFolder(), scratchFolder()];
  await projects.open(first);
  await jobs.run(plan, async (job) => {
    await projects.open(second);
    await job.project.traces.add(oneCut([0], [0]));
    expect(existsSync(path.join(first, "boresight.lock"))).toBe(true);
  });
  expect(state.current.traces).toEqual([]);
  expect(existsSync(path.join(first, "boresight.lock"))).toBe(false);
  await projects.open(first);
  expect(state.current.traces).toHaveLength(1);
});

test("a job shows its progress, keeps the computer awake, and can be cancelled", async () => {
  const { state, jobs, allowSleep } = setUp();
  const running = jobs.run({ ...plan, keepAwake: true }, async (job) => {
    job.progress(0.25, { message: "90°" });
    await once(job.signal, "abort");
    job.signal.throwIfAborted();
  });
  expect(state.current.jobs).toMatchObject([{ share: 0.25, message: "90°" }]);
  expect(allowSleep).not.toHaveBeenCalled();
  jobs.cancel(state.current.jobs[0].id);
  await expect(running).rejects.toThrow(CancelledError);
  expect(state.current).toMatchObject({ jobs: [], notices: [] });
  expect(allowSleep).toHaveBeenCalledOnce();
});

test("a job's failure stays as a notice, whatever warnings follow", async () => {
  const { state, jobs } = setUp();
  await expect(
    jobs.run(plan, () => Promise.reject(new UserError("The table stalled."))),
  ).rejects.toThrow("stalled");
  for (let count = 0; count < 200; count++) state.notify("warning", `Retry ${count}`);
  expect(state.current.notices).toHaveLength(50);
  expect(state.current.notices[0]).toMatchObject({ level: "error", message: "The table stalled." });
});

test("prompts come one at a time, and declining cancels", async () => {
  const { state } = setUp();
  const prompts = new Prompts(state);
  const [open, short] = [prompts.ask("Open"), prompts.ask("Short")];
  prompts.answer(state.current.prompt.id, true);
  await open;
  expect(state.current.prompt.message).toBe("Short");
  prompts.answer(state.current.prompt.id, false);
  await expect(short).rejects.toThrow(CancelledError);
  expect(state.current.prompt).toBeNull();
});
