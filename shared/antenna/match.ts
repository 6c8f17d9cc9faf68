import { SPEED_OF_LIGHT_M_PER_S } from "../constants.ts";
import type { Solver } from "../mom/solution.ts";
import { designStubMatch, type StubEnd } from "../rf/feed/stub-match.ts";
import { withFeedElement, withoutFeedElement, withoutMatch } from "./edit.ts";
import type { Model } from "./model.ts";
import { solveModel, type SolveModelOptions } from "./solve.ts";
import { antennaOf } from "./structure.ts";

export interface MatchOptions extends SolveModelOptions {
  /** Default: the design frequency. */
  frequencyHz?: number;
  /** Default: shorted. */
  stub?: StubEnd;
}

/**
 * Adds a line and a shunt stub that match the model to its reference impedance. They take the place
 * of an earlier match, or else stand at the connector. Several sources are first joined.
 */
export function designMatch(solver: Solver, model: Model, options: MatchOptions = {}): Model {
  const { frequencyHz = antennaOf(model).designHz, stub = "shorted" } = options;
  let bare = withoutMatch(model);
  const earlier = model.feed.findIndex((element) => element.match);
  let index = earlier < 0 ? bare.feed.length : earlier;
  const solved = solveModel(solver, bare, [frequencyHz], options);
  const splitter = bare.feed.findIndex(({ kind }) => kind === "splitter");
  if (solved.structure.sources.length > 1) {
    if (splitter < 0) bare = withFeedElement(bare, "splitter", { index });
    index = Math.max(index, splitter < 0 ? index + 1 : splitter + 1);
  }
  const inner = bare.feed
    .slice(index)
    .reduce((rest, { name }) => withoutFeedElement(rest, name), bare);
  const loadOhm = solved.withFeedOf(inner).impedanceOhm(0);
  const design = designStubMatch(loadOhm, model.referenceOhm, stub);
  const part = (wavelengths: number, place: number): Parameters<typeof withFeedElement>[2] => ({
    match: true,
    index: place,
    values: {
      length: (wavelengths * SPEED_OF_LIGHT_M_PER_S) / frequencyHz,
      impedance: model.referenceOhm,
    },
  });
  const withLine = withFeedElement(bare, "line", part(design.lineWavelengths, index));
  return withFeedElement(withLine, `${stub}-stub`, part(design.stubWavelengths, index + 1));
}
