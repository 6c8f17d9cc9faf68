import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };

type CommandModule = { define(command: Command): void };

/** Only the command that is asked for gets loaded. */
const COMMANDS: Record<string, () => Promise<CommandModule>> = {
  app: () => import("./commands/app.ts"),
  serve: () => import("./commands/serve.ts"),
  bench: () => import("./commands/bench.ts"),
  check: () => import("./commands/check.ts"),
  calibrate: () => import("./commands/calibrate.ts"),
  sweep: () => import("./commands/sweep.ts"),
  pattern: () => import("./commands/pattern.ts"),
  gain: () => import("./commands/gain.ts"),
  simulate: () => import("./commands/simulate.ts"),
  study: () => import("./commands/study.ts"),
  inspect: () => import("./commands/inspect.ts"),
  convert: () => import("./commands/convert.ts"),
  compare: () => import("./commands/compare.ts"),
  fit: () => import("./commands/fit.ts"),
};

export const COMMAND_NAMES = Object.keys(COMMANDS);

export async function createProgram(firstArgument: string | undefined): Promise<Command> {
  const program = new Command("boresight")
    .description(manifest.description)
    .version(manifest.version)
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see how the command is used.");
  const asked = COMMAND_NAMES.filter((name) => name === firstArgument);
  for (const name of asked.length > 0 ? asked : COMMAND_NAMES) {
    (await COMMANDS[name]!()).define(program.command(name, { isDefault: name === "app" }));
  }
  return program;
}
