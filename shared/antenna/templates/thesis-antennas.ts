import { UserError } from "../../errors.ts";
import type { Vector } from "../../numerics/vector.ts";
import { formatQuantity } from "../../units.ts";
import type { Mesher } from "./mesher.ts";
import { drawPanel, panelArray, takePanel, takePlate, takeTube, thesisScale } from "./panel.ts";
import { drawPlate } from "./plate.ts";
import { horizonBeam, takeFrequency, takeGap, takeLength, type Template } from "./template.ts";

const TOWARD_Y = horizonBeam(90, "horizontal");
/** The wires of the thesis's formulation, in wavelengths. */
const STAND_IN = { reflectorLength: 0.5, radius: 0.003 };

/** A straight wire for the element, and one parasitic wire behind it for the plate. */
function drawStandIn(
  mesher: Mesher,
  { lengthM, riseM }: { lengthM: number; riseM: number },
  { z = 0, phaseDeg = 0, suffix = "" } = {},
): void {
  const radiusM = STAND_IN.radius * mesher.wavelengthM;
  mesher.element({
    label: `driven wire${suffix}`,
    lengthM,
    radiusM,
    feed: { gapM: lengthM / 21, phaseDeg },
    at: (distanceM) => [-distanceM, riseM, z],
  });
  mesher.element({
    label: `reflector wire${suffix}`,
    lengthM: STAND_IN.reflectorLength * mesher.wavelengthM,
    radiusM,
    at: (distanceM) => [-distanceM, 0, z],
  });
}

export const curvedDipole: Template = {
  title: "Curved dipole",
  description:
    "Arcs of tube, fed at the top and shorted to a plate at both ends, matched by a stub.",
  matched: true,
  design(take) {
    const { designHz } = takeFrequency(take);
    const panel = takePanel(take, designHz);
    return {
      designHz,
      beam: TOWARD_Y,
      array: panelArray(panel),
      draw: (mesher) => drawPanel(mesher, panel),
      drawForCosine(mesher) {
        panel.elements.forEach(({ position, phaseDeg }, index) => {
          drawStandIn(mesher, panel, { z: position[2], phaseDeg, suffix: ` ${index + 1}` });
        });
      },
    };
  },
};

/** Cosine and sine of each panel's turn about z. The second and third mirror each other exactly. */
const PANEL_TURNS = [
  [1, 0],
  [-0.5, Math.sqrt(3) / 2],
  [-0.5, -Math.sqrt(3) / 2],
] as const;

export const curvedDipoleMast: Template = {
  title: "Three curved-dipole panels",
  description: "Three panels 120° apart round a mast, fed in phase and matched by a stub.",
  matched: true,
  design(take) {
    const { designHz, wavelengthM } = takeFrequency(take);
    const panel = takePanel(take, designHz);
    const touchingM = panel.plateM / (2 * Math.sqrt(3));
    const offsetM = takeLength(
      take,
      ["offset", "Panel offset", "From the mast's axis to each plate."],
      touchingM + 0.05 * wavelengthM,
      [0.92, 2],
    );
    return {
      designHz,
      beam: TOWARD_Y,
      array: panelArray(panel),
      draw(mesher) {
        if (offsetM <= touchingM) {
          throw new UserError(
            `The plates cut through each other. Set an offset above ${formatQuantity(touchingM, "m", 4)}, or a narrower plate.`,
          );
        }
        PANEL_TURNS.forEach(([cos, sin], index) => {
          const place = ([x, y, z]: Vector): Vector => [
            x * cos - (y + offsetM) * sin,
            x * sin + (y + offsetM) * cos,
            z,
          ];
          drawPanel(mesher, panel, ` of panel ${index + 1}`, place);
        });
      },
    };
  },
};

export const dipoleOverPlate: Template = {
  title: "Dipole over a plate",
  description: "A straight dipole of the curved dipole's tube, in front of the same plate.",
  design(take) {
    const { designHz } = takeFrequency(take);
    const scale = thesisScale(designHz);
    const lengthM = takeLength(take, ["length", "Length", "From tip to tip."], 0.319 * scale);
    const riseM = takeLength(
      take,
      ["height", "Height", "From the plate to the dipole's axis."],
      0.1595 * scale,
      [0.25, 2],
    );
    const radiusM = takeTube(take, scale) / 2;
    const gapM = takeGap(take, 0.0191 * scale);
    const plateM = takePlate(take, scale);
    return {
      designHz,
      beam: TOWARD_Y,
      draw(mesher) {
        const at = (distanceM: number): Vector => [-distanceM, riseM, 0];
        mesher.element({ label: "dipole", lengthM, radiusM, feed: { gapM }, at });
        const size = { widthM: plateM, heightM: plateM };
        drawPlate(mesher, { label: "plate", ...size, throughXM: [], throughZM: [] });
      },
      drawForCosine: (mesher) => drawStandIn(mesher, { lengthM, riseM }),
    };
  },
};
