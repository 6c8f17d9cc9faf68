import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runCliJson } from "../support/cli.ts";
import { describeWith } from "../support/outside.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { enter, eventually, numberIn, pickFromMenu, press, readFact } from "./support/actions.ts";
import { readTable, savedBy, showTab, showView, unfold } from "./support/actions.ts";
import { openApp } from "./support/app.ts";

function paintedShare(canvas: HTMLCanvasElement) {
  const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
  const pixels = new Uint32Array(data.buffer);
  return pixels.filter(Boolean).length / pixels.length;
}

describeWith(["chromium"], "the Model view", () => {
  test("solves, edits, matches, checks, studies and exports a dipole", async () => {
    const { page, folder } = await openApp();
    const figure = async (name: string) => numberIn(await readFact(page, name));
    await showView(page, "Model");
    const scene = page.getByRole("figure", { name: "Antenna in 3D" });
    await scene.getByText("Current at 1 W").waitFor();
    await eventually(() => scene.locator("canvas").evaluate(paintedShare)).toBeGreaterThan(0.25);
    expect(await figure("Best match")).toBeCloseTo(470, 0);
    await expectAccessible(page);

    await showTab(page, "Impedance");
    await pickFromMenu(page, "New", /^Dipole$/);
    await eventually(() => figure("Forward gain")).toBeCloseTo(2.15, 1);
    const length = page.getByRole("textbox", { name: "Length", exact: true });
    const [lengthMm, matchMhz] = [numberIn(await length.inputValue()), await figure("Best match")];
    await enter(page, "Length", `${1.05 * lengthMm} mm`);
    await eventually(async () => matchMhz / (await figure("Best match"))).toBeCloseTo(1.05, 2);

    await enter(page, "Length", "-1 mm");
    await press(page.getByRole("alert"), "Undo");
    await press(page, "Undo the last change to the model");
    await eventually(() => figure("Best match")).toBe(matchMhz);

    await unfold(page, "Feed network");
    await enter(page, "Match at", "480M");
    await press(page, "Design stub match");
    await eventually(() => figure("Best match")).toBeCloseTo(480, 0);

    const saved = await savedBy(page, () => pickFromMenu(page, "Export", /^Model file/));
    writeFileSync(path.join(folder, saved.name), saved.text);
    const simulated = await runCliJson(["simulate", saved.name, "--freq", "480M"], { cwd: folder });
    expect(simulated.frequencies[0].s11Db).toBeLessThan(-40);

    await showTab(page, "Figures");
    await press(page, "Check convergence");
    expect((await readTable(page, "Convergence")).length).toBeGreaterThan(2);
    await expectAccessible(page);

    await showTab(page, "Study");
    await enter(page, "Steps", "3");
    await press(page, "Run study");
    const steps = await readTable(page, "Figures of the study");
    const gainsDbi = steps.map((row) => numberIn(row.Gain));
    expect(new Set(gainsDbi).size).toBe(3);
    expect(gainsDbi).toEqual(gainsDbi.toSorted((a, b) => a - b));
    await expectAccessible(page);
  });
});
