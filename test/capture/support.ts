import { UserError } from "../../shared/errors.ts";
import { MemoryStorage } from "../../src-main/project/memory-storage.ts";
import type { Storage } from "../../src-main/project/storage.ts";
import { createClock } from "../../src-main/workbench/bench/bench.ts";
import { createVirtualBench } from "../../src-main/workbench/probe/virtual-bench.ts";
import { testWorkbench } from "../support/workbench.ts";

export const SPAN = { startHz: 440e6, stopHz: 500e6, points: 11 };
export const PLAN = {
  span: { ...SPAN, points: 3 },
  angles: { startDeg: 30, stopDeg: 130, stepDeg: 20 },
};

/** A disk that outlives a workbench, and can fill up or be cut off from a dying process. */
class TestDisk {
  readonly files = new MemoryStorage();
  writes = 0;
  /** Writes fail from this count on. */
  failsFrom = Infinity;
  /** The first failing write lands all the same, as when a process dies just after it. */
  lastLands = false;
  onAppend = (_line: string) => {};

  open(): Storage {
    const { files } = this;
    const guarded = (write) => async (file, text) => {
      const count = this.writes++;
      if (count < this.failsFrom + Number(this.lastLands)) await write.call(files, file, text);
      if (count >= this.failsFrom) throw new UserError(`Cannot write ${file}: the disk is full.`);
    };
    return {
      folder: "test-project",
      read: (file) => files.read(file),
      readLines: (file) => files.readLines(file),
      list: (folder) => files.list(folder),
      remove: (file) => files.remove(file),
      close: async () => {},
      write: guarded(files.write),
      appendLine: guarded((file, line) => (this.onAppend(line), files.appendLine(file, line))),
    };
  }
}

/** A workbench on a virtual bench and its simulated clock, with an operator who always agrees. */
export async function startApp(
  bench,
  { disk = new TestDisk(), turntable = "virtual", connect = true, ...options } = {},
) {
  const workbench = await testWorkbench({
    openStorage: async () => disk.open(),
    services: [
      [createVirtualBench, bench],
      [createClock, bench.clock],
    ],
    ...options,
  });
  const { request } = workbench;
  const prompts: string[] = [];
  const operator = { agrees: true };
  workbench.subscribe(({ patch }) => {
    if (!patch?.prompt) return;
    prompts.push(patch.prompt.message);
    void request("job.answer", { id: patch.prompt.id, proceed: operator.agrees });
  });
  await request("project.open", { folder: "test-project" });
  if (connect) await request("bench.connect", { analyzer: "virtual", turntable });
  return {
    ...workbench,
    disk,
    prompts,
    operator,
    state: () => request("app.state", {}),
    trace: async (id, raw = false) => (await request("trace.get", { id, raw })).trace,
    /** Resolves when the bench's state first meets a condition. */
    until: (met) =>
      new Promise<void>((resolve) =>
        workbench.subscribe(({ patch }) => patch?.bench && met(patch.bench) && resolve()),
      ),
  };
}

export const worstGap = (a, b) => Math.max(...a.map((value, index) => Math.abs(value - b[index])));
