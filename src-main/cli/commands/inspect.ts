import type { Command } from "commander";
import { reportText } from "../file-report.ts";
import { print, printJson, warn } from "../output.ts";
import { addGroundOption, addReadOptions, readOptionsOf, type ReadFlags } from "../read-options.ts";
import { withWorkbench } from "../with-workbench.ts";

async function inspect(path: string, flags: ReadFlags & { json?: boolean }): Promise<void> {
  const options = readOptionsOf(flags);
  const report = await withWorkbench({}, (request) =>
    request("file.inspect", { file: { path }, options }),
  );
  for (const warning of report.warnings) warn(warning);
  if (flags.json) printJson(report);
  else print(reportText(report));
}

export function define(command: Command): void {
  command
    .description("show what a file holds, and how it was read")
    .argument("<file>", "a sweep, a pattern or a model, in any format")
    .option("--json", "print the result as JSON");
  addReadOptions(addGroundOption(command)).action(inspect);
}
