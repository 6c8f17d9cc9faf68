// The flags that `compare` and `fit` share.
import { Option, type Command } from "commander";
import type { CompareSettings } from "../../../shared/api/compare.ts";
import { FIGURE_KEYS } from "../../../shared/compare/figure-keys.ts";
import { UserError } from "../../../shared/errors.ts";
import { parseCutPlane, parseFrequencySpan, parseInterval } from "../../../shared/ranges.ts";
import type { CutPlane } from "../../../shared/trace.ts";
import { parseQuantity } from "../../../shared/units.ts";
import { addModelOptions, type ModelOptions } from "../model-options.ts";
import { addReadOptions, oneOf, type ReadFlags } from "../read-options.ts";
import { repeatable } from "../repeatable.ts";

export interface ComparingFlags extends ModelOptions, ReadFlags {
  cut?: string[];
  freq?: string;
  band?: string;
  align: boolean;
  level?: string;
  floor?: string;
  report?: string;
  title?: string;
  notes?: string;
  published?: string[];
  publishedSource?: string;
  project?: string;
  json?: boolean;
}

export const MEASURED_HELP =
  "sweep and pattern files; with --project, also its traces by id or name";

export function addComparingOptions(command: Command): Command {
  command
    .option(
      "--cut <plane>",
      "the plane of the cuts, as theta=90 or phi=90. Give it once for all, once for each pattern in order, or as FILE:phi=90. Default: the file's own, else the model's E-plane",
      repeatable,
    )
    .option(
      "--freq <frequency>",
      "the frequency to take from a scan, or of cuts that state none. Default: the model's",
    )
    .option("--band <start:stop>", "use only this part of each sweep, as in 400MHz:540MHz")
    .option("--no-align", "take the curves as they are: no cable, no angle or level offset")
    .option(
      "--level <free|fixed>",
      "whether a cut's level offset is fitted. Default: free, except in a fit to a cut in dBi",
    )
    .option(
      "--floor <dB>",
      "the scores' floor: below a cut's peak (default -20), or of a reflection (default -30)",
    )
    .option("--project <dir>", "keep the traces and the result in this project")
    .option("--json", "print the result as JSON");
  const reportOptions = [
    new Option("--report <file.html>", "write a self-contained report"),
    new Option("--title <text>", "the report's title"),
    new Option("--notes <text>", "a paragraph for the head of the report"),
    new Option(
      "--published <key=value>",
      `a published figure for the table, as beamwidthDeg=130 or FILE:beamwidthDeg=130; or thesis, for a template's own. Keys: ${FIGURE_KEYS.join(", ")}`,
    ).argParser<string[]>(repeatable),
    new Option("--published-source <text>", "heads the column of published figures"),
  ];
  for (const option of reportOptions) command.addOption(option.helpGroup("Report:"));
  addModelOptions(command);
  return addReadOptions(command);
}

/** Parts `FILE:rest` at the last colon, as a Windows path holds one of its own. */
export function splitOwner(typed: string): [owner: string | undefined, rest: string] {
  const at = typed.lastIndexOf(":");
  return at < 0 ? [undefined, typed] : [typed.slice(0, at), typed.slice(at + 1)];
}

export interface TypedCut {
  file: string | undefined;
  plane: CutPlane;
}

export const cutsOf = ({ cut = [] }: ComparingFlags): TypedCut[] =>
  cut.map(splitOwner).map(([file, plane]) => ({ file, plane: parseCutPlane(plane) }));

/** `--freq` as a span is taken for the band, since a span cannot be a cut's frequency. */
export function frequencyOf({ freq }: ComparingFlags): number | undefined {
  const span = freq === undefined ? undefined : parseFrequencySpan(freq);
  return span?.points === 1 ? span.startHz : undefined;
}

function bandOf({ band, freq }: ComparingFlags): CompareSettings["band"] {
  if (band !== undefined) {
    const [startHz, stopHz] = parseInterval(band, "Hz");
    return { startHz, stopHz };
  }
  const span = freq === undefined ? undefined : parseFrequencySpan(freq);
  return span && span.points > 1 ? { startHz: span.startHz, stopHz: span.stopHz } : undefined;
}

function floorOf({ floor }: ComparingFlags): number | undefined {
  const floorDb = floor === undefined ? undefined : -Math.abs(parseQuantity(floor, "dB"));
  if (floorDb === undefined || (floorDb <= -1 && floorDb >= -200)) return floorDb;
  throw new UserError("--floor takes a level from -1 dB to -200 dB.");
}

export function settingsOf(flags: ComparingFlags): CompareSettings {
  return {
    band: bandOf(flags),
    align: flags.align,
    level: oneOf("--level", flags.level, ["free", "fixed"]),
    floorDb: floorOf(flags),
  };
}
