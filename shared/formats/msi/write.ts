import { UserError } from "../../errors.ts";
import { wrap360 } from "../../numerics/angles.ts";
import { indexOfMax, interpolate } from "../../numerics/grids.ts";
import { formatCutPlane } from "../../ranges.ts";
import { cutsNear, type Cut, type Pattern } from "../../trace.ts";
import { escapeComment } from "../csv-table.ts";
import { stampLines } from "../stamp.ts";

const MSI_BLOCKS = ["horizontal", "vertical"] as const;
export type MsiBlock = (typeof MSI_BLOCKS)[number];
/** MSI's vertical angle counts down from the horizon, and theta from the zenith. */
export const HORIZON_THETA_DEG = 90;
const WIDEST_GAP_DEG = 45;

function blockOf(cut: Cut): MsiBlock | undefined {
  if (cut.plane) return cut.plane.fixed === "theta" ? "horizontal" : "vertical";
  if (/^(?:vertical|elevation)/i.test(cut.label)) return "vertical";
  return /^(?:horizontal|azimuth)/i.test(cut.label) ? "horizontal" : undefined;
}

const countsUp = ({ plane, label }: Cut): boolean => !plane && /^elevation/i.test(label);

/** The level at each whole degree. */
function wholeDegrees(cut: Cut): number[] {
  const shiftDeg = cut.plane?.fixed === "phi" ? HORIZON_THETA_DEG : 0;
  const sense = countsUp(cut) ? -1 : 1;
  const byAngle = new Map(
    cut.anglesDeg.map((angle, index) => [wrap360(sense * angle - shiftDeg), cut.levelsDb[index]!]),
  );
  const circle = [...byAngle].sort(([a], [b]) => a - b);
  const [first, last] = [circle[0]!, circle.at(-1)!];
  const closed = [[last[0] - 360, last[1]], ...circle, [first[0] + 360, first[1]]];
  const [angles, levels] = [closed.map(([angle]) => angle!), closed.map(([, level]) => level!)];
  if (angles.some((angle, index) => index > 0 && angle - angles[index - 1]! > WIDEST_GAP_DEG)) {
    throw new UserError(
      `An MSI file needs the whole circle, and the cut "${cut.label}" leaves a gap of more than ${WIDEST_GAP_DEG}°. Write it as CSV instead.`,
    );
  }
  return Array.from({ length: 360 }, (_, angle) => interpolate(angles, levels, angle));
}

/** The horizontal and the vertical cut at the pattern's main frequency, at every degree. */
export function writeMsi(pattern: Pattern, warn: (message: string) => void): string {
  const near = cutsNear(pattern);
  const main = near.filter((cut) => cut.polarisation !== "cross");
  const cuts = (main.length > 0 ? main : near).toSorted(
    (a, b) =>
      Number(b.plane?.angleDeg === HORIZON_THETA_DEG && b.plane.fixed === "theta") -
      Number(a.plane?.angleDeg === HORIZON_THETA_DEG && a.plane.fixed === "theta"),
  );
  const unplaced = cuts.filter((cut) => !blockOf(cut));
  const blocks = MSI_BLOCKS.flatMap((block) => {
    const cut = cuts.find((candidate) => blockOf(candidate) === block) ?? unplaced.shift();
    if (!cut)
      warn(`The pattern has no ${block} cut, so the MSI file has none. Planning tools need both.`);
    else if (!blockOf(cut))
      warn(`The cut "${cut.label}" names no plane, and was written as the ${block} one.`);
    if (cut && countsUp(cut))
      warn(
        `The angles of "${cut.label}" were taken to count up from the horizon, and reversed, as MSI's count down.`,
      );
    return cut ? [{ block, cut, levelsDb: wholeDegrees(cut) }] : [];
  });
  if (blocks.length < pattern.cuts.length) {
    warn(
      `An MSI file holds two cuts at one frequency, so ${pattern.cuts.length - blocks.length} of the ${pattern.cuts.length} are left out.`,
    );
  }
  const allDb = blocks.flatMap(({ levelsDb }) => levelsDb);
  const peakDb = Number(allDb[indexOfMax(allDb)]!.toFixed(3));
  const isRelative = pattern.scale === "relative";
  if (isRelative) warn("The pattern's levels are relative, so the MSI file states no gain.");
  const { frequencyHz } = blocks[0]!.cut;
  const cutFields = blocks.flatMap(({ block, cut }) => [
    [`${block}_label`, countsUp(cut) ? undefined : cut.label],
    [`${block}_plane`, cut.plane && formatCutPlane(cut.plane)],
    [`${block}_polarisation`, cut.polarisation],
  ]);
  const comments = stampLines(pattern, {
    scale: pattern.scale,
    peak_db: isRelative ? peakDb : undefined,
    ...Object.fromEntries(cutFields),
  });
  const lines = [
    `NAME ${escapeComment(pattern.name)}`,
    ...(frequencyHz === undefined ? [] : [`FREQUENCY ${frequencyHz / 1e6}`]),
    ...(isRelative ? [] : [`GAIN ${peakDb} dBi`]),
    ...comments.map((comment) => `COMMENT ${escapeComment(comment)}`),
    ...blocks.flatMap(({ block, levelsDb }) => [
      `${block.toUpperCase()} 360`,
      ...levelsDb.map((levelDb, angle) => `${angle} ${Math.max(peakDb - levelDb, 0).toFixed(3)}`),
    ]),
  ];
  return `${lines.join("\n")}\n`;
}
