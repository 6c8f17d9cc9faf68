import { SPEED_OF_LIGHT_M_PER_S } from "../constants.ts";
import type { FeedNetwork } from "../rf/feed/chain.ts";
import { FEED_KINDS, type FeedElement, type FeedValueSpec } from "../rf/feed/elements.ts";
import type { Model, ParameterInfo } from "./model.ts";
import { unknownParameter } from "./parameter-names.ts";
import { settleParameter } from "./parameter-spec.ts";

function limitsOf({ mayBeZero, atMost }: FeedValueSpec): [number, number] | undefined {
  if (atMost !== undefined) return [atMost / 100, atMost];
  return mayBeZero ? [0, Infinity] : undefined;
}

function elementParameters(element: FeedElement, model: Model, designHz: number): ParameterInfo[] {
  const kind = FEED_KINDS[element.kind];
  const parameters = Object.entries(kind.values).map(([key, spec]) => {
    const stated = spec.unit === "dB/m" ? ", at the design frequency" : "";
    const parameter = {
      ...spec,
      name: `${element.name}.${key}`,
      description: `${kind.label}: ${spec.label.toLowerCase()}${stated}.`,
      usual: spec.usual ?? [0, SPEED_OF_LIGHT_M_PER_S / designHz / 2],
      limits: limitsOf(spec),
    } as const;
    return settleParameter(parameter, model.values, element.name);
  });
  for (const name of Object.keys(model.values)) {
    const known = parameters.some((parameter) => parameter.name === name);
    if (name.startsWith(`${element.name}.`) && !known) throw unknownParameter(name, parameters);
  }
  return parameters;
}

export function feedParameters(model: Model, designHz: number): ParameterInfo[] {
  return model.feed.flatMap((element) => elementParameters(element, model, designHz));
}

export function feedNetworkOf(model: Model, designHz: number): FeedNetwork {
  const parts = model.feed.map((element) => {
    const entries = elementParameters(element, model, designHz).map(
      ({ name, value }) => [name.slice(element.name.length + 1), value] as const,
    );
    return { ...element, values: Object.fromEntries(entries) };
  });
  return { parts, referenceOhm: model.referenceOhm, lossHz: designHz };
}
