import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { describeWith } from "../support/outside.ts";
import { expectAccessible } from "./support/accessibility.ts";
import {
  button,
  choose,
  dismissMessages,
  dropFile,
  enter,
  eventually,
  importFiles,
  legend,
  messages,
  pickFromMenu,
  press,
  readTable,
  savedBy,
  showView,
  traceRows,
} from "./support/actions.ts";
import { openApp } from "./support/app.ts";

const TOUCHSTONE = "# MHz S DB R 50\n460 -5 10\n470 -20 40\n480 -5 80\n";

describeWith(["chromium"], "the window", () => {
  test("imports, renames, hides, exports and deletes a trace, and undoes that", async () => {
    const { page } = await openApp();
    await dropFile(page, "prototype.s1p", TOUCHSTONE);
    await eventually(() => traceRows(page).innerText()).toMatch(/prototype.*Imported/s);
    await eventually(() => readTable(page, "Figures")).toContainEqual(
      expect.objectContaining({ Resonance: "470 MHz", Depth: "−20.0 dB" }),
    );

    const name = "<b>=1+1</b>";
    const row = traceRows(page).getByRole("button").first();
    await row.press("F2");
    await enter(page, "Name", name);
    await enter(page.getByRole("dialog"), "Notes", "Second build");
    await expectAccessible(page);
    await press(page, "Done");
    await eventually(() => legend(page, "Return loss").innerText()).toContain(name);

    await press(page, `Hide ${name}`);
    await eventually(() => legend(page, "Return loss").innerText()).not.toContain(name);
    await press(page, `More for ${name}`);
    const saved = await savedBy(page, () =>
      page.getByRole("menuitem", { name: /Touchstone/ }).click(),
    );
    expect(saved.name).toMatch(/^[^</]*\.s1p$/);
    expect(saved.text).toContain("Second build");

    await row.press("Delete");
    await page.getByText("No traces yet").waitFor();
    await press(messages(page), "Undo");
    await row.press("Delete");
    await button(messages(page), "Undo").waitFor();
    await page.keyboard.press("Control+z");
    await button(page, `Show ${name}`).waitFor();
  });

  test("asks about an ambiguous file, and keeps a bad file's error until it is read", async () => {
    const { page, folder } = await openApp();
    const [bare, broken] = ["bare.csv", "broken.s1p"].map((name) => path.join(folder, name));
    writeFileSync(bare!, "0.46,-5\n0.465,-9\n0.47,-20\n0.475,-9\n0.48,-5\n");
    writeFileSync(broken!, TOUCHSTONE.replace("-20", "deep"));
    await importFiles(page, [broken!, bare!]);

    const dialog = page.getByRole("dialog", { name: "Import bare.csv" });
    await dialog.getByRole("figure", { name: "Preview" }).waitFor();
    await expectAccessible(page);
    await dialog
      .getByRole("combobox", { name: /frequenc/i })
      .first()
      .selectOption("GHz");
    await press(dialog, "Import");
    await eventually(() => readTable(page, "Figures")).toContainEqual(
      expect.objectContaining({ Resonance: "470 MHz", Depth: "−20.0 dB" }),
    );

    expect(await messages(page).getByRole("alert").innerText()).toContain("broken.s1p, line 3");
    await dismissMessages(page);
    expect(await traceRows(page).count()).toBe(1);
  });

  test("corrects a sweep with standards that were saved as files", async () => {
    const { page } = await openApp();
    await pickFromMenu(page, /^Boresight project/, /open, short and load/);
    for (const [label, truth] of Object.entries({ Antenna: 0.1, Open: 1, Short: -1, Load: 0 })) {
      // Directivity 0.05, tracking 0.7 and source match 0.2.
      const raw = 0.05 + (0.7 * truth) / (1 - 0.2 * truth);
      const buffer = Buffer.from(`# MHz S RI R 50\n460 ${raw} 0\n470 ${raw} 0\n480 ${raw} 0\n`);
      await page
        .getByLabel(label, { exact: true })
        .setInputFiles({ name: `${label}.s1p`, mimeType: "text/plain", buffer });
    }
    await press(page, "Correct and import");
    await eventually(() => readTable(page, "Figures")).toContainEqual(
      expect.objectContaining({ Trace: "Antenna, corrected", Depth: "−20.0 dB" }),
    );
  });

  test("explains a bad value in place, and remembers settings, theme and projects", async () => {
    const { page, folder, restart } = await openApp();
    const start = page.getByRole("textbox", { name: "Start", exact: true });
    await enter(page, "Start", "12 mm");
    expect(await page.getByRole("alert").innerText()).toContain("not a unit that fits here");
    await enter(page, "Start", "1M");
    expect(await page.getByRole("alert").innerText()).toContain("the least is 50 MHz");
    await enter(page, "Start", "0.43G");
    expect(await start.inputValue()).toBe("430 MHz");
    await start.fill("440");
    await start.press("Control+Enter");
    await traceRows(page).getByRole("button").first().press("F2");
    await page.getByRole("dialog").getByText(/^440–/).waitFor();
    await page.keyboard.press("Escape");

    await press(page, "Light or dark theme");
    await expectAccessible(page);
    await page.keyboard.press("Control+o");
    await page.getByRole("textbox", { name: "Folder" }).fill(path.join(folder, "Second"));
    await page.keyboard.press("Enter");
    await page.getByText("No traces yet").waitFor();
    await eventually(() => start.inputValue()).not.toBe("440 MHz");

    await restart();
    expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
    await press(page, /^Boresight project\s*Second/);
    await page.getByRole("menuitem", { name: /^Test project/ }).click();
    await eventually(() => start.inputValue()).toBe("440 MHz");
    expect(await traceRows(page).count()).toBe(1);
  });

  test("jogs and zeroes the table, checks the bench, and names a port that is not there", async () => {
    const { page, folder } = await openApp({ colorScheme: "dark" });
    await page.keyboard.press("Alt+1");
    const angle = () => page.locator(".table-angle").innerText();
    await enter(page, "Jog step", "20");
    await press(page, "Jog up");
    await eventually(angle).toBe("20.0°");
    await press(page, "Zero…");
    await press(page, "Set zero");
    await eventually(angle).toBe("0.0°");
    await page.locator(".wire-line").first().waitFor();
    await expectAccessible(page);

    await press(page, "Check");
    await press(page.getByRole("dialog", { name: "Every step passed" }), "Done");

    const port = path.join(folder, "no-such-port");
    await page.getByRole("combobox", { name: "Analyzer type" }).selectOption("hp8722d");
    await page.getByRole("checkbox", { name: "Show the address and options" }).first().check();
    await enter(page, "Analyzer address", `hp8722d:${port}`);
    await choose(page, "Turntable type", "None");
    await press(page, "Connect");
    expect(await messages(page).getByRole("alert").innerText()).toContain(port);
    await showView(page, "Sweep");
    await page.getByText("No analyzer is connected.").waitFor();
  });
});
