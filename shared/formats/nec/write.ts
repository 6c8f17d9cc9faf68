import type { Load, Network, Segment, Source, Structure } from "../../mom/structure.ts";
import { distance, minus, plus } from "../../numerics/vector.ts";
import type { CutPlane } from "../../trace.ts";

interface NecExport {
  structure: Structure;
  frequenciesHz: readonly number[];
  /** Each becomes an RP card with every degree. */
  cuts?: readonly CutPlane[];
  comments?: readonly string[];
  /** Whether to write an EK card. Default: where a segment is shorter than 8 radii. */
  extendedKernel?: boolean;
}

/** NEC engines read no more than about 130 characters of a card. */
const COMMENT_BYTES = 76;
const SHORTEST_LINE_M = 1e-9;

function number(value: number): string {
  const rounded = Number(value.toPrecision(8));
  const [plain, exponential] = [String(rounded), rounded.toExponential()];
  return plain.length <= exponential.length + 1 ? plain : exponential;
}

const card = (name: string, ...fields: number[]): string =>
  `${name} ${fields.map(number).join(" ")}`;

function commentCards(comment: string): string[] {
  const cards: string[] = [];
  // An apostrophe would end the comment for 4nec2.
  let rest = comment
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replaceAll("'", "ʼ")
    .trim();
  while (rest !== "") {
    const { read } = new TextEncoder().encodeInto(rest, new Uint8Array(COMMENT_BYTES));
    const space = read < rest.length ? rest.lastIndexOf(" ", read) : -1;
    const end = space > 0 ? space : read;
    cards.push(`CM ${rest.slice(0, end)}`);
    rest = rest.slice(end).trimStart();
  }
  return cards;
}

/** Equal segments in a straight line, which one GW card can hold. */
function straightRuns(segments: readonly Segment[]): { first: number; count: number }[] {
  const runs: { first: number; count: number }[] = [];
  for (const [index, segment] of segments.entries()) {
    const previous = segments[index - 1];
    const slack = 1e-9 * distance(segment.start, segment.end);
    const continues =
      previous?.wire === segment.wire &&
      previous.radiusM === segment.radiusM &&
      distance(previous.end, segment.start) <= slack &&
      distance(plus(previous.end, minus(previous.end, previous.start)), segment.end) <= slack;
    if (continues) runs.at(-1)!.count++;
    else runs.push({ first: index, count: 1 });
  }
  return runs;
}

type Address = (segment: number) => [tag: number, number: number];

/** NEC's EX 5 feeds the joint before a segment, if the wire runs straight on through it. */
const isAtJoint = ({ kind, position, segment }: Source, segments: readonly Segment[]): boolean =>
  kind === "voltage" &&
  position === 0 &&
  segment > 0 &&
  straightRuns(segments.slice(segment - 1, segment + 1)).length === 1;

function sourceCard(source: Source, segments: readonly Segment[], address: Address): string {
  const { segment, kind, value } = source;
  // NEC reads 0 V as 1 V.
  const re = value.re === 0 && value.im === 0 && kind === "voltage" ? 1e-15 : value.re;
  return card(
    "EX",
    kind === "current" ? 6 : isAtJoint(source, segments) ? 5 : 0,
    ...address(segment),
    0,
    re,
    value.im,
  );
}

function loadCards({ segments, value }: Load): string[] {
  const [type, ...fields] =
    value.kind === "conductivity"
      ? [5, value.siemensPerM]
      : value.kind === "impedance"
        ? [4, value.impedanceOhm.re, value.impedanceOhm.im]
        : [
            (value.kind === "parallel" ? 1 : 0) + (value.perMetre ? 2 : 0),
            value.resistanceOhm,
            value.inductanceH,
            value.capacitanceF,
          ];
  const ranges: [number, number][] = [];
  for (const segment of segments) {
    const last = ranges.at(-1);
    if (last?.[1] === segment) last[1]++;
    else ranges.push([segment + 1, segment + 1]);
  }
  return ranges.map((range) => card("LD", type!, 0, ...range, ...fields));
}

function networkCard(network: Network, address: Address): string {
  const ends = network.segments.flatMap(address);
  const admittances =
    network.kind === "line" ? network.shuntSiemens : [network.y11, network.y12, network.y22];
  const parts = admittances.flatMap(({ re, im }) => [re, im]);
  if (network.kind === "admittances") return card("NT", ...ends, ...parts);
  // A length of 0 would mean the distance between the two segments.
  const lengthM = Math.max(network.lengthM, SHORTEST_LINE_M);
  return card("TL", ...ends, network.impedanceOhm * (network.crossed ? -1 : 1), lengthM, ...parts);
}

/** One FR card for each stretch of even steps, or one for a constant ratio. */
function frequencyCards(frequenciesHz: readonly number[]): string[] {
  const megahertz = frequenciesHz.map((hz) => hz / 1e6);
  const fr = (type: number, count: number, start: number, step: number): string =>
    `FR ${type} ${count} 0 0 ${Number(start.toPrecision(14))} ${Number(step.toPrecision(14))}`;
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * a;
  const ratio = (megahertz.at(-1)! / megahertz[0]!) ** (1 / (megahertz.length - 1));
  const cards: string[] = [];
  for (let first = 0; first < megahertz.length;) {
    let last = Math.min(first + 1, megahertz.length - 1);
    while (
      last + 1 < megahertz.length &&
      near(megahertz[last + 1]!, 2 * megahertz[last]! - megahertz[last - 1]!)
    )
      last++;
    const step = (megahertz[last]! - megahertz[first]!) / Math.max(last - first, 1);
    cards.push(fr(0, last - first + 1, megahertz[first]!, step));
    first = last + 1;
  }
  const isGeometric =
    cards.length > 1 &&
    megahertz.every((each, index) => near(each, megahertz[0]! * ratio ** index));
  return isGeometric ? [fr(1, megahertz.length, megahertz[0]!, ratio)] : cards;
}

/** What a NEC-2 engine will do differently with this structure. */
export function necCaveats({ sources, segments }: Structure): string[] {
  const isOffCentre = (source: Source): boolean =>
    Math.abs((source.position ?? 0.5) - 0.5) > 1e-6 && !isAtJoint(source, segments);
  return [
    ...(sources.some(({ kind }) => kind === "current")
      ? ["Current sources are written as EX 6, which 4nec2 reads and plain NEC-2 does not."]
      : []),
    ...(sources.some(isOffCentre)
      ? ["NEC feeds the middle of a segment, so a source has moved by up to half a segment."]
      : []),
  ];
}

/** A plain NEC-2 deck in metres, with the structure's own segments. */
export function writeNec({
  structure,
  frequenciesHz,
  cuts = [],
  comments = [],
  extendedKernel = structure.segments.some(
    ({ start, end, radiusM }) => distance(start, end) < 8 * radiusM,
  ),
}: NecExport): string {
  const { segments, sources, loads, networks, ground, joinsGround = true } = structure;
  const runs = straightRuns(segments);
  const runOf = runs.flatMap(({ count }, run) => Array<number>(count).fill(run));
  const address: Address = (segment) => [
    runOf[segment]! + 1,
    segment - runs[runOf[segment]!]!.first + 1,
  ];
  const wireCards = runs.map(({ first, count }, run) => {
    const { start, radiusM } = segments[first]!;
    const ends = [...start, ...segments[first + count - 1]!.end];
    return card(
      "GW",
      run + 1,
      count,
      ...ends.map((at) => (Math.abs(at) < 1e-9 * radiusM ? 0 : at)),
      radiusM,
    );
  });
  const patternCards = cuts.map(({ fixed, angleDeg }) =>
    fixed === "theta"
      ? card("RP", 0, 1, 360, 1000, angleDeg, 0, 0, 1)
      : ground === "perfect"
        ? card("RP", 0, 181, 1, 1000, -90, angleDeg, 1, 0)
        : card("RP", 0, 360, 1, 1000, 0, angleDeg, 1, 0),
  );
  const lines = [
    ...["Written by Boresight", ...comments, ...necCaveats(structure)].flatMap(commentCards),
    "CE",
    ...wireCards,
    ...(ground === "perfect" ? [joinsGround ? "GE 1" : "GE -1", "GN 1"] : ["GE 0"]),
    ...(extendedKernel ? ["EK"] : []),
    ...loads.flatMap(loadCards),
    ...networks.map((network) => networkCard(network, address)),
    ...sources.map((source) => sourceCard(source, segments, address)),
    ...frequencyCards(frequenciesHz).flatMap((fr) => [
      fr,
      ...(cuts.length > 0 ? patternCards : ["XQ"]),
    ]),
    "EN",
  ];
  return `${lines.join("\n")}\n`;
}
