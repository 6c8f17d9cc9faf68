import type { Model } from "../../../shared/antenna/model.ts";
import type { SendRequest } from "../../../shared/api.ts";
import type { Published } from "../../../shared/api/compare.ts";
import { FIGURE_KEYS, FIGURES } from "../../../shared/compare/figure-keys.ts";
import { measuredByAuthor } from "../../../shared/compare/published.ts";
import { UserError } from "../../../shared/errors.ts";
import { parseQuantity } from "../../../shared/units.ts";
import { remark } from "../output.ts";
import { oneOf } from "../read-options.ts";
import { splitOwner, type ComparingFlags } from "./options.ts";

const THESIS = "thesis";

async function thesisFigures(
  request: SendRequest,
  model: Model | null,
): Promise<Published["figures"]> {
  const known = model && (await request("model.published", { model }));
  const beam = known && (await request("model.describe", { model })).beam;
  if (!known || !beam) {
    throw new UserError(
      "The thesis gives figures only for curved-dipole and dipole-over-plate at 470 MHz. Type others like --published beamwidthDeg=130.",
    );
  }
  remark(`Published figures are from ${known.source}. ${known.caveat}`);
  return measuredByAuthor(known, beam);
}

/** The column that `--published` asks for. `traceIdOf` gives the trace that a file's name stands for. */
export async function publishedOf(
  request: SendRequest,
  { published, publishedSource }: ComparingFlags,
  model: Model | null,
  traceIdOf: (file: string) => string | undefined,
): Promise<Published | undefined> {
  if (!published) return undefined;
  const typed = published
    .filter((text) => text !== THESIS)
    .map(splitOwner)
    .map(([owner, figure]) => {
      const [typedKey, value] = figure.split("=");
      const key = oneOf("--published", typedKey, FIGURE_KEYS)!;
      if (value === undefined)
        throw new UserError(`--published ${figure} has no value. Type it like beamwidthDeg=130.`);
      return {
        key,
        value: parseQuantity(value, FIGURES[key].unit),
        of: owner && (traceIdOf(owner) ?? owner),
      };
    });
  const fromThesis = published.includes(THESIS);
  return {
    source: publishedSource?.trim() || (fromThesis ? "Pimpol 2007, measured" : "source not given"),
    figures: [...(fromThesis ? await thesisFigures(request, model) : []), ...typed],
  };
}
