// All that sets the virtual bench apart from the drawing. A fit or a calibration should find it.
import type { Cable } from "../../../shared/rf/cable.ts";

/** The antenna under test is the `curved-dipole` template, with these parameters multiplied. */
export const MIS_BUILD = { length: 0.98, plate: 0.96, "stub.length": 0.93 };

/** The beam is measured this far above its predicted angle. */
export const TABLE_OFFSET_DEG = 4;

/** From each of the analyzer's ports to its antenna. */
export const CABLES: [Required<Cable>, Required<Cable>] = [
  { delayS: 7.5e-9, lossDb: 0.45, lossAtHz: 470e6 },
  { delayS: 24e-9, lossDb: 0.9, lossAtHz: 470e6 },
];

/** The diagonal of the plate as it is drawn. */
export const ANTENNA_SIZE_M = 0.638 * Math.SQRT2;

/** The wire grid stands for a plate only this far, so outside it the nearer end's pattern holds. */
export const SOLVED_BAND_HZ = { min: 10e6, max: 1.2e9 };
