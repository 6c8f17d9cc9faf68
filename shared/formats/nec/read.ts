import { FileError, UserError } from "../../errors.ts";
import type { Ground, Segment, Structure } from "../../mom/structure.ts";
import { GROUND_PHRASES, RealGroundError, type Deck, type DeckOptions } from "../deck-types.ts";
import type { ReadNotes } from "../options.ts";
import { Attachments } from "./attachments.ts";
import { CardValues, checkOverrides } from "./card-values.ts";
import { GEOMETRY_CARDS, readCards, UNSUPPORTED_CARDS, type Card, type Cards } from "./cards.ts";
import { Geometry, type TaggedWire } from "./geometry.ts";
import { FirstRun } from "./run.ts";
import { repeatedLoads } from "./symmetric-loads.ts";

const DEFAULT_FREQUENCY_HZ = 299.8e6;
const MOST_NOTES = 20;

/** A fit reads one text hundreds of times, with other symbol values. */
let latest: { text: string; cards: Cards } | undefined;

function cardsOf(text: string, fileName: string): Cards {
  if (latest?.text !== text) latest = { text, cards: readCards(text, fileName) };
  return latest.cards;
}

function segmentsOf(wires: readonly TaggedWire[], fileName: string): Segment[] {
  return wires.flatMap(({ path, radiiM, line }, wire) => {
    if (
      !path.every((point) => Number.isFinite(point[0] + point[1] + point[2])) ||
      !Number.isFinite(radiiM[0])
    ) {
      throw new FileError(fileName, line, "the wire's size is not a finite number.");
    }
    return radiiM.map((radiusM, index) => ({
      start: path[index]!,
      end: path[index + 1]!,
      radiusM,
      wire,
    }));
  });
}

function chooseGround(
  run: FirstRun,
  fileName: string,
  options: DeckOptions,
  notes: ReadNotes,
): Ground {
  const { ground } = run;
  if (typeof ground === "string") return options.ground ?? ground;
  const { name, fields, line } = ground.card;
  const what = name === "GN" ? `GN ${fields[0] ?? 0}` : name;
  if (!options.ground) throw new RealGroundError(fileName, line, what);
  notes.warnings.push(
    `${what} on line ${line} asks for real ground; the model stands ${GROUND_PHRASES[options.ground]} instead.`,
  );
  return options.ground;
}

export function readNec(text: string, fileName: string, options: DeckOptions): Deck {
  const { title, cards, assumptions, warnings } = cardsOf(text, fileName);
  const notes: ReadNotes = { assumptions: [...assumptions], warnings: [...warnings] };
  const values = new CardValues(options, notes);
  const geometry = new Geometry(values, notes);
  let segments: Segment[] = [];
  let run: FirstRun | undefined;
  let groundFlag = 0;

  function endGeometry(): FirstRun {
    if (geometry.wires.length === 0) throw new UserError("no wire (GW, GA or GH) stands above it.");
    segments = segmentsOf(geometry.wires, fileName);
    const tags = geometry.wires.map(({ tag }) => tag);
    const statesFrequency = cards.some(({ name }) => name === "FR");
    return new FirstRun(
      new Attachments(segments, tags, values, notes),
      values,
      notes,
      statesFrequency,
    );
  }

  function take(card: Card, previous?: Card, next?: Card): void {
    const { name } = card;
    if (UNSUPPORTED_CARDS.has(name)) throw new UserError(UNSUPPORTED_CARDS.get(name));
    if (name === "SY") values.define(card);
    else if (name === "NX")
      notes.warnings.push(`Only the first structure is read, up to NX on line ${card.line}.`);
    else if (name === "EN") return;
    else if (!GEOMETRY_CARDS.has(name)) (run ??= endGeometry()).take(card);
    else if (run) throw new UserError("geometry must come before GE and the cards that follow it.");
    else if (name === "GE") [groundFlag, run] = [values.whole(card, 0), endGeometry()];
    else if (name === "GW") geometry.addWire(card, next?.name === "GC" ? next : undefined);
    else if (name === "GA" || name === "GH") geometry.addWire(card);
    else if (name !== "GC") geometry.transform(card);
    else if (previous?.name !== "GW") throw new UserError("it must follow a GW card of radius 0.");
  }

  let card: Card | undefined;
  try {
    for (let index = 0; (card = cards[index]); index++)
      take(card, cards[index - 1], cards[index + 1]);
    checkOverrides(options, values.symbols);
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof FileError) throw error;
    throw new FileError(
      fileName,
      card?.line,
      card ? `${card.name} card: ${error.message}` : error.message,
    );
  }
  if (!run || run.sources.length === 0) {
    const lack =
      geometry.wires.length === 0 ? "no wires (GW, GA or GH cards)" : "no source. Add an EX card";
    throw new FileError(fileName, undefined, `the deck has ${lack}.`);
  }

  const ground = chooseGround(run, fileName, options, notes);
  if (groundFlag !== 0 && !options.ground && !cards.some(({ name }) => name === "GN")) {
    notes.warnings.push(
      "GE announces a ground, but no GN card gives one, so the model stands in free space. Add GN 1 for perfect ground.",
    );
  }
  if (!["EN", "NX"].includes(cards.at(-1)!.name)) {
    notes.warnings.push("The deck has no EN card. Check that the file is complete.");
  }
  const listedHz = run.listFrequenciesHz();
  if (listedHz.length === 0) {
    notes.assumptions.push(
      "The deck has no FR card, so its frequency is NEC's default, 299.8 MHz.",
    );
    listedHz.push(DEFAULT_FREQUENCY_HZ);
  }
  const loads = run.loads.flatMap((loadAt) => loadAt(listedHz[0]!));
  const repeated = repeatedLoads(
    loads,
    geometry.sectionSegments(groundFlag !== 0),
    segments.length,
  );
  if (repeated) {
    notes.warnings.push(
      "The loads differ among the sections that GR or GX made. As in NEC, those of the first section stand in every section. To load them differently, make the copies with GM.",
    );
  }
  const structure: Structure = {
    wires: geometry.wires.map(({ tag, line }) => ({
      label: tag === 0 ? "untagged wire" : `wire ${tag}`,
      line,
    })),
    segments,
    sources: run.sources,
    loads: repeated ?? loads,
    networks: run.networks,
    ground,
    joinsGround: groundFlag > 0 || run.ground === "free-space",
  };
  return {
    format: "nec",
    title,
    structure,
    frequenciesHz: [...new Set(listedHz)].sort((a, b) => a - b),
    symbols: values.symbols,
    cuts: [...run.cuts.values()],
    extendedKernel: run.extendedKernel,
    wholeNumbers: values.wholeNumbers,
    assumptions: notes.assumptions.slice(0, MOST_NOTES),
    warnings: notes.warnings.slice(-MOST_NOTES),
  };
}
