import { readFile } from "node:fs/promises";
import type { Locator, Page } from "playwright-core";
import { expect } from "vitest";
import { DEADLINE_MS } from "./app.ts";

type Scope = Page | Locator;

export const button = (scope: Scope, name: string | RegExp) =>
  scope.getByRole("button", { name, exact: true });

export const press = (scope: Scope, name: string | RegExp) => button(scope, name).click();

export const showView = (page: Page, name: string) =>
  press(page.getByRole("navigation", { name: "Views" }), name);

export const showTab = (page: Page, name: string) =>
  page.getByRole("tab", { name, exact: true }).click();

export async function pickFromMenu(page: Page, menu: string | RegExp, item: string | RegExp) {
  await press(page, menu);
  await page.getByRole("menuitem", { name: item }).click();
}

/** Opens a section of the settings, if it is folded. */
export async function unfold(page: Page, title: string) {
  const heading = page.getByRole("heading", { name: title, exact: true });
  const section = page.locator("details", { has: heading });
  if ((await section.getAttribute("open")) === null) await heading.click();
}

export async function enter(scope: Scope, label: string, text: string) {
  const field = scope.getByRole("textbox", { name: label, exact: true });
  await field.fill(text);
  await field.blur();
}

export const choose = (scope: Scope, name: string, label: string) =>
  scope.getByRole("combobox", { name, exact: true }).selectOption({ label });

/** Polls until the assertion that follows holds. */
export const eventually = <Value>(read: () => Promise<Value>) =>
  expect.poll(read, { timeout: DEADLINE_MS });

/** Waits for the prompt that says this, and lets the work go on. */
export async function answerPrompt(page: Page, text: RegExp) {
  const prompt = page
    .getByRole("dialog")
    .filter({ has: page.locator(".prompt-text", { hasText: text }) });
  await press(prompt, "Continue");
}

export const traceRows = (page: Page) =>
  page.getByRole("complementary", { name: "Traces" }).getByRole("listitem");

export const legend = (page: Page, chart: string | RegExp) =>
  page.getByRole("figure", { name: chart }).getByRole("list", { name: "Legend" });

export const messages = (page: Page) => page.getByRole("region", { name: "Messages" });

export async function dismissMessages(page: Page) {
  const dismiss = button(messages(page), /^Dismiss( all)?$/);
  while ((await dismiss.count()) > 0)
    await dismiss
      .last()
      .click({ timeout: 1000 })
      .catch(() => {});
}

/** Reads `−12.5 dB` as −12.5. */
export const numberIn = (text: string | undefined) => parseFloat(String(text).replace("−", "-"));

/** A table's rows, each by its column headings. */
export async function readTable(page: Page, name: string) {
  const [headings, ...rows] = await page
    .getByRole("table", { name, exact: true })
    .evaluate((table: HTMLTableElement) =>
      [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
    );
  return rows.map((cells) => Object.fromEntries(cells.map((text, at) => [headings![at], text])));
}

/** The value beside a name in a list of facts. */
export const readFact = (scope: Scope, name: string) =>
  scope.locator(`dt:text-is("${name}") + dd`).first().innerText();

/** The file that an action saves. */
export async function savedBy(page: Page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString("utf8") };
}

/** Imports through the Import button's file dialog. */
export async function importFiles(page: Page, paths: string[]) {
  const list = page.getByRole("complementary", { name: "Traces" });
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(list, "Import")]);
  await chooser.setFiles(paths);
}

export async function dropFile(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}
