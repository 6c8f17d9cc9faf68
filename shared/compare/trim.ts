import { describeModel } from "../antenna/describe.ts";
import { withValues } from "../antenna/edit.ts";
import type { Model } from "../antenna/model.ts";
import { solveModel } from "../antenna/solve.ts";
import { CancelledError, UserError } from "../errors.ts";
import type { Solver } from "../mom/solution.ts";
import { abs, toSeries } from "../numerics/complex.ts";
import { amplitudeToDb } from "../numerics/decibels.ts";
import { clamp, evenGrid } from "../numerics/grids.ts";
import { sweepFigures } from "../rf/figures.ts";
import { variablesOf, type Variable } from "./fit/varied.ts";
import type { TrimOption, TrimResult } from "./results.ts";
import { fixed, quantity } from "./wording.ts";

export interface TrimInput {
  model: Model;
  /** Default: the model's design frequency. */
  targetHz?: number;
  /** Default: the model's lengths, or a deck's symbols. */
  parameters?: string[];
  /** The model comes from a fit that left much unexplained. */
  rough?: boolean;
}

/** How far from the target the match is looked for, and how far a parameter may move. */
const REACH = 0.3;
const BAND_MARGIN = 0.04;
const POINTS = 401;
const MAX_STEPS = 10;
const CLOSE_ENOUGH = 5e-5;
const MAX_DEFAULT_PARAMETERS = 12;
const USABLE_MATCH_DB = -10;
const ROUGH_ADVICE =
  "The fitted model does not follow the measurement closely, so the trim is rough too. Go part of the way, and measure again.";

interface Match {
  resonanceHz: number;
  s11Db: number;
}

/** For each parameter alone, the value that puts the deepest dip of S11 on the wanted frequency. */
export function trimModel(
  solver: Solver,
  input: TrimInput,
  onProgress?: (share: number) => void,
): TrimResult {
  const { model } = input;
  const { designHz, parameters } = describeModel(model);
  const { targetHz = designHz } = input;
  const lengths = parameters.filter(
    ({ continuous, unit }) => continuous && (unit === "m" || model.antenna.kind === "deck"),
  );
  const names =
    input.parameters ?? lengths.slice(0, MAX_DEFAULT_PARAMETERS).map(({ name }) => name);
  if (names.length === 0)
    throw new UserError(`"${model.name}" has no parameter to trim. Give its deck SY symbols.`);
  const variables = variablesOf(
    model,
    names.map((name) => ({ name })),
    REACH,
  );
  let done = 0;
  let meshWarnings: string[] | undefined;

  function matchOf(trial: Model, lowHz: number, highHz: number): Match | null {
    const frequenciesHz = [
      ...new Set(
        [...evenGrid(lowHz, highHz, POINTS), targetHz].map((hz) => Number(hz.toPrecision(12))),
      ),
    ].sort((a, b) => a - b);
    const solved = solveModel(solver, trial, frequenciesHz, {
      onProgress: () => onProgress?.(done / (variables.length + 1)),
    });
    meshWarnings ??= solved.warnings;
    const values = toSeries(frequenciesHz.map((_, at) => solved.reflection(at)));
    const { resonanceHz } = sweepFigures({
      parameter: "S11",
      frequenciesHz,
      values,
      hasPhase: true,
      referenceOhm: model.referenceOhm,
    });
    const s11Db = amplitudeToDb(
      abs(solved.reflection(frequenciesHz.indexOf(Number(targetHz.toPrecision(12))))),
    );
    return resonanceHz === null ? null : { resonanceHz, s11Db };
  }

  const rough = matchOf(model, (1 - REACH) * targetHz, (1 + REACH) * targetHz);
  if (!rough) {
    throw new UserError(
      `"${model.name}" has no match within ${100 * REACH} % of ${quantity(targetHz, "Hz")}, which is too far to trim. Check the frequency, or design the antenna anew.`,
    );
  }
  const [lowHz, highHz] = [
    Math.min(rough.resonanceHz, targetHz) * (1 - BAND_MARGIN),
    Math.max(rough.resonanceHz, targetHz) * (1 + BAND_MARGIN),
  ];
  const now = matchOf(model, lowHz, highHz) ?? rough;
  const options = variables.map((variable) => {
    done++;
    const found = seek(variable, now, targetHz, (value) => {
      try {
        return matchOf(withValues(model, { [variable.name]: value }), lowHz, highHz);
      } catch (error) {
        if (error instanceof UserError && !(error instanceof CancelledError)) return null;
        throw error;
      }
    });
    return optionOf(model, variable, targetHz, found);
  });
  options.sort((a, b) => (a.s11Db ?? 1) - (b.s11Db ?? 1));
  return {
    targetHz,
    ...now,
    options,
    warnings: [...(input.rough ? [ROUGH_ADVICE] : []), ...meshWarnings!],
  };
}

/** The secant method. A step that loses the dip is halved. */
function seek(
  variable: Variable,
  now: Match,
  targetHz: number,
  matchAt: (value: number) => Match | null,
): (Match & { value: number }) | null {
  const { start, min, max } = variable;
  let last = { ...now, value: start };
  const arrived = (): boolean => Math.abs(last.resonanceHz / targetHz - 1) < CLOSE_ENOUGH;
  let value = start + (start < max ? 10 : -10) * variable.step;
  for (let count = 0; count < MAX_STEPS && !arrived() && value !== last.value; count++) {
    const match = matchAt(value);
    if (!match) {
      value = (value + last.value) / 2;
      continue;
    }
    const hertzPerUnit = (match.resonanceHz - last.resonanceHz) / (value - last.value);
    last = { ...match, value };
    if (hertzPerUnit !== 0)
      value = clamp(value + (targetHz - match.resonanceHz) / hertzPerUnit, min, max);
  }
  return arrived() ? last : null;
}

function optionOf(
  model: Model,
  variable: Variable,
  targetHz: number,
  found: (Match & { value: number }) | null,
): TrimOption {
  const { name, label, unit, start: from, min, max } = variable;
  const target = quantity(targetHz, "Hz");
  if (!found) {
    const advice = `No value of ${name} from ${quantity(min, unit, 4)} to ${quantity(max, unit, 4)} was found that brings the match to ${target}.`;
    return {
      name,
      label,
      unit,
      from,
      to: null,
      resonanceHz: null,
      s11Db: null,
      model: null,
      advice,
    };
  }
  const { value: to, resonanceHz, s11Db } = found;
  const [raise, lower] = unit === "m" ? ["Lengthen", "Shorten"] : ["Raise", "Lower"];
  const outcome = `${fixed(s11Db, 1)} dB${s11Db > USABLE_MATCH_DB ? ", which is still a poor match" : ""}`;
  const advice =
    to === from
      ? `Leave ${name} as it is: the match is at ${target}, with ${outcome}.`
      : `${to > from ? raise : lower} ${name} by ${quantity(Math.abs(to - from), unit, 3)}, to ${quantity(to, unit)}: S11 at ${target} becomes ${outcome}.`;
  return {
    name,
    label,
    unit,
    from,
    to,
    resonanceHz,
    s11Db,
    model: withValues(model, { [name]: to }),
    advice,
  };
}
