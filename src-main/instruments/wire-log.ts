import type { WireLine } from "../../shared/api/bench.ts";

const KEPT_LINES = 5000;
const SHOWN_BYTES = 160;
const ESCAPES: Record<string, string> = { "\r": "\\r", "\n": "\\n", "\\": "\\\\" };

/** Bytes, held one to a character, as text that is safe to show. */
export function showBytes(bytes: string, most = SHOWN_BYTES): string {
  const shown = bytes
    .slice(0, most)
    .replace(
      /[^ -~]|\\/g,
      (byte) => ESCAPES[byte] ?? `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`,
    );
  return bytes.length > most ? `${shown}… (${bytes.length} bytes)` : shown;
}

type Entry = Omit<WireLine, "at"> & { atMs: number };

/** The latest traffic on every link, for the Bench view and for bug reports. */
export class WireLog {
  private entries: Entry[] = [];
  private nextIndex = 0;

  add(link: string, direction: WireLine["direction"], content: string): void {
    const text =
      direction === "note"
        ? content
        : showBytes(content, content.startsWith("#A") ? 12 : SHOWN_BYTES);
    this.entries.push({ index: this.nextIndex++, atMs: Date.now(), link, direction, text });
    if (this.entries.length >= 2 * KEPT_LINES) this.entries = this.entries.slice(-KEPT_LINES);
  }

  /** The lines that are kept, or those after an index. */
  lines(after = -1): WireLine[] {
    return this.entries
      .slice(-KEPT_LINES)
      .filter(({ index }) => index > after)
      .map(({ atMs, ...line }) => ({ ...line, at: new Date(atMs).toISOString() }));
  }

  toText(): string {
    const marks = { sent: ">", received: "<", note: "#" };
    return this.lines()
      .map(({ at, link, direction, text }) => `${at} ${link} ${marks[direction]} ${text}\n`)
      .join("");
  }
}
