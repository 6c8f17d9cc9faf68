/** The numbers in GRBL's `error:n`. */
export const GRBL_ERROR = {
  letter: 1,
  number: 2,
  dollar: 3,
  homingOff: 5,
  notIdle: 8,
  locked: 9,
  tooLong: 11,
  unsupported: 20,
  noFeed: 22,
} as const;

/** What stays in force from one line of G-code to the next. */
export interface Modes {
  rapid: boolean;
  relative: boolean;
  feedPerMin: number | undefined;
}

export const DEFAULT_MODES: Readonly<Modes> = {
  rapid: true,
  relative: false,
  feedPerMin: undefined,
};

export interface Block {
  modes: Modes;
  x: number | undefined;
  dwellS: number | undefined;
}

/** Reads a line in capitals and without spaces. Gives an error's number where it cannot. */
export function parseBlock(line: string, before: Modes): Block | number {
  const modes = { ...before };
  const values: Record<string, number> = {};
  let dwells = false;
  for (const word of line.split(/(?=[A-Z])/)) {
    if (!/^[A-Z]/.test(word)) return GRBL_ERROR.letter;
    if (!/^.[+-]?(\d+(\.\d*)?|\.\d+)$/.test(word)) return GRBL_ERROR.number;
    const [letter, value] = [word[0]!, Number(word.slice(1))];
    if ("XYZFP".includes(letter)) values[letter] = value;
    else if (letter !== "G") return GRBL_ERROR.unsupported;
    else if (value === 0 || value === 1) modes.rapid = value === 0;
    else if (value === 90 || value === 91) modes.relative = value === 91;
    else if (value === 4) dwells = true;
    else if (value !== 21) return GRBL_ERROR.unsupported;
  }
  modes.feedPerMin = values.F ?? modes.feedPerMin;
  if (values.X !== undefined && !modes.rapid && !(modes.feedPerMin! > 0)) return GRBL_ERROR.noFeed;
  return { modes, x: values.X, dwellS: dwells ? (values.P ?? 0) : undefined };
}
