import { spanFrequenciesHz, type FrequencySpan } from "../../../shared/ranges.ts";
import { formatQuantity } from "../../../shared/units.ts";
import { InstrumentError } from "../errors.ts";

/** Wide enough for analyzers that tune in steps of 100 kHz. */
const SINGLE_FREQUENCY_SPAN_HZ = 200e3;
/** Up to this many points are swept for each one kept, rather than sweeping twice. */
const MAX_STRIDE = 5;
/** A joined sweep is stored on an even grid, which its points may miss by this share of a step. */
const UNEVEN_SHARE = 1e-3;

/** One sweep of the analyzer, and which of its points are wanted. */
export interface Segment extends FrequencySpan {
  /** The first point kept, the step to the next, and how many. */
  keep: { first: number; stride: number; count: number };
}

export interface SweepPlan {
  segments: Segment[];
  /** Null where the analyzer sweeps just what was asked. */
  note: string | null;
}

const show = (frequencyHz: number): string => formatQuantity(frequencyHz, "Hz", 9);

function planOneFrequency(frequencyHz: number, points: number, highestHz: number): SweepPlan {
  const upward = frequencyHz + SINGLE_FREQUENCY_SPAN_HZ <= highestHz;
  const startHz = upward ? frequencyHz : frequencyHz - SINGLE_FREQUENCY_SPAN_HZ;
  const stopHz = startHz + SINGLE_FREQUENCY_SPAN_HZ;
  const keep = { first: upward ? 0 : points - 1, stride: 1, count: 1 };
  return {
    segments: [{ startHz, stopHz, points, keep }],
    note: `The analyzer takes at least ${points} points, so it sweeps ${show(startHz)} to ${show(stopHz)} and ${show(frequencyHz)} is kept.`,
  };
}

/** The last piece overlaps the one before it, so that nothing outside the span is swept. */
function planPieces(span: FrequencySpan, points: number): SweepPlan {
  const frequenciesHz = spanFrequenciesHz(span);
  const segments: Segment[] = [];
  for (let next = 0; next < span.points; next += points) {
    const start = Math.min(next, span.points - points);
    segments.push({
      startHz: frequenciesHz[start]!,
      stopHz: frequenciesHz[start + points - 1]!,
      points,
      keep: { first: next - start, stride: 1, count: points - (next - start) },
    });
  }
  return {
    segments,
    note: `The analyzer has no ${span.points}-point sweep, so each is joined from ${segments.length} sweeps of ${points} points.`,
  };
}

/** Measures exactly the frequencies asked for, with the counts on offer. Nothing is interpolated. */
export function planSweep(
  span: FrequencySpan,
  counts: readonly number[],
  highestHz: number,
): SweepPlan {
  if (span.points === 1) return planOneFrequency(span.startHz, counts[0]!, highestHz);
  const strideOf = (count: number): number => (count - 1) / (span.points - 1);
  const points = counts.find(
    (count) => Number.isInteger(strideOf(count)) && strideOf(count) <= MAX_STRIDE,
  );
  if (points === undefined)
    return planPieces(
      span,
      counts.findLast((count) => count < span.points)!,
    );
  const stride = strideOf(points);
  return {
    segments: [{ ...span, points, keep: { first: 0, stride, count: span.points } }],
    note:
      stride === 1
        ? null
        : `The analyzer has no ${span.points}-point sweep, so it sweeps ${points} points and one in ${stride} is kept.`,
  };
}

/** The wanted ones among a segment's points. */
export function keptPoints<Point>({ keep }: Segment, points: readonly Point[]): Point[] {
  return Array.from(
    { length: keep.count },
    (_, index) => points[keep.first + index * keep.stride]!,
  );
}

/** Those asked for, unless the analyzer tuned further from them than its 1 Hz steps explain. */
export function tunedFrequenciesHz(span: FrequencySpan, segments: Segment[]): number[] {
  const tuned = segments.flatMap((segment) => keptPoints(segment, spanFrequenciesHz(segment)));
  const liesOn = (gridHz: number[], withinHz: number): boolean =>
    tuned.every((hz, index) => Math.abs(hz - gridHz[index]!) <= withinHz);
  const asked = spanFrequenciesHz(span);
  if (liesOn(asked, 1)) return asked;
  const [startHz, stopHz] = [tuned[0]!, tuned.at(-1)!];
  const even = spanFrequenciesHz({ ...span, startHz, stopHz });
  if (liesOn(even, 1 + (UNEVEN_SHARE * (stopHz - startHz)) / span.points)) return even;
  throw new InstrumentError(
    `The analyzer tunes too coarsely to join ${span.points} evenly spaced points from several sweeps. Choose a count that it has, such as ${segments[0]!.points}.`,
  );
}
