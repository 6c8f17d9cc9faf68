// Results go to standard output; progress, warnings and failures to standard error.
import { CancelledError, messageOf, UserError } from "../../shared/errors.ts";

export const EXIT_INTERRUPTED = 130;

/** Text from files and instruments must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Something the user should know that is not the result. */
export function remark(text: string): void {
  const clearBar = process.stderr.isTTY ? "\r\u001b[K" : "";
  process.stderr.write(`${clearBar}${printable(text)}\n`);
}

export function warn(text: string): void {
  remark(`Warning: ${text}`);
}

/** Lines up rows of cells in columns. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  const lines = rows.map((row) =>
    row.map((cell, column) => cell.padEnd(widths[column]!)).join("  "),
  );
  return lines.map((line) => line.trimEnd()).join("\n");
}

export function reportFailure(error: unknown): void {
  process.exitCode = error instanceof CancelledError ? EXIT_INTERRUPTED : 1;
  if (error instanceof CancelledError) remark(error.message);
  else if (error instanceof UserError) remark(`Error: ${error.message}`);
  else if (process.env.BORESIGHT_DEBUG && error instanceof Error) remark(String(error.stack));
  else {
    remark(
      `Error: ${messageOf(error)}\nThis is a fault in Boresight. Run again with BORESIGHT_DEBUG=1 and report what it prints.`,
    );
  }
}
