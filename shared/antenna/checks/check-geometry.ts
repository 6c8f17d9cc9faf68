import { SPEED_OF_LIGHT_M_PER_S } from "../../constants.ts";
import { UserError } from "../../errors.ts";
import { findJunctions, type Junctions } from "../../mom/junctions.ts";
import type { Structure } from "../../mom/structure.ts";
import { validate, wireOf } from "../../mom/validate.ts";
import { abs } from "../../numerics/complex.ts";
import { distance } from "../../numerics/vector.ts";
import { formatQuantity } from "../../units.ts";
import type { GeometryIssue } from "../model.ts";
import { checkContacts } from "./contacts.ts";
import { Findings } from "./findings.ts";

const LONGEST_WAVELENGTHS = 1 / 6;
/** A segment this long comes from a wrong unit, and solving it would only take long. */
const ABSURD_WAVELENGTHS = 2;
/** Of the radius, before any refinement. */
const SHORTEST_RADII = 0.5;
const THICKEST_WAVELENGTHS = 0.05;

const metres = (valueM: number): string => formatQuantity(valueM, "m", 3);

function checkSizes(
  structure: Structure,
  lengthsM: readonly number[],
  highestHz: number,
  refinement: number,
  findings: Findings,
): void {
  const wavelengthM = SPEED_OF_LIGHT_M_PER_S / highestHz;
  const inWavelengths = (sizeM: number): string =>
    `${metres(sizeM)}, or ${Number((sizeM / wavelengthM).toPrecision(2))} wavelengths at ${formatQuantity(highestHz, "Hz")}`;
  // A few short segments on a wire are a graded mesh, not a mistake.
  const longestM = structure.wires.map(() => 0);
  structure.segments.forEach(({ wire }, index) => {
    longestM[wire] = Math.max(longestM[wire]!, lengthsM[index]!);
  });
  structure.segments.forEach(({ radiusM, wire }, index) => {
    const lengthM = lengthsM[index]!;
    const warn = (kind: string, message: (name: string) => string): void =>
      findings.add(kind, [index], () => message(wireOf(structure, index)));
    if (lengthM > ABSURD_WAVELENGTHS * wavelengthM) {
      throw new UserError(
        `A segment of ${wireOf(structure, index)} is ${inWavelengths(lengthM)}. Check the units of the dimensions (a bare number is in metres) and of the frequency.`,
      );
    }
    if (lengthM > LONGEST_WAVELENGTHS * wavelengthM) {
      warn(
        "segments that are too long",
        (name) =>
          `Segments of ${name} are too long: ${inWavelengths(lengthM)}. Keep them under a sixth of a wavelength, with more segments or a higher refinement.`,
      );
    }
    if (longestM[wire]! * Math.max(refinement, 1) < SHORTEST_RADII * radiusM) {
      warn(
        "segments that are too short",
        (name) =>
          `Segments of ${name} are too short: ${metres(longestM[wire]!)}, on a radius of ${metres(radiusM)}. Check the radius and its unit, or use fewer segments.`,
      );
    }
    if (radiusM > THICKEST_WAVELENGTHS * wavelengthM) {
      warn(
        "wires that are too thick",
        (name) =>
          `The radius of ${name} is ${inWavelengths(radiusM)}. A wire model holds to about ${THICKEST_WAVELENGTHS}, so trust this result less.`,
      );
    }
  });
}

function checkSources(
  structure: Structure,
  { nodeOfEnd, degrees, grounded }: Junctions,
  findings: Findings,
): void {
  if (structure.sources.every(({ value }) => abs(value) === 0)) {
    throw new UserError("Every source is zero, so nothing drives the antenna. Give one a value.");
  }
  const wired = new Set(structure.networks.flatMap(({ segments }) => segments));
  for (const { segment } of structure.sources) {
    const nodes = [nodeOfEnd[2 * segment]!, nodeOfEnd[2 * segment + 1]!];
    if (wired.has(segment) || nodes.some((node) => degrees[node]! > 1 || grounded[node])) continue;
    findings.add(
      "a source on nothing",
      [segment],
      () =>
        `The source on ${wireOf(structure, segment)} is on a lone segment that is joined to nothing. Make its ends meet the wires that it should feed.`,
    );
  }
}

/** Warnings about a mesh at the given ascending frequencies, or the first error that rules it out. */
export function checkGeometry(
  structure: Structure,
  frequenciesHz: readonly number[],
  refinement = 1,
): GeometryIssue[] {
  const findings = new Findings(structure);
  try {
    validate(structure, frequenciesHz);
    const junctions = findJunctions(structure);
    const lengthsM = structure.segments.map(({ start, end }) => distance(start, end));
    checkSources(structure, junctions, findings);
    checkContacts(structure, junctions, lengthsM, findings);
    checkSizes(structure, lengthsM, frequenciesHz.at(-1)!, refinement, findings);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [{ severity: "error", message: error.message, segments: [] }];
  }
  return findings.list();
}
