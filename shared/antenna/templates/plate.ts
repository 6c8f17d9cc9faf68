import type { Vector } from "../../numerics/vector.ts";
import type { Mesher } from "./mesher.ts";

const CELLS_PER_WAVELENGTH = 12;
const LEAST_CELLS = 6;
/** A strip narrower than this share of a cell would put two grid wires inside each other. */
const SLIVER = 0.2;

/** A wire grid in the plane y = 0, centred on the origin. */
export interface Plate {
  label: string;
  widthM: number;
  heightM: number;
  /** Where grid lines must run, so that a wire can stand on a node. Each stands for ± itself. */
  throughXM: number[];
  throughZM: number[];
  place?: (point: Vector) => Vector;
}

/** Ascending positions, exactly symmetric about 0. */
function gridLines(mesher: Mesher, axis: string, sizeM: number, throughM: number[]): number[] {
  const cellM =
    Math.min(mesher.wavelengthM / CELLS_PER_WAVELENGTH, sizeM / LEAST_CELLS) / mesher.refinement;
  const fixed = [...new Set([0, ...throughM.map(Math.abs)])].sort((a, b) => a - b);
  const half = [0];
  [...fixed.slice(1), sizeM / 2].forEach((toM, strip) => {
    const fromM = half.at(-1)!;
    const cells = (toM - fromM) / cellM;
    const isSliver = strip === fixed.length - 1 && cells < SLIVER;
    const count = mesher.count(`${axis}${strip}`, isSliver ? 0 : Math.max(1, Math.round(cells)));
    for (let index = 1; index <= count; index++) {
      half.push(index === count ? toM : fromM + ((toM - fromM) * index) / count);
    }
  });
  return [
    ...half
      .slice(1)
      .map((position) => -position)
      .reverse(),
    ...half,
  ];
}

/** The equal-area rule: a wire's circumference is the width of the strip that it stands for. */
function wireRadiusM(lines: readonly number[], index: number): number {
  const from = lines[index - 1] ?? lines[index]!;
  const to = lines[index + 1] ?? lines[index]!;
  return (to - from) / 2 / (2 * Math.PI);
}

export function drawPlate(mesher: Mesher, plate: Plate): void {
  const { place = (point) => point } = plate;
  const xs = gridLines(mesher, "x", plate.widthM, plate.throughXM);
  const zs = gridLines(mesher, "z", plate.heightM, plate.throughZM);
  const wire = mesher.wire(plate.label);
  zs.forEach((z, row) => {
    mesher.run(
      wire,
      xs.map((x) => place([x, 0, z])),
      wireRadiusM(zs, row),
    );
  });
  xs.forEach((x, column) => {
    mesher.run(
      wire,
      zs.map((z) => place([x, 0, z])),
      wireRadiusM(xs, column),
    );
  });
}
