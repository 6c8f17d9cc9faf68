import type { SendRequest } from "../../../shared/api.ts";
import { DIPOLE_GAIN_DBI } from "../../../shared/constants.ts";
import { UserError } from "../../../shared/errors.ts";
import type { SweepParameter } from "../../../shared/trace.ts";
import { parseQuantity } from "../../../shared/units.ts";
import { remark, warn } from "../output.ts";
import { parsed } from "./capture-options.ts";

export async function importSweep(
  request: SendRequest,
  path: string,
  parameter: SweepParameter,
): Promise<string> {
  const { traceIds, assumptions, warnings } = await request("file.import", {
    file: { path },
    options: { kind: "sweep", parameter },
    traceIndexes: [0],
  });
  for (const assumption of assumptions) remark(`${path}: ${assumption}`);
  for (const warning of warnings) warn(`${path}: ${warning}`);
  if (traceIds[0] === undefined)
    throw new UserError(`${path} holds no sweep. Give a Touchstone or CSV file.`);
  return traceIds[0];
}

/** Reads `6.2dBi` or `4.05dBd`; anything but a number is a file of gain against frequency. */
export async function knownGain(
  request: SendRequest,
  flag: string,
  text: string,
): Promise<{ gainDbi: number } | { traceId: string }> {
  const [, number, unit] = /^\s*([-+−]?[\d.,]+)\s*(db[id]?)?\s*$/i.exec(text) ?? [];
  if (number === undefined) return { traceId: await importSweep(request, text, "gain") };
  if (unit?.length !== 3)
    throw new UserError(`${flag}: say whether that is ${number}dBi or ${number}dBd.`);
  const gainDb = parsed(flag, number, (typed) => parseQuantity(typed, "dB"));
  return { gainDbi: gainDb + (/d$/i.test(unit) ? DIPOLE_GAIN_DBI : 0) };
}
