import { SPEED_OF_LIGHT_M_PER_S } from "../constants.ts";
import { FileError, UserError } from "../errors.ts";
import type { Ground, Load, LoadValue, Segment, Source, Wire } from "../mom/structure.ts";
import { toRadians } from "../numerics/angles.ts";
import { complex, polar } from "../numerics/complex.ts";
import { distance, type Vector } from "../numerics/vector.ts";
import { GROUND_PHRASES, RealGroundError, type Deck, type DeckOptions } from "./deck-types.ts";
import { checkOverrides } from "./nec/card-values.ts";
import { plainNumber } from "./nec/fields.ts";
import { checkSegmentCount } from "./nec/geometry.ts";
import { straightPath } from "./nec/shapes.ts";
import type { ReadNotes } from "./options.ts";
import { quoted } from "./text.ts";

const SEGMENTS_PER_WAVELENGTH = 60;
/** MMANA's materials 1 to 4: wire and pipe of copper, then of aluminium. */
const METALS = [
  { name: "copper", siemensPerM: 5.8e7 },
  { name: "aluminium", siemensPerM: 3.5e7 },
];

interface Row {
  line: number;
  fields: string[];
}

/** A title, a line of one star, the frequency, and a starred heading in any language. */
export function looksLikeMmana(text: string): boolean {
  return /^ *\* *\n\s{0,40}\d[\d.,]{0,20}\s{1,40}\*/m.test(text.slice(0, 4000));
}

function numbersOf({ fields }: Row, first: number, count: number): number[] {
  return Array.from({ length: count }, (_, offset) => {
    const field = fields[first + offset];
    if (field === undefined)
      throw new UserError(`the line needs ${first + count} fields, but has ${fields.length}.`);
    const value = plainNumber(field);
    if (value === undefined || !Number.isFinite(value))
      throw new UserError(`${quoted(field)} is not a number.`);
    return value;
  });
}

/** The rows under each starred heading: frequency, wires, sources, loads, segmentation, ground. */
function sectionsOf(lines: string[]): Row[][] {
  const sections: Row[][] = [];
  const start = lines.findIndex((line) => line.trim() === "*");
  for (let index = start; index < lines.length; index++) {
    const content = lines[index]!.trim();
    if (content.startsWith("#")) break;
    if (content.startsWith("*") || content.startsWith("$")) sections.push([]);
    else if (content !== "") {
      const fields = content.split(sections.length === 1 ? /\s+/ : /[,\s]+/);
      sections
        .at(-1)!
        .push({ line: index + 1, fields: fields.map((field) => field.replace(",", ".")) });
    }
  }
  return sections;
}

function loadValue(row: Row, frequencyHz: number): LoadValue {
  const [type, a = 0, b = 0] = numbersOf(row, 1, 3);
  if (type === 1) return { kind: "impedance", impedanceOhm: complex(a, b) };
  if (type !== 0)
    throw new UserError(
      "Laplace loads are not supported. Give the load as L, C and Q, or as R and X.",
    );
  const [quality = 0] = row.fields.length > 4 ? numbersOf(row, 4, 1) : [];
  const parts = { inductanceH: a * 1e-6, capacitanceF: b * 1e-12, perMetre: false };
  const omega = 2 * Math.PI * frequencyHz;
  const reactanceOhm =
    a > 0 ? omega * parts.inductanceH : b > 0 ? 1 / (omega * parts.capacitanceF) : 0;
  if (a > 0 && b > 0) return { kind: "parallel", resistanceOhm: quality * reactanceOhm, ...parts };
  return { kind: "series", resistanceOhm: quality > 0 ? reactanceOhm / quality : 0, ...parts };
}

export function readMmana(text: string, fileName: string, options: DeckOptions): Deck {
  const lines = text.split("\n");
  const [header = [], wireSection = [], sourceSection = [], loadSection = [], , [settings] = []] =
    sectionsOf(lines);
  const notes: ReadNotes = { assumptions: [], warnings: [] };
  const wires: Wire[] = [];
  const segments: Segment[] = [];
  const spans: { first: number; count: number; isExact: boolean }[] = [];

  function at<Result>(row: Row | undefined, read: (row: Row) => Result): Result {
    if (!row)
      throw new FileError(fileName, undefined, "the MMANA model ends early. Save it again.");
    try {
      return read(row);
    } catch (error) {
      throw error instanceof UserError ? new FileError(fileName, row.line, error.message) : error;
    }
  }

  function counted([count, ...rows]: Row[]): Row[] {
    return at(count, (row) => {
      const [stated] = numbersOf(row, 0, 1);
      if (stated !== rows.length)
        throw new UserError(`${stated} lines should follow, but ${rows.length} do.`);
      return rows;
    });
  }

  const frequencyHz = at(header[0], (row) => {
    const [megahertz = 0] = numbersOf(row, 0, 1);
    if (!(megahertz > 0)) throw new UserError("the frequency must be above 0.");
    return Number(`${megahertz.toFixed(9)}e6`);
  });
  const [wireRows, sourceRows, loadRows] = [
    counted(wireSection),
    counted(sourceSection),
    counted(loadSection),
  ];
  const [groundType, heightM = 0, material = 0] = at(settings, (row) => numbersOf(row, 0, 3));
  if (groundType !== 0 && groundType !== 1) {
    if (!options.ground) throw new RealGroundError(fileName, settings!.line, "the model");
    notes.warnings.push(
      `The model asks for real ground; it stands ${GROUND_PHRASES[options.ground]} instead.`,
    );
  }
  const ground: Ground = options.ground ?? (groundType === 1 ? "perfect" : "free-space");
  const liftM = ground === "perfect" ? heightM : 0;
  const centred = new Set(
    [...sourceRows, ...loadRows].map(({ fields }) => fields[0]!.toLowerCase()),
  );

  function addWire(row: Row): void {
    const [x1 = 0, y1 = 0, z1 = 0, x2 = 0, y2 = 0, z2 = 0, radiusM = 0, given = 0] = numbersOf(
      row,
      0,
      8,
    );
    const number = spans.length + 1;
    const [start, end]: [Vector, Vector] = [
      [x1, y1, z1 + liftM],
      [x2, y2, z2 + liftM],
    ];
    if (radiusM < 0)
      throw new UserError(
        "a negative radius stands for a stepped wire, which is not supported. Draw each step as its own wire.",
      );
    if (radiusM === 0) {
      notes.assumptions.push(`Wire ${number} has radius 0, so it is an insulator and is left out.`);
      spans.push({ first: segments.length, count: 0, isExact: true });
      return;
    }
    if (!(distance(start, end) > 0))
      throw new UserError("the wire has no length. Check its two ends.");
    const wavelengths = (distance(start, end) * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;
    const wanted = Math.ceil(given > 0 ? given : wavelengths * SEGMENTS_PER_WAVELENGTH);
    const count = centred.has(`w${number}c`) && wanted % 2 === 0 ? wanted + 1 : wanted;
    checkSegmentCount(segments.length + count);
    spans.push({ first: segments.length, count, isExact: given === count });
    const path = straightPath(start, end, count);
    for (let index = 0; index < count; index++) {
      segments.push({ start: path[index]!, end: path[index + 1]!, radiusM, wire: wires.length });
    }
    wires.push({ label: `wire ${number}`, line: row.line });
  }

  /** Reads `w3c`, `w1b` or `w2e-1`: a wire's centre, beginning or end, and an offset in segments. */
  function placeOf({ fields: [field = ""] }: Row): { segment: number; position: number } {
    const [, number, anchor, offset = "0"] =
      /^w(\d+)([cbe])([+-]?\d+)?$/.exec(field.toLowerCase()) ?? [];
    const span = spans[Number(number) - 1];
    if (!span?.count) throw new UserError(`${quoted(field)} is not a place on one of the wires.`);
    if (Number(offset) !== 0 && !span.isExact) {
      throw new UserError(
        `${quoted(field)} counts along MMANA's own automatic segments, so its place is not known. Split the wire there, or give it a segment count.`,
      );
    }
    const steps = Number(offset);
    const along =
      anchor === "c"
        ? span.count / 2 + steps
        : anchor === "b"
          ? Math.abs(steps)
          : span.count - Math.abs(steps);
    if (along < 0 || along > span.count)
      throw new UserError(`${quoted(field)} lies beyond the wire's end.`);
    const index = Math.min(Math.floor(along), span.count - 1);
    return { segment: span.first + index, position: along - index };
  }

  for (const row of wireRows) at(row, addWire);
  if (spans.some(({ isExact }) => !isExact)) {
    notes.assumptions.push(
      `Wires without a segment count were divided evenly, ${SEGMENTS_PER_WAVELENGTH} segments to a wavelength.`,
    );
  }
  const sources = sourceRows.map((row) =>
    at(row, (): Source => {
      const [phaseDeg = 0, volts = 1] = numbersOf(row, 1, 2);
      return { ...placeOf(row), kind: "voltage", value: polar(volts, toRadians(phaseDeg)) };
    }),
  );
  if (sources.length === 0)
    throw new FileError(fileName, sourceSection[0]!.line, "the model has no source.");
  const loadsAreOn = loadSection[0]!.fields[1] !== "0";
  if (!loadsAreOn && loadRows.length > 0)
    notes.warnings.push("The model's loads are switched off, so they are left out.");
  const loads = (loadsAreOn ? loadRows : []).map((row) =>
    at(row, (): Load => ({ segments: [placeOf(row).segment], value: loadValue(row, frequencyHz) })),
  );
  const metal = METALS[Math.ceil(material / 2) - 1];
  if (metal) {
    notes.assumptions.push(`Material ${material} was taken as ${metal.name}.`);
    loads.push({
      segments: segments.map((_, index) => index),
      value: { kind: "conductivity", siemensPerM: metal.siemensPerM },
    });
  } else if (material !== 0) {
    notes.warnings.push(`Material ${material} is not known, so the wires have no loss.`);
  }
  at(header[0], () => checkOverrides(options, []));
  return {
    format: "mmana",
    title: lines[0]!.trim().replace(/^\*$/, ""),
    structure: { wires, segments, sources, loads, networks: [], ground },
    frequenciesHz: [frequencyHz],
    symbols: [],
    cuts: [],
    wholeNumbers: [],
    ...notes,
  };
}
