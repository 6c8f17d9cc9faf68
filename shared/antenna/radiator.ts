import { FREE_SPACE_OHM } from "../constants.ts";
import { UserError } from "../errors.ts";
import type { FarField, Field } from "../mom/solution.ts";
import type { Ground } from "../mom/structure.ts";
import { absSquared, add, conj, mul, scale, ZERO, type Complex } from "../numerics/complex.ts";
import { powerToDb } from "../numerics/decibels.ts";
import type { Connection } from "../rf/feed/connect.ts";
import type { CutPlane, Polarisation } from "../trace.ts";
import { formatQuantity } from "../units.ts";
import { coPolarParts, directionOn, type Direction } from "./directions.ts";
import type { Beam } from "./model.ts";

export type GainScale = "gain" | "realised-gain";

const NO_FIELD: FarField = { theta: ZERO, phi: ZERO };
/** Enough for co- and cross-polar cuts and their figures to share one far field. */
const REMEMBERED_DIRECTIONS = 4000;

/** What a model radiates at one frequency, behind its feed network. */
export class Radiator {
  readonly frequencyHz: number;
  /** Radiated power over that accepted at the connector. */
  readonly efficiency: number;
  /** The share of the accepted power that gets through the feed network. */
  readonly feedEfficiency: number;
  /** Accepted over incident power. */
  readonly mismatch: number;
  /** Turns the field's currents into those for 1 W accepted, phased to the incident wave. */
  readonly perWatt: Complex;
  private readonly known = new Map<string, FarField>();

  constructor(
    readonly field: Field,
    { acceptedW, incidentW, incidentPhase }: Connection,
    readonly ground: Ground,
    private readonly beam: () => Beam,
  ) {
    this.frequencyHz = field.frequencyHz;
    if (!(acceptedW > 0)) {
      throw new UserError(
        `The antenna takes no power at ${formatQuantity(field.frequencyHz, "Hz")}, so it has no gain there. Check its sources, loads and feed.`,
      );
    }
    this.efficiency = (field.inputPowerW - field.lostPowerW) / acceptedW;
    this.feedEfficiency = field.inputPowerW / acceptedW;
    this.mismatch = acceptedW / incidentW;
    this.perWatt = scale(conj(incidentPhase), 1 / Math.sqrt(acceptedW));
  }

  /** Scaled so that its squared magnitude is the gain. */
  farField({ thetaDeg, phiDeg }: Direction): FarField {
    if (this.ground === "perfect" && thetaDeg > 90) return NO_FIELD;
    const key = `${thetaDeg} ${phiDeg}`;
    let scaled = this.known.get(key);
    if (!scaled) {
      const { theta, phi } = this.field.farField(thetaDeg, phiDeg);
      const factor = scale(this.perWatt, Math.sqrt((2 * Math.PI) / FREE_SPACE_OHM));
      scaled = { theta: mul(theta, factor), phi: mul(phi, factor) };
      if (this.known.size < REMEMBERED_DIRECTIONS) this.known.set(key, scaled);
    }
    return scaled;
  }

  /** Both polarisations together, as a ratio. */
  gain(direction: Direction, gainScale: GainScale = "gain"): number {
    const { theta, phi } = this.farField(direction);
    return (absSquared(theta) + absSquared(phi)) * this.share(gainScale);
  }

  /** Its squared magnitude is the gain, and its phase is against the wave into the connector. */
  amplitude(
    plane: CutPlane,
    angleDeg: number,
    polarisation: Exclude<Polarisation, "total">,
    gainScale: GainScale = "gain",
  ): Complex {
    const direction = directionOn(plane, angleDeg);
    const { theta, phi } = this.farField(direction);
    const sign = direction.turned ? -1 : 1;
    let parts: [number, number] = polarisation === "theta" ? [sign, 0] : [0, sign];
    if (polarisation === "co" || polarisation === "cross") {
      const [alongTheta, alongPhi] = coPolarParts(this.beam(), plane, angleDeg);
      parts = polarisation === "co" ? [alongTheta, alongPhi] : [-alongPhi, alongTheta];
    }
    const value = add(scale(theta, parts[0]), scale(phi, parts[1]));
    return scale(value, Math.sqrt(this.share(gainScale)));
  }

  levelDb(
    plane: CutPlane,
    angleDeg: number,
    polarisation: Polarisation = "total",
    gainScale: GainScale = "gain",
  ): number {
    return powerToDb(
      polarisation === "total"
        ? this.gain(directionOn(plane, angleDeg), gainScale)
        : absSquared(this.amplitude(plane, angleDeg, polarisation, gainScale)),
    );
  }

  private share(gainScale: GainScale): number {
    return gainScale === "gain" ? 1 : this.mismatch;
  }
}
