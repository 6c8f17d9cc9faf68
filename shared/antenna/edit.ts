// Pure edits of a model. None solves anything or changes its argument.
import { UserError } from "../errors.ts";
import {
  FEED_KINDS,
  MAX_FEED_ELEMENTS,
  type FeedElement,
  type FeedKind,
} from "../rf/feed/elements.ts";
import type { Model } from "./model.ts";

/** Names are those of `ParameterInfo.name`. */
export function withValues(model: Model, values: Readonly<Record<string, number>>): Model {
  return { ...model, values: { ...model.values, ...values } };
}

/** Puts parameters back to their defaults. */
export function withoutValues(model: Model, names: readonly string[]): Model {
  const kept = Object.entries(model.values).filter(([name]) => !names.includes(name));
  return { ...model, values: Object.fromEntries(kept) };
}

function freeName(model: Model, stem: string): string {
  const taken = new Set(model.feed.map(({ name }) => name.toLowerCase()));
  for (let count = 1; ; count++) {
    const name = count === 1 ? stem : `${stem}${count}`;
    if (!taken.has(name)) return name;
  }
}

export interface NewFeedElement extends Pick<FeedElement, "data" | "match"> {
  /** By their short names, such as `length`. */
  values?: Record<string, number>;
  /** Its place, counted from the antenna. Default: at the connector. */
  index?: number;
}

export function withFeedElement(
  model: Model,
  kind: FeedKind,
  { values = {}, index = model.feed.length, ...rest }: NewFeedElement = {},
): Model {
  if (model.feed.length >= MAX_FEED_ELEMENTS) {
    throw new UserError(`A feed holds at most ${MAX_FEED_ELEMENTS} elements. Remove one first.`);
  }
  if (kind === "splitter" && model.feed.some((element) => element.kind === kind)) {
    throw new UserError("The feed already has a splitter, and one joins all the sources.");
  }
  const name = freeName(model, FEED_KINDS[kind].stem);
  const named = Object.entries(values).map(([key, value]) => [`${name}.${key}`, value]);
  const feed = model.feed.toSpliced(index, 0, { name, kind, ...rest });
  return withValues({ ...model, feed }, Object.fromEntries(named));
}

export function withoutFeedElement(model: Model, name: string): Model {
  const own = Object.keys(model.values).filter((key) => key.startsWith(`${name}.`));
  return withoutValues({ ...model, feed: model.feed.filter((part) => part.name !== name) }, own);
}

/** Moves an element to a place counted from the antenna. */
export function withFeedElementAt(model: Model, name: string, index: number): Model {
  const moved = model.feed.filter((element) => element.name === name);
  const others = model.feed.filter((element) => element.name !== name);
  return { ...model, feed: others.toSpliced(Math.max(index, 0), 0, ...moved) };
}

export function withoutMatch(model: Model): Model {
  return model.feed
    .filter((element) => element.match)
    .reduce((rest, element) => withoutFeedElement(rest, element.name), model);
}
