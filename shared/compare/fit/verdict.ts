// Turns a fit's numbers into what may be claimed, and what may not.
import type { Unit } from "../../units.ts";
import type { OffsetName } from "../align/placement.ts";
import { hasStructure } from "../noise.ts";
import type { FitResult, FittedAlignment, FittedParameter } from "../results.ts";
import { fixed, formatFigure, formatWithError, listOf, quantity } from "../wording.ts";
import { residualsAt, type FitProblem, type Point } from "./problem.ts";
import type { Uncertainty } from "./uncertainty.ts";

export type VariedParameter = Omit<FittedParameter, "value" | "stdError" | "status">;
export type Verdict = Pick<
  FitResult,
  "parameters" | "alignments" | "correlations" | "findings" | "warnings" | "structured"
>;

const OFFSETS: Record<OffsetName, { label: string; unit: Unit }> = {
  delayS: { label: "cable delay", unit: "s" },
  lossDb: { label: "cable loss", unit: "dB" },
  angleDeg: { label: "angle offset", unit: "deg" },
  levelDb: { label: "level offset", unit: "dB" },
  noisePower: { label: "noise floor", unit: "" },
};

/** Past this, what parts two unknowns is no larger than the error of their derivatives. */
const INSEPARABLE_INFLATION = 1e5;
const TIED = 0.995;
/** A looser tie is worth a warning once it leaves an error this large against the bounds. */
const LOOSELY_TIED = { correlation: 0.9, shareOfRange: 0.05 };
/** Then the 95 % interval is as wide as the bounds. */
const UNDETERMINED_SHARE = 0.25;
const SIGNIFICANT = 2;
/** In standard errors. An equal fit this far off lies in another valley. */
const ANOTHER_ANSWER = 5;

export function verdictOf(
  problem: FitProblem,
  point: Point,
  varied: VariedParameter[],
  uncertainty: Uncertainty,
  rivals: number[][],
): Verdict {
  const { stdErrors, inflations, correlations } = uncertainty;
  const offsets = point.placements.flatMap((placement, comparison) =>
    placement.free.map(({ name }) => ({ name, comparison, placement })),
  );
  const titleOf = (comparison: number): string => `"${problem.targets[comparison]!.subject.title}"`;
  const names = [
    ...varied.map(({ name }) => name),
    ...offsets.map(
      ({ name, comparison }) => `the ${OFFSETS[name].label} of ${titleOf(comparison)}`,
    ),
  ];
  const judged = varied.map((parameter, at) =>
    judge(parameter, point.values[at]!, uncertainty, at),
  );
  const rival = rivals.find((values) => judged.some((one, at) => liesApart(one, values[at]!)));
  const parameters = judged.map((one, at): FittedParameter =>
    rival && liesApart(one, rival[at]!) ? { ...one, stdError: null, status: "ambiguous" } : one,
  );
  const alignments = offsets.flatMap(
    ({ name, comparison, placement }, index): FittedAlignment[] => {
      if (name === "noisePower") return [];
      const at = varied.length + index;
      const known =
        inflations[at]! < INSEPARABLE_INFLATION && placement.ambiguous !== name && !rival;
      return [
        {
          comparison,
          name,
          ...OFFSETS[name],
          value: placement.offsets[name],
          stdError: known ? stdErrors[at]! : null,
        },
      ];
    },
  );
  const structured = residualsAt(problem, point).flatMap((residuals, at) =>
    hasStructure(residuals, problem.targets[at]!.leastNoise) ? titleOf(at) : [],
  );
  const warnings = [
    ...(rival ? [rivalWarning(parameters, rival)] : []),
    ...parameters.flatMap(statusWarning),
    ...tieWarnings(tiesOf(parameters, uncertainty), names),
  ];
  if (structured.length > 0) {
    warnings.unshift(
      `The residual of ${listOf(structured)} has structure, not just noise: the model is wrong or lacks something that was measured. The standard errors are then too small, although they were widened for it, and the values may only be making up for what is missing.`,
    );
  }
  const seen = (at: number): boolean => parameters[at]!.status !== "no-effect";
  return {
    parameters,
    alignments,
    correlations: parameters.map((_, i) =>
      parameters.map((_other, j) => (seen(i) && seen(j) ? correlations[i]![j]! : null)),
    ),
    findings: [
      ...(structured.length > 0
        ? ["The fit leaves more than noise, so the true errors are larger than these."]
        : []),
      ...parameters.map(parameterFinding),
      ...problem.targets.flatMap((_, at) =>
        offsetFinding(
          titleOf(at),
          alignments.filter(({ comparison }) => comparison === at),
        ),
      ),
    ],
    warnings,
    structured: structured.length > 0,
  };
}

function judge(
  parameter: VariedParameter,
  value: number,
  uncertainty: Uncertainty,
  at: number,
): FittedParameter {
  const range = parameter.max - parameter.min;
  const stdError = uncertainty.stdErrors[at]!;
  let status: FittedParameter["status"] = "determined";
  if (uncertainty.loneErrors[at]! > range) status = "no-effect";
  else if (uncertainty.inflations[at]! >= INSEPARABLE_INFLATION) status = "inseparable";
  else if (Math.min(value - parameter.min, parameter.max - value) < 1e-6 * range)
    status = "at-bound";
  else if (!(stdError < UNDETERMINED_SHARE * range)) status = "undetermined";
  return { ...parameter, value, stdError: status === "determined" ? stdError : null, status };
}

const liesApart = ({ value, stdError }: FittedParameter, other: number): boolean =>
  stdError !== null && Math.abs(other - value) > ANOTHER_ANSWER * stdError;

function rivalWarning(parameters: FittedParameter[], rival: number[]): string {
  const values = parameters.flatMap(({ name, unit, status }, at) =>
    status === "ambiguous" ? `${name} = ${quantity(rival[at]!, unit)}` : [],
  );
  return `Another answer fits as well, with ${listOf(values)}. Add data of another kind, such as the phase or a cut, or narrow the bounds.`;
}

function statusWarning({ name, unit, value, min, max, status }: FittedParameter): string[] {
  const bounds = `${quantity(min, unit)} to ${quantity(max, unit)}`;
  const side = value - min < max - value ? "lower" : "upper";
  const atBound = `${name} is at its ${side} bound, ${quantity(value, unit)}, so its best value may lie beyond. Widen the bounds, or look for another cause.`;
  if (status === "no-effect")
    return [
      `${name} has no effect that this data can show, anywhere from ${bounds}. Leave it out.`,
    ];
  if (status === "undetermined")
    return [
      `${name} is not determined: its error is as wide as its bounds, ${bounds}. Add data, or vary fewer parameters.`,
    ];
  return status === "at-bound" ? [atBound] : [];
}

interface Tie {
  /** Indices of the unknowns. */
  members: number[];
  correlation: number;
  /** The data cannot part them at all. */
  hopeless: boolean;
}

function tiesOf(parameters: FittedParameter[], { correlations, stdErrors }: Uncertainty): Tie[] {
  return parameters.flatMap(({ status, min, max }, at) => {
    if (status === "no-effect") return [];
    // A bound that holds a parameter back leaves a misfit, and that misfit swells its error.
    const loose = status !== "at-bound" && stdErrors[at]! > LOOSELY_TIED.shareOfRange * (max - min);
    const sizes = correlations[at]!.map((value, other) =>
      other === at || parameters[other]?.status === "no-effect" ? 0 : Math.abs(value),
    );
    const strongest = Math.max(...sizes);
    const limit = loose ? LOOSELY_TIED.correlation : TIED;
    if (strongest < limit && status !== "inseparable") return [];
    return {
      members: [...sizes.keys()].filter(
        (other) => other === at || sizes[other]! >= Math.min(limit, strongest),
      ),
      correlation: correlations[at]![sizes.indexOf(strongest)]!,
      hopeless: loose || status === "inseparable",
    };
  });
}

const joined = (a: Tie, b: Tie): Tie => ({
  members: [...new Set([...a.members, ...b.members])].sort((i, j) => i - j),
  correlation: Math.abs(a.correlation) > Math.abs(b.correlation) ? a.correlation : b.correlation,
  hopeless: a.hopeless || b.hopeless,
});

/** One warning for each set of ties that share a member. */
function tieWarnings(ties: Tie[], names: string[]): string[] {
  let groups: Tie[] = [];
  for (const tie of ties) {
    const touched = groups.filter(({ members }) => members.some((at) => tie.members.includes(at)));
    groups = [...groups.filter((group) => !touched.includes(group)), touched.reduce(joined, tie)];
  }
  return groups.map(({ members, correlation, hopeless }) => {
    const [upTo, others] = members.length > 2 ? ["up to ", "others"] : ["", "other"];
    return `The data ${hopeless ? "cannot" : "can barely"} separate ${listOf(members.map((at) => names[at]!))} (correlation ${upTo}${fixed(correlation, 3)}): a change in one is made up by the ${others}. Hold one fixed, or add data that tells them apart.`;
  });
}

function parameterFinding({ name, unit, start, value, stdError, status }: FittedParameter): string {
  if (status === "at-bound") return `${name} ran to its bound, ${quantity(value, unit)}.`;
  if (stdError === null) return `The data cannot tell ${name}.`;
  const now = formatWithError(value, stdError, unit);
  if (Math.abs(value - start) < SIGNIFICANT * stdError)
    return `${name} is ${now}, which the data cannot tell from the ${quantity(start, unit)} drawn.`;
  const change = formatWithError(Math.abs(value - start), stdError, unit);
  const [more, less] = unit === "m" ? ["longer", "shorter"] : ["more", "less"];
  return `${name} is ${change} ${value > start ? more : less} than drawn: ${now} against ${quantity(start, unit)}.`;
}

function offsetFinding(title: string, alignments: FittedAlignment[]): string[] {
  const parts = alignments.map(({ label, value, stdError, unit }) =>
    stdError === null
      ? `the ${label} is uncertain (${formatFigure(value, unit)} fits)`
      : `the ${label} is ${formatWithError(value, stdError, unit)}`,
  );
  const oneWay = alignments.some(({ name }) => name === "lossDb") ? ", one way" : "";
  return parts.length > 0 ? [`In ${title}, ${listOf(parts)}${oneWay}.`] : [];
}
