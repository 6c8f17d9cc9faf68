// The solver's WebAssembly kernels on one thread, with the fill and the factoring timed apart.
import { median } from "../shared/compare/statistics.ts";
import { buildBasis } from "../shared/mom/basis.ts";
import { Block } from "../shared/mom/block.ts";
import { Factoring } from "../shared/mom/factoring.ts";
import { foldMesh } from "../shared/mom/folded-mesh.ts";
import { tabulateNear } from "../shared/mom/near-table.ts";
import { prepare } from "../shared/mom/problem.ts";
import { Workspace } from "../shared/mom/workspace.ts";
import { curvedDipole, moved } from "../test/mom/antennas.ts";
import { type BenchRow } from "./report.ts";

const SCRATCH_BYTES = 8e6;

function secondsOf(work: () => void): number {
  const startMs = performance.now();
  work();
  return (performance.now() - startMs) / 1000;
}

export function kernelRows(): BenchRow[] {
  const skewed = moved(curvedDipole(45, 5), ([x, y, z]) => [x + 0.1 * y, y, z + 0.2 * y]);
  const { mesh, loadKinds } = prepare(skewed, [470e6]);
  const folded = foldMesh(mesh, loadKinds);
  const block = new Block(folded, 0, buildBasis(folded, 0));
  const space = new Workspace();
  const near = tabulateNear(space, folded, new Uint8Array(folded.kept.length).fill(1));
  const loads = new Float64Array(4 * block.slotted.length);
  const { kernels } = space.hand;
  const unknowns = block.functions.length;

  return [false, true].map((isSingle) => {
    new Factoring(space, { block, near, loads, wavenumber: 10, isSingle }).run(0, () => {});
    const scratch = space.reserve(SCRATCH_BYTES);
    const rounds = Array.from({ length: 3 }, () => ({
      fillS: secondsOf(() => {
        for (let row = 0; row < block.rows; row++) kernels.fillRow(row, scratch);
      }),
      factorS: secondsOf(() => {
        for (let row = 0; row < block.rows; row++)
          for (let column = 0; column <= row; column++) kernels.factorTile(row, column, scratch);
      }),
    }));
    // A complex LDLᵀ takes n³/6 multiply-adds, of eight real operations each.
    const gflops = ((4 / 3) * unknowns ** 3) / median(rounds.map((one) => one.factorS)) / 1e9;
    const pairs = block.slotted.length ** 2 / 2 / median(rounds.map((one) => one.fillS)) / 1e6;
    return {
      name: `kernels, ${isSingle ? "single" : "double"} precision, one thread, ${unknowns} unknowns`,
      measured: `factor ${gflops.toFixed(1)} GFLOP/s, fill ${pairs.toFixed(0)} million pairs/s`,
    };
  });
}
