// The flags of every command that takes a MODEL.
import { Option, type Command } from "commander";
import {
  GROUNDS,
  MAX_REFINEMENT,
  METHODS,
  TEMPLATE_NAMES,
  type Model,
} from "../../shared/antenna/model.ts";
import type { SendRequest } from "../../shared/api.ts";
import { MATCH_CHOICES } from "../../shared/api/model.ts";
import { UserError } from "../../shared/errors.ts";
import { parseQuantity, type Unit } from "../../shared/units.ts";
import { remark } from "./output.ts";
import { oneOf } from "./read-options.ts";
import { repeatable } from "./repeatable.ts";

export interface ModelOptions {
  set?: string[];
  feed?: string[];
  match?: string;
  matchAt?: string;
  method?: string;
  ground?: string;
  reference?: string;
  refine?: string;
}

export const MODEL_HELP = `a model file, a NEC or MMANA deck, or a template: ${TEMPLATE_NAMES.join(", ")}`;

export function addModelOptions(command: Command): Command {
  const options = [
    new Option("--set <name=value>", "change a parameter, as in length=330mm").argParser<string[]>(
      repeatable,
    ),
    new Option(
      "--feed <element>",
      "add to the feed network, from the antenna outward: line:length=2m,loss=0.2 or two-port:FILE.s2p",
    ).argParser<string[]>(repeatable),
    new Option("--match <choice>", "the stub match: keep (the default), redesign, or none"),
    new Option("--match-at <frequency>", "design the stub match anew, for this frequency"),
    new Option(
      "--method <name>",
      "full-wave (the default), or cosine for the thesis's formulation",
    ),
    new Option("--ground <kind>", "in place of a deck's own ground: free-space or perfect"),
    new Option("--reference <ohms>", "the impedance that S11 refers to. Default: 50"),
    new Option(
      "--refine <factor>",
      `multiply the segments along each wire, up to ${MAX_REFINEMENT}`,
    ),
  ];
  for (const option of options) command.addOption(option.helpGroup("Model:"));
  return command;
}

/** A flag's value, which must be above zero. */
export function positiveFlag(
  flag: string,
  typed: string | undefined,
  unit: Unit,
): number | undefined {
  const value = typed === undefined ? undefined : parseQuantity(typed, unit);
  if (value === undefined || value > 0) return value;
  throw new UserError(`${flag} must be above 0.`);
}

export async function openModel(
  request: SendRequest,
  from: string,
  flags: ModelOptions,
): Promise<Model> {
  const matchHz = positiveFlag("--match-at", flags.matchAt, "Hz");
  const match = oneOf("--match", flags.match, MATCH_CHOICES) ?? (matchHz ? "redesign" : "keep");
  if (matchHz && match !== "redesign") {
    throw new UserError(`--match-at designs a new match, so it cannot go with --match ${match}.`);
  }
  const refinement = positiveFlag("--refine", flags.refine, "");
  if (refinement !== undefined && (refinement < 0.5 || refinement > MAX_REFINEMENT)) {
    throw new UserError(`--refine takes a factor from 0.5 to ${MAX_REFINEMENT}.`);
  }
  const model = await request("model.open", {
    from,
    set: flags.set,
    feed: flags.feed,
    match,
    matchHz,
    refinement,
    method: oneOf("--method", flags.method, METHODS),
    ground: oneOf("--ground", flags.ground, GROUNDS),
    referenceOhm: positiveFlag("--reference", flags.reference, "ohm"),
  });
  const { assumptions } = await request("model.outline", { model });
  for (const assumption of assumptions) remark(`${from}: ${assumption}`);
  return model;
}
