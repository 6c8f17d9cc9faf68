import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import type { Command } from "commander";
import { UserError } from "../../../shared/errors.ts";
import { launchDesktop } from "../launch-desktop.ts";
import { remark } from "../output.ts";
import { serveApp } from "../serve-app.ts";

async function openBrowser(url: string): Promise<void> {
  // The bundle is CommonJS, whose `import` would hide this ES module's default export.
  const { default: open } = createRequire(import.meta.url)("open") as typeof import("open");
  const failed = (): void =>
    remark("No browser opened by itself. Paste the address above into one.");
  const opener = await open(url).catch(failed);
  opener?.on("error", failed).on("exit", (code) => code && failed());
}

/** `boresight swep` should not start a project called "swep". */
function refuseMistypedCommand(command: Command, folder: string | undefined): void {
  if (
    folder === undefined ||
    existsSync(folder) ||
    /[/\\]/.test(folder) ||
    process.argv[2] === "app"
  )
    return;
  const names = command.parent?.commands.map((other) => other.name()).join(", ");
  throw new UserError(
    `"${folder}" is neither a command nor a folder. The commands are ${names}. To start a project there, type: boresight ./${folder}`,
  );
}

export function define(command: Command): void {
  command
    .description("open the app: the desktop window, or a browser where that cannot start")
    .argument("[dir]", "the project folder (default: the last one used)")
    .option("--browser", "use a browser even where the desktop window could open")
    .hook("preAction", () => refuseMistypedCommand(command, command.args[0]))
    .action(async (folder: string | undefined, { browser }: { browser?: boolean }) => {
      const reason = browser ? "--browser was given" : await launchDesktop(folder);
      if (reason === undefined) return;
      remark(`Opening in your browser instead of a desktop window, because ${reason}.`);
      await serveApp({ project: folder, onReady: openBrowser });
    });
}
