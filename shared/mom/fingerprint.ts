const number = new Float64Array(1);
const halves = new Int32Array(number.buffer);

/** A 53-bit digest of exact numbers, by which the solver knows what has not moved. */
export class Fingerprint {
  private low = 0x1b873593;
  private high = 0x2545f491;

  add(value: number): this {
    // Adding zero turns −0 into 0.
    number[0] = value + 0;
    for (let half = 0; half < 2; half++) {
      const low = Math.imul(this.low ^ halves[half]!, 0x9e3779b1);
      const high = Math.imul(this.high ^ halves[half]!, 0x85ebca77);
      this.low = ((low ^ (low >>> 15)) + high) | 0;
      this.high = ((high ^ (high >>> 13)) + (low >>> 7)) | 0;
    }
    return this;
  }

  addAll(values: ArrayLike<number>): this {
    for (let at = 0; at < values.length; at++) this.add(values[at]!);
    return this;
  }

  addText(text: string): this {
    for (let at = 0; at < text.length; at++) this.add(text.charCodeAt(at));
    return this;
  }

  value(): number {
    this.add(0);
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }
}
