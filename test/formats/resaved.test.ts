// Each format as people, Windows and spreadsheets save it again must give the same numbers.
import { describe, expect, test } from "vitest";
import { looksLikeDeck } from "../../shared/formats/deck.ts";
import { decodeText } from "../../shared/formats/text.ts";
import { bytesOf, deckOf, read, SAMPLES } from "./support.ts";

function numbersIn(file) {
  if (looksLikeDeck(decodeText(bytesOf(file)))) {
    const { structure, frequenciesHz } = deckOf(file);
    return { ...structure, wires: structure.wires.length, frequenciesHz };
  }
  return read(file).traces.map((trace) => ({
    ...trace,
    name: "",
    provenance: undefined,
    cuts: trace.cuts?.map((cut) => ({ ...cut, label: "" })),
  }));
}

const eachLine = (change) => (text) => text.split("\n").map(change).join("\n");
const isRow = (line) => /^(?:-?[\d.]|(?:G[WME]|LD|TL|EX|FR|RP) |Frequency \(|Angle)/.test(line);
const cellsOf = (line) => line.split(line.includes(",") ? /,\s*/ : " ");
const withCells = (joint, change = (cell) => cell) =>
  eachLine((line) => (isRow(line) ? cellsOf(line).map(change).join(joint) : line));
const withComma = (cell) => cell.replace(".", ",");
const utf16 = (text) => Buffer.from(text, "utf16le");

const WAYS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "UTF-16 without a mark": utf16,
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "a legacy code page": (text) => Buffer.from(text, "latin1"),
  "Windows line ends": (text) => text.replaceAll("\n", "\r\n"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trimEnd(),
  "DOS padding": (text) => `${text}\x1a\0\0\0`,
  "empty rows": (text) => text.replaceAll("\n", "\n\n"),
  "spaces round each line": eachLine((line) => `  ${line} \t`),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "true minus signs": (text) => text.replace(/(?<=[\s,])-(?=\d)/g, "\u2212"),
  "a terminal's colours": eachLine((line) => `\x1b[32m${line}\x1b[0m`),
  "lower case": (text) => text.toLowerCase(),
  "upper case": (text) => text.toUpperCase(),
  "a title": (text) => `Antenna lab 2, measured 12/03/2024 by group 4\n\n${text}`,
  "a footer": (text) => `${text}\nEnd of report\n`,
  "empty cells after each line": eachLine((line) => `${line};;`),
  "quotes round each line": eachLine((line) => (line.includes(",") ? `"${line}"` : line)),
  tabs: withCells("\t"),
  commas: withCells(","),
  semicolons: withCells(";"),
  "quoted cells": withCells(",", (cell) => `"${cell}"`),
  "decimal commas and semicolons": withCells(";", withComma),
  "decimal commas and tabs": withCells("\t", withComma),
  "decimal commas and spaces": withCells("  ", withComma),
  "decimal commas in quotes": withCells(",", (cell) => `"${withComma(cell)}"`),
};

describe.each(Object.entries(SAMPLES))("%s", (_, text) => {
  test.each(Object.entries(WAYS))("with %s", (__, save) => {
    expect(numbersIn(save(text))).toEqual(numbersIn(text));
  });
});

test.each([
  ["thousands commas", withCells("\t", (cell) => cell.replace(/^(\d)(\d{3})$/, "$1,$2"))],
  ["thousands spaces", withCells(";", (cell) => withComma(cell).replace(/^(\d)(\d{3})$/, "$1 $2"))],
  ["negatives in brackets", withCells(",", (cell) => cell.replace(/^-(.*)/, "($1)"))],
  ["a row of units", (text) => text.replace(/.*/, "Frequency,S11,Phase\nMHz,dB,deg")],
  ["Excel's separator line", (text) => `sep=;\n${withCells(";")(text)}`],
  [
    "a column of remarks",
    eachLine((line, index) => line && `${line},${index === 0 ? "Remark" : "ok"}`),
  ],
  ["its columns reversed", eachLine((line) => line.split(",").reverse().join(","))],
])("a sweep table with %s", (_, save) => {
  expect(numbersIn(save(SAMPLES["sweep table"]))).toEqual(numbersIn(SAMPLES["sweep table"]));
});
