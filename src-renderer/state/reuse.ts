const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** `next`, made of the parts of `previous` that are equal, so that only what changed is redrawn. */
export function reuse<Value>(previous: unknown, next: Value): Value {
  if (!isObject(previous) || !isObject(next)) return next;
  if (Array.isArray(previous) !== Array.isArray(next)) return next;
  const entries = Object.entries(next).map(
    ([key, value]) => [key, reuse(previous[key], value)] as const,
  );
  const unchanged =
    entries.length === Object.keys(previous).length &&
    entries.every(([key, value]) => Object.hasOwn(previous, key) && value === previous[key]);
  if (unchanged) return previous as Value;
  return (
    Array.isArray(next) ? entries.map(([, value]) => value) : Object.fromEntries(entries)
  ) as Value;
}
