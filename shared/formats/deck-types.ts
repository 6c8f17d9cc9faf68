import { FileError } from "../errors.ts";
import type { Ground, Structure } from "../mom/structure.ts";
import type { CutPlane } from "../trace.ts";
import type { ReadNotes } from "./options.ts";

/** One definition on an SY card. */
export interface DeckSymbol {
  /** As the deck spells it. A second definition of `len` is called `len_2`. */
  name: string;
  /** With any override applied. */
  value: number;
  expression: string;
  /** It is worked out from other symbols. An override still replaces it. */
  derived: boolean;
  /** Set where the deck gives the value a unit, as in `30mm`. The value is then in SI. */
  unit?: "m" | "F" | "H";
  /** The remark after the card. */
  comment?: string;
  line: number;
}

export interface Deck extends ReadNotes {
  format: "nec" | "mmana";
  /** The first comment, or empty. */
  title: string;
  structure: Structure;
  /** Ascending, and never empty. */
  frequenciesHz: number[];
  symbols: DeckSymbol[];
  /** The planes that the deck's RP cards ask for. */
  cuts: CutPlane[];
  /** Whether an EK card asks NEC for its thick-wire kernel. Left out for MMANA. */
  extendedKernel?: boolean;
  /** Every tag, count and segment number in order, which `segmentsLike` carries over. */
  wholeNumbers: number[];
}

export interface DeckOptions {
  /** Values that replace those of SY symbols. Names ignore case; an unknown one is an error. */
  symbols?: Readonly<Record<string, number>>;
  /** Replaces the deck's ground. */
  ground?: Ground;
  /** An earlier reading of the same text, whose segment counts and feed segments are kept. */
  segmentsLike?: Pick<Deck, "wholeNumbers">;
}

/** The deck stands over real ground. Reading it again with `ground` set succeeds. */
export class RealGroundError extends FileError {
  constructor(fileName: string, line: number, what: string) {
    super(
      fileName,
      line,
      `${what} asks for real ground, which is not supported. Run it with --ground free-space or --ground perfect.`,
    );
  }
}

export const GROUND_PHRASES: Record<Ground, string> = {
  "free-space": "in free space",
  perfect: "over perfect ground",
};
