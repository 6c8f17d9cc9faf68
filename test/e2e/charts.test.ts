import type { Locator } from "playwright-core";
import { expect, test } from "vitest";
import { describeWith } from "../support/outside.ts";
import { expectAccessible } from "./support/accessibility.ts";
import {
  button,
  dropFile,
  enter,
  eventually,
  legend,
  numberIn,
  pickFromMenu,
  press,
  savedBy,
  showTab,
} from "./support/actions.ts";
import { openApp } from "./support/app.ts";

/** 75 Ω in series with 2 Ω for each megahertz off 470 MHz: Γ is 0.2 there, or −13.98 dB. */
const RESONATOR = [
  "# MHz Z RI R 50",
  ...Array.from({ length: 101 }, (_, at) => `${420 + at} ${75 / 50} ${(2 * (at - 50)) / 50}`),
].join("\n");

async function openResonator() {
  const { page } = await openApp();
  await press(page, "Hide the prediction");
  await dropFile(page, "resonator.s1p", RESONATOR);
  await eventually(() => legend(page, "Return loss").innerText()).toMatch(/^Imported\sresonator$/);
  return page;
}

async function middleOf(chart: Locator) {
  const { x, y, width, height } = (await chart.locator("canvas").boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

describeWith(["chromium"], "a chart", () => {
  test("has markers that search, step and drag, and a view that zooms, pans and resets", async () => {
    const page = await openResonator();
    const chart = page.getByRole("figure", { name: "Return loss" });
    const marker = (number: number) => page.getByRole("slider", { name: `Marker ${number}` });
    const reading = (number: number) => marker(number).getAttribute("aria-valuetext");

    await press(chart, "Add a marker");
    expect(await reading(1)).toBe("470 MHz, −13.98 dB");
    await press(chart, "Add a marker");
    await enter(page, "Marker 2: frequency", "495M");
    // |25 + j50| / |125 + j50| is −7.63 dB.
    await chart.getByText("Δ1: +25 MHz, +6.35 dB").waitFor();
    await marker(2).press("Shift+ArrowLeft");
    expect(await reading(2)).toMatch(/^485 MHz/);
    await pickFromMenu(page, "Search with marker 2", "Maximum");
    expect(await reading(2)).toMatch(/^420 MHz/);
    await expectAccessible(page);
    await press(chart, "Remove marker 2");

    const { x, y } = await middleOf(chart);
    const megahertzAt = async (left: number) => {
      await page.mouse.move(left, y, { steps: 2 });
      return numberIn(await chart.locator(".chart-readout > strong").innerText());
    };
    const across = async () => (await megahertzAt(x + 200)) - (await megahertzAt(x));
    const [whole, middle] = [await across(), await megahertzAt(x)];

    await page.mouse.dblclick(x, y);
    await marker(2).waitFor();
    // The marker's row takes height from the plot, which moves the curve.
    await eventually(async () => {
      await page.mouse.move(x, y - 100, { steps: 2 });
      const spot = await chart.locator(".chart-spot").boundingBox();
      await page.mouse.move(spot!.x + 5, spot!.y + 5);
      return chart.locator("[data-over-marker]").count();
    }).toBe(1);
    await page.mouse.down();
    await page.mouse.move(x + 200, y, { steps: 4 });
    await page.mouse.up();
    await eventually(async () => numberIn((await reading(2))!)).toBe(middle + whole);
    expect(await button(chart, "Reset zoom").count()).toBe(0);
    await press(chart, "Remove marker 2");

    await page.mouse.move(x, y);
    for (let notch = 0; notch < 4; notch++) await page.mouse.wheel(0, -100);
    await eventually(across).toBeLessThan(0.7 * whole);
    const zoomed = await megahertzAt(x);
    await page.mouse.down();
    await page.mouse.move(x - 200, y, { steps: 4 });
    await page.mouse.up();
    await eventually(() => megahertzAt(x)).toBeGreaterThan(zoomed + 5);
    await press(chart, "Reset zoom");
    await eventually(across).toBe(whole);

    await showTab(page, "Smith chart");
    await eventually(() => reading(1)).toMatch(/^470 MHz, 75\.0 . j0\.0 Ω.*SWR 1\.50$/);
  });

  test("exports a picture, a drawing and its data, each with its provenance", async () => {
    const page = await openResonator();
    await press(page, "Add a marker");
    const exported = (kind: RegExp) =>
      savedBy(page, () => pickFromMenu(page, "Export chart", kind));

    const csv = await exported(/CSV/);
    expect(csv.text).toContain("curve,provenance,frequency_hz,s11_db");
    const levelDb = /^resonator,Imported,470000000,(.*)$/m.exec(csv.text)![1];
    expect(Number(levelDb)).toBeCloseTo(20 * Math.log10(0.2), 6);

    const svg = await exported(/SVG/);
    const drawing = await page.evaluate((text) => {
      const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
      const words = [...parsed.querySelectorAll("text")].map((it) => it.textContent);
      return { words, strays: parsed.querySelectorAll("parsererror, image").length };
    }, svg.text);
    expect(drawing.strays).toBe(0);
    expect(drawing.words).toEqual(
      expect.arrayContaining([
        "Frequency (MHz)",
        "S11 (dB)",
        "resonator (imported)",
        "Marker 1: 470 MHz, −13.98 dB",
      ]),
    );

    const { bytes } = await exported(/PNG/);
    const picture = await page.evaluate(async (png) => {
      const image = await createImageBitmap(new Blob([png]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(
        context.getImageData(0, 0, image.width, image.height).data.buffer,
      );
      const inTraceBlue = pixels.filter((abgr) => abgr === 0xffb27200).length;
      return { width: image.width, corner: pixels[0], inTraceBlue };
    }, new Uint8Array(bytes));
    expect(picture).toMatchObject({ width: 2040, corner: 0xffffffff });
    expect(picture.inTraceBlue).toBeGreaterThan(picture.width);
  });
});
