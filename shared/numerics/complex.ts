export interface Complex {
  re: number;
  im: number;
}

/** Many complex values as two plain arrays, which cross JSON and IPC unchanged. */
export interface ComplexSeries {
  re: number[];
  im: number[];
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const ZERO: Readonly<Complex> = complex(0);
export const ONE: Readonly<Complex> = complex(1);

export const polar = (magnitude: number, phaseRad: number): Complex =>
  complex(magnitude * Math.cos(phaseRad), magnitude * Math.sin(phaseRad));
export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const sub = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const mul = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conj = (a: Complex): Complex => complex(a.re, -a.im);
export const absSquared = (a: Complex): number => a.re * a.re + a.im * a.im;
export const abs = (a: Complex): number => Math.sqrt(absSquared(a));
export const arg = (a: Complex): number => Math.atan2(a.im, a.re);
export const div = (a: Complex, b: Complex): Complex => scale(mul(a, conj(b)), 1 / absSquared(b));
export const exp = (a: Complex): Complex => polar(Math.exp(a.re), a.im);
export const sqrt = (a: Complex): Complex => polar(Math.sqrt(abs(a)), arg(a) / 2);

export function valueAt(series: ComplexSeries, index: number): Complex {
  return complex(series.re[index]!, series.im[index]!);
}

export function toSeries(values: readonly Complex[]): ComplexSeries {
  return { re: values.map((value) => value.re), im: values.map((value) => value.im) };
}

export function fromSeries(series: ComplexSeries): Complex[] {
  return series.re.map((_, index) => valueAt(series, index));
}

export function mapSeries(
  series: ComplexSeries,
  change: (value: Complex, index: number) => Complex,
): ComplexSeries {
  return toSeries(fromSeries(series).map(change));
}
