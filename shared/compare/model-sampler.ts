import { boresightAngleDeg } from "../antenna/directions.ts";
import type { Model } from "../antenna/model.ts";
import { provenanceOf } from "../antenna/provenance.ts";
import { solveModel, type SolvedModel, type SolveModelOptions } from "../antenna/solve.ts";
import { UserError } from "../errors.ts";
import type { Solver } from "../mom/solution.ts";
import { dbToAmplitude, dbToPower } from "../numerics/decibels.ts";
import { formatCutPlane } from "../ranges.ts";
import { renormalise } from "../rf/reflection.ts";
import type { Pattern, Polarisation, Provenance, Sweep } from "../trace.ts";
import type { Placement } from "./align/placement.ts";
import { compareCut } from "./cut-comparison.ts";
import type { Comparison } from "./results.ts";
import { largest } from "./statistics.ts";
import type { CutSubject, Subject } from "./subjects.ts";
import { compareSweep } from "./sweep-comparison.ts";
import { cutOf, powerBetween, seriesOf, type Samples } from "./targets.ts";

const CUT_SAMPLES = 360;
/** No antenna is measured this far below isotropic: the plane or the polarisation is wrong. */
const SILENT_DBI = -100;

const scaleOf = ({ pattern }: CutSubject): Exclude<Pattern["scale"], "relative"> =>
  pattern.scale === "realised-gain" ? "realised-gain" : "gain";

/** Predicts every subject from one solve. */
export class ModelSampler {
  private readonly frequenciesHz: number[];
  private readonly indexOf: Map<number, number>;

  constructor(
    private readonly solver: Solver,
    readonly subjects: Subject[],
  ) {
    const all = subjects.flatMap((subject) =>
      subject.kind === "cut" ? subject.cut.frequencyHz! : subject.sweep.frequenciesHz,
    );
    this.frequenciesHz = [...new Set(all)].sort((a, b) => a - b);
    this.indexOf = new Map(this.frequenciesHz.map((frequencyHz, at) => [frequencyHz, at]));
  }

  solve(model: Model, options?: SolveModelOptions): SolvedModel {
    return solveModel(this.solver, model, this.frequenciesHz, options);
  }

  samples(model: Model, solved: SolvedModel): Samples[] {
    // Prototypes of one design share their cuts.
    const known = new Map<string, Samples>();
    return this.subjects.map((subject) => {
      if (subject.kind === "sweep") return this.sweepSamples(subject.sweep, model, solved);
      const { plane, frequencyHz, polarisation = "total" } = subject.cut;
      const key = JSON.stringify([plane, frequencyHz, polarisation, scaleOf(subject)]);
      if (!known.has(key)) known.set(key, this.cutSamples(subject, solved, polarisation));
      return known.get(key)!;
    });
  }

  /** Refuses a cut in which the model has nothing to compare. */
  checkRadiates(model: Model, samples: Samples[]): void {
    this.subjects.forEach((subject, at) => {
      if (subject.kind === "sweep" || largest(samples[at]!) > dbToPower(SILENT_DBI)) return;
      const { plane, polarisation = "total" } = subject.cut;
      throw new UserError(
        `"${model.name}" has no ${polarisation === "total" ? "" : `${polarisation}-polar `}field in the plane ${formatCutPlane(plane!)}, so "${subject.title}" has nothing to be compared with. ${polarisation === "cross" ? "Give its co-polar cut with it." : "Name another plane."}`,
      );
    });
  }

  /** Without `solved`, a predicted cross-polar cut is left out. */
  comparisons(
    model: Model,
    samples: Samples[],
    placements: Placement[],
    floorDb: number | undefined,
    solved?: SolvedModel,
  ): Comparison[] {
    const { name } = model;
    const provenance: Provenance = {
      ...(solved && provenanceOf(solved)),
      origin: "simulated",
      source: name,
    };
    return this.subjects.map((subject, at) => {
      const [own, placement] = [samples[at]!, placements[at]!];
      if (subject.kind === "cut") {
        const crossPolar =
          solved && subject.crossPolar ? cutOf(this.cutSamples(subject, solved, "cross")) : null;
        const predicted = {
          name,
          provenance,
          scale: scaleOf(subject),
          cut: cutOf(own),
          crossPolar,
          powerAt: powerBetween(own),
        };
        return compareCut(subject, predicted, placement, floorDb);
      }
      const { sweep } = subject;
      const isGain = sweep.parameter === "gain";
      const notes = [...subject.notes];
      if (isGain)
        notes.push(
          `The prediction is ${sweep.realised ? "realised gain" : "gain without the mismatch loss"}, toward boresight.`,
        );
      else if (sweep.referenceOhm !== model.referenceOhm)
        notes.push(`The prediction is converted to the measurement's ${sweep.referenceOhm} Ω.`);
      return compareSweep(
        { ...subject, notes },
        { ...sweep, name, provenance, values: seriesOf(own), hasPhase: !isGain },
        placement,
        floorDb,
      );
    });
  }

  private sweepSamples(sweep: Sweep, model: Model, solved: SolvedModel): Samples {
    const indices = sweep.frequenciesHz.map((frequencyHz) => this.indexOf.get(frequencyHz)!);
    if (sweep.parameter !== "gain") {
      const values = indices.map((at) =>
        renormalise(solved.reflection(at), model.referenceOhm, sweep.referenceOhm),
      );
      return [...values.map(({ re }) => re), ...values.map(({ im }) => im)];
    }
    const beam = solved.beam();
    const [angleDeg, scale] = [
      boresightAngleDeg(beam, beam.ePlane),
      sweep.realised ? "realised-gain" : "gain",
    ] as const;
    const amplitudes = indices.map((at) =>
      dbToAmplitude(solved.radiator(at).levelDb(beam.ePlane, angleDeg, "total", scale)),
    );
    return [...amplitudes, ...amplitudes.map(() => 0)];
  }

  private cutSamples(
    subject: CutSubject,
    solved: SolvedModel,
    polarisation: Polarisation,
  ): Samples {
    const radiator = solved.radiator(this.indexOf.get(subject.cut.frequencyHz!)!);
    return Array.from({ length: CUT_SAMPLES }, (_, at) =>
      dbToPower(
        radiator.levelDb(
          subject.cut.plane!,
          (360 * at) / CUT_SAMPLES,
          polarisation,
          scaleOf(subject),
        ),
      ),
    );
  }
}
