import { z } from "zod";
import type { FrequencySpan } from "../ranges.ts";
import { calKitSchema, type CalKit } from "../rf/cal-kit.ts";
import type { LimitLine, LimitVerdict } from "../rf/limit-lines.ts";
import type { Origin } from "../trace.ts";
import {
  angleSpanSchema,
  cutPlaneSchema,
  fileInputSchema,
  frequencySpanSchema,
  idSchema,
  nameSchema,
  noParams,
  notesSchema,
  takes,
  type FileOutput,
  type RequestTable,
} from "./define.ts";

/** What is left out stays as the analyzer has it. */
export const stimulusSchema = z.object({
  span: frequencySpanSchema,
  powerDbm: z.number().optional(),
  ifBandwidthHz: z.number().positive().optional(),
  /** Sweeps averaged into one; none where left out. */
  averages: z.int().min(1).max(999).optional(),
});
export type StimulusRequest = z.output<typeof stimulusSchema>;

/** `auto` takes the project's newest calibration of this very stimulus, and warns if only others exist. */
const calibrationChoice = z.union([z.enum(["auto", "none"]), idSchema]).default("auto");

const labels = { name: nameSchema.optional(), notes: notesSchema.optional() };

const limitLines = z
  .array(
    z.object({
      kind: z.enum(["max", "min"]).default("max"),
      startHz: z.number().positive(),
      stopHz: z.number().positive(),
      levelDb: z.number(),
    }),
  )
  .max(100)
  .default([]);

const sweepSchema = stimulusSchema.extend({
  ...labels,
  parameter: z.enum(["S11", "S21"]).default("S11"),
  calibration: calibrationChoice,
  limits: limitLines,
  /** Takes away a line of this one-way delay and loss, after the calibration. */
  portExtension: z.object({ delayS: z.number(), lossDb: z.number().default(0) }).optional(),
});
export type SweepPlan = z.output<typeof sweepSchema>;

export const logPlanSchema = sweepSchema.extend({
  everyS: z.number().min(0).max(604_800),
  /** Without a count the log runs until it is stopped. */
  count: z.int().min(1).optional(),
});
export type LogPlan = z.output<typeof logPlanSchema>;

const legSchema = z.object({
  plane: z.enum(["E", "H"]).optional(),
  polarisation: z.enum(["co", "cross"]).optional(),
  /** The same cut in the model's axes, so that it can be laid over a prediction. */
  cut: cutPlaneSchema.optional(),
});
/** One turn of the table. The operator is asked to remount the antennas between legs. */
export type ScanLeg = z.output<typeof legSchema>;

export const scanPlanSchema = stimulusSchema.extend({
  ...labels,
  angles: angleSpanSchema,
  legs: z.array(legSchema).min(1).max(16).default([{}]),
  calibration: calibrationChoice,
  /** The wait between arrival and sweep; the table's own where left out. */
  settleS: z.number().min(0).max(600).optional(),
  /** Ends each leg with a return to its first angle, to report drift. */
  driftCheck: z.boolean().default(true),
  /** The frequency to show first; the middle of the span where left out. */
  preferredHz: z.number().positive().optional(),
});
export type ScanPlan = z.output<typeof scanPlanSchema>;

export const GAIN_METHODS = ["substitution", "two-antenna", "three-antenna"] as const;
export type GainMethod = (typeof GAIN_METHODS)[number];

const gainSetupSchema = z.object({
  ...labels,
  method: z.enum(GAIN_METHODS),
  /** Between the antennas. Substitution needs it only for the far-field warning. */
  distanceM: z.number().positive().optional(),
  /** The largest dimension of the largest antenna, reflector included. */
  sizeM: z.number().positive().optional(),
  /** Loss in the path that no thru calibration removed. It cancels in a substitution. */
  cableLossDb: z.number().min(-100).max(200).default(0),
  /** The standard of a substitution: one figure, or a gain trace. The virtual bench knows its own. */
  standard: z
    .union([z.object({ gainDbi: z.number() }), z.object({ traceId: idSchema })])
    .optional(),
  /**
   * Calibrated S11 traces of antenna A (under test), B (the standard, or the second antenna) and C.
   * An antenna with one gets its gain; one without, its realised gain.
   */
  reflections: z
    .object({ a: idSchema.optional(), b: idSchema.optional(), c: idSchema.optional() })
    .default({}),
});
export type GainSetup = z.output<typeof gainSetupSchema>;

const gainPlanSchema = gainSetupSchema.extend({
  ...stimulusSchema.shape,
  calibration: calibrationChoice,
  /** For a calibration that is needed and missing, and is therefore guided first. */
  kit: calKitSchema.optional(),
  /** Also measures each antenna's S11, under a one-port calibration, and takes the mismatch out. */
  mismatch: z.boolean().default(false),
});
export type GainPlan = z.output<typeof gainPlanSchema>;

export interface SweepResult {
  traceId: string;
  /** The name of the calibration that was applied. */
  calibration: string | null;
  figures: SweepRow;
  warnings: string[];
}

/** What a log keeps in view of each sweep. */
export interface SweepRow {
  /** Where the level is lowest, and that level. */
  resonanceHz: number;
  depthDb: number;
  /** At −10 dB. */
  bandwidthHz: number | null;
  /** Null without limit lines. */
  verdict: LimitVerdict | null;
}

export interface LogRow extends SweepRow {
  index: number;
  /** ISO 8601. */
  at: string;
  elapsedS: number;
}

export interface LogSummary {
  id: string;
  name: string;
  origin: Origin;
  startedAt: string;
  span: FrequencySpan;
  everyS: number;
  limits: LimitLine[];
  sweeps: number;
  failures: number;
  /** The trace that holds the latest sweep. */
  traceId: string | null;
}

export interface LogResult extends LogSummary {
  /** It was ended before its count. */
  stopped: boolean;
  warnings: string[];
}

export interface CalibrationSummary {
  id: string;
  name: string;
  kind: "one-port" | "thru";
  origin: Origin;
  createdAt: string;
  analyzer: string;
  kit: string;
  span: FrequencySpan;
  powerDbm: number;
  ifBandwidthHz: number;
}

export interface LegSummary {
  label: string;
  /** Null until its first angle is in. */
  traceId: string | null;
  done: number;
  total: number;
  /** The change at the first angle from the leg's start to its end, at the preferred frequency. */
  drift: { levelDb: number; phaseDeg: number } | null;
}

export interface ScanSummary {
  id: string;
  name: string;
  origin: Origin;
  startedAt: string;
  plan: ScanPlan;
  legs: LegSummary[];
  finished: boolean;
}

export interface ScanResult extends ScanSummary {
  /** Angles taken in this run: fewer than all after a resume. */
  measured: number;
  warnings: string[];
}

export interface GainResult {
  /** A gain trace for each antenna that the method yields, the one under test first. */
  antennas: {
    label: string;
    traceId: string;
    /** The mismatch is still in the figure. */
    realised: boolean;
    frequenciesHz: number[];
    gainDbi: number[];
    gainDbd: number[];
  }[];
  /** The S21 traces it came from, in the order that `capture.computeGain` takes. */
  transmissionIds: string[];
  /** At the highest frequency. Null without `sizeM`. */
  farFieldM: number | null;
  warnings: string[];
}

export interface CaptureOverview {
  /** Each list has the newest first. */
  calibrations: CalibrationSummary[];
  kits: CalKit[];
  logs: LogSummary[];
  /** Scans to offer for resuming. */
  unfinishedScans: ScanSummary[];
}

const byId = z.object({ id: idSchema });
/** After a lost zero: the table stands at the scan's 0° again, which the operator is asked to confirm. */
const zeroRestored = z.boolean().default(false);

export const captureRequests = {
  /** The open project's calibrations, kits, logs and unfinished scans. Ask again when `bench.revision` rises. */
  "capture.overview": takes(noParams).gives<CaptureOverview>(),
  /** One fresh sweep, stored raw with its calibration as a step. */
  "capture.sweep": takes(sweepSchema).gives<SweepResult>(),

  /** Prompts for each standard in turn, sweeps it, and stores the calibration in the project. */
  "capture.calibrate": takes(
    stimulusSchema.extend({
      ...labels,
      kind: z.enum(["one-port", "thru"]).default("one-port"),
      /** Ideal standards where left out; on the virtual bench, its own kit. */
      kit: calKitSchema.optional(),
    }),
  ).gives<CalibrationSummary & { warnings: string[] }>(),
  /** Adds a stored calibration to a raw trace as a step, or says why it does not fit. */
  "capture.applyCalibration": takes(byId.extend({ traceId: idSchema })).gives<null>(),
  /** Withdraws a calibration from use. Traces that were taken under it stay corrected. */
  "capture.deleteCalibration": takes(byId).gives<null>(),
  /** Keeps a kit in the project, in place of any of the same name. */
  "capture.saveKit": takes(z.object({ kit: calKitSchema })).gives<null>(),
  /** Reads a kit's JSON file. */
  "capture.readKit": takes(z.object({ file: fileInputSchema })).gives<CalKit>(),

  /** Sweeps at an interval. Cancelling its job ends it early, and it still resolves. The job's detail is the latest `LogRow`. */
  "capture.log": takes(logPlanSchema).gives<LogResult>(),
  /** A log's rows from index `from` on, also while it runs. Ask again until none come. */
  "capture.readLog": takes(
    byId.extend({
      from: z.int().min(0).default(0),
      limit: z.int().min(1).max(100_000).default(100_000),
    }),
  ).gives<LogRow[]>(),
  /** Makes a trace of one logged sweep. */
  "capture.keepLogSweep": takes(byId.extend({ index: z.int().min(0) })).gives<{
    traceId: string;
  }>(),
  /** A log's rows as CSV. */
  "capture.exportLog": takes(byId).gives<FileOutput>(),

  /** Checks a plan against the connected bench and estimates its time. Moves nothing. */
  "capture.estimate": takes(scanPlanSchema).gives<{ angles: number; durationS: number }>(),
  /** Runs a plan. Each leg is a pattern trace that grows as the table turns. */
  "capture.scan": takes(
    scanPlanSchema.extend({
      /** Measure only what the project's latest scan with this plan lacks. */
      resume: z.boolean().default(false),
      /** Calls the table's present position 0° first. A resumed scan keeps the zero that it had. */
      zeroHere: z.boolean().default(false),
      zeroRestored,
    }),
  ).gives<ScanResult>(),
  /** Finishes one of `unfinishedScans` on the connected bench, or says why not. */
  "capture.resume": takes(
    byId.extend({
      zeroRestored,
    }),
  ).gives<ScanResult>(),
  /** Stops offering an unfinished scan. Its angles stay. */
  "capture.dismissScan": takes(byId).gives<null>(),
  /** Holds the running scan or log after the present sweep. */
  "capture.pause": takes(noParams).gives<null>(),
  /** Ends a pause. */
  "capture.continue": takes(noParams).gives<null>(),

  /** Prompts for each pair of antennas, sweeps S21, and stores gain traces. */
  "capture.gain": takes(gainPlanSchema).gives<GainResult>(),
  /** The same from S21 traces: [test, standard], [the pair], or [A–B, A–C, B–C]. */
  "capture.computeGain": takes(
    gainSetupSchema.extend({ transmissionIds: z.array(idSchema).min(1).max(3) }),
  ).gives<GainResult>(),
  /** Adds the step that puts a pattern in dBi, given the antenna's gain in the direction `atDeg`. */
  "capture.scalePattern": takes(
    z.object({
      traceId: idSchema,
      gain: z.union([z.object({ gainDbi: z.number() }), z.object({ traceId: idSchema })]),
      /** The table angle at which the gain was measured; each cut's peak where left out. */
      atDeg: z.number().optional(),
      /** For a cross-polar cut: the co-polar pattern that sets the level. */
      referenceId: idSchema.optional(),
    }),
  ).gives<{ traceId: string }>(),
} satisfies RequestTable;
