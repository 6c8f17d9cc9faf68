const number = new Float64Array(1);
const halves = new Int32Array(number.buffer);

/** A 53-bit digest of exact numbers, by which the solver knows what has not moved. */
export class Fingerprint {
  private low = 0x1b873593;
  private high = 0x2545f491;

  add(value: number): this {
    // Adding zero turns −0 into 0.
    number[0] = value + 0;
    this.mix(halves[0]!);
    this.mix(halves[1]!);
    return this;
  }

  private mix(word: number): void {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high ^ word, 0x85ebca77);
    this.low = ((low ^ (low >>> 15)) + high) | 0;
    this.high = ((high ^ (high >>> 13)) + (low >>> 7)) | 0;
  }

  addAll(values: ArrayLike<number>): this {
    // As integers, the words of a long list pass through without being boxed.
    const words = new Int32Array(Float64Array.from(values).buffer);
    for (let at = 0; at < words.length; at++) this.mix(words[at]!);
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
