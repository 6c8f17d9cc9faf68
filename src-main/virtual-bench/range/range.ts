import { createHash } from "node:crypto";
import { DEFAULT_HOOKUP, type Hookup, type VirtualAntenna } from "../../../shared/api/probe.ts";
import { SPEED_OF_LIGHT_M_PER_S } from "../../../shared/constants.ts";
import { toRadians, wrap360 } from "../../../shared/numerics/angles.ts";
import {
  abs,
  absSquared,
  add,
  complex,
  div,
  mul,
  polar,
  scale,
  toSeries,
  ZERO,
  type Complex,
} from "../../../shared/numerics/complex.ts";
import { dbToAmplitude, powerToDb } from "../../../shared/numerics/decibels.ts";
import { seededRandom } from "../../../shared/numerics/random.ts";
import type { AntennaTruth } from "../controls.ts";
import { antennaPoints, type AntennaPoint, type SolveAntenna } from "./antennas.ts";
import { TABLE_OFFSET_DEG } from "./as-built.ts";
import { reading, standard, type SParameter, type TwoPort } from "./test-set.ts";

export interface SweepRequest {
  parameter: SParameter;
  frequenciesHz: number[];
  powerDbm: number;
  sourceOn: boolean;
  /** The IF bandwidth over the number of sweeps averaged. */
  bandwidthHz: number;
  /** By the analyzer's own calibration. */
  corrected: boolean;
}

/** The receiver's floor, and the noise that grows with the signal, both at this bandwidth. */
const NOISE = { bandwidthHz: 3000, floorDbm: -100, share: 2e-4 };
/** The table's angle at which the mounted antenna looks across the range. */
const BORESIGHT_DEG = 90 + TABLE_OFFSET_DEG;
/** Cross-polar pick-up: the source is not quite square, and the feed cable radiates sideways. */
const CROSS_POLAR = { tilt: 0.03, cable: 0.02 };

const accepted = ({ reflection }: AntennaPoint): number => Math.max(0, 1 - absSquared(reflection));

/** Friis's formula, with its phase. */
function across(
  hookup: Hookup,
  mounted: AntennaPoint,
  facing: AntennaPoint,
  hz: number,
  angleDeg: number,
): Complex {
  const offDeg = hookup.aimed ? 0 : angleDeg - BORESIGHT_DEG;
  let field = mounted.field(offDeg);
  if (hookup.polarisation === "cross") {
    const stray = complex(0, CROSS_POLAR.cable * Math.sin(toRadians(offDeg)));
    field = add(scale(field, CROSS_POLAR.tilt), mul(mounted.field(0), stray));
  }
  const pathRad = (2 * Math.PI * hookup.distanceM * hz) / SPEED_OF_LIGHT_M_PER_S;
  // Closer than this the formula would give out more power than went in.
  const spread = Math.min(1 / (2 * pathRad), 1 / abs(mul(mounted.field(0), facing.field(0))));
  const path = polar(spread * Math.sqrt(accepted(mounted) * accepted(facing)), -pathRad);
  return mul(mul(field, facing.field(0)), path);
}

/** The chamber, with all that lies between the analyzer's two ports. */
export class Range {
  hookup: Hookup = { ...DEFAULT_HOOKUP };
  private reflectionSweeps = 0;

  constructor(
    private readonly solve: SolveAntenna,
    private readonly tableAngleDeg: () => number,
    private readonly seed: number,
  ) {}

  /** Gives the function to call when the sweep ends. A table that turns meanwhile smears it. */
  beginSweep(request: SweepRequest): () => Promise<Complex[]> {
    const { hookup } = this;
    const fromDeg = this.tableAngleDeg();
    return async () => {
      const turnedDeg = this.tableAngleDeg() - fromDeg;
      const { parameter, frequenciesHz, corrected } = request;
      // In thousandths, so that an angle gives the same bits however the table came to it.
      const anglesDeg = frequenciesHz.map((_, index) =>
        wrap360(Math.round(1000 * (fromDeg + (turnedDeg * index) / frequenciesHz.length)) / 1000),
      );
      const transmits = parameter === "S21" || parameter === "S12";
      const twoPorts = await this.twoPorts(hookup, frequenciesHz, transmits ? anglesDeg : null);
      // The noise of a transmission follows from the set-up alone, so that a resumed scan equals an
      // undisturbed one. That of a reflection is new each time, as a log should show.
      const noise = this.noiseSource(
        request,
        transmits ? [hookup, anglesDeg[0]] : ++this.reflectionSweeps,
      );
      return twoPorts.map((twoPort, index) => {
        const { raw, truth, tracking } = reading(parameter, twoPort, frequenciesHz[index]!);
        const signal = !request.sourceOn ? ZERO : corrected ? truth : raw;
        return add(signal, corrected ? div(noise(raw), tracking) : noise(raw));
      });
    };
  }

  async truth(antenna: VirtualAntenna, frequenciesHz: readonly number[]): Promise<AntennaTruth> {
    const points = await antennaPoints(this.solve, antenna, frequenciesHz, "E");
    const gains = points.map((point) => absSquared(point.field(0)));
    return {
      reflection: toSeries(points.map(({ reflection }) => reflection)),
      gainDbi: gains.map(powerToDb),
      realisedGainDbi: gains.map((gain, index) => powerToDb(gain * accepted(points[index]!))),
    };
  }

  /** Without angles the path across the range is left out, as no reflection would show it. */
  private async twoPorts(
    hookup: Hookup,
    frequenciesHz: number[],
    anglesDeg: number[] | null,
  ): Promise<TwoPort[]> {
    const { port1 } = hookup;
    if (port1 !== "antenna") return frequenciesHz.map((hz) => standard(port1, hz));
    const pointsOf = (name: VirtualAntenna): Promise<AntennaPoint[]> =>
      antennaPoints(this.solve, name, frequenciesHz, anglesDeg && hookup.plane);
    const [mounted, facing] = await Promise.all([
      pointsOf(hookup.mounted),
      pointsOf(hookup.facing),
    ]);
    return frequenciesHz.map((hz, index) => ({
      reflections: [mounted[index]!.reflection, facing[index]!.reflection],
      transmission: anglesDeg
        ? across(hookup, mounted[index]!, facing[index]!, hz, anglesDeg[index]!)
        : ZERO,
    }));
  }

  private noiseSource(request: SweepRequest, occasion: unknown): (signal: Complex) => Complex {
    const hash = createHash("sha256").update(JSON.stringify([this.seed, request, occasion]));
    const random = seededRandom(hash.digest().readUInt32BE());
    const floor = dbToAmplitude(NOISE.floorDbm - request.powerDbm);
    const perPart = Math.sqrt(request.bandwidthHz / NOISE.bandwidthHz / 2);
    return (signal) =>
      scale(
        complex(random.normal(), random.normal()),
        perPart * Math.hypot(floor, NOISE.share * abs(signal)),
      );
  }
}
