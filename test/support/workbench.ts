import { onTestFinished } from "vitest";
import { createWorkbench, type WorkbenchOptions } from "../../src-main/workbench/workbench.ts";

/** A workbench that computes inline and is closed when the running test ends. */
export async function testWorkbench(options: WorkbenchOptions = {}) {
  const workbench = await createWorkbench({
    compute: "inline",
    keepAwake: () => () => {},
    ...options,
  });
  onTestFinished(() => workbench.close());
  return workbench;
}
