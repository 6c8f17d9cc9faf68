import { SPEED_OF_LIGHT_M_PER_S } from "../../constants.ts";
import type { Ground } from "../../mom/structure.ts";
import type { Vector } from "../../numerics/vector.ts";
import type { Unit } from "../../units.ts";
import type { Beam } from "../model.ts";
import type { Mesher } from "./mesher.ts";

export interface ParameterSpec {
  name: string;
  label: string;
  description: string;
  unit: Unit;
  initial: number;
  /** The span of a slider. Default: half to one and a half times `initial`. */
  usual?: readonly [min: number, max: number];
  /** What is possible at all, both ends included. Default: anything above zero. */
  limits?: readonly [min: number, max: number];
  integer?: boolean;
  /** It picks the design rather than measuring it, so a fit leaves it alone. */
  nominal?: boolean;
}

/** Declares a parameter and gives its value, so that a later default can follow it. */
export type Take = (spec: ParameterSpec) => number;

/** A template with its dimensions settled. */
export interface Design {
  designHz: number;
  beam: Beam;
  ground?: Ground;
  /** Of every wire; 0 or absent is a perfect conductor. */
  siemensPerM?: number;
  draw(mesher: Mesher): void;
  /** The parallel wires that stand for the antenna in the thesis's formulation. */
  drawForCosine?(mesher: Mesher): void;
  /** Set for a row of equal elements. */
  array?: {
    elements: { position: Vector; phaseDeg: number }[];
    /** The values that leave one element at the origin. */
    single: Record<string, number>;
  };
}

export interface Template {
  title: string;
  description: string;
  /** A new model gets a stub match. */
  matched?: boolean;
  /** Parameters that exist only at other element counts, and whose values may stay in a model. */
  dormant?: RegExp;
  design(take: Take): Design;
}

export const THESIS_HZ = 470e6;

export function takeFrequency(take: Take): { designHz: number; wavelengthM: number } {
  const designHz = take({
    name: "frequency",
    label: "Design frequency",
    description: "Every dimension that has not been set scales with its wavelength.",
    unit: "Hz",
    initial: THESIS_HZ,
    usual: [50e6, 3e9],
    limits: [1e3, 1e12],
    nominal: true,
  });
  return { designHz, wavelengthM: SPEED_OF_LIGHT_M_PER_S / designHz };
}

export function takeLength(
  take: Take,
  [name, label, description]: readonly [name: string, label: string, description: string],
  initial: number,
  [least, most]: readonly [number, number] = [0.5, 1.5],
): number {
  const usual = [least * initial, most * initial] as const;
  return take({ name, label, description, unit: "m", initial, usual });
}

export function takeGap(take: Take, initial: number): number {
  const words = [
    "gap",
    "Feed gap",
    "The width over which the source's voltage is applied.",
  ] as const;
  return takeLength(take, words, initial, [0.25, 2]);
}

export function takeConductivity(take: Take): number {
  return take({
    name: "conductivity",
    label: "Conductivity",
    description: "Of the wire: 58 MS/m for copper, 35 MS/m for aluminium, 0 for no loss at all.",
    unit: "S/m",
    initial: 0,
    usual: [0, 63e6],
    limits: [0, 1e12],
  });
}

/** A beam in the plane z = 0, polarised along z or across it. */
export function horizonBeam(phiDeg: number, polarisation: "vertical" | "horizontal"): Beam {
  const azimuth = { fixed: "theta", angleDeg: 90 } as const;
  const elevation = { fixed: "phi", angleDeg: phiDeg } as const;
  return polarisation === "vertical"
    ? { thetaDeg: 90, phiDeg, polarisationDeg: 0, ePlane: elevation, hPlane: azimuth }
    : { thetaDeg: 90, phiDeg, polarisationDeg: 90, ePlane: azimuth, hPlane: elevation };
}
