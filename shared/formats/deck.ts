import { FileError } from "../errors.ts";
import type { Deck, DeckOptions } from "./deck-types.ts";
import { MAX_DECK_CHARACTERS } from "./limits.ts";
import { looksLikeMmana, readMmana } from "./mmana/read.ts";
import { looksLikeNec } from "./nec/cards.ts";
import { readNec } from "./nec/read.ts";
import { tidyText } from "./text.ts";

export { RealGroundError, type Deck, type DeckOptions, type DeckSymbol } from "./deck-types.ts";

/** Whether decoded text is a wire model, by its content. */
export function looksLikeDeck(text: string): boolean {
  return looksLikeMmana(text) || looksLikeNec(text);
}

/** Reads a NEC-2 deck, with 4nec2's extensions, or an MMANA model. */
export function readDeck(text: string, fileName: string, options: DeckOptions = {}): Deck {
  if (text.length > MAX_DECK_CHARACTERS) {
    throw new FileError(
      fileName,
      undefined,
      `the deck is larger than the limit of ${MAX_DECK_CHARACTERS / 2 ** 20} MiB.`,
    );
  }
  const tidy = tidyText(text);
  return (looksLikeMmana(tidy) ? readMmana : readNec)(tidy, fileName, options);
}
