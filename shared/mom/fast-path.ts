import { UserError } from "../errors.ts";
import { TILE } from "./assembly/layout.ts";
import { buildBasis, isDriven } from "./basis.ts";
import { Block } from "./block.ts";
import { Factoring } from "./factoring.ts";
import { type FoldedMesh, foldMesh } from "./folded-mesh.ts";
import { MAX_UNKNOWNS } from "./limits.ts";
import { wavenumberAt } from "./mesh.ts";
import { type NearTable, tabulateNear } from "./near-table.ts";
import { elementLoads, type Problem, type Response, singularError } from "./problem.ts";
import type { Reuse } from "./reuse.ts";
import type { Workspace } from "./workspace.ts";

/** Single precision repays its refinement from this many unknowns, and more for each drive. */
const SINGLE_FROM = 160;
const SINGLE_FROM_PER_DRIVE = 60;

/** Counts of the work done, which show that a short cut was taken. */
export interface Work {
  /** Frequencies solved, rather than interpolated or remembered. */
  frequencies: number;
  /** Of the last model. */
  mirrorPlanes: number;
  /** In the largest matrix of the last model. */
  unknowns: number;
  factoredRows: number;
  reusedRows: number;
}

/** One mesh with its gaps, made ready for the kernels. It serves any frequency. */
export class FastPath {
  private readonly folded: FoldedMesh;
  private readonly blocks: { block: Block; unmovedRows: number }[] = [];
  private readonly sizeM: number;
  private near: NearTable | undefined;
  /** The kept elements that `near` covers. */
  private readonly covered: Uint8Array;

  constructor(
    problem: Problem,
    private readonly reuse: Reuse,
    private readonly work: Work,
  ) {
    const folded = (this.folded = foldMesh(problem.mesh, problem.loadKinds));
    this.covered = new Uint8Array(folded.kept.length);
    this.sizeM = extentOf(problem.mesh.positions);
    for (let parity = 0; parity < folded.mirrors.length; parity++) {
      if (!problem.ports.some(({ gap }) => isDriven(folded, parity, gap))) continue;
      const functions = buildBasis(folded, parity);
      if (functions.length > MAX_UNKNOWNS) {
        throw new UserError(
          `The model has ${functions.length} unknown currents and the limit is ${MAX_UNKNOWNS}. Use a coarser mesh, or make it symmetric: each mirror plane halves the count.`,
        );
      }
      const { ordered, unmoved } = reuse.arrange(parity, functions);
      this.blocks.push({
        block: new Block(folded, parity, ordered),
        unmovedRows: Math.floor(unmoved / TILE),
      });
    }
    work.mirrorPlanes = Math.log2(folded.mirrors.length);
    work.unknowns = Math.max(0, ...this.blocks.map(({ block }) => block.functions.length));
  }

  /** For one frequency. */
  get operations(): number {
    return this.blocks.reduce((sum, { block }) => sum + block.operations, 0);
  }

  respond(
    space: Workspace,
    problem: Problem,
    frequencyHz: number,
    onProgress: (share: number) => void,
  ): Response {
    const wavenumber = wavenumberAt(frequencyHz);
    const impedances = elementLoads(problem, frequencyHz);
    const response = problem.ports.map(() => new Float64Array(4 * problem.mesh.count));
    this.work.frequencies++;
    this.blocks.forEach(({ block, unmovedRows }, index) => {
      const report = (share: number): void => onProgress((index + share) / this.blocks.length);
      const sides = problem.ports.map(({ gap }) => block.drive(gap, wavenumber));
      const loads = block.loads(impedances, wavenumber);

      /** Gives a solution for each port, or the unknown at which the matrix proved singular. */
      const attempt = (isSingle: boolean): (Float64Array | undefined)[] | number => {
        const found = this.reuse.find(block, frequencyHz, isSingle);
        const firstRow = found?.rows ?? 0;
        const near = this.nearFrom(space, block, firstRow);
        const factoring = new Factoring(space, { block, near, loads, wavenumber, isSingle });
        if (found) factoring.restore(found.kept, firstRow);
        const failed = factoring.run(firstRow, report);
        if (failed !== undefined) return failed;
        this.work.reusedRows += firstRow;
        this.work.factoredRows += block.rows - firstRow;
        const solutions = sides.map((side) => side && factoring.solve(side));
        if (solutions.some((solution, port) => sides[port] && !solution)) return 0;
        if (unmovedRows > firstRow)
          this.reuse.offer(block, frequencyHz, isSingle, factoring, unmovedRows);
        return solutions;
      };

      // The radiation of an electrically small antenna is below single precision.
      const triesSingle =
        wavenumber * this.sizeM > 1 &&
        block.functions.length > SINGLE_FROM + SINGLE_FROM_PER_DRIVE * sides.filter(Boolean).length;
      let solutions = attempt(triesSingle);
      if (typeof solutions === "number" && triesSingle) solutions = attempt(false);
      if (typeof solutions === "number") {
        throw singularError(
          problem,
          (block.functions[solutions] ?? block.functions[0]!).terms[0]!.end >> 1,
          frequencyHz,
        );
      }
      solutions.forEach((solution, port) => solution && block.unfold(solution, response[port]!));
    });
    return response;
  }

  /** A table of near pairs that covers the rows from this one on. */
  private nearFrom(space: Workspace, block: Block, firstRow: number): NearTable {
    const { covered } = this;
    for (let at = 4 * TILE * firstRow; at < 4 * block.functions.length; at += 2) {
      const index = block.slotted[block.terms[at]! >> 1]!;
      if (covered[index] || block.terms[at + 1] === 0) continue;
      covered[index] = 1;
      this.near = undefined;
    }
    return (this.near ??= tabulateNear(space, this.folded, covered));
  }
}

function extentOf(positions: Float64Array): number {
  let extentM = 0;
  for (let at = 3; at < positions.length; at++) {
    extentM = Math.max(extentM, Math.abs(positions[at]! - positions[at % 3]!));
  }
  return extentM;
}
