import { z } from "zod";
import { cutPlaneSchema, nameSchema, notesSchema } from "../api/define.ts";
import { MAX_DECK_CHARACTERS } from "../formats/limits.ts";
import type { Ground } from "../mom/structure.ts";
import type { FrequencySpan } from "../ranges.ts";
import { feedSchema } from "../rf/feed/elements.ts";
import type { CutPlane } from "../trace.ts";
import type { Unit } from "../units.ts";

export const TEMPLATE_NAMES = [
  "curved-dipole",
  "curved-dipole-mast",
  "dipole-over-plate",
  "dipole",
  "monopole",
  "loop",
  "yagi",
] as const;
export type TemplateName = (typeof TEMPLATE_NAMES)[number];

export const METHODS = ["full-wave", "cosine"] as const;
export type Method = (typeof METHODS)[number];
export const METHOD_LABELS: Record<Method, string> = {
  "full-wave": "Full-wave",
  cosine: "Thesis formulation (cosine modes)",
};

export const GROUNDS = ["free-space", "perfect"] as const satisfies readonly Ground[];
export const MAX_REFINEMENT = 8;

const beamSchema = z.strictObject({
  /** The boresight direction. */
  thetaDeg: z.number().min(0).max(180),
  phiDeg: z.number(),
  /** The co-polar direction at boresight: 0° is along theta, 90° along phi. */
  polarisationDeg: z.number(),
  ePlane: cutPlaneSchema,
  hPlane: cutPlaneSchema,
});
export type Beam = z.infer<typeof beamSchema>;

export const modelSchema = z.strictObject({
  name: nameSchema,
  notes: notesSchema.optional(),
  antenna: z.discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("template"), template: z.enum(TEMPLATE_NAMES) }),
    z.strictObject({
      kind: z.literal("deck"),
      fileName: z.string().min(1).max(1000),
      text: z.string().max(MAX_DECK_CHARACTERS),
      /** Replaces the deck's own ground. */
      ground: z.enum(GROUNDS).optional(),
    }),
  ]),
  /**
   * The parameters that have been set, the feed's too (`stub.length`): SI, but a deck's symbols in
   * its own units. The others take their default; `describeModel` gives them all.
   */
  values: z.record(z.string(), z.number()).default({}),
  feed: feedSchema.default([]),
  method: z.enum(METHODS).default("full-wave"),
  referenceOhm: z.number().positive().default(50),
  /** Multiplies the number of segments along each wire. */
  refinement: z.number().min(0.5).max(MAX_REFINEMENT).optional(),
  /** Overrides a template's beam, or the one found from a deck's pattern. */
  beam: beamSchema.optional(),
});

/** An antenna, its feed network and the method that solves it, as plain JSON. */
export type Model = z.output<typeof modelSchema>;

export interface ParameterInfo {
  name: string;
  label: string;
  description: string;
  /** "" for a count, a ratio or a deck's symbol. */
  unit: Unit;
  value: number;
  /** What it would be if it were not in `Model.values`. It may follow other parameters. */
  defaultValue: number;
  /** The usual range, for a slider or a fit's default bounds. It always holds `value`. */
  min: number;
  max: number;
  integer: boolean;
  /** False for counts and the design frequency, which a fit must not vary. */
  continuous: boolean;
  /** The feed element that it belongs to. Changing such a value needs no new solve. */
  feedElement: string | null;
}

export interface GeometryIssue {
  /** A model with an error is not solved. */
  severity: "error" | "warning";
  /** Names the wire or the deck's line. */
  message: string;
  /** Indices into the structure's segments. */
  segments: number[];
}

export interface ModelOutline {
  name: string;
  parameters: ParameterInfo[];
  designHz: number;
  /** A span worth plotting. */
  sweep: FrequencySpan;
  /** A deck's own frequencies; for a template, those of `sweep`. */
  frequenciesHz: number[];
  /** The cuts that a deck asks for. */
  cuts: CutPlane[];
  /** Null for a deck, whose beam shows only once it is solved: see `Prediction.beam`. */
  beam: Beam | null;
  /** What had to be assumed in reading a deck. */
  assumptions: string[];
}

export interface ModelDescription extends Omit<ModelOutline, "assumptions"> {
  /** Where the mesh means anything, widened to hold `frequenciesHz`. */
  usableHz: [low: number, high: number];
  largestDimensionM: number;
  segments: number;
  sources: number;
  ground: Ground;
  /** The methods that apply to this antenna. */
  methods: Method[];
  /** Whether `arrayFactor` can be asked of a prediction. */
  isArray: boolean;
  issues: GeometryIssue[];
  /** How a deck was read. */
  notes: string[];
}

export interface TemplateInfo {
  name: TemplateName;
  title: string;
  description: string;
}

export interface MeshOptions {
  /** Keeps this model's segment counts, so that results change smoothly with the dimensions. */
  meshLike?: Model;
  /** Leaves a template's segments even at gaps and tips, as NEC needs them. */
  even?: boolean;
  /** Multiplies the model's own refinement. */
  refinement?: number;
}
