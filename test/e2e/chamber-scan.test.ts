import path from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { describeWith } from "../support/outside.ts";
import { expectAccessible } from "./support/accessibility.ts";
import {
  answerPrompt,
  button,
  choose,
  enter,
  eventually,
  numberIn,
  pickFromMenu,
  press,
  readFact,
  readTable,
  savedBy,
  showTab,
  showView,
  traceRows,
} from "./support/actions.ts";
import { openApp } from "./support/app.ts";

async function anglesDone(page: Page) {
  const text = await page.getByText(/^(Measured|Paused after) \d+ of/).innerText();
  return Number(/\d+/.exec(text)![0]);
}

async function exportedAngles(page: Page) {
  const csv = await savedBy(page, () => pickFromMenu(page, /^More for/, "Export as CSV"));
  const [header, ...rows] = csv.text
    .split(/\r?\n/)
    .filter((line) => /^(\d|.*angle_deg)/.test(line))
    .map((line) => line.split(","));
  const [hz, angle] = ["frequency_hz", "angle_deg"].map((name) => header!.indexOf(name));
  return rows.filter((row) => row[hz!] === rows[0]![hz!]).map((row) => Math.round(+row[angle!]!));
}

describeWith(["chromium"], "a chamber scan", () => {
  test("gives calibrated co- and cross-polar cuts, their gain and a report", async () => {
    const { page } = await openApp();
    await showView(page, "Pattern");
    await press(page, "Calibrate…");
    await expectAccessible(page);
    await press(page, "Start");
    await answerPrompt(page, /Join the cables/);
    await page.getByText("Calibrated", { exact: true }).waitFor();

    await enter(page, "Step", "1o");
    await press(page, "Scan");
    await page.getByText('Nothing was started: correct "Step" first.').waitFor();
    await enter(page, "Step", "10");
    await choose(page, "Polarisation", "Co and cross");
    await page.getByText(/^72 angles, about/).waitFor();
    await press(page, "Scan");
    await answerPrompt(page, /cross-polar/);
    await button(page, "Scan").waitFor();
    expect(await traceRows(page).filter({ hasText: "cal" }).count()).toBe(2);
    await page.getByText(/^Drift/).waitFor();

    const scanFigures = async () => (await readTable(page, "Figures, E-plane")).at(-1)!;
    await eventually(async () => numberIn((await scanFigures())["Cross-polar"])).toBeLessThan(-15);
    const crossPolarDb = numberIn((await scanFigures())["Cross-polar"]);
    expect((await scanFigures()).Peak).toMatch(/dB rel\.$/);
    await press(page, "Align");
    expect(numberIn(await readFact(page, "Remaining error"))).toBeLessThan(1.5);
    await eventually(async () => (await scanFigures()).Peak).toBe("levelled");
    await eventually(() => traceRows(page).filter({ hasText: "aligned" }).count()).toBe(2);
    await eventually(async () => numberIn((await scanFigures())["Cross-polar"])).toBe(crossPolarDb);
    await expectAccessible(page);

    await showTab(page, "Gain");
    await press(page, "Measure gain");
    await answerPrompt(page, /antenna under test to port 1/);
    await answerPrompt(page, /gain standard to port 1/);
    await eventually(() => readTable(page, "Gain figures")).toHaveLength(3);
    const gains = await readTable(page, "Gain figures");
    const [gainDbi, predictedDbi] = [gains[0]!, gains[2]!].map((row) =>
      numberIn(row["At 470 MHz"]),
    );
    expect(Math.abs(gainDbi! - predictedDbi!)).toBeLessThan(1.5);
    await expectAccessible(page);

    await page.getByText(/the beam's middle, at 90.0°, is 0.\d dB below the peak/).waitFor();
    await press(page, "Scale the patterns on show");
    await eventually(async () => (await scanFigures()).Peak).toMatch(/dBi/);
    expect(numberIn((await scanFigures()).Peak)).toBeCloseTo(gainDbi!, 0);

    const report = await savedBy(page, () => press(page, "Save report"));
    expect(report.name).toMatch(/\.html$/);
    expect(report.text).toContain("Virtual bench");
    expect(numberIn((await scanFigures()).Peak)).toBeCloseTo(gainDbi!, 0);

    await enter(page, "Frequency on show", "505M");
    await page.getByRole("figure", { name: /E-plane at 50\d/ }).waitFor();
    await showTab(page, "Heat map");
    await page
      .getByRole("figure", { name: "Angle against frequency" })
      .locator("canvas")
      .first()
      .waitFor();
    await expectAccessible(page);
  });

  test("outlasts another project, a reload, a pause, STOP over a dialog, Esc and a crash", async () => {
    const { page, folder, restart } = await openApp();
    await showView(page, "Pattern");
    await press(page, "Scan");
    await eventually(() => anglesDone(page)).toBeGreaterThan(0);
    await press(page, "Pause");
    await page.keyboard.press("Control+o");
    await page.getByRole("textbox", { name: "Folder" }).fill(path.join(folder, "Second"));
    await page.keyboard.press("Enter");
    await page.getByText("No traces yet").waitFor();
    const doneBefore = await anglesDone(page);
    await press(page, "Carry on");
    await eventually(() => anglesDone(page)).toBeGreaterThan(doneBefore);
    await press(page, "Pause");
    expect(await traceRows(page).count()).toBe(0);
    await pickFromMenu(page, /^Boresight project/, /^Test project/);
    await traceRows(page).waitFor();
    await page.reload();
    await page.getByText(/^Paused after/).waitFor();

    await press(page, "Keyboard shortcuts");
    await press(page, "STOP");
    await press(page.getByRole("dialog"), "Close");
    await page.getByText(/stopped after \d+ of 72 angles/).waitFor();
    await expectAccessible(page);

    await press(page, "Resume");
    await button(page, "Pause").waitFor();
    await page.keyboard.press("Escape");
    await press(page, "Resume");
    await button(page, "Pause").waitFor();

    await restart("SIGKILL");
    await press(page, "Resume");
    await button(page, "Pause").waitFor();
    await button(page, "Scan").waitFor();
    expect(await traceRows(page).count()).toBe(1);
    expect(await exportedAngles(page)).toEqual(Array.from({ length: 72 }, (_, at) => at * 5));
  });
});
