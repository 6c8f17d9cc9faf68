import path from "node:path";
import type { Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { startCli } from "../../support/cli.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { launchChromium } from "./chromium.ts";

/** Only catches hangs. */
export const DEADLINE_MS = 90_000;

interface AppOptions {
  viewport?: { width: number; height: number };
  colorScheme?: "light" | "dark";
}

export interface App {
  page: Page;
  /** The project's folder. */
  project: string;
  /** A scratch folder for files to import. */
  folder: string;
  /** Ends the program, starts it again with no arguments, and opens its new address. */
  restart(signal?: NodeJS.Signals): Promise<void>;
}

/** The built `serve` on a new project, in Chromium. Any error in the page fails the test. */
export async function openApp(options: AppOptions = {}): Promise<App> {
  const folder = scratchFolder();
  const project = path.join(folder, "Test project");
  const env = { BORESIGHT_HOME: path.join(folder, "home") };
  let server = startCli(["serve", "--project", project], { env });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  page.setDefaultTimeout(DEADLINE_MS);

  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  onTestFinished(() => expect(errors, "errors in the page").toEqual([]));

  async function visit() {
    const [address] = await server.waitFor(/http:\/\/\S+(?=\s)/);
    await page.goto(address);
    await page.getByRole("button", { name: "STOP", exact: true }).waitFor();
  }

  async function restart(signal: NodeJS.Signals = "SIGTERM") {
    server.child.kill(signal);
    await page.goto("about:blank");
    await server.ended;
    server = startCli(["serve"], { env });
    await visit();
  }

  await visit();
  return { page, project, folder, restart };
}
