import { expect, onTestFinished, test } from "vitest";
import { bareTemplate } from "../../shared/antenna/template-model.ts";
import { CancelledError, UserError } from "../../shared/errors.ts";
import { Compute } from "../../src-main/compute/compute.ts";
import { InlineRunner } from "../../src-main/compute/inline-runner.ts";
import { WorkerPool } from "../../src-main/compute/worker-pool.ts";

const SMALL = { model: bareTemplate("dipole"), sweep: [470e6] };
const LONG = {
  model: { ...bareTemplate("curved-dipole-mast"), refinement: 2 },
  sweep: { startHz: 1e8, stopHz: 1e9, points: 401 },
};

function pooled() {
  const compute = new Compute(new WorkerPool());
  onTestFinished(() => compute.close());
  return compute;
}

test("more tasks than workers all give what this thread would", async () => {
  const compute = pooled();
  const { impedanceOhm } = await new Compute(new InlineRunner()).run("model", "predict", SMALL);
  const tasks = Array.from({ length: 9 }, () => compute.run("model", "predict", SMALL));
  for (const result of await Promise.all(tasks)) expect(result.impedanceOhm).toEqual(impedanceOhm);
});

test("a user's mistake crosses the thread as one", async () => {
  const refused = pooled().run("model", "predict", { ...SMALL, sweep: [1] });
  await expect(refused).rejects.toThrow(UserError);
});

test("a task is cancelled in mid-work, and the next one runs", async () => {
  const compute = pooled();
  const abort = new AbortController();
  const options = { signal: abort.signal, onProgress: () => abort.abort() };
  await expect(compute.run("model", "predict", LONG, options)).rejects.toThrow(CancelledError);
  expect((await compute.run("model", "predict", SMALL)).sweep?.frequenciesHz).toEqual([470e6]);
});

test("closing the pool ends its work and refuses more", async () => {
  const compute = pooled();
  const working = compute.run("model", "predict", LONG, { onProgress: () => void compute.close() });
  await expect(working).rejects.toThrow(CancelledError);
  await expect(compute.run("model", "predict", SMALL)).rejects.toThrow(CancelledError);
});
