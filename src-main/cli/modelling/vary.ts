import type { ParameterInfo } from "../../../shared/antenna/model.ts";
import {
  findParameter,
  parseParameterValue,
  splitAssignment,
} from "../../../shared/antenna/parameter-names.ts";
import { MAX_STUDY_STEPS } from "../../../shared/api/model.ts";
import { UserError } from "../../../shared/errors.ts";
import { evenGrid } from "../../../shared/numerics/grids.ts";
import { parseInterval } from "../../../shared/ranges.ts";

const EXAMPLE = "length=280mm:360mm:9 or length=280mm,319mm";

function rangeValues(parameter: ParameterInfo, text: string): number[] {
  const [start, stop, typedCount, extra] = text.split(":");
  const count = Number(typedCount);
  if (extra !== undefined || !Number.isInteger(count) || count < 2 || count > MAX_STUDY_STEPS) {
    throw new UserError(
      `--vary ${parameter.name}=${text}: a range is START:STOP:COUNT, with a count from 2 to ${MAX_STUDY_STEPS}.`,
    );
  }
  parseParameterValue(parameter, stop!);
  const [min, max] = parseInterval(`${start}:${stop}`, parameter.unit);
  return evenGrid(min, max, count).map((value) => Number(value.toPrecision(12)));
}

/** A unit on the last value alone serves them all, as in `160,319,479mm`. */
function listValues(parameter: ParameterInfo, text: string): number[] {
  const fields = text.split(",").map((field) => field.trim());
  if (fields.length > MAX_STUDY_STEPS) {
    throw new UserError(`--vary takes up to ${MAX_STUDY_STEPS} values of ${parameter.name}.`);
  }
  const units = fields.map((field) => /[^\d.\s]*$/.exec(field)![0]);
  const shared = units.slice(0, -1).every((unit) => unit === "") ? units.at(-1)! : "";
  return fields.map((field, at) =>
    parseParameterValue(parameter, units[at] ? field : field + shared),
  );
}

/** Reads `NAME=START:STOP:COUNT` or `NAME=A,B,C`. */
export function parseVaried(
  typed: string,
  parameters: readonly ParameterInfo[],
): { name: string; values: number[] } {
  const [name, text] = splitAssignment(typed, EXAMPLE);
  const parameter = findParameter(parameters, name);
  const values = (text.includes(":") ? rangeValues : listValues)(parameter, text);
  if (parameter.integer && !values.every(Number.isInteger)) {
    throw new UserError(`--vary ${typed}: ${parameter.name} takes whole numbers only.`);
  }
  return { name: parameter.name, values };
}
