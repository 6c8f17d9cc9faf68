import type { Structure } from "../mom/structure.ts";
import type { FrequencySpan } from "../ranges.ts";
import type { CutPlane } from "../trace.ts";
import type { Beam, MeshOptions, Method, Model, ParameterInfo } from "./model.ts";
import type { Design } from "./templates/template.ts";

/** What a template and a deck have in common, once their parameters are settled. */
export interface Antenna {
  parameters(): ParameterInfo[];
  designHz: number;
  sweep: FrequencySpan;
  frequenciesHz(): number[];
  cuts: CutPlane[];
  beam: Beam | null;
  array?: Design["array"];
  /** Whether a NEC deck has an EK card. */
  extendedKernel?: boolean;
  /** What had to be assumed, and what looks wrong. */
  assumptions: string[];
  warnings: string[];
  structure(
    method: Method,
    refinement: number,
    options?: Omit<MeshOptions, "refinement">,
  ): Structure;
}

/** 400 to 540 MHz for the thesis's 470 MHz, and in proportion for any other. */
export function sweepAround(designHz: number): FrequencySpan {
  return { startHz: (designHz * 400) / 470, stopHz: (designHz * 540) / 470, points: 201 };
}

/** The values that are not the feed's. */
export function antennaValues({ values, feed }: Model): Record<string, number> {
  const isFeed = (name: string): boolean => feed.some((part) => name.startsWith(`${part.name}.`));
  return Object.fromEntries(Object.entries(values).filter(([name]) => !isFeed(name)));
}
