import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { describeWith } from "../support/outside.ts";
import { expectAccessible } from "./support/accessibility.ts";
import {
  button,
  dropFile,
  eventually,
  legend,
  numberIn,
  press,
  readFact,
  readTable,
  showView,
  traceRows,
} from "./support/actions.ts";
import { openApp } from "./support/app.ts";

const alignment = (page: Page) => page.getByRole("group", { name: /^Alignment of/ });

async function expectOverlay(page: Page, chart: string) {
  await eventually(() => legend(page, chart).innerText()).toMatch(/Virtual bench.*Simulated/is);
}

describeWith(["chromium"], "a new user", () => {
  test("measures, scans and aligns with the defaults, and finds it all after a restart", async () => {
    const { page, restart } = await openApp();
    await page.getByRole("banner").getByText("Virtual bench").waitFor();
    await eventually(() => legend(page, "Return loss").innerText()).toMatch(/Curved dipole/i);
    await expectAccessible(page);

    await press(page, "Measure");
    await expectOverlay(page, "Return loss");
    const [predicted, measured] = await readTable(page, "Figures");
    expect(numberIn(predicted!.Resonance)).toBeCloseTo(470, 0);
    expect(Math.abs(numberIn(measured!.Resonance) - 470)).toBeLessThan(20);
    await press(page, "Align");
    expect(numberIn(await readFact(alignment(page), "Cable delay"))).toBeGreaterThan(1);
    const sweepAlignment = await alignment(page).innerText();

    await showView(page, "Pattern");
    await press(page, "Scan");
    // The table turns and the plot grows while the scan still runs.
    await eventually(async () =>
      numberIn(await page.locator(".table-angle").innerText()),
    ).toBeGreaterThan(10);
    await expectOverlay(page, "E-plane");
    expect(await button(page, "Pause").isVisible()).toBe(true);
    await button(page, "Scan").waitFor();

    await press(page, "Align");
    expect(numberIn(await readFact(alignment(page), "Level offset"))).toBeLessThan(-20);
    expect(numberIn(await readFact(alignment(page), "Remaining error"))).toBeLessThan(1.5);
    await eventually(async () => {
      const [model, scan] = await readTable(page, "Figures, E-plane");
      return Math.abs(numberIn(model!["Beam at"]) - numberIn(scan!["Beam at"]));
    }).toBeLessThan(1);
    const patternAlignment = await alignment(page).innerText();
    const traces = await traceRows(page).allInnerTexts();
    expect(traces).toHaveLength(2);
    await expectAccessible(page);

    await restart();
    await expectOverlay(page, "E-plane");
    expect(await traceRows(page).allInnerTexts()).toEqual(traces);
    expect(await alignment(page).innerText()).toBe(patternAlignment);
    await showView(page, "Sweep");
    await expectOverlay(page, "Return loss");
    expect(await alignment(page).innerText()).toBe(sweepAlignment);
  });

  test("drops a cut that is only named after its plane, and sees it over that plane", async () => {
    const { page } = await openApp();
    const rows = Array.from({ length: 36 }, (_, at) => `${10 * at},${-Math.abs(at - 9) / 3}`);
    await dropFile(page, "H-plane.csv", ["Angle (deg),Level (dB)", ...rows].join("\n"));
    await showView(page, "Pattern");
    await eventually(() => legend(page, /^H-plane/).innerText()).toMatch(/Imported.*Simulated/is);
    expect(await page.getByText("does not state its plane").count()).toBe(0);
  });
});
