// A panel: curved dipoles stacked along z on a plate in y = 0, looking toward +y.
import { UserError } from "../../errors.ts";
import type { Vector } from "../../numerics/vector.ts";
import { formatQuantity } from "../../units.ts";
import type { Mesher } from "./mesher.ts";
import { drawPlate } from "./plate.ts";
import { takeGap, takeLength, THESIS_HZ, type Design, type Take } from "./template.ts";

const MAX_ELEMENTS = 8;
const metres = (valueM: number): string => formatQuantity(valueM, "m", 4);

/** The thesis gives its dimensions for 470 MHz. */
export const thesisScale = (designHz: number): number => THESIS_HZ / designHz;

export const takeTube = (take: Take, scale: number): number =>
  takeLength(take, ["tube", "Tube diameter", "The outside diameter."], 0.0191 * scale, [0.1, 1.6]);

export const takePlate = (take: Take, scale: number): number =>
  takeLength(take, ["plate", "Plate width", "The side of the reflector."], 0.638 * scale, [0.5, 2]);

export interface Panel {
  lengthM: number;
  radiusM: number;
  tubeM: number;
  gapM: number;
  plateM: number;
  plateHeightM: number;
  /** How far the feed stands from the plate. */
  riseM: number;
  elements: { position: Vector; phaseDeg: number }[];
}

function takeStack(take: Take, scale: number): { spacingM: number; stack: Panel["elements"] } {
  const count = take({
    name: "elements",
    label: "Elements",
    description: "Stacked along z.",
    unit: "",
    initial: 1,
    usual: [1, 4],
    limits: [1, MAX_ELEMENTS],
    integer: true,
  });
  const spacingM = takeLength(
    take,
    ["spacing", "Spacing", "Between neighbouring elements, where there are several."],
    0.319 * scale,
    [0.25, 2],
  );
  const stepDeg = take({
    name: "phase",
    label: "Phase step",
    description: "How far each element's feed leads the one below it.",
    unit: "deg",
    initial: 0,
    usual: [-180, 180],
    limits: [-360, 360],
  });
  const stack = Array.from({ length: count }, (_, index) => ({
    position: [0, 0, (index - (count - 1) / 2) * spacingM] as const,
    phaseDeg: index * stepDeg,
  }));
  return { spacingM, stack };
}

export function takePanel(take: Take, designHz: number): Panel {
  const scale = thesisScale(designHz);
  const lengthM = takeLength(
    take,
    ["length", "Arc length", "Along the tube's axis, from plate to plate."],
    0.319 * scale,
    [0.5, 2],
  );
  const radiusM = takeLength(
    take,
    ["radius", "Arc radius", "Until it is set, it follows the length and keeps a half-circle."],
    lengthM / Math.PI,
    [0.7, 1.6],
  );
  const tubeM = takeTube(take, scale);
  const gapM = takeGap(take, 0.0191 * scale);
  const plateM = takePlate(take, scale);
  const { spacingM, stack } = takeStack(take, scale);
  const plateHeightM = takeLength(
    take,
    [
      "plateHeight",
      "Plate height",
      "Along z. Until it is set, the plate is square, and grows with each element past the second.",
    ],
    plateM + Math.max(0, stack.length - 2) * spacingM,
    [0.5, 2],
  );
  const riseM = radiusM * (1 - Math.cos(lengthM / 2 / radiusM));
  return { lengthM, radiusM, tubeM, gapM, plateM, plateHeightM, riseM, elements: stack };
}

function checkPanel(panel: Panel, footM: number): void {
  const { lengthM, radiusM, tubeM, plateM, plateHeightM, elements } = panel;
  if (lengthM >= 2 * Math.PI * radiusM || footM < tubeM) {
    throw new UserError(
      `An arc ${metres(lengthM)} long with a radius of ${metres(radiusM)} leaves no room between its ends for a ${metres(tubeM)} tube. Set a larger radius or a thinner tube.`,
    );
  }
  if (panel.riseM < tubeM) {
    throw new UserError(
      `The arc rises only ${metres(panel.riseM)} from the plate, less than the tube's diameter. Set a smaller radius or a thinner tube.`,
    );
  }
  if (2 * footM > plateM) {
    throw new UserError(
      `The arc's ends are ${metres(2 * footM)} apart and miss the ${metres(plateM)} plate. Set a wider plate, and check the units: a bare number is in metres.`,
    );
  }
  const stackM = 2 * elements.at(-1)!.position[2];
  if (stackM > plateHeightM * (1 + 1e-9)) {
    throw new UserError(
      `The elements span ${metres(stackM)} and miss the plate, which is ${metres(plateHeightM)} high. Set a smaller spacing or a larger plateHeight.`,
    );
  }
  if (elements.length > 1 && stackM / (elements.length - 1) <= tubeM) {
    throw new UserError("The elements touch each other. Set a spacing above the tube's diameter.");
  }
}

export function drawPanel(
  mesher: Mesher,
  panel: Panel,
  suffix = "",
  place = (point: Vector): Vector => point,
): void {
  const { lengthM, radiusM, elements } = panel;
  const footAngle = lengthM / 2 / radiusM;
  const footM = radiusM * Math.sin(footAngle);
  checkPanel(panel, footM);
  elements.forEach(({ position, phaseDeg }, index) => {
    mesher.element({
      label: `arc${elements.length > 1 ? ` ${index + 1}` : ""}${suffix}`,
      lengthM,
      radiusM: panel.tubeM / 2,
      feed: { gapM: panel.gapM, phaseDeg },
      joined: true,
      at(distanceM) {
        const angle = distanceM / radiusM;
        const y = radiusM * (Math.cos(angle) - Math.cos(footAngle));
        return place([-radiusM * Math.sin(angle), y, position[2]]);
      },
    });
  });
  drawPlate(mesher, {
    label: `plate${suffix}`,
    widthM: panel.plateM,
    heightM: panel.plateHeightM,
    throughXM: [footM],
    throughZM: elements.map(({ position }) => position[2]),
    place,
  });
}

export function panelArray({ elements, plateHeightM }: Panel): Design["array"] {
  if (elements.length === 1) return undefined;
  return { elements, single: { elements: 1, plateHeight: plateHeightM } };
}
