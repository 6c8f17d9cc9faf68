import { expect, test } from "vitest";
import { describeWith } from "../support/outside.ts";
import { expectAccessible } from "./support/accessibility.ts";
import {
  answerPrompt,
  button,
  dismissMessages,
  enter,
  eventually,
  numberIn,
  press,
  readTable,
  savedBy,
  showTab,
  traceRows,
  unfold,
} from "./support/actions.ts";
import { openApp } from "./support/app.ts";

describeWith(["chromium"], "a return-loss log", () => {
  test("is calibrated, judged against a limit line, and exported", async () => {
    const { page } = await openApp();
    await press(page, "Calibrate…");
    await press(page, "Start");
    for (const standard of [/OPEN/, /SHORT/, /LOAD/]) await answerPrompt(page, standard);
    await page.getByText("Calibrated", { exact: true }).waitFor();
    await dismissMessages(page);

    await showTab(page, "Log");
    await unfold(page, "Limits and bandwidth");
    await press(page, "Add a limit line");
    await enter(page, "Limit 1 from", "471");
    await enter(page, "Limit 1 level", "-3");
    await enter(page, "Sweep every", "0.2");
    await enter(page, "Sweeps", "4");
    await press(page, "Start log");
    await eventually(() => readTable(page, "Latest sweeps")).toHaveLength(4);
    await page.getByText("All passed").waitFor();
    const rows = await readTable(page, "Latest sweeps");
    for (const row of rows) expect(Math.abs(numberIn(row.Resonance) - 470)).toBeLessThan(20);
    expect(await traceRows(page).first().innerText()).toContain("S11 · cal");
    await expectAccessible(page);

    const csv = await savedBy(page, () => press(page, "Export CSV"));
    expect(csv.text.split("\n").filter((line) => /^\d/.test(line))).toHaveLength(4);
    await press(page, "Keep sweep 2");
    await eventually(() => traceRows(page).count()).toBe(2);

    await enter(page, "Limit 1 level", "-40");
    await enter(page, "Sweeps", "");
    await press(page, "Start log");
    await page.getByText(/^\d+ failed$/).waitFor();
    // Esc stops the table, and must not end a night's log.
    await page.keyboard.press("Escape");
    const { length } = await readTable(page, "Latest sweeps");
    await eventually(async () =>
      numberIn((await readTable(page, "Latest sweeps"))[0]!.Sweep),
    ).toBeGreaterThan(length + 1);
    await press(page, "End log");
    await button(page, "Start log").waitFor();

    await showTab(page, "Return loss");
    await eventually(async () => (await readTable(page, "Figures")).at(-1)!.Limits).toMatch(
      /^Fail/,
    );
  });

  test("a sweep is gated and extended by steps that can be undone", async () => {
    const { page } = await openApp();
    await press(page, "Measure");
    await eventually(() => readTable(page, "Figures")).toHaveLength(2);
    const figures = async () => (await readTable(page, "Figures"))[1]!;
    const raw = await figures();

    await unfold(page, "Port extension");
    await enter(page, "Loss, one way", "1");
    await eventually(async () => numberIn((await figures()).Depth)).toBeCloseTo(
      numberIn(raw.Depth) + 2,
      0,
    );
    await showTab(page, "Time domain");
    await press(page, "Apply the gate");
    await eventually(() => traceRows(page).innerText()).toContain("ext · gated");
    await expectAccessible(page);

    await showTab(page, "Return loss");
    await traceRows(page).getByRole("button").first().press("F2");
    await press(page, /^Undo: Gate/);
    await button(page, /^Undo: Gate/).waitFor({ state: "detached" });
    await press(page, /^Undo: Port extension/);
    await press(page, "Done");
    await eventually(figures).toEqual(raw);
  });
});
