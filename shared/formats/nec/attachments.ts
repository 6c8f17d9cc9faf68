import { UserError } from "../../errors.ts";
import type { Load, Network, Segment, Source } from "../../mom/structure.ts";
import { complex } from "../../numerics/complex.ts";
import { between, distance } from "../../numerics/vector.ts";
import { grouped, MAX_LOADED_SEGMENTS } from "../limits.ts";
import type { ReadNotes } from "../options.ts";
import type { CardValues } from "./card-values.ts";
import type { Card } from "./cards.ts";

/** A trap's loss depends on the deck's frequency, which may stand further down. */
export type LoadAt = (frequencyHz: number) => Load[];

/** Reads what EX, LD, TL and NT cards attach to the finished wires. */
export class Attachments {
  private readonly byTag = new Map<number, number[]>();
  private loadedSegments = 0;

  constructor(
    private readonly segments: readonly Segment[],
    wireTags: readonly number[],
    private readonly values: CardValues,
    private readonly notes: ReadNotes,
  ) {
    for (const tag of [0, ...wireTags]) this.byTag.set(tag, []);
    for (const [index, { wire }] of segments.entries()) {
      // On these cards tag 0 means "count through the whole structure".
      this.byTag.get(0)!.push(index);
      if (wireTags[wire] !== 0) this.byTag.get(wireTags[wire]!)!.push(index);
    }
  }

  source(card: Card): Source {
    const type = this.values.whole(card, 0);
    if (type !== 0 && type !== 5 && type !== 6) {
      const what =
        type === 4
          ? "a current element"
          : type >= 1 && type <= 3
            ? "an incident plane wave"
            : "unknown";
      throw new UserError(`type ${type} is ${what}, and is not supported. Feed a wire with EX 0.`);
    }
    const segment = this.segmentAt(card, 1);
    const [re = 0, im = 0] = this.values.reals(card, 4, 2);
    const isBlank = re === 0 && im === 0;
    if (isBlank && type !== 6) {
      this.notes.assumptions.push(
        `The source of 0 V on line ${card.line} was taken as 1 V, as NEC does.`,
      );
    }
    return {
      segment,
      kind: type === 6 ? "current" : "voltage",
      value: complex(isBlank && type !== 6 ? 1 : re, im),
      ...(type === 5 && { position: 0 }),
    };
  }

  /** Undefined for `LD -1`, which clears the loads. */
  load(card: Card): LoadAt | undefined {
    const type = this.values.whole(card, 0);
    if (type === -1) return undefined;
    const segments = this.segmentRange(card);
    const [a = 0, b = 0, c = 0, d = 0] = this.values.reals(card, 4, 4);
    const circuit = (kind: "series" | "parallel", resistanceOhm: number): Load => ({
      segments,
      value: {
        kind,
        resistanceOhm,
        inductanceH: b,
        capacitanceF: c,
        perMetre: type === 2 || type === 3,
      },
    });
    switch (type) {
      case 0:
      case 2:
        return () => [circuit("series", a)];
      case 1:
      case 3:
        if (a === 0 && b === 0 && c === 0)
          throw new UserError("a parallel load needs an R, L or C.");
        return () => [circuit("parallel", a)];
      case 4:
        return () => [{ segments, value: { kind: "impedance", impedanceOhm: complex(a, b) } }];
      case 5:
        if (!(a > 0)) throw new UserError("the conductivity must be above 0 S/m.");
        if (b > 1) {
          this.notes.warnings.push(
            `LD on line ${card.line}: the permeability of ${b} is left out, as in NEC-2.`,
          );
        }
        return () => [{ segments, value: { kind: "conductivity", siemensPerM: a } }];
      case 6:
        if (!(b > 0)) throw new UserError("a trap needs an inductance above 0.");
        return (deckHz) => [
          circuit("parallel", (a || 100) * 2 * Math.PI * (d * 1e6 || deckHz) * b),
        ];
      case 7: {
        const loads = segments.map((segment) => this.insulation(segment, a, b));
        return () => loads;
      }
      default:
        throw new UserError(`type ${type} is not a kind of load. The types run from -1 to 7.`);
    }
  }

  /** Undefined for a card with segment −1, which clears the networks. */
  network(card: Card): Network | undefined {
    if (card.fields[1] === "-1") return undefined;
    const segments: [number, number] = [this.segmentAt(card, 0), this.segmentAt(card, 2)];
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = this.values.reals(card, 4, 6);
    if (card.name === "NT") {
      return {
        segments,
        kind: "admittances",
        y11: complex(a, b),
        y12: complex(c, d),
        y22: complex(e, f),
      };
    }
    if (a === 0) throw new UserError("the line's impedance cannot be 0.");
    const [from, to] = segments.map((index) => {
      const { start, end } = this.segments[index]!;
      return between(start, end, 0.5);
    });
    return {
      segments,
      kind: "line",
      impedanceOhm: Math.abs(a),
      lengthM: b > 0 ? b : distance(from!, to!),
      crossed: a < 0,
      shuntSiemens: [complex(c, d), complex(e, f)],
    };
  }

  /** 4nec2's series inductance for a dielectric sleeve. */
  private insulation(segment: number, permittivity: number, outerRadiusM: number): Load {
    const ratio = outerRadiusM / this.segments[segment]!.radiusM;
    if (!(permittivity >= 1 && ratio >= 1)) {
      throw new UserError(
        "insulation needs a permittivity of 1 or more, and an outer radius, in metres, above the wire's.",
      );
    }
    const inductanceH =
      2e-7 * (permittivity * ratio) ** (1 / 12) * (1 - 1 / permittivity) * Math.log(ratio);
    return {
      segments: [segment],
      value: { kind: "series", resistanceOhm: 0, inductanceH, capacitanceF: 0, perMetre: true },
    };
  }

  private tagged(card: Card, field: number): { tag: number; members: number[] } {
    const tag = this.values.whole(card, field);
    const members = this.byTag.get(tag);
    if (!members) throw new UserError(`no wire has tag ${tag}.`);
    return { tag, members };
  }

  /** Counted from 1 within the tag; 0 where the field is blank. */
  private numberAt(card: Card, field: number, tag: number, count: number): number {
    const share = this.values.share(card, field);
    if (share !== undefined && !(share >= 0 && share <= 1)) {
      throw new UserError("a place on a wire runs from 0% to 100%.");
    }
    const number =
      share === undefined
        ? this.values.whole(card, field)
        : Math.min(count, Math.floor(share * count) + 1);
    if (number < 0 || number > count) {
      throw new UserError(
        `there is no segment ${number}: ${tag === 0 ? "the structure" : `tag ${tag}`} has ${count}.`,
      );
    }
    if (share !== undefined) {
      this.notes.assumptions.push(
        `${card.fields[field]} on line ${card.line} was taken as segment ${number} of ${count}.`,
      );
    }
    return number;
  }

  private segmentAt(card: Card, tagField: number): number {
    const { tag, members } = this.tagged(card, tagField);
    const number = this.numberAt(card, tagField + 1, tag, members.length);
    if (number === 0) throw new UserError("the segment number is missing. Segments count from 1.");
    return members[number - 1]!;
  }

  private segmentRange(card: Card): number[] {
    const { tag, members } = this.tagged(card, 1);
    const first = this.numberAt(card, 2, tag, members.length);
    // NEC stops at the tag's last segment when the range runs past it.
    const last =
      (this.values.share(card, 3) === undefined
        ? this.values.whole(card, 3)
        : this.numberAt(card, 3, tag, members.length)) || first;
    if (last < first)
      throw new UserError(`the last segment, ${last}, lies before the first, ${first}.`);
    const range = last === 0 ? members : members.slice(Math.max(first, 1) - 1, last);
    this.loadedSegments += range.length;
    if (this.loadedSegments > MAX_LOADED_SEGMENTS) {
      throw new UserError(
        `the loads cover more than the limit of ${grouped(MAX_LOADED_SEGMENTS)} segments in all.`,
      );
    }
    return range;
  }
}
