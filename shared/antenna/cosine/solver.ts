// The thesis's method: entire-domain cosine modes, point matching and a delta gap.
import { SPEED_OF_LIGHT_M_PER_S } from "../../constants.ts";
import { UserError } from "../../errors.ts";
import { Dense } from "../../mom/dense.ts";
import type { Solver } from "../../mom/solution.ts";
import { validate } from "../../mom/validate.ts";
import { add, complex, mul, ZERO, type Complex } from "../../numerics/complex.ts";
import { distance } from "../../numerics/vector.ts";
import { connectFeed } from "../../rf/feed/connect.ts";
import { formatQuantity } from "../../units.ts";
import { cosineField, weightedSum } from "./field.ts";
import { opposingFields } from "./mode-fields.ts";
import { parallelWires, type ParallelWires } from "./parallel-wires.ts";

const COSINE_MODES = 8;
const WAVELENGTHS_PER_MODE = 0.375;

/** The amplitude of every mode of every wire, in one column for one volt at each source. */
function solveModes({ wires, fed }: ParallelWires, modes: number, frequencyHz: number): Dense {
  const k = (2 * Math.PI * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;
  const matrix = new Dense(wires.length * modes, wires.length * modes);
  const applied = new Dense(wires.length * modes, fed.length);
  const stepM = (wire: number): number => wires[wire]!.lengthM / (2 * modes - 1);
  wires.forEach((here, row) => {
    wires.forEach((there, column) => {
      const rhoM = row === column ? here.radiusM : distance(here.centre, there.centre);
      for (let point = 0; point < modes; point++) {
        opposingFields(modes, there.lengthM, k, point * stepM(row), rhoM).forEach((field, mode) =>
          matrix.add(row * modes + point, column * modes + mode, field),
        );
      }
    });
  });
  fed.forEach((wire, source) =>
    applied.add(wire * modes, source, complex(wires[wire]!.sense / stepM(wire))),
  );
  const amplitudes = matrix.solve(applied);
  if (typeof amplitudes !== "number") return amplitudes;
  throw new UserError(
    `The cosine method has no solution at ${formatQuantity(frequencyHz, "Hz")}. Use the full-wave method.`,
  );
}

function checkLengths({ wires }: ParallelWires, modes: number, frequencyHz: number): void {
  const longestM = Math.max(...wires.map(({ lengthM }) => lengthM));
  const wavelengths = (longestM * frequencyHz) / SPEED_OF_LIGHT_M_PER_S;
  if (wavelengths <= modes * WAVELENGTHS_PER_MODE) return;
  throw new UserError(
    `A wire is ${wavelengths.toPrecision(3)} wavelengths long at ${formatQuantity(frequencyHz, "Hz")}, too long for ${modes} cosine modes. Use the full-wave method.`,
  );
}

/** Refinement multiplies the number of modes on each wire. */
export function createCosineSolver(refinement = 1): Solver {
  const modes = Math.round(COSINE_MODES * refinement);
  return {
    solve(structure, frequenciesHz, { onProgress } = {}) {
      validate(structure, frequenciesHz);
      const row = parallelWires(structure);
      checkLengths(row, modes, frequenciesHz.at(-1)!);
      const responses = frequenciesHz.map((frequencyHz, index) => {
        onProgress?.(index / frequenciesHz.length);
        return solveModes(row, modes, frequencyHz);
      });
      const amplitudesOf = (index: number, wire: number, voltages: readonly Complex[]): Complex[] =>
        Array.from({ length: modes }, (_, mode) =>
          voltages.reduce(
            (sum, voltage, source) =>
              add(sum, mul(voltage, responses[index]!.get(wire * modes + mode, source))),
            ZERO,
          ),
        );
      const currentAt = (index: number, wire: number, voltages: readonly Complex[]): Complex =>
        weightedSum(amplitudesOf(index, wire, voltages), () => row.wires[wire]!.sense);
      const oneVoltAt = (source: number): Complex[] =>
        row.fed.map((_, other) => complex(Number(other === source)));
      const portAdmittances = (index: number): Complex[][] =>
        row.fed.map((wire) =>
          row.fed.map((_, source) => currentAt(index, wire, oneVoltAt(source))),
        );
      return {
        frequenciesHz,
        portAdmittances,
        field(index, given) {
          const frequencyHz = frequenciesHz[index]!;
          const noFeed = { parts: [], referenceOhm: 50, lossHz: frequencyHz };
          const voltages =
            given ??
            connectFeed(noFeed, frequencyHz, portAdmittances(index), structure.sources)
              .portVoltages;
          const amplitudes = row.wires.map((_, wire) => amplitudesOf(index, wire, voltages));
          const currents = row.fed.map((wire) => currentAt(index, wire, voltages));
          return cosineField(
            structure,
            { ...row, frequencyHz, amplitudes },
            [...voltages],
            currents,
          );
        },
      };
    },
  };
}
