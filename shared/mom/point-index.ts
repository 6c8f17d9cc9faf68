/** Finds points near a place, by sorting them along a direction that no mesh is square to. */
export class PointIndex {
  private readonly order: Int32Array;
  private readonly keys: Float64Array;

  /** `points` holds x, y and z of each. */
  constructor(private readonly points: Float64Array) {
    const keys = new Float64Array(points.length / 3);
    this.order = new Int32Array(keys.length);
    for (let index = 0; index < keys.length; index++) {
      keys[index] = keyOf(points[3 * index]!, points[3 * index + 1]!, points[3 * index + 2]!);
      this.order[index] = index;
    }
    this.order.sort((a, b) => keys[a]! - keys[b]!);
    this.keys = keys.sort();
  }

  /** Visits each point with every other that lies within its own reach, and their squared distance. */
  forEachNeighbour(
    reaches: Float64Array,
    visit: (own: number, other: number, squared: number) => void,
  ): void {
    const { keys, order, points } = this;
    for (let place = 0; place < keys.length; place++) {
      const own = order[place]!;
      const reach = reaches[own]!;
      const lowest = keys[place]! - reach;
      const highest = keys[place]! + reach;
      let at = place;
      while (at > 0 && keys[at - 1]! >= lowest) at--;
      for (; at < keys.length && keys[at]! <= highest; at++) {
        const other = order[at]!;
        if (other === own) continue;
        const dx = points[3 * own]! - points[3 * other]!;
        const dy = points[3 * own + 1]! - points[3 * other + 1]!;
        const dz = points[3 * own + 2]! - points[3 * other + 2]!;
        const squared = dx * dx + dy * dy + dz * dz;
        if (squared <= reach * reach) visit(own, other, squared);
      }
    }
  }

  within(x: number, y: number, z: number, reach: number): number[] {
    const { keys, order, points } = this;
    const key = keyOf(x, y, z);
    let low = 0;
    for (let high = keys.length; low < high;) {
      const middle = (low + high) >> 1;
      if (keys[middle]! < key - reach) low = middle + 1;
      else high = middle;
    }
    const found: number[] = [];
    for (; low < keys.length && keys[low]! <= key + reach; low++) {
      const at = 3 * order[low]!;
      const dx = points[at]! - x;
      const dy = points[at + 1]! - y;
      const dz = points[at + 2]! - z;
      if (dx * dx + dy * dy + dz * dz <= reach * reach) found.push(order[low]!);
    }
    return found;
  }
}

const keyOf = (x: number, y: number, z: number): number => 0.4729 * x + 0.5881 * y + 0.6553 * z;
