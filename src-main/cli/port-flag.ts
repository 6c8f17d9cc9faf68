import { UserError } from "../../shared/errors.ts";

/** A parser for a flag that names a TCP port. */
export const portFrom =
  (lowest: number, highest = 65_535) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest)
      return Number(text);
    throw new UserError(
      `"${text}" is not a port. Give a whole number from ${lowest} to ${highest}.`,
    );
  };
