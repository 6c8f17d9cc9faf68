import { z } from "zod";
import { logPlanSchema, type LogRow, type LogSummary } from "../../shared/api/capture.ts";
import { UserError } from "../../shared/errors.ts";
import type { Sweep } from "../../shared/trace.ts";
import type { Documents } from "../project/documents.ts";
import type { Journal } from "../project/journal.ts";
import type { Project } from "../project/project.ts";
import { sweepTrace } from "./analyzer-steps.ts";
import { calibrationReferenceSchema, seriesSchema } from "./calibration-store.ts";
import { conditionsSchema } from "./conditions.ts";
import { sweepSteps } from "./single-sweep.ts";

const recordSchema = z.object({
  name: z.string(),
  startedAt: z.string(),
  /** Still true after a crash: the counts and the trace are then behind the journals. */
  running: z.boolean(),
  plan: logPlanSchema,
  conditions: conditionsSchema,
  calibration: calibrationReferenceSchema,
  traceId: z.string().nullable(),
  sweeps: z.int(),
  failures: z.int(),
});
export type LogRecord = z.infer<typeof recordSchema>;

const rowSchema: z.ZodType<LogRow> = z.object({
  index: z.int(),
  at: z.string(),
  elapsedS: z.number(),
  resonanceHz: z.number(),
  depthDb: z.number(),
  bandwidthHz: z.number().nullable(),
  verdict: z.object({ passed: z.boolean(), marginDb: z.number(), worstHz: z.number() }).nullable(),
});

const loggedSweepSchema = z.object({ index: z.int(), at: z.string(), values: seriesSchema });
export type LoggedSweep = z.infer<typeof loggedSweepSchema>;

/** Enough for a window that follows the log never to send us back to the file. */
const RECENT_ROWS = 200;

export const logRecords = (project: Project): Documents<LogRecord> =>
  project.documents("logs", recordSchema);

/** A log in its project: a record, a journal of figures and a journal of raw sweeps. */
export class StoredLog {
  private readonly rowJournal: Journal<LogRow>;
  private readonly sweepJournal: Journal<LoggedSweep>;
  private readonly recent: LogRow[] = [];

  constructor(
    readonly project: Project,
    readonly id: string,
    readonly record: LogRecord,
  ) {
    this.rowJournal = project.journal("logs", id, rowSchema);
    this.sweepJournal = project.journal("logs", `${id}.sweeps`, loggedSweepSchema);
  }

  static async open(project: Project, id: string): Promise<StoredLog> {
    const record = await logRecords(project).get(id);
    if (!record)
      throw new UserError(`The open project has no log "${id}". Pick one from its list.`);
    return new StoredLog(project, id, record);
  }

  get summary(): LogSummary {
    const { name, startedAt, conditions, plan, sweeps, failures, traceId } = this.record;
    const { origin, span } = conditions;
    const { everyS, limits } = plan;
    return {
      id: this.id,
      name,
      origin,
      startedAt,
      span,
      everyS,
      limits,
      sweeps,
      failures,
      traceId,
    };
  }

  save(): Promise<void> {
    return logRecords(this.project).put(this.id, this.record);
  }

  traceOf({ index, at, values }: LoggedSweep, name = this.record.name): Sweep {
    const { conditions, plan } = this.record;
    const details = { Log: `${this.id}, sweep ${index + 1}` };
    return sweepTrace(name, conditions, values, { createdAt: at, notes: plan.notes, details });
  }

  async add(sweep: LoggedSweep, row: LogRow): Promise<void> {
    // A project in memory ends with its command, so raw sweeps would only pile up in it.
    if (this.project.info.folder !== null) await this.sweepJournal.append(sweep);
    await this.rowJournal.append(row);
    this.count(row);
    if (this.recent.push(row) > RECENT_ROWS) this.recent.shift();
    this.project.traces.grow(await this.latestTraceId(sweep), this.traceOf(sweep));
  }

  async end(latest: LoggedSweep | undefined): Promise<void> {
    if (latest)
      await this.project.traces.settle(await this.latestTraceId(latest), this.traceOf(latest));
    this.record.running = false;
    await this.save();
  }

  /** Brings the record and the trace up to the journals, after a crash. */
  async recover(): Promise<void> {
    Object.assign(this.record, { sweeps: 0, failures: 0 });
    for await (const row of this.rowJournal.entries()) this.count(row);
    let latest: LoggedSweep | undefined;
    for await (const sweep of this.sweepJournal.entries()) latest = sweep;
    await this.end(latest);
  }

  async rows(from: number, limit: number): Promise<LogRow[]> {
    const isRecent = from >= (this.recent[0]?.index ?? Infinity);
    const rows: LogRow[] = [];
    for await (const row of isRecent ? [...this.recent] : this.rowJournal.entries()) {
      if (row.index >= from && rows.push(row) >= limit) break;
    }
    return rows;
  }

  /** Makes a trace of one sweep, and gives its id. */
  async keep(index: number): Promise<string> {
    for await (const sweep of this.sweepJournal.entries()) {
      if (sweep.index !== index) continue;
      return this.addTrace(this.traceOf(sweep, `${this.record.name}, sweep ${index + 1}`));
    }
    throw new UserError(`The log "${this.record.name}" holds no sweep ${index + 1}.`);
  }

  private count({ verdict }: LogRow): void {
    this.record.sweeps++;
    if (verdict?.passed === false) this.record.failures++;
  }

  private addTrace(sweep: Sweep): Promise<string> {
    return this.project.traces.add(sweep, sweepSteps(this.record.calibration, this.record.plan));
  }

  private async latestTraceId(sweep: LoggedSweep): Promise<string> {
    if (this.record.traceId === null || !this.project.traces.has(this.record.traceId)) {
      this.record.traceId = await this.addTrace(this.traceOf(sweep));
      await this.save();
    }
    return this.record.traceId;
  }
}
