import type { Model, TemplateName } from "../../shared/antenna/model.ts";
import { openModel, type Opening } from "../../shared/antenna/open.ts";
import { predict } from "../../shared/antenna/predict.ts";
import { bareTemplate } from "../../shared/antenna/template-model.ts";
import { parseFeedPart } from "../../shared/antenna/typed-feed.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import { abs, sub, valueAt, type Complex } from "../../shared/numerics/complex.ts";

export const solver = createSolver();
export const HZ = 470e6;
export const WAVELENGTH_M = 299_792_458 / HZ;

export const template = (name: TemplateName, values: Model["values"] = {}): Model => ({
  ...bareTemplate(name),
  values,
});

/** Opens a model with `feed` as it is typed on the command line. */
export const open = (
  from: Opening["from"],
  { feed = [], ...rest }: Omit<Opening, "from"> & { feed?: string[] } = {},
) => openModel(solver, { from, parts: feed.map(parseFeedPart), ...rest });

/** A deck at 299.792458 MHz, where a metre is a wavelength. */
export const deckText = (geometry: string[], cards = ["EX 0 1 6 0 1 0"], ground = ["GE 0"]) =>
  ["CM test", "CE", ...geometry, ...ground, ...cards, "FR 0 1 0 0 299.792458 0", "EN"].join("\n");

export const deck = (...parts: Parameters<typeof deckText>) =>
  open({ fileName: "test.nec", text: deckText(...parts) });

export function figures(model: Model, frequencyHz = HZ) {
  const result = predict(solver, model, {
    sweep: [frequencyHz],
    patternHz: [frequencyHz],
    radiation: true,
  });
  return {
    ...result.radiation!,
    impedanceOhm: valueAt(result.impedanceOhm!, 0),
    reflection: valueAt(result.sweep!.values, 0),
    warnings: result.warnings,
    beam: result.beam!,
  };
}

export const relativeError = (value: Complex, right: Complex) =>
  abs(sub(value, right)) / abs(right);
