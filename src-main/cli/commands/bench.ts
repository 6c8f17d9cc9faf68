import { createInterface } from "node:readline";
import type { Command } from "commander";
import type { SendRequest } from "../../../shared/api.ts";
import { hookupSchema, type Hookup } from "../../../shared/api/probe.ts";
import { messageOf, UserError } from "../../../shared/errors.ts";
import { formatTable, print, printJson, remark, warn } from "../output.ts";
import { portFrom } from "../port-flag.ts";
import { withWorkbench } from "../with-workbench.ts";

const LAST_FIRST_PORT = 65_500;

const describeHookup = (hookup: Hookup): string =>
  Object.entries(hookup)
    .map((entry) => entry.join("="))
    .join(" ");

/** Takes a typed line such as `port1=open` or `plane=H distanceM=3`. */
async function arrange(request: SendRequest, line: string): Promise<void> {
  const change = line
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => {
      const [name = "", text = ""] = word.split("=");
      if (!Object.hasOwn(hookupSchema.shape, name)) {
        const known = Object.keys(hookupSchema.shape).join(", ");
        throw new UserError(`"${word}" is not NAME=VALUE with one of ${known}.`);
      }
      const isWord = text !== "true" && text !== "false" && Number.isNaN(Number(text));
      return [name, isWord ? text : text === "true" || (text !== "false" && Number(text))];
    });
  remark(describeHookup(await request("probe.arrange", Object.fromEntries(change))));
}

export function define(command: Command): void {
  command
    .description(
      "run the virtual bench for other programs on this computer, and print its addresses",
    )
    .option(
      "--port <n>",
      "the first of the ports to listen on (default: any free ones)",
      portFrom(1, LAST_FIRST_PORT),
    )
    .option("--operator", "re-cable it as lines like port1=open or plane=H are typed")
    .option("--json", "print the addresses as JSON")
    .action(({ port, operator, json }: { port?: number; operator?: boolean; json?: boolean }) =>
      withWorkbench({ instruments: true }, async (request, { interrupted }) => {
        const served = await request("probe.serve", { port });
        const others = Object.values(served.turntables).filter((one) => one !== served.turntable);
        if (json) printJson(served);
        else {
          print(
            formatTable([
              ["Analyzer", served.analyzer],
              ["Turntable", served.turntable],
              ...others.map((address, index) => [index === 0 ? "The same table" : "", address]),
            ]),
          );
        }
        remark("The virtual bench is running. Its data is simulated. Ctrl-C stops it.");
        // Only when asked: a background job that reads its terminal is stopped by the shell.
        const typed = operator ? createInterface({ input: process.stdin }) : undefined;
        typed?.on("line", (line) =>
          arrange(request, line).catch((error) => warn(messageOf(error))),
        );
        await interrupted;
        typed?.close();
      }),
    );
}
