import { writeFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { runCli, runCliJson } from "../support/cli.ts";
import { describeWith, outsidePath } from "../support/outside.ts";
import { expectAccessible } from "./support/accessibility.ts";
import {
  choose,
  dismissMessages,
  dropFile,
  enter,
  eventually,
  importFiles,
  legend,
  numberIn,
  press,
  readFact,
  readTable,
  savedBy,
  showTab,
  showView,
  traceRows,
  unfold,
} from "./support/actions.ts";
import { openApp } from "./support/app.ts";

const YAGI = `SY driven=0.95
SY director=0.93
GW 1 11 -0.4 -0.5 0 -0.4 0.5 0 0.002
GW 2 11 0 -driven/2 0 0 driven/2 0 0.002
GW 3 11 0.5 -director/2 0 0.5 director/2 0 0.002
GE 0
EX 0 2 6 0 1 0
FR 0 21 0 0 135 1
EN
`;

const figure = async (page: Page, name: string) => numberIn(await readFact(page, name));

describeWith(["chromium"], "imported files", () => {
  test("of one name are told apart, and a cut of another band leaves the prediction where it is", async () => {
    const { page, folder } = await openApp();
    for (const name of ["model", "model 2"]) {
      await dropFile(page, "model.nec", YAGI);
      await page.getByText(`As "${name}", it is now the prediction`).waitFor();
    }
    const uhf = path.join(folder, "cut.csv");
    await runCli(["simulate", "dipole", "--freq", "400MHz", "--cut", "theta=90", "--out", uhf]);
    await importFiles(page, [uhf]);
    await page.getByRole("figure", { name: /at 400 MHz/ }).waitFor();

    const levels = Array.from({ length: 36 }, (_, step) => `${step * 10},${-(step % 18)}`);
    await dropFile(page, "cut.csv", ["angle_deg,level_db", ...levels].join("\n"));
    await eventually(() => legend(page, /E-plane at 145 MHz/).innerText()).toMatch(/at 400 MHz/);
    await dropFile(page, "cut.csv", ["angle_deg,level_db", ...levels].join("\n"));
    await eventually(() => traceRows(page).count()).toBe(3);
    await eventually(() => traceRows(page).first().innerText()).toMatch(/^cut [23]/);
    expect(new Set(await traceRows(page).allInnerTexts()).size).toBe(3);
  });

  test("are compared with a deck, which is fitted to them, saved and reported", async () => {
    const { page, folder, restart } = await openApp();
    const files = ["yagi.nec", "built.s1p", "built-cut.csv"].map((name) => path.join(folder, name));
    const [deck, sweep, cut] = files as [string, string, string];
    writeFileSync(deck, YAGI);
    const built = ["simulate", deck, "--set", "driven=0.962", "--set", "director=0.921"];
    await runCli([...built, "--out", sweep]);
    await runCli([...built, "--freq", "145MHz", "--cut", "theta=90", "--out", cut]);

    await showView(page, "Compare");
    await page.getByText("Nothing to compare yet").waitFor();
    await importFiles(page, files);
    await eventually(() => page.getByRole("group", { name: /^Comparison of/ }).count()).toBe(2);
    await eventually(() => legend(page, "Return loss").innerText()).toMatch(/yagi/);
    await dismissMessages(page);
    await expectAccessible(page);

    await press(page, "Fit…");
    for (const name of [/^driven/, /^director/]) await page.getByRole("checkbox", { name }).check();
    await press(page, "Fit");
    const fitted = async () =>
      (await readTable(page, "Fitted parameters")).map((row) => numberIn(row.Fitted));
    const [drivenM, directorM] = await fitted();
    expect(drivenM).toBeCloseTo(0.962, 3);
    expect(directorM).toBeCloseTo(0.921, 3);
    await enter(page, "Wanted match at", "146M");
    await press(page, "Advise");
    expect(await page.getByRole("list", { name: "Trim advice" }).innerText()).toMatch(/driven/);
    await expectAccessible(page);

    await unfold(page, "Title and notes");
    await enter(page, "Title of the report", "Yagi <No. 2>");
    const report = await savedBy(page, () => press(page, "Report"));
    expect(report.text).toContain("Yagi &lt;No. 2&gt;");
    expect(report.text).toMatch(/0\.96[12]\d* ±/);

    await press(page, "Save as a new model");
    await press(page, "Open it");
    await eventually(async () =>
      numberIn(await page.getByRole("textbox", { name: "driven", exact: true }).inputValue()),
    ).toBeCloseTo(0.962, 3);

    await restart();
    await showView(page, "Compare");
    expect(await fitted()).toEqual([drivenM, directorM]);
  });
});

describeWith(["chromium", "corpus"], "real prototypes in the Compare view", () => {
  test("a Yagi's pattern and a thick dipole's S11 score as on the command line", async () => {
    const { page } = await openApp({ colorScheme: "dark" });
    const compare = async (antenna: string, measurement: string, ...flags: string[]) => {
      const [measured, deck] = [measurement, "model.nec"].map((name) =>
        path.join(outsidePath("corpus"), "prototypes", antenna, name),
      ) as [string, string];
      await importFiles(page, [deck, measured]);
      return (await runCliJson(["compare", measured, "--with", deck, ...flags])).comparisons[0];
    };
    await showView(page, "Compare");

    const yagi = await compare(
      "yagi-3-element-145mhz",
      "measured-azimuth.csv",
      "--cut",
      "theta=90",
    );
    await choose(page, "Plane", "x–y (theta=90)");
    await eventually(() => legend(page, "E-plane at 145 MHz").innerText()).toMatch(
      /Imported.*measured-azimuth.*Simulated/s,
    );
    expect(await figure(page, "Remaining error")).toBeCloseTo(yagi.rmsDb, 1);
    expect(await figure(page, "Angle offset")).toBeCloseTo(yagi.alignment.angleDeg, 0);
    // nec2c's figures for this deck: −40.9 dB, and a front-to-back ratio of 10.1 dB.
    expect(Math.abs((await figure(page, "Level offset")) + 40.9)).toBeLessThan(0.5);
    await showTab(page, "Figures");
    const rows = await readTable(page, "Figures of measured-azimuth");
    const frontToBack = rows.find((row) => row.Figure === "Front-to-back")!;
    expect(numberIn(frontToBack.Imported)).toBeCloseTo(9.4, 0);
    expect(Math.abs(numberIn(frontToBack.Simulated) - 10.1)).toBeLessThan(0.3);
    await expectAccessible(page);

    await dismissMessages(page);
    await traceRows(page).getByRole("button").first().press("Delete");
    await showTab(page, "Overlay");
    const dipole = await compare("dipole-5800mhz", "measured-s11.s1p");
    await eventually(() => legend(page, "Return loss").innerText()).toMatch(
      /Imported.*measured-s11.*Simulated/s,
    );
    await eventually(() => figure(page, "Remaining error")).toBeCloseTo(dipole.rmsDb, 1);
    expect(await figure(page, "Cable loss")).toBeCloseTo(dipole.alignment.lossDb, 1);
  });
});
