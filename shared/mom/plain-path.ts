// The method with no short cuts: every pair, every unknown, every frequency.
import { FREE_SPACE_OHM } from "../constants.ts";
import { complex } from "../numerics/complex.ts";
import { GAUSS_POINT, RADIUS, SHAPE } from "./assembly/layout.ts";
import { Dense } from "./dense.ts";
import { forEachWeight } from "./gaps.ts";
import { SINGULAR_PIVOT } from "./limits.ts";
import { bowOf, type Mesh, underGround, wavenumberAt } from "./mesh.ts";
import { elementLoads, type Problem, type Response, singularError } from "./problem.ts";
import { Workspace } from "./workspace.ts";

interface Use {
  unknown: number;
  sign: number;
}

/** At each node, one function carries current from the first end into each of the others. */
function functionsByEnd(mesh: Mesh): { uses: Use[][]; elementOf: number[] } {
  const uses = mesh.nodeOfEnd.map((): Use[] => []);
  const elementOf: number[] = [];
  const outward = (end: number): number => (end % 2 === 0 ? 1 : -1);
  mesh.endsAtNode.forEach((ends, node) => {
    const inlet = mesh.grounded[node] ? undefined : ends[0]!;
    for (const end of ends) {
      if (end === inlet) continue;
      const unknown = elementOf.push(end >> 1) - 1;
      uses[end]!.push({ unknown, sign: outward(end) });
      if (inlet !== undefined) uses[inlet]!.push({ unknown, sign: -outward(inlet) });
    }
  });
  return { uses, elementOf };
}

export function plainResponse(problem: Problem, frequencyHz: number): Response {
  const { mesh, ports } = problem;
  const k = wavenumberAt(frequencyHz);
  const { uses, elementOf } = functionsByEnd(mesh);
  const matrix = new Dense(elementOf.length, elementOf.length);
  const loads = elementLoads(problem, frequencyHz);
  const image = underGround(mesh.shapes);
  const block = new Float64Array(8);
  for (let first = 0; first < mesh.count; first++) {
    for (let second = 0; second <= first; second++) {
      block.fill(0);
      addPair(block, mesh, first, mesh.shapes, second, k, 1);
      if (mesh.hasGround) addPair(block, mesh, first, image, second, k, -1);
      for (let corner = 0; corner < 4; corner++) {
        const value = complex(block[2 * corner]!, block[2 * corner + 1]!);
        if (first === second) {
          const overlap = (1 + bowOf(mesh, first, k) / 3) ** 2 + (corner % 3 === 0 ? 1 : -1) / 3;
          value.re += (loads[2 * first]! * overlap) / 4;
          value.im += (loads[2 * first + 1]! * overlap) / 4;
        }
        for (const row of uses[2 * first + (corner >> 1)]!) {
          for (const column of uses[2 * second + (corner & 1)]!) {
            const sign = row.sign * column.sign;
            const term = complex(sign * value.re, sign * value.im);
            matrix.add(row.unknown, column.unknown, term);
            if (first !== second) matrix.add(column.unknown, row.unknown, term);
          }
        }
      }
    }
  }

  const drives = new Dense(matrix.rows, ports.length);
  ports.forEach(({ gap }, port) =>
    forEachWeight(mesh, gap, k, (end, weight) => {
      for (const { unknown, sign } of uses[end]!) drives.add(unknown, port, complex(sign * weight));
    }),
  );
  const solution = matrix.solve(drives, SINGULAR_PIVOT);
  if (typeof solution === "number") throw singularError(problem, elementOf[solution]!, frequencyHz);
  return ports.map((_, port) => {
    const currents = new Dense(uses.length, 1);
    uses.forEach((functions, end) => {
      for (const { unknown, sign } of functions) {
        const { re, im } = solution.get(unknown, port);
        currents.add(end, 0, complex(sign * re, sign * im));
      }
    });
    return currents.values;
  });
}

/**
 * The constant part of the kernel has no effect on charges, which sum to zero. Leaving it out keeps
 * the radiation of a tiny antenna above the rounding error.
 */
function sincLessOne(x: number): number {
  if (x > 0.03) return Math.sin(x) / x - 1;
  return ((-x * x) / 6) * (1 - ((x * x) / 20) * (1 - (x * x) / 42));
}

const moments = new Float64Array(8);
let space: Workspace | undefined;

/** What the 2 × 2 rule misses for a near pair: the one kernel that both paths share. */
function nearCorrection(
  first: Float64Array,
  i: number,
  second: Float64Array,
  j: number,
): Float64Array {
  space ??= new Workspace();
  space.begin(0);
  const own = space.put(first.subarray(i, i + SHAPE));
  const sums = space.reserve(64);
  space.hand.kernels.nearCorrection(own, space.put(second.subarray(j, j + SHAPE)), sums);
  return new Float64Array(space.buffer, sums, 8);
}

/** Adds the impedances between the two ends of one element and those of another, or of its image. */
function addPair(
  block: Float64Array,
  mesh: Mesh,
  first: number,
  others: Float64Array,
  second: number,
  k: number,
  sign: number,
): void {
  const { shapes } = mesh;
  const i = SHAPE * first;
  const j = SHAPE * second;
  const near = nearCorrection(shapes, i, others, j);
  // The means of j·kernel·(1, v, u, uv), real and imaginary parts side by side.
  for (let moment = 0; moment < 4; moment++) {
    moments[2 * moment] = 0;
    moments[2 * moment + 1] = near[moment]! - (k * k * near[moment + 4]!) / 2;
  }
  for (let corner = 0; corner < 4; corner++) {
    const u = corner & 2 ? GAUSS_POINT : -GAUSS_POINT;
    const v = corner & 1 ? GAUSS_POINT : -GAUSS_POINT;
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const here = shapes[i + axis]! + u * shapes[i + 3 + axis]!;
      squared += (here - others[j + axis]! - v * others[j + 3 + axis]!) ** 2;
    }
    const d = Math.sqrt(squared);
    const re = k * sincLessOne(k * d);
    const im =
      Math.cos(k * d) / Math.sqrt(squared + shapes[i + RADIUS]! ** 2 + others[j + RADIUS]! ** 2);
    for (let moment = 0; moment < 4; moment++) {
      const weight = ((moment & 2 ? u : 1) * (moment & 1 ? v : 1)) / 4;
      moments[2 * moment]! += weight * re;
      moments[2 * moment + 1]! += weight * im;
    }
  }

  let aligned = 0;
  for (let axis = 3; axis < 6; axis++) aligned += k * shapes[i + axis]! * others[j + axis]!;
  const bowU = bowOf(mesh, first, k);
  const bowV = bowOf(mesh, second, k);
  const scale = (sign * FREE_SPACE_OHM) / (4 * Math.PI);
  for (let corner = 0; corner < 4; corner++) {
    const u = corner & 2 ? 1 : -1;
    const v = corner & 1 ? 1 : -1;
    for (let moment = 0; moment < 4; moment++) {
      const currents = (moment & 2 ? u : 1 + bowU / 3) * (moment & 1 ? v : 1 + bowV / 3);
      const charges = (moment & 2 ? -bowU : u) * (moment & 1 ? -bowV : v);
      const weight = scale * (aligned * currents - charges / k);
      const constant = moment === 0 ? scale * aligned * currents * k : 0;
      block[2 * corner]! += weight * moments[2 * moment]! + constant;
      block[2 * corner + 1]! += weight * moments[2 * moment + 1]!;
    }
  }
}
