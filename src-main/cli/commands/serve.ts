import type { Command } from "commander";
import { portFrom } from "../port-flag.ts";
import { serveApp, type ServeOptions } from "../serve-app.ts";

export function define(command: Command): void {
  command
    .description("run the app for a browser on this computer, and print its address")
    .option("--project <dir>", "the project folder (default: the last one used)")
    .option("--port <n>", "the port to listen on (default: any free one)", portFrom(0))
    .option("--json", "print the address as JSON")
    .action((options: ServeOptions) => serveApp(options));
}
