import { FileError } from "../errors.ts";
import { grouped, MAX_FIELDS, MAX_FILE_BYTES, MAX_LINE_CHARACTERS, MAX_LINES } from "./limits.ts";

export interface DecodedText {
  /** With `\n` line ends and no byte-order mark. */
  text: string;
  /** Set where the encoding had to be guessed. */
  assumption?: string;
}

const SPREADSHEET_ADVICE = "Save the sheet as CSV, or unpack the archive, and open that.";
const BINARY_KINDS: [signature: number[], reason: string][] = [
  [[0x50, 0x4b, 0x03, 0x04], `this is a workbook or a ZIP archive. ${SPREADSHEET_ADVICE}`],
  [[0xd0, 0xcf, 0x11, 0xe0], `this is an Office document. ${SPREADSHEET_ADVICE}`],
  [[0x1f, 0x8b], "this is a gzip archive. Unpack it first."],
  [[0x25, 0x50, 0x44, 0x46], "this is a PDF document. Export the data itself as text."],
];

const SPACE = 0x20;
/** By character code. */
const SEPARATORS = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(",;|\t\n".includes(String.fromCharCode(code))),
);

const startsWith = (bytes: Uint8Array, signature: readonly number[]): boolean =>
  signature.every((byte, index) => bytes[index] === byte);

export function checkFileSize(byteCount: number, fileName: string): void {
  if (byteCount <= MAX_FILE_BYTES) return;
  throw new FileError(
    fileName,
    undefined,
    `the file has ${Math.ceil(byteCount / 2 ** 20)} MiB, and the limit is ${MAX_FILE_BYTES / 2 ** 20} MiB. Export fewer points.`,
  );
}

/** UTF-16 by its mark or, without one, by the zero byte that goes with each Latin character. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const pairs = Math.min(bytes.length >> 1, 500);
  let [zerosFirst, zerosSecond] = [0, 0];
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) zerosFirst++;
    if (bytes[2 * pair + 1] === 0) zerosSecond++;
  }
  if (zerosSecond > pairs / 2 && zerosFirst < pairs / 10) return "utf-16le";
  if (zerosFirst > pairs / 2 && zerosSecond < pairs / 10) return "utf-16be";
  return undefined;
}

function decodeAs(bytes: Uint8Array, fileName: string, encoding: string): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    throw new FileError(
      fileName,
      undefined,
      `"${encoding}" is not a known encoding. Try utf-8, windows-1251 or shift_jis.`,
    );
  }
}

function decodeBytes(bytes: Uint8Array, fileName: string, encoding?: string): DecodedText {
  const known = encoding ?? utf16Order(bytes);
  if (known !== undefined) return { text: decodeAs(bytes, fileName, known) };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return { text: decodeAs(bytes, fileName, "utf-8") };
    return {
      text: decodeAs(bytes, fileName, "windows-1252"),
      assumption:
        "The text is not UTF-8, so it was read as Windows-1252. If names look wrong, give --encoding.",
    };
  }
}

/** Undoes what editors and word processors do to plain text. */
export function tidyText(text: string): string {
  return text
    .replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replace(/[\u00a0\u2009\u202f\u3000]/g, " ")
    .replace(/\u2212|\u2013(?=[\d.])/g, "-")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\ufeff\u200b]|\p{Cc}\[[\d;]{0,20}m/gu, "");
}

/** DOS editors end a file with Ctrl-Z, and instruments fill its last disk block with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) <= SPACE) end--;
  const padding = text.slice(end);
  return padding.includes("\0") || padding.includes("\x1a") ? `${text.slice(0, end)}\n` : text;
}

/** Fixed-width exports leave a few zero bytes in text; a binary file is full of control bytes. */
function isBinary(text: string): boolean {
  const head = text.slice(0, 4096);
  const controls = head.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  return controls > 4 && controls > head.length / 25;
}

/** The one step from bytes to text that every reader shares. */
export function decodeFile(bytes: Uint8Array, fileName: string, encoding?: string): DecodedText {
  checkFileSize(bytes.length, fileName);
  const binary = BINARY_KINDS.find(([signature]) => startsWith(bytes, signature));
  if (binary) throw new FileError(fileName, undefined, binary[1]);
  const decoded = decodeBytes(bytes, fileName, encoding);
  const text = withoutPadding(tidyText(decoded.text));
  if (isBinary(text)) {
    throw new FileError(
      fileName,
      undefined,
      "this is a binary file. Save or export it as text (ASCII) from the program or instrument that made it.",
    );
  }
  if (!/\S/.test(text)) throw new FileError(fileName, undefined, "the file is empty.");
  return { ...decoded, text: text.replaceAll("\0", " ") };
}

export function decodeText(bytes: Uint8Array, fileName = "The file", encoding?: string): string {
  return decodeFile(bytes, fileName, encoding).text;
}

/** A piece of a user's file, short and printable enough to quote in a message. */
export function quoted(text: string): string {
  const printable = text
    .slice(0, 200)
    .trim()
    .replace(/\p{Cc}+/gu, " ");
  return `"${printable.length > 60 ? `${printable.slice(0, 57)}…` : printable}"`;
}

/** Undoes what a spreadsheet does to a line: empty cells at its end, and quotes round all of it. */
function asTyped(line: string): string {
  let end = line.length;
  while (end > 0 && ",; \t".includes(line[end - 1]!)) end--;
  const kept = line.slice(0, end);
  const isWrapped =
    end > 2 &&
    kept.startsWith('"') &&
    kept.endsWith('"') &&
    !kept.slice(1, -1).replaceAll('""', "").includes('"');
  return isWrapped ? kept.slice(1, -1).replaceAll('""', '"') : kept;
}

/** Without the quotes round its cells. A comma inside a quoted number is its decimal mark. */
export function unquoted(line: string): string {
  if (!line.includes('"')) return line;
  const isNumber = (cell: string): boolean =>
    /^(?:(?:^\+?|-)\d{0,30},\d{0,30}(?:e[+-]?\d{1,3})?){1,4}$/i.test(cell);
  return line
    .split('"')
    .map((part, index) => (index % 2 === 1 && isNumber(part) ? part.replaceAll(",", ".") : part))
    .join("");
}

function checkFieldCount(text: string, fileName: string): void {
  if (text.length <= MAX_FIELDS) return;
  let room = MAX_FIELDS;
  for (let at = 0, isInField = false; at < text.length && room >= 0; at++) {
    const code = text.charCodeAt(at);
    const isSeparator = SEPARATORS[code] === 1;
    if (isSeparator || (code === SPACE && isInField)) room--;
    isInField = !isSeparator && code !== SPACE;
  }
  if (room >= 0) return;
  throw new FileError(
    fileName,
    undefined,
    `the file has more than the limit of ${grouped(MAX_FIELDS)} fields. Export fewer points or columns.`,
  );
}

/** The text's lines. The limits are checked before any line is made. */
export function linesOf(text: string, fileName: string): string[] {
  for (let [line, start] = [1, 0]; start < text.length; line++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    if (line > MAX_LINES) {
      throw new FileError(
        fileName,
        undefined,
        `the file has more than the limit of ${grouped(MAX_LINES)} lines. Export fewer points.`,
      );
    }
    if (end - start > MAX_LINE_CHARACTERS) {
      throw new FileError(
        fileName,
        line,
        `the line is longer than the limit of ${grouped(MAX_LINE_CHARACTERS)} characters.`,
      );
    }
    start = end + 1;
  }
  checkFieldCount(text, fileName);
  return text.split("\n").map(asTyped);
}
