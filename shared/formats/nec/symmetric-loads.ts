import type { Load } from "../../mom/structure.ts";

/**
 * After GR or GX, NEC solves one section of the structure, so that section's loads stand in every
 * other one too, and theirs are dropped. Undefined where that changes nothing.
 */
export function repeatedLoads(
  loads: readonly Load[],
  sectionSegments: number,
  allSegments: number,
): Load[] | undefined {
  if (sectionSegments >= allSegments) return undefined;
  const kinds = new Map<string, number>();
  const kindsAt = Array.from({ length: allSegments }, (): number[] => []);
  for (const { segments, value } of loads) {
    const key = JSON.stringify(value);
    if (!kinds.has(key)) kinds.set(key, kinds.size);
    for (const segment of segments) kindsAt[segment]!.push(kinds.get(key)!);
  }
  const marks = kindsAt.map((list) => list.sort((a, b) => a - b).join());
  if (marks.every((mark, segment) => mark === marks[segment % sectionSegments])) return undefined;
  const starts = Array.from(
    { length: allSegments / sectionSegments },
    (_, section) => section * sectionSegments,
  );
  return loads
    .map(({ segments, value }) => ({
      segments: segments.filter((segment) => segment < sectionSegments),
      value,
    }))
    .filter(({ segments }) => segments.length > 0)
    .map(({ segments, value }) => ({
      segments: starts.flatMap((start) => segments.map((segment) => start + segment)),
      value,
    }));
}
