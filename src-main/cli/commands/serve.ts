import type { Command } from "commander";
import { UserError } from "../../../shared/errors.ts";
import { serveApp, type ServeOptions } from "../serve-app.ts";

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UserError(`"${text}" is not a port. Give a whole number up to 65535.`);
}

export function define(command: Command): void {
  command
    .description("run the app for a browser on this computer, and print its address")
    .option("--project <dir>", "the project folder (default: the last one used)")
    .option("--port <n>", "the port to listen on (default: any free one)", parsePort)
    .option("--json", "print the address as JSON")
    .action((options: ServeOptions) => serveApp(options));
}
