import type { Vector } from "../../numerics/vector.ts";
import { checkGap } from "./mesher.ts";
import {
  horizonBeam,
  takeConductivity,
  takeFrequency,
  takeGap,
  takeLength,
  type Take,
  type Template,
} from "./template.ts";

const alongZ = (distanceM: number): Vector => [0, 0, distanceM];

function takeWire(
  take: Take,
  wavelengthM: number,
  gapWavelengths = 0.02,
): { radiusM: number; gapM: number; siemensPerM: number } {
  const words = ["diameter", "Wire diameter", "The outside diameter."] as const;
  return {
    radiusM: takeLength(take, words, 0.003 * wavelengthM, [0.1, 5]) / 2,
    gapM: takeGap(take, gapWavelengths * wavelengthM),
    siemensPerM: takeConductivity(take),
  };
}

export const dipole: Template = {
  title: "Dipole",
  description: "A straight wire along z, fed at its centre.",
  design(take) {
    const { designHz, wavelengthM } = takeFrequency(take);
    const words = ["length", "Length", "From tip to tip."] as const;
    const lengthM = takeLength(take, words, 0.47 * wavelengthM, [0.5, 3]);
    const { radiusM, gapM, siemensPerM } = takeWire(take, wavelengthM);
    return {
      designHz,
      beam: horizonBeam(0, "vertical"),
      siemensPerM,
      draw: (mesher) =>
        mesher.element({ label: "dipole", lengthM, radiusM, feed: { gapM }, at: alongZ }),
    };
  },
};

export const monopole: Template = {
  title: "Monopole",
  description: "A wire along z, fed at its foot against perfect ground.",
  design(take) {
    const { designHz, wavelengthM } = takeFrequency(take);
    const words = ["length", "Height", "From the ground to the tip."] as const;
    const lengthM = takeLength(take, words, 0.235 * wavelengthM, [0.5, 3]);
    const { radiusM, gapM, siemensPerM } = takeWire(take, wavelengthM, 0.01);
    return {
      designHz,
      beam: horizonBeam(0, "vertical"),
      ground: "perfect",
      siemensPerM,
      draw(mesher) {
        checkGap("monopole", gapM, lengthM);
        const { nodes, fed } = mesher.fedArm({ label: "monopole" }, [0, gapM], lengthM);
        mesher.feed(fed, gapM);
        mesher.run(mesher.wire("monopole"), nodes.map(alongZ), radiusM);
      },
    };
  },
};

export const loop: Template = {
  title: "Loop",
  description: "A circle of wire in the plane x = 0, fed at its bottom.",
  design(take) {
    const { designHz, wavelengthM } = takeFrequency(take);
    const words = ["length", "Circumference", "Along the wire's axis."] as const;
    const lengthM = takeLength(take, words, 1.08 * wavelengthM, [0.1, 2]);
    const { radiusM, gapM, siemensPerM } = takeWire(take, wavelengthM);
    const circleM = lengthM / (2 * Math.PI);
    const at = (distanceM: number): Vector =>
      Math.abs(distanceM) === lengthM / 2
        ? [0, 0, circleM]
        : [0, circleM * Math.sin(distanceM / circleM), -circleM * Math.cos(distanceM / circleM)];
    return {
      designHz,
      beam: horizonBeam(0, "horizontal"),
      siemensPerM,
      draw: (mesher) =>
        mesher.element({
          label: "loop",
          lengthM,
          radiusM,
          feed: { gapM },
          at,
          joined: true,
          leastPerArm: 18,
        }),
    };
  },
};
