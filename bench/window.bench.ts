// Drives the built app in Chromium. A block is a task on the page's main thread, as the browser's
// own long-task observer reports it; that reports none below 50 ms.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import type { Page } from "playwright-core";
import { median } from "../shared/compare/statistics.ts";
import { launchChromium } from "../test/e2e/support/chromium.ts";
import { type Bench, type BenchRow, BIN } from "./report.ts";

const TRACES = 50;
const POINTS = 1601;
const LONGEST_BLOCK_MS = 100;
const PANNED_FRAMES = 120;
/** Half of the display's rate is 30 frames a second. */
const LEAST_SHARE_OF_FRAMES = 0.5;

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const showView = (page: Page, name: string) =>
  page.getByRole("navigation").getByRole("button", { name }).click();

async function inApp(work: (page: Page) => Promise<BenchRow[]>): Promise<BenchRow[]> {
  const home = await mkdtemp(path.join(os.tmpdir(), "boresight-bench-"));
  const browser = await launchChromium();
  const server = spawn(process.execPath, [BIN, "serve"], {
    env: { ...process.env, BORESIGHT_HOME: home },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "close");
  try {
    const [printed] = await Promise.race([once(server.stdout, "data"), ended]);
    const address = /http:\/\/\S+/.exec(String(printed))?.[0];
    if (!address) throw new Error("boresight serve printed no address");
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(120_000);
    await page.goto(address);
    await page.getByRole("list", { name: "Legend" }).waitFor();
    return await work(page);
  } finally {
    await browser.close();
    server.kill();
    await ended;
    await rm(home, { recursive: true, force: true });
  }
}

/** A series resonance with ripple, so that no two samples in a row lie on a line. */
function touchstone(index: number): string {
  const rows = Array.from({ length: POINTS }, (_, at) => {
    const megahertz = 400 + (140 * at) / (POINTS - 1);
    const [r, x] = [40 + index / 2, 2 * (megahertz - 445 - index)];
    const size = Math.hypot(r - 50, x) / Math.hypot(r + 50, x);
    const angleDeg = ((Math.atan2(x, r - 50) - Math.atan2(x, r + 50)) * 180) / Math.PI;
    return `${megahertz} ${size + 0.003 * (1 + Math.sin(at * 2.4))} ${angleDeg}`;
  });
  return `# MHz S MA R 50\n${rows.join("\n")}\n`;
}

/** The times between frames, while the pointer drags the chart by `stridePx` in each. */
function framesMs(page: Page, stridePx: number): Promise<number[]> {
  return page.locator(".chart-area canvas").evaluate(
    async (canvas, [frames, stride]) => {
      const { left, top, width, height } = canvas.getBoundingClientRect();
      const { PointerEvent, requestAnimationFrame } = canvas.ownerDocument.defaultView!;
      const times: number[] = [];
      for (let frame = 0; frame <= frames!; frame++) {
        const type = frame === 0 ? "pointerdown" : frame < frames! ? "pointermove" : "pointerup";
        const clientX = left + width / 2 + stride! * (30 - Math.abs(30 - (frame % 60)));
        const pointer = { clientX, clientY: top + height / 2, pointerType: "mouse", buttons: 1 };
        canvas.dispatchEvent(new PointerEvent(type, { ...pointer, bubbles: true }));
        await new Promise(requestAnimationFrame);
        times.push(performance.now());
      }
      return times.slice(1).map((time, at) => time - times[at]!);
    },
    [PANNED_FRAMES, stridePx],
  );
}

async function pan(page: Page, chart: string): Promise<BenchRow> {
  await page.getByRole("tab", { name: chart }).click();
  await page.getByRole("figure", { name: chart }).waitFor();
  const stillMs = median(await framesMs(page, 0));
  const panned = await framesMs(page, 4);
  // The button appears only if the drag really moved the chart.
  await button(page, "Reset zoom").click();
  const meanMs = panned.reduce((sum, ms) => sum + ms) / panned.length;
  const share = stillMs / meanMs;
  return {
    name: `${chart}, ${TRACES} traces of ${POINTS} points, panned`,
    measured: `${(1000 / meanMs).toFixed(0)} frames/s, ${(100 * share).toFixed(0)} % of the rate at rest`,
    target: `at least ${100 * LEAST_SHARE_OF_FRAMES} %`,
    met: share >= LEAST_SHARE_OF_FRAMES,
  };
}

async function panning(page: Page): Promise<BenchRow[]> {
  const choosing = page.waitForEvent("filechooser");
  await button(page, "Import").click();
  const files = Array.from({ length: TRACES }, (_, index) => ({
    name: `prototype-${index}.s1p`,
    mimeType: "text/plain",
    buffer: Buffer.from(touchstone(index)),
  }));
  await (await choosing).setFiles(files);
  await page.locator(".chart-legend button").nth(TRACES).waitFor({ state: "attached" });
  return [await pan(page, "Return loss"), await pan(page, "Smith chart")];
}

async function longestBlock(
  page: Page,
  name: string,
  work: () => Promise<void>,
): Promise<BenchRow> {
  const blocks = await page.evaluateHandle(() => {
    const durationsMs: number[] = [];
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) durationsMs.push(duration);
    }).observe({ type: "longtask" });
    return durationsMs;
  });
  await work();
  await page.waitForTimeout(500);
  const longestMs = Math.max(0, ...(await blocks.jsonValue()));
  return {
    name: `Longest block ${name}`,
    measured: longestMs > 0 ? `${longestMs.toFixed(0)} ms` : "under 50 ms",
    target: `at most ${LONGEST_BLOCK_MS} ms`,
    met: longestMs <= LONGEST_BLOCK_MS,
  };
}

async function blocking(page: Page): Promise<BenchRow[]> {
  await showView(page, "Pattern");
  await page
    .getByRole("figure", { name: /E-plane/ })
    .locator("canvas")
    .waitFor();
  const scan = await longestBlock(page, "during a scan of 72 angles", async () => {
    await button(page, "Scan").click();
    await button(page, "Pause").waitFor();
    await button(page, "Scan").waitFor();
  });

  await showView(page, "Model");
  await page.getByText("Current at 1 W").waitFor();
  await page.waitForTimeout(2000);
  const slider = page.getByRole("slider").first();
  const figures = page.getByRole("group", { name: "Predicted figures" });
  const solve = await longestBlock(page, "during 20 solves, with the 3D view open", async () => {
    for (let step = 0; step < 20; step++) {
      const before = await figures.textContent();
      await slider.press(step % 2 ? "PageDown" : "PageUp");
      await figures.filter({ hasNotText: before! }).waitFor();
    }
  });
  return [scan, solve];
}

export const run: Bench = async () => [...(await inApp(panning)), ...(await inApp(blocking))];
