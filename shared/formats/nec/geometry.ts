import { UserError } from "../../errors.ts";
import { MAX_SEGMENTS } from "../../mom/limits.ts";
import { distance, times, type Vector } from "../../numerics/vector.ts";
import { grouped, MAX_TRANSFORMS } from "../limits.ts";
import type { ReadNotes } from "../options.ts";
import type { CardValues } from "./card-values.ts";
import type { Card } from "./cards.ts";
import { plainNumber } from "./fields.ts";
import { arcPath, helixPath, motion, straightPath, type Path } from "./shapes.ts";

export interface TaggedWire {
  tag: number;
  line: number;
  path: Path;
  /** One for each segment. */
  radiiM: number[];
}

export function checkSegmentCount(count: number): void {
  if (count <= MAX_SEGMENTS) return;
  throw new UserError(
    `this makes ${grouped(count)} segments, and the limit is ${grouped(MAX_SEGMENTS)}. Use fewer or longer segments.`,
  );
}

const isNec4Helix = ([, , c = 0, , e = 0, f, radius]: number[]): boolean =>
  (radius === 0 || (radius === 1 && c <= 1)) && e > 0 && e === f;

function pathOf(cardName: string, numbers: number[], count: number, ratio: number): Path {
  if (cardName === "GH") return helixPath(numbers, count);
  if (cardName === "GA") return arcPath(numbers[0]!, numbers[1]!, numbers[2]!, count);
  const start: Vector = [numbers[0]!, numbers[1]!, numbers[2]!];
  return straightPath(start, [numbers[3]!, numbers[4]!, numbers[5]!], count, ratio);
}

const moved = (wire: TaggedWire, move: (point: Vector) => Vector, tagStep: number): TaggedWire => ({
  ...wire,
  tag: wire.tag === 0 ? 0 : wire.tag + tagStep,
  path: wire.path.map(move),
});

/** Builds wires from geometry cards, in NEC's order, which fixes the segment numbers. */
export class Geometry {
  wires: TaggedWire[] = [];
  private segmentCount = 0;
  private transforms = 0;
  /** What the last GR or GX repeated, until a later card spoils the symmetry. */
  private section: { segments: number; mirrorsZ: boolean; isTilted: boolean } | undefined;

  constructor(
    private readonly values: CardValues,
    private readonly notes: ReadNotes,
  ) {}

  /** `taper` is the GC card that follows a GW card of radius 0. */
  addWire(card: Card, taper?: Card): void {
    const { values } = this;
    const tag = values.whole(card, 0);
    const count = values.whole(card, 1);
    if (count === 0 && card.fields.length > 2) {
      this.notes.warnings.push(
        `The wire on line ${card.line} has 0 segments, so it is left out, as in NEC.`,
      );
      return;
    }
    if (count < 1) throw new UserError(`a wire needs at least 1 segment, but this has ${count}.`);
    this.reserve(count);
    this.section = undefined;
    const numbers = values.reals(card, 2, 7);
    const radiusField = card.name === "GA" ? 5 : 8;
    const radius = numbers[radiusField - 2]!;
    const isTapered = taper !== undefined && radius === 0;
    const ratio = isTapered ? values.real(taper, 2) : 1;
    const first = isTapered ? values.real(taper, 3) : radius;
    const last = isTapered ? values.real(taper, 4) : radius;
    if (!isTapered && card.fields.length <= radiusField) {
      throw new UserError(
        `the card needs ${radiusField + 1} fields, ending with the wire's radius, but has ${card.fields.length}.`,
      );
    }
    if (card.name === "GW" && plainNumber(card.fields[radiusField + 1] ?? "")) {
      this.notes.warnings.push(
        `The wire on line ${card.line} has a number after its radius, which is left out. Look for a space or comma too many.`,
      );
    }
    if (card.name === "GH" && isNec4Helix(numbers)) {
      throw new UserError(
        "this looks like NEC-4's helix, which counts turns. Give NEC-2's: turn spacing, length, four radii of the helix and the wire's radius.",
      );
    }
    if (!(first > 0 && last > 0)) throw new UserError("the wire's radius must be above 0.");
    if (!(ratio > 0)) throw new UserError("the length ratio on its GC card must be above 0.");
    const path = pathOf(card.name, numbers, count, ratio);
    if (!(distance(path[0]!, path[1]!) > 0)) {
      throw new UserError("the wire has no length. Check its two ends.");
    }
    const radiiM =
      count === 1
        ? [(first + last) / 2]
        : Array.from(
            { length: count },
            (_, index) => first * (last / first) ** (index / (count - 1)),
          );
    this.wires.push({ tag, line: card.line, path, radiiM });
  }

  /** GM, GR, GS and GX. */
  transform(card: Card): void {
    if (++this.transforms > MAX_TRANSFORMS) {
      throw new UserError(
        `the deck has more than the limit of ${MAX_TRANSFORMS} GM, GR, GS and GX cards.`,
      );
    }
    const [first, second] = [this.values.whole(card, 0), this.values.whole(card, 1)];
    if (card.name === "GR" || card.name === "GX")
      this.section = {
        segments: this.segmentCount,
        mirrorsZ: card.name === "GX" && second % 10 > 0,
        isTilted: false,
      };
    if (card.name === "GM") this.move(card, first, second);
    else if (card.name === "GS") this.scale(card, first, second);
    else if (card.name === "GX") this.reflect(first, second);
    else if (second < 1) throw new UserError("the structure must occur at least once.");
    else this.copy(this.wires.slice(), motion([0, 0, 360 / second]), first, second - 1);
  }

  /** The segments in one of the sections that NEC takes to be alike. A ground leaves fewer alike. */
  sectionSegments(hasGround: boolean): number {
    const { section, segmentCount } = this;
    if (!section || (hasGround && section.isTilted)) return segmentCount;
    return section.segments * (hasGround && section.mirrorsZ ? 2 : 1);
  }

  private reserve(count: number): void {
    checkSegmentCount(this.segmentCount + count);
    this.segmentCount += count;
  }

  private copy(
    wires: TaggedWire[],
    move: (point: Vector) => Vector,
    tagStep: number,
    copies: number,
  ): void {
    if (wires.length === 0) return;
    this.reserve(copies * wires.reduce((sum, wire) => sum + wire.radiiM.length, 0));
    for (let copy = 0, latest = wires; copy < copies; copy++) {
      latest = latest.map((wire) => moved(wire, move, tagStep));
      for (const wire of latest) this.wires.push(wire);
    }
  }

  private move(card: Card, tagStep: number, copies: number): void {
    if (copies < 0) throw new UserError("the number of copies cannot be negative.");
    if (card.fields.slice(9, 12).some((field) => plainNumber(field))) {
      throw new UserError(
        "NEC-4's range of segments is not supported. Give only the first tag to move.",
      );
    }
    const selection = this.values.real(card, 8);
    const firstTag = Math.floor(selection + 1e-6);
    const lastTag = Math.round((selection - firstTag) * 1000);
    const from = firstTag === 0 ? 0 : this.wires.findIndex((wire) => wire.tag === firstTag);
    const to =
      lastTag === 0
        ? this.wires.length - 1
        : this.wires.findLastIndex((wire) => wire.tag === lastTag);
    if (from < 0 || (lastTag !== 0 && to < from)) {
      throw new UserError(`no wire above has tag ${from < 0 ? firstTag : lastTag}.`);
    }
    if (lastTag !== 0) {
      this.notes.assumptions.push(
        `GM on line ${card.line}: ${selection} was read as tags ${firstTag} to ${lastTag}.`,
      );
    }
    const numbers = this.values.reals(card, 2, 6);
    const move = motion(numbers);
    if (copies > 0 || from > 0 || lastTag !== 0) this.section = undefined;
    else if (this.section && (numbers[0] !== 0 || numbers[1] !== 0)) this.section.isTilted = true;
    if (copies > 0) this.copy(this.wires.slice(from, to + 1), move, tagStep, copies);
    else for (let at = from; at <= to; at++) this.wires[at] = moved(this.wires[at]!, move, tagStep);
  }

  private scale(card: Card, firstTag: number, lastTag: number): void {
    const factor = this.values.real(card, 2);
    if (!(factor > 0)) throw new UserError("the scale, in the third field, must be above 0.");
    const isPartial = firstTag > 0 && lastTag >= firstTag;
    if (isPartial) {
      this.section = undefined;
      this.notes.assumptions.push(
        `GS on line ${card.line} scales only tags ${firstTag} to ${lastTag}; plain NEC-2 would scale every wire.`,
      );
    }
    this.wires = this.wires.map((wire) =>
      isPartial && (wire.tag < firstTag || wire.tag > lastTag)
        ? wire
        : {
            ...moved(wire, (point) => times(point, factor), 0),
            radiiM: wire.radiiM.map((radius) => radius * factor),
          },
    );
  }

  /** The digits of `axes` stand for x, y and z. NEC reflects along z first. */
  private reflect(tagStep: number, axes: number): void {
    let step = tagStep;
    for (const axis of [2, 1, 0]) {
      if (Math.floor(axes / 10 ** (2 - axis)) % 10 === 0) continue;
      const sign = (index: number): number => (index === axis ? -1 : 1);
      this.copy(
        this.wires.slice(),
        ([x, y, z]) => [x * sign(0), y * sign(1), z * sign(2)],
        step,
        1,
      );
      step *= 2;
    }
  }
}
