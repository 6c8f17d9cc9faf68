import { z } from "zod";
import type { FigureName, ModelFigures } from "../antenna/figures.ts";
import {
  GROUNDS,
  MAX_REFINEMENT,
  METHODS,
  modelSchema,
  type Model,
  type ModelDescription,
  type ModelOutline,
  type TemplateInfo,
} from "../antenna/model.ts";
import { predictRequestSchema, type Prediction } from "../antenna/prediction.ts";
import type { Unit } from "../units.ts";
import {
  fileInputSchema,
  frequencySpanSchema,
  noParams,
  takes,
  type FileOutput,
  type RequestTable,
} from "./define.ts";

export const MAX_STUDY_STEPS = 1001;
export const MATCH_CHOICES = ["keep", "redesign", "none"] as const;
export type MatchChoice = (typeof MATCH_CHOICES)[number];

export interface StudyStep {
  /** The varied parameters. */
  values: Record<string, number>;
  /** Such as "spacing = 319 mm". Its traces bear this name too. */
  label: string;
  figures: ModelFigures;
  prediction: Prediction;
}

export interface Study {
  parameters: { name: string; label: string; unit: Unit }[];
  /** Where the figures of one frequency were taken. */
  frequencyHz: number;
  steps: StudyStep[];
  warnings: string[];
}

export interface Convergence {
  frequencyHz: number;
  /** The model's own mesh first, then the finer ones. */
  meshes: { refinement: number; segments: number; figures: ModelFigures }[];
  /** Finest minus first. */
  changes: { figure: FigureName; change: number | null; settled: boolean }[];
  /** The largest move of Γ at the connector over the sweep. */
  reflectionChange: number;
  /** Radiated plus lost power over input power, on the model's own mesh. Ideally 1. */
  powerBalance: number;
  converged: boolean;
  /** The verdict in words. */
  summary: string;
}

/** A figure from the literature. It stands in tables and is never drawn as a curve. */
export interface PublishedFigure {
  figure: FigureName | "swr" | "crossPolarDb" | "connectorResistanceOhm" | "connectorReactanceOhm";
  label: string;
  unit: Unit;
  measured: number | null;
  calculated: number | null;
}

export interface Published {
  source: string;
  antenna: string;
  figures: PublishedFigure[];
  caveat: string;
}

const model = modelSchema;

const openModelSchema = z.object({
  /** A template's name, or the path of a model file or deck, or such a file itself. */
  from: z.union([z.string().min(1), fileInputSchema]),
  /** As typed: `length=330mm`. */
  set: z.array(z.string()).max(1000).default([]),
  /** Added at the connector, or before a match that is redesigned. As typed:
   * `line:length=2m,loss=0.2`, or `two-port:FILE.s2p`. */
  feed: z.array(z.string()).max(64).default([]),
  ground: z.enum(GROUNDS).optional(),
  method: z.enum(METHODS).optional(),
  match: z.enum(MATCH_CHOICES).default("keep"),
  /** Where a redesigned match is best. Default: the design frequency. */
  matchHz: z.number().positive().optional(),
  referenceOhm: z.number().positive().optional(),
  refinement: z.number().min(0.5).max(MAX_REFINEMENT).optional(),
});

const studySchema = z.object({
  model,
  /** Several parameters move in step, so they need the same number of values. */
  vary: z
    .array(z.object({ name: z.string(), values: z.array(z.number()).min(1).max(MAX_STUDY_STEPS) }))
    .min(1),
  /** The curves wanted of each step. Figures come always, those of a sweep only with `sweep`. */
  predict: predictRequestSchema.default({}),
  /** Designs the match anew at each step. */
  rematch: z.boolean().default(false),
});

export type StudyRequest = z.output<typeof studySchema>;

// To edit a model, use the pure functions of antenna/edit.ts.
export const modelRequests = {
  "model.templates": takes(noParams).gives<TemplateInfo[]>(),
  /** The matched curved dipole that a new project starts with. */
  "model.default": takes(noParams).gives<Model>(),
  /** Makes a model from a template, a model file, or a NEC or MMANA deck. It is not stored. */
  "model.open": takes(openModelSchema).gives<Model>(),
  /** Parameters and frequencies. Builds no mesh. */
  "model.outline": takes(z.object({ model })).gives<ModelOutline>(),
  /** Parameters, frequencies, size and geometry checks. Solves nothing. */
  "model.describe": takes(z.object({ model })).gives<ModelDescription>(),
  /** Solves the model. With a `channel` it is a job, and cancels an unfinished one of that channel. */
  "model.predict": takes(
    predictRequestSchema.extend({
      model,
      channel: z.string().max(64).optional(),
    }),
  ).gives<Prediction>(),
  /** Designs a line and shunt stub for the model as it now is, in place of the last such match. */
  "model.match": takes(
    z.object({
      model,
      frequencyHz: z.number().positive().optional(),
      stub: z.enum(["shorted", "open"]).default("shorted"),
    }),
  ).gives<Model>(),
  /** Drops the designed match. */
  "model.unmatch": takes(z.object({ model })).gives<Model>(),
  /** Adds a two-port file at the connector's end of the feed, port 2 toward the antenna. */
  "model.addTwoPort": takes(z.object({ model, file: fileInputSchema })).gives<Model>(),
  /** Refines the mesh and reports how far each figure moved. */
  "model.converge": takes(
    z.object({
      model,
      frequencyHz: z.number().positive().optional(),
      sweep: frequencySpanSchema.optional(),
    }),
  ).gives<Convergence>(),
  /** Steps parameters through their values. */
  "model.study": takes(studySchema).gives<Study>(),
  /** A study's figures as a CSV table. */
  "model.studyTable": takes(z.object({ model, study: z.custom<Study>() })).gives<FileOutput>(),
  /** The thesis's figures for this antenna, or null if it gives none. */
  "model.published": takes(z.object({ model })).gives<Published | null>(),
  /** The model file, or a NEC deck. `notes` say what the deck leaves out. */
  "model.export": takes(
    z.object({
      model,
      format: z.enum(["model", "nec"]),
      sweep: frequencySpanSchema.optional(),
    }),
  ).gives<FileOutput & { notes: string[] }>(),
} satisfies RequestTable;
