import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sideBySide, yagiCheck } from "../../examples/thesis/figures.ts";

const cells = (text: string) => text.replace(/ +/g, " ").replace(/-{2,}/g, "-");

test.each([sideBySide, yagiCheck])("the docs hold today's table of study %#", (study) => {
  const page = readFileSync(new URL("../../docs/curved-dipole.md", import.meta.url), "utf8");
  expect(cells(page.replaceAll("\r", ""))).toContain(cells(study().table));
});
