export const MAX_FILE_BYTES = 256 * 2 ** 20;
export const MAX_LINES = 3_000_000;
export const MAX_LINE_CHARACTERS = 1_000_000;
/** Counted by their separators, so empty cells count, and a decimal comma counts as one more. */
export const MAX_FIELDS = 12_000_000;
/** Of all curves together. A point takes a field, so a file with more is refused before parsing. */
export const MAX_POINTS = MAX_FIELDS;
export const MAX_COLUMNS = 20_000;
export const MAX_CUTS = 20_000;
export const MAX_PORTS = 64;

export const MAX_DECK_CHARACTERS = 8 * 2 ** 20;
export const MAX_CARD_CHARACTERS = 4000;
/** GM, GR, GS and GX cards, each of which may touch every segment. */
export const MAX_TRANSFORMS = 1000;
/** Summed over all LD cards. */
export const MAX_LOADED_SEGMENTS = 1_000_000;
export const MAX_EXPRESSION_DEPTH = 64;

/** A count for a message, such as `4,000,000`. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");
