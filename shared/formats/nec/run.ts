import { UserError } from "../../errors.ts";
import type { Ground, Network, Source } from "../../mom/structure.ts";
import { wrap180 } from "../../numerics/angles.ts";
import { MAX_FREQUENCIES } from "../../ranges.ts";
import type { CutPlane } from "../../trace.ts";
import { grouped } from "../limits.ts";
import type { ReadNotes } from "../options.ts";
import type { Attachments, LoadAt } from "./attachments.ts";
import type { CardValues } from "./card-values.ts";
import { PRINTOUT_CARDS, type Card } from "./cards.ts";

/** An RP card with more planes than this asks for the sphere, not for cuts. */
const MOST_PLANES = 4;

interface Span {
  line: number;
  count: number;
  hertzAt(index: number): number;
}

/** Follows the program cards through the deck's first run, and on while only the frequency rises. */
export class FirstRun {
  sources: Source[] = [];
  loads: LoadAt[] = [];
  networks: Network[] = [];
  ground: Ground | { card: Card } = "free-space";
  extendedKernel = false;
  readonly cuts = new Map<string, CutPlane>();
  private spans: Span[] = [];
  private frequencyCount = 0;
  private previousGroup = "";
  private state: "open" | "run" | "later-run" = "open";

  constructor(
    private readonly attachments: Attachments,
    private readonly values: CardValues,
    private readonly notes: ReadNotes,
    private readonly statesFrequency: boolean,
  ) {}

  take(card: Card): void {
    if (card.name === "RP" || card.name === "XQ") {
      if (card.name === "RP") this.addCuts(card);
      // 4nec2 accepts these cards in any order, so a run needs its source and frequency first.
      const hasFrequency = this.spans.length > 0 || !this.statesFrequency;
      if (this.state === "open" && this.sources.length > 0 && hasFrequency) this.state = "run";
    } else if (PRINTOUT_CARDS.has(card.name)) {
      if (card.name === "EK" && this.state === "open")
        this.extendedKernel = card.fields[0] !== "-1";
    } else if (this.state === "open") {
      this.change(card);
    } else if (this.state === "run" && card.name === "FR" && this.continuesUpward(card)) {
      this.spans.push(this.spanOf(card));
    } else if (this.state === "run") {
      this.state = "later-run";
      this.notes.warnings.push(
        `The deck's first run is used. ${card.name} on line ${card.line} and the changes after it belong to a later run, and are left out.`,
      );
    }
  }

  private change(card: Card): void {
    const group = card.name === "NT" ? "TL" : card.name;
    const startsGroup = group !== this.previousGroup;
    this.previousGroup = group;
    /** In NEC a group of these cards replaces an earlier group of its kind. */
    const extend = <Item>(items: Item[], item: Item | undefined): Item[] => {
      if (item === undefined) return [];
      if (startsGroup && items.length > 0) {
        this.notes.warnings.push(
          `${card.name} on line ${card.line} replaces the earlier ${group} cards, as in NEC, because other cards lie between. Put them together to keep them all.`,
        );
        return [item];
      }
      items.push(item);
      return items;
    };
    if (group === "EX") this.sources = extend(this.sources, this.attachments.source(card));
    else if (group === "LD") this.loads = extend(this.loads, this.attachments.load(card));
    else if (group === "TL") this.networks = extend(this.networks, this.attachments.network(card));
    else if (group === "FR") this.setFrequencies(card);
    else if (group === "GN") {
      const type = this.values.whole(card, 0);
      this.ground = type === -1 ? "free-space" : type === 1 ? "perfect" : { card };
    } else if (this.values.reals(card, 4, 4).some((value) => value !== 0)) this.ground = { card };
  }

  /** In the deck's order. */
  listFrequenciesHz(): number[] {
    return this.spans.flatMap(({ count, hertzAt }) =>
      Array.from({ length: count }, (_, index) => Number(hertzAt(index).toPrecision(14))),
    );
  }

  private spanOf(card: Card): Span {
    const multiplies = this.values.whole(card, 0) === 1;
    const count = Math.max(this.values.whole(card, 1), 1);
    this.frequencyCount += count;
    if (this.frequencyCount > MAX_FREQUENCIES) {
      throw new UserError(
        `${grouped(this.frequencyCount)} frequencies are more than the limit of ${grouped(MAX_FREQUENCIES)}.`,
      );
    }
    const [startMhz = 0, step = 0] = this.values.reals(card, 4, 2);
    const hertzAt = (index: number): number =>
      1e6 * (multiplies ? startMhz * step ** index : startMhz + step * index);
    if (![0, 1 % count, count - 1].every((index) => hertzAt(index) > 0 && hertzAt(index) < 1e15)) {
      throw new UserError(
        "every frequency must be above 0. The first stands in the fifth field, in MHz.",
      );
    }
    return { line: card.line, count, hertzAt };
  }

  private setFrequencies(card: Card): void {
    const [replaced] = this.spans;
    if (replaced) {
      this.notes.warnings.push(
        `FR on line ${card.line} replaces the one on line ${replaced.line}, as in NEC.`,
      );
    }
    this.frequencyCount = 0;
    this.spans = [this.spanOf(card)];
  }

  private continuesUpward(card: Card): boolean {
    return this.values.real(card, 4) * 1e6 >= this.spans[0]!.hertzAt(0);
  }

  private addCuts(card: Card): void {
    if (this.values.real(card, 0) !== 0) return;
    const [thetas = 0, phis = 0] = this.values.reals(card, 1, 2).map((count) => Math.max(count, 1));
    const [thetaDeg = 0, phiDeg = 0, thetaStep = 0, phiStep = 0] = this.values.reals(card, 4, 4);
    if (Math.min(thetas, phis) > MOST_PLANES || Math.max(thetas, phis) <= MOST_PLANES) return;
    for (let index = 0; index < Math.min(thetas, phis); index++) {
      const plane: CutPlane =
        phis > thetas
          ? { fixed: "theta", angleDeg: Math.abs(wrap180(thetaDeg + index * thetaStep)) }
          : { fixed: "phi", angleDeg: phiDeg + index * phiStep };
      this.cuts.set(`${plane.fixed}=${plane.angleDeg}`, plane);
    }
  }
}
