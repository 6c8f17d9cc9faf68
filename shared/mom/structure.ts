import type { Complex } from "../numerics/complex.ts";
import type { Vector } from "../numerics/vector.ts";

/** A straight piece of wire, in metres. Ends that coincide are joined. */
export interface Segment {
  start: Vector;
  end: Vector;
  radiusM: number;
  /** Index into `Structure.wires`. */
  wire: number;
}

/** Where a run of segments came from, so that a message can name it. */
export interface Wire {
  /** Such as "wire 3" or "reflector". */
  label: string;
  /** The line of the deck that made it. */
  line?: number;
}

/** A feed gap. Positive current flows from its segment's start to its end. */
export interface Source {
  /** Index into `Structure.segments`. */
  segment: number;
  kind: "voltage" | "current";
  /** Volts or amperes, peak. */
  value: Complex;
  /** The gap's centre, from 0 at the segment's start to 1 at its end. Default 0.5. */
  position?: number;
  /** The gap's width, which may reach into neighbouring segments. Default: the segment's length. */
  gapM?: number;
}

/** In the R, L, C loads a value of 0 means that the part is absent, as in NEC. */
export type LoadValue =
  | {
      kind: "series" | "parallel";
      resistanceOhm: number;
      inductanceH: number;
      capacitanceF: number;
      /** The values are per metre of wire (NEC's LD 2 and LD 3). */
      perMetre: boolean;
    }
  | { kind: "impedance"; impedanceOhm: Complex }
  | { kind: "conductivity"; siemensPerM: number };

/** The same load on each of several segments. Loads on one segment add in series. */
export interface Load {
  segments: number[];
  value: LoadValue;
}

/** A two-port across the gaps of two segments, in parallel with any source there (NEC's TL, NT). */
export type Network = { segments: [number, number] } & (
  | {
      kind: "line";
      impedanceOhm: number;
      /** At the speed of light. */
      lengthM: number;
      crossed: boolean;
      shuntSiemens: [Complex, Complex];
    }
  | { kind: "admittances"; y11: Complex; y12: Complex; y22: Complex }
);

/** Perfect ground is the plane z = 0. */
export type Ground = "free-space" | "perfect";

/** Everything the solver needs to know about an antenna. */
export interface Structure {
  wires: Wire[];
  segments: Segment[];
  sources: Source[];
  loads: Load[];
  networks: Network[];
  ground: Ground;
  /** Whether an end that touches perfect ground is joined to it (NEC's GE 1). Default true. */
  joinsGround?: boolean;
}
