import { FREE_SPACE_OHM, SPEED_OF_LIGHT_M_PER_S } from "../../constants.ts";
import { gaussRule } from "../../mom/gauss.ts";
import type { Field } from "../../mom/solution.ts";
import type { Structure } from "../../mom/structure.ts";
import {
  absSquared,
  add,
  complex,
  conj,
  mul,
  polar,
  scale,
  toSeries,
  ZERO,
  type Complex,
} from "../../numerics/complex.ts";
import {
  between,
  cross,
  distance,
  dot,
  minus,
  norm,
  plus,
  times,
  type Vector,
} from "../../numerics/vector.ts";
import { unitVectors } from "../directions.ts";
import { modeMoment, modeWavenumber } from "./mode-fields.ts";
import type { ParallelWires } from "./parallel-wires.ts";

export const weightedSum = (
  values: readonly Complex[],
  weight: (index: number) => number,
): Complex => values.reduce((sum, value, index) => add(sum, scale(value, weight(index))), ZERO);

/** The mode amplitudes of each wire, along the common axis. */
export interface ModeCurrents extends ParallelWires {
  frequencyHz: number;
  amplitudes: Complex[][];
}

/** r·E over the sine of the angle from the axis, for the directions at one such angle. */
function coneField(currents: ModeCurrents, cosine: number): (toward: Vector) => Complex {
  const { wires, amplitudes } = currents;
  const k = (2 * Math.PI * currents.frequencyHz) / SPEED_OF_LIGHT_M_PER_S;
  const factor = complex(0, (-k * FREE_SPACE_OHM) / (4 * Math.PI));
  const moments = wires.map(({ lengthM }, wire) =>
    mul(
      factor,
      weightedSum(amplitudes[wire]!, (mode) => modeMoment(mode, lengthM, k * cosine)),
    ),
  );
  return (toward) =>
    wires.reduce(
      (sum, { centre }, wire) => add(sum, mul(moments[wire]!, polar(1, k * dot(toward, centre)))),
      ZERO,
    );
}

function radiatedPowerW(currents: ModeCurrents): number {
  const { axis, wires, frequencyHz } = currents;
  const reachM = Math.max(
    ...wires.map(({ centre, lengthM }) => distance(centre, wires[0]!.centre) + lengthM),
  );
  const order = 12 + Math.ceil((2 * Math.PI * reachM * frequencyHz) / SPEED_OF_LIGHT_M_PER_S);
  const aside = cross(axis, Math.abs(axis[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]);
  const first = times(aside, 1 / norm(aside));
  const second = cross(axis, first);
  const { points, weights } = gaussRule(order);
  let mean = 0;
  points.forEach((cosine, ring) => {
    const fieldToward = coneField(currents, cosine);
    const sine = Math.sqrt(1 - cosine ** 2);
    for (let step = 0; step < 2 * order; step++) {
      const turn = (Math.PI * step) / order;
      const across = plus(times(first, Math.cos(turn)), times(second, Math.sin(turn)));
      const toward = plus(times(axis, cosine), times(across, sine));
      mean += (weights[ring]! * sine ** 2 * absSquared(fieldToward(toward))) / (2 * order);
    }
  });
  return (4 * Math.PI * mean) / (2 * FREE_SPACE_OHM);
}

export function cosineField(
  structure: Structure,
  currents: ModeCurrents,
  portVoltages: Complex[],
  portCurrents: Complex[],
): Field {
  const { axis, wires, amplitudes, frequencyHz } = currents;
  const inputPowerW = portVoltages.reduce(
    (sum, voltage, port) => sum + mul(voltage, conj(portCurrents[port]!)).re / 2,
    0,
  );
  const radiatedW = radiatedPowerW(currents);
  // Point matching does not conserve power, so the gain is the pattern's own directivity.
  const balance = Math.sqrt(inputPowerW / radiatedW);
  return {
    frequencyHz,
    portVoltages,
    portCurrents,
    inputPowerW,
    lostPowerW: 0,
    radiatedPowerW: () => radiatedW,
    segmentCurrents: () =>
      toSeries(
        wires.flatMap(({ first, last, centre, lengthM, sense }, wire) =>
          structure.segments.slice(first, last + 1).map(({ start, end }) => {
            const alongM = dot(minus(between(start, end, 0.5), centre), axis);
            return weightedSum(
              amplitudes[wire]!,
              (mode) => sense * Math.cos(modeWavenumber(mode, lengthM) * alongM),
            );
          }),
        ),
      ),
    farField(thetaDeg, phiDeg) {
      const { r, theta, phi } = unitVectors({ thetaDeg, phiDeg });
      const field = scale(coneField(currents, dot(r, axis))(r), balance);
      return { theta: scale(field, dot(axis, theta)), phi: scale(field, dot(axis, phi)) };
    },
  };
}
