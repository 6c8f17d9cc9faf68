import { SPEED_OF_LIGHT_M_PER_S } from "../../constants.ts";
import { FileError, UserError } from "../../errors.ts";
import type { Ground, Load, LoadValue, Segment, Source, Wire } from "../../mom/structure.ts";
import { toRadians } from "../../numerics/angles.ts";
import { complex, polar } from "../../numerics/complex.ts";
import { clamp } from "../../numerics/grids.ts";
import { between, distance, type Vector } from "../../numerics/vector.ts";
import { GROUND_PHRASES, RealGroundError, type Deck, type DeckOptions } from "../deck-types.ts";
import { checkOverrides } from "../nec/card-values.ts";
import { plainNumber } from "../nec/fields.ts";
import { checkSegmentCount } from "../nec/geometry.ts";
import { straightPath } from "../nec/shapes.ts";
import { fieldsOf } from "../numbers.ts";
import type { ReadNotes } from "../options.ts";
import { linesOf, quoted } from "../text.ts";
import { steppedTubes, withShortEnd } from "./tubes.ts";

const SEGMENTS_PER_WAVELENGTH = 60;
const LOAD_SEGMENT_WAVELENGTHS = 1 / 800;
/** MMANA's materials 1 to 4: wire and pipe of copper, then of aluminium. */
const METALS = [
  { name: "copper", siemensPerM: 5.8e7 },
  { name: "aluminium", siemensPerM: 3.5e7 },
];

interface Row {
  line: number;
  fields: string[];
}

/** The frequency on a line of its own, a starred heading in any language, a count and a wire. */
const OPENING =
  /^[ \t"]{0,9}\d[\d.,]{0,20}[\s,;"]{1,40}\*[^\n]{0,80}\n[\s"]{0,40}\d{1,6}[\s,;"]{1,40}-?[\d.]/m;

export const looksLikeMmana = (text: string): boolean => OPENING.test(text.slice(0, 4000));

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

/** The rows under each starred heading, in MMANA's fixed order, and those of the taper table. */
function sectionsOf(text: string, fileName: string): { sections: Row[][]; tapers: Row[] } {
  const lines = linesOf(text, fileName);
  const start = text.slice(0, OPENING.exec(text)!.index).split("\n").length - 1;
  const sections: Row[][] = [[]];
  const tapers: Row[] = [];
  let rows = sections[0]!;
  for (let index = start; index < lines.length; index++) {
    const content = lines[index]!.trim();
    if (content.startsWith("#")) break;
    if (content.startsWith("$")) rows = tapers;
    else if (content.startsWith("*")) sections.push((rows = []));
    else if (content !== "") {
      rows.push({
        line: index + 1,
        fields: fieldsOf(index === start ? content.replace(",", ".") : content),
      });
    }
  }
  return { sections, tapers };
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
  const { sections, tapers } = sectionsOf(text, fileName);
  const [header = [], wireSection = [], sourceSection = [], loadSection = [], , [settings] = []] =
    sections;
  const notes: ReadNotes = { assumptions: [], warnings: [] };
  const wires: Wire[] = [];
  const segments: Segment[] = [];
  const spans: { first: number; count: number; lengthM: number; isExact: boolean }[] = [];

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
  const placesOf = (rows: Row[]): Set<string> =>
    new Set(rows.map(({ fields: [place = ""] }) => place.toLowerCase()));
  const [fed, loaded] = [placesOf(sourceRows), placesOf(loadRows)];
  const taperRows = tapers
    .slice(1)
    .map((row) => at(row, () => numbersOf(row, 0, row.fields.length)));
  const taperByRadius = new Map(taperRows.reverse().map(([radius, ...sizes]) => [radius, sizes]));
  const wavelengthM = SPEED_OF_LIGHT_M_PER_S / frequencyHz;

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
    if (radiusM === 0) {
      notes.assumptions.push(`Wire ${number} has radius 0, so it is an insulator and is left out.`);
      spans.push({ first: segments.length, count: 0, lengthM: 0, isExact: true });
      return;
    }
    const lengthM = distance(start, end);
    if (!(lengthM > 0 && lengthM < Infinity))
      throw new UserError("the wire has no length. Check its two ends.");
    let tubes =
      radiusM < 0
        ? steppedTubes(taperByRadius.get(radiusM) ?? [], lengthM)
        : [{ fromM: 0, toM: lengthM, radiusM }];
    for (const side of ["b", "e"] as const) {
      if (given <= 0 && loaded.has(`w${number}${side}`) && !fed.has(`w${number}${side}`))
        tubes = withShortEnd(tubes, side, LOAD_SEGMENT_WAVELENGTHS * wavelengthM);
    }
    const first = segments.length;
    const stepM = given > 0 ? lengthM / given : wavelengthM / SEGMENTS_PER_WAVELENGTH;
    const isCentred = fed.has(`w${number}c`) || loaded.has(`w${number}c`);
    for (const tube of tubes) {
      const wanted = Math.max(Math.ceil((tube.toM - tube.fromM) / stepM - 1e-9), 1);
      const holdsCentre = isCentred && tube.fromM < lengthM / 2 && tube.toM > lengthM / 2;
      const count = holdsCentre && wanted % 2 === 0 ? wanted + 1 : wanted;
      checkSegmentCount(segments.length + count);
      const point = (atM: number): Vector =>
        atM >= lengthM ? end : between(start, end, atM / lengthM);
      const path = straightPath(point(tube.fromM), point(tube.toM), count);
      for (let index = 0; index < count; index++) {
        segments.push({
          start: path[index]!,
          end: path[index + 1]!,
          radiusM: tube.radiusM,
          wire: wires.length,
        });
      }
    }
    const count = segments.length - first;
    spans.push({ first, count, lengthM, isExact: given === count && tubes.length === 1 });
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
    const stepsM = (Number(offset) * span.lengthM) / span.count;
    let restM =
      anchor === "c"
        ? span.lengthM / 2 + stepsM
        : anchor === "b"
          ? Math.abs(stepsM)
          : span.lengthM - Math.abs(stepsM);
    if (restM < 0 || restM > span.lengthM)
      throw new UserError(`${quoted(field)} lies beyond the wire's end.`);
    for (let segment = span.first; ; segment++) {
      const lengthM = distance(segments[segment]!.start, segments[segment]!.end);
      const position = Number((restM / lengthM).toFixed(9));
      if (position < 1 || segment === span.first + span.count - 1)
        return { segment, position: clamp(position, 0, 1) };
      restM -= lengthM;
    }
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
    title: header[0]!.line > 1 ? text.split("\n", 1)[0]!.trim().replace(/^\*$/, "") : "",
    structure: { wires, segments, sources, loads, networks: [], ground },
    frequenciesHz: [frequencyHz],
    symbols: [],
    cuts: [],
    wholeNumbers: [],
    ...notes,
  };
}
