import { FileError } from "../../errors.ts";
import { MAX_CARD_CHARACTERS } from "../limits.ts";
import { linesOf, quoted, unquoted } from "../text.ts";
import { hasInnerCommas, splitFields, usesDecimalCommas, withDecimalPoints } from "./fields.ts";

export interface Card {
  /** Two capitals. */
  name: string;
  line: number;
  /** As written. On an SY card, each is one `name=expression`. */
  fields: string[];
  comment: string;
}

export interface Cards {
  title: string;
  /** Up to and including EN or NX, without comments. */
  cards: Card[];
  assumptions: string[];
  warnings: string[];
}

export const GEOMETRY_CARDS = new Set("GW GC GA GH GM GR GX GS GE".split(" "));

/** Cards that shape NEC's printout or its numerics, and leave the antenna as it is. */
export const PRINTOUT_CARDS = new Set("EK KH NE NH LE LH PQ PT PL PS CP WG ZO Z0 MP".split(" "));

export const UNSUPPORTED_CARDS = new Map([
  ["SP", "surface patches are not supported. Model the surface as a wire grid."],
  ["SM", "surface patches are not supported. Model the surface as a wire grid."],
  ["SC", "surface patches are not supported. Model the surface as a wire grid."],
  ["GF", "a stored Green's function is not supported. Put that structure's wires in this deck."],
  ["CW", "catenary wires are not supported. Draw the wire with GW cards."],
  ["IS", "NEC-4's insulated wire is not supported. LD 7 models insulation."],
  ["UM", "a medium other than free space is not supported."],
  ["VC", "NEC-4's end caps are not supported. Remove the card."],
  ["JN", "NEC-4's junction treatment is not supported. Remove the card."],
]);

const KNOWN_CARDS = new Set([
  ...GEOMETRY_CARDS,
  ...PRINTOUT_CARDS,
  ...UNSUPPORTED_CARDS.keys(),
  ..."SY GN GD EX FR LD TL NT RP XQ EN NX".split(" "),
]);

export function looksLikeNec(text: string): boolean {
  const head = text.slice(0, 200_000);
  const hasCard = (names: string): boolean =>
    new RegExp(`^[ \\t"]{0,40}(?:${names})(?![a-z])`, "im").test(head);
  if (/NUMERICAL ELECTROMAGNETICS? CODE/.test(head) && /- ?STRUCTURE SPECIFICATION/.test(head)) {
    return false;
  }
  if (/^[ \t"]{0,40}G[WAH](?![a-z])(?:[ \t,;"]{0,40}[^\s,;"]{1,80}[ \t,;"]){5}/im.test(head))
    return true;
  return hasCard("CM|CE|GE") && hasCard("GW|GA|GH|SP|SM|GF|SY");
}

/** Spreadsheets quote a cell that holds a comma, and word processors curl apostrophes. */
const plainLine = (line: string): string =>
  unquoted(line)
    .replace(/[‘’´`]/g, "'")
    .trim();

export function readCards(text: string, fileName: string): Cards {
  const bodies: (Omit<Card, "fields"> & { body: string })[] = [];
  const assumptions: string[] = [];
  let title = "";
  for (const [index, written] of linesOf(text, fileName).entries()) {
    const line = index + 1;
    const content = plainLine(written);
    const name = content.slice(0, 2).toUpperCase();
    if (/^(?:['#!*%]|\/\/|[,;\s]*$)/.test(content)) continue;
    if (name === "CM" || name === "CE") {
      if (!title && !/^..\s*---/.test(content)) title = content.slice(2, 200).split("'")[0]!.trim();
      continue;
    }
    if (!KNOWN_CARDS.has(name) || /^(?!end\b)..\p{L}/iu.test(content)) {
      if (bodies.length > 0 || /^\w\w[\s,]+[-\d.]+[\s,]+[-\d.]/.test(content)) {
        throw new FileError(
          fileName,
          line,
          `${quoted(content)} is not a NEC-2 card. Begin a comment with CM or an apostrophe.`,
        );
      }
      assumptions[0] ??= `The text above the first card, from line ${line}, was taken as a comment.`;
      continue;
    }
    const remarkAt = content.search(/['!]|#(?!\d)|\/\//);
    const body = content.slice(2, remarkAt < 0 ? undefined : remarkAt);
    if (body.length > MAX_CARD_CHARACTERS) {
      throw new FileError(
        fileName,
        line,
        `the card is longer than the limit of ${MAX_CARD_CHARACTERS} characters.`,
      );
    }
    bodies.push({
      name,
      line,
      body,
      comment: remarkAt < 0 ? "" : content.slice(remarkAt + 1).trim(),
    });
    if (name === "EN" || name === "NX") break;
  }

  const decimalCommas = usesDecimalCommas(bodies);
  if (decimalCommas) assumptions.push("Commas inside numbers were read as decimal marks.");
  const symbolNames = new Set<string>();
  const cards = bodies.map(({ name, line, body, comment }): Card => {
    const dotted = decimalCommas ? withDecimalPoints(name, body) : body;
    const isGeometry = GEOMETRY_CARDS.has(name);
    return { name, line, comment, fields: splitFields(name, dotted, isGeometry, symbolNames) };
  });
  const doubtful = decimalCommas
    ? []
    : bodies.filter(
        ({ name, body }) =>
          name !== "SY" &&
          /\d,0*[1-9]/.test(body) &&
          !body.includes("(") &&
          hasInnerCommas(name, body),
      );
  const warnings = doubtful.map(
    ({ line }) =>
      `The comma on line ${line} was taken to part two fields, as in NEC. If it is a decimal mark, write a point.`,
  );
  return { title, cards, assumptions, warnings };
}
