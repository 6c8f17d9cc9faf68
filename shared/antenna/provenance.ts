import { FEED_KINDS } from "../rf/feed/elements.ts";
import type { Provenance } from "../trace.ts";
import { formatQuantity } from "../units.ts";
import { METHOD_LABELS, type Model } from "./model.ts";
import { modelParameters } from "./parameters.ts";
import type { SolvedModel } from "./solve.ts";

/** Such as "line, shorted shunt stub", from the antenna outward. */
export function describeFeed({ feed }: Model): string {
  return feed.map(({ kind }) => FEED_KINDS[kind].label.toLowerCase()).join(", ") || "none";
}

/** The values that have been set, with their units. */
export function describeValues(model: Model): string {
  if (Object.keys(model.values).length === 0) return "";
  return modelParameters(model)
    .filter(({ name }) => Object.hasOwn(model.values, name))
    .map(({ name, value, unit }) => `${name} = ${formatQuantity(value, unit)}`)
    .join(", ");
}

export function provenanceOf({ model, structure }: SolvedModel): Provenance {
  const { antenna } = model;
  const values = describeValues(model);
  return {
    origin: "simulated",
    source: model.name,
    details: {
      Model: antenna.kind === "deck" ? antenna.fileName : `template ${antenna.template}`,
      Method: METHOD_LABELS[model.method],
      ...(model.method === "full-wave" && { Segments: String(structure.segments.length) }),
      Ground: structure.ground,
      Feed: describeFeed(model),
      ...(values && { Values: values }),
    },
  };
}
