import FFT from "fft.js";
import {
  conj,
  fromSeries,
  mapSeries,
  mul,
  polar,
  scale,
  toSeries,
  valueAt,
  type ComplexSeries,
} from "./complex.ts";

export const nextPowerOfTwo = (count: number): number =>
  2 ** Math.ceil(Math.log2(Math.max(count, 2)));

/** The transform of `series` padded with zeros to `size`, a power of two. */
function radixTwo(series: ComplexSeries, size: number): ComplexSeries {
  const input = new Float64Array(2 * size);
  const output = new Float64Array(2 * size);
  series.re.forEach((re, index) => {
    input[2 * index] = re;
    input[2 * index + 1] = series.im[index]!;
  });
  new FFT(size).transform(output, input);
  const result: ComplexSeries = { re: [], im: [] };
  for (let bin = 0; bin < size; bin++) {
    result.re.push(output[2 * bin]!);
    result.im.push(output[2 * bin + 1]!);
  }
  return result;
}

/** Bluestein's method: any length, as a convolution of power-of-two length. */
function anyLength(series: ComplexSeries, length: number): ComplexSeries {
  const size = nextPowerOfTwo(2 * length - 1);
  const chirp = Array.from({ length }, (_, n) =>
    polar(1, (-Math.PI * ((n * n) % (2 * length))) / length),
  );
  const kernel = Array.from({ length: size }, (_, n) =>
    conj(chirp[Math.min(n, size - n)] ?? { re: 0, im: 0 }),
  );
  const kernelBins = radixTwo(toSeries(kernel), size);
  const dataBins = radixTwo(
    mapSeries(series, (value, n) => mul(value, chirp[n]!)),
    size,
  );
  const convolved = inverseDft(mapSeries(dataBins, (bin, k) => mul(bin, valueAt(kernelBins, k))));
  return toSeries(
    fromSeries(convolved)
      .slice(0, length)
      .map((value, k) => mul(value, chirp[k]!)),
  );
}

/** X[k] = Σ x[n]·exp(−j2πnk/N), for any N. A `length` above the data's pads it with zeros. */
export function dft(series: ComplexSeries, length = series.re.length): ComplexSeries {
  return length === nextPowerOfTwo(length) ? radixTwo(series, length) : anyLength(series, length);
}

/** x[n] = (1/N)·Σ X[k]·exp(+j2πnk/N). */
export function inverseDft(bins: ComplexSeries, length = bins.re.length): ComplexSeries {
  const swapped = dft({ re: bins.im, im: bins.re }, length);
  return mapSeries({ re: swapped.im, im: swapped.re }, (value) => scale(value, 1 / length));
}
