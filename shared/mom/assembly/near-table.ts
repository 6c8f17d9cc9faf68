// Lists the near pairs of a folded mesh, each under both of its elements.
import { square } from "./arithmetic";
import { NEAR_NUMBERS, SHAPE } from "./layout";
import { nearCorrection, reachOf } from "./near-integrals";

/** Counts one more record for an element, and gives the number that it had. */
function advance(cursors: usize, element: usize): usize {
  const index = load<u32>(cursors + 4 * element);
  store<u32>(cursors + 4 * element, index + 1);
  return index;
}

function startRecord(records: usize, index: usize, other: usize, image: usize): usize {
  const record = records + 8 * NEAR_NUMBERS * index;
  v128.store(record, f64x2(<f64>other, <f64>image));
  return record + 16;
}

/** The same moments as the other element sees them: u and v change places. */
function storeSwapped(to: usize, from: usize): void {
  for (let at: usize = 0; at < 64; at += 32) {
    v128.store(to + at, f64x2(load<f64>(from + at), load<f64>(from + at, 16)));
    v128.store(to + at, f64x2(load<f64>(from + at, 8), load<f64>(from + at, 24)), 16);
  }
}

/** Moves the cursors on by one element's pairs. Unless `records` is 0, it writes them too. */
export function listNear(
  first: usize,
  shapes: usize,
  count: usize,
  images: usize,
  wanted: usize,
  cursors: usize,
  records: usize,
): void {
  const own = shapes + 8 * SHAPE * first;
  for (let image: usize = 0; image < images; image++) {
    for (let second: usize = 0; second < count; second++) {
      const isShared = second !== first && load<u8>(wanted + second) !== 0;
      if (isShared && second > first) continue;
      const other = shapes + 8 * SHAPE * (image * count + second);
      const squared =
        square(load<f64>(other) - load<f64>(own)) +
        square(load<f64>(other, 8) - load<f64>(own, 8)) +
        square(load<f64>(other, 16) - load<f64>(own, 16));
      if (squared >= square(reachOf(own, other))) continue;
      const index = advance(cursors, first);
      const twin = isShared ? advance(cursors, second) : 0;
      if (!records) continue;
      const moments = startRecord(records, index, second, image);
      nearCorrection(own, other, moments);
      if (isShared) storeSwapped(startRecord(records, twin, first, image), moments);
    }
  }
}
