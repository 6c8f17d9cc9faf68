import type { ScanSummary } from "../../../shared/api/capture.ts";
import { FileError, UserError } from "../../../shared/errors.ts";
import { spanAnglesDeg, type AngleSpan } from "../../../shared/ranges.ts";
import type { Pattern } from "../../../shared/trace.ts";
import type { Project } from "../../project/project.ts";
import { calibrationSteps } from "../calibration-store.ts";
import { provenanceOf } from "../conditions.ts";
import { LegData } from "./leg-data.ts";
import { describeLeg, legLabel, legTraceName } from "./legs.ts";
import { scanJournal, scanRecords, type ScanRecord, type ScanStop } from "./scan-record.ts";

export const describeAngles = ({ startDeg, stopDeg, stepDeg }: AngleSpan): string =>
  `${startDeg}° to ${stopDeg}° in steps of ${Math.abs(stepDeg)}°`;

export function summariseScan(id: string, record: ScanRecord): ScanSummary {
  const { name, startedAt, plan, conditions, state } = record;
  const total = spanAnglesDeg(plan.angles).length;
  const legs = record.legs.map((leg, index) => ({
    label: legLabel(plan.legs, index),
    ...leg,
    total,
  }));
  return {
    id,
    name,
    origin: conditions.origin,
    startedAt,
    plan,
    legs,
    finished: state === "finished",
  };
}

export type NextStop = Pick<ScanStop, "leg" | "index" | "targetDeg">;

/** A scan in its project. The journal is the truth; each leg's trace is made from it. */
export class StoredScan {
  readonly legs: LegData[];
  readonly targetsDeg: number[];
  /** Where the table was last known to stand. */
  lastAngleDeg: number;
  private readonly stopsPerLeg: number;
  private stopsDone = 0;
  private readonly unwritten = new Set<number>();

  constructor(
    private readonly project: Project,
    readonly id: string,
    readonly record: ScanRecord,
  ) {
    this.legs = record.plan.legs.map((_, index) => new LegData(record, index));
    this.targetsDeg = spanAnglesDeg(record.plan.angles);
    this.stopsPerLeg = this.targetsDeg.length + (record.plan.driftCheck ? 1 : 0);
    this.lastAngleDeg = record.table.startDeg;
  }

  static async open(project: Project, id: string): Promise<StoredScan> {
    const record = await scanRecords(project).get(id);
    if (!record)
      throw new UserError(`The open project has no scan "${id}". Pick one from its list.`);
    const scan = new StoredScan(project, id, record);
    for await (const stop of scanJournal(project, id).entries()) scan.replay(stop);
    return scan;
  }

  get anglesDone(): number {
    return this.legs.reduce((sum, leg) => sum + leg.done, 0);
  }

  get anglesInAll(): number {
    return this.legs.length * this.targetsDeg.length;
  }

  /** Undefined once the scan is whole. */
  get next(): NextStop | undefined {
    const leg = Math.floor(this.stopsDone / this.stopsPerLeg);
    const index = this.stopsDone % this.stopsPerLeg;
    if (leg === this.legs.length) return undefined;
    const targetDeg = this.targetsDeg[index];
    return targetDeg === undefined
      ? { leg, index: "drift", targetDeg: this.targetsDeg[0]! }
      : { leg, index, targetDeg };
  }

  save(): Promise<void> {
    return scanRecords(this.project).put(this.id, this.record);
  }

  /** Once this resolves the stop is on the disk, and the table may move on. */
  async add(stop: ScanStop): Promise<void> {
    await scanJournal(this.project, this.id).append(stop);
    this.take(stop);
    this.project.traces.grow(await this.traceId(stop.leg), this.pattern(stop.leg));
  }

  /** Writes out each trace that is behind the journal, then the record. */
  async settle(state: ScanRecord["state"]): Promise<void> {
    for (const leg of this.unwritten) {
      await this.project.traces.settle(await this.traceId(leg), this.pattern(leg));
      this.unwritten.delete(leg);
    }
    this.record.state = state;
    await this.save();
  }

  private replay(stop: ScanStop): void {
    const { next } = this;
    const isNext = stop.leg === next?.leg && stop.index === next.index;
    if (!isNext || stop.values.re.length !== this.record.conditions.span.points) {
      throw new FileError(
        `scans/${this.id}.jsonl`,
        this.stopsDone + 1,
        "this is not the sweep that the plan has next. Cut the file off before this line, and resume.",
      );
    }
    this.take(stop);
  }

  private take(stop: ScanStop): void {
    const leg = this.legs[stop.leg]!;
    leg.add(stop);
    Object.assign(this.record.legs[stop.leg]!, { done: leg.done, drift: leg.drift });
    this.unwritten.add(stop.leg);
    this.lastAngleDeg = stop.angleDeg;
    this.stopsDone++;
  }

  private mark(leg: number): string {
    return `${this.id}, cut ${leg + 1} of ${this.legs.length}`;
  }

  private async traceId(index: number): Promise<string> {
    const { traces } = this.project;
    const leg = this.record.legs[index]!;
    if (leg.traceId !== null && traces.has(leg.traceId)) return leg.traceId;
    const steps = calibrationSteps(this.record.calibration);
    // A crash can fall between storing the trace and noting its id.
    const orphan = traces
      .list()
      .find(
        ({ provenance: { details, createdAt } }) =>
          details?.Scan === this.mark(index) && createdAt === this.record.startedAt,
      );
    if (orphan) await traces.update(orphan.id, { steps });
    leg.traceId = orphan?.id ?? (await traces.add(this.pattern(index), steps));
    await this.save();
    return leg.traceId;
  }

  private pattern(index: number): Pattern {
    const { name, plan, conditions, table, startedAt, resumedAt } = this.record;
    const { cuts, preferredHz, done, drift } = this.legs[index]!;
    const mounting = describeLeg(plan.legs[index]!);
    const details = {
      Scan: this.mark(index),
      ...(mounting && { Mounting: mounting }),
      Turntable: `${table.name} at ${table.address}, zero at its ${table.zero.readingDeg}°`,
      Angles: `${describeAngles(plan.angles)}, as read back`,
      Settling: `${table.settleS} s`,
      ...(done < this.targetsDeg.length && {
        Unfinished: `${done} of ${this.targetsDeg.length} angles`,
      }),
      ...(resumedAt.length > 0 && { Resumed: resumedAt.join(", ") }),
      ...(drift && { Drift: `${drift.levelDb.toFixed(2)} dB, ${drift.phaseDeg.toFixed(1)}°` }),
    };
    return {
      kind: "pattern",
      name: legTraceName(name, plan.legs, index),
      provenance: provenanceOf(conditions, { createdAt: startedAt, notes: plan.notes, details }),
      scale: "relative",
      cuts,
      preferredHz,
      correctedByAnalyzer: conditions.correctedByAnalyzer,
    };
  }
}
