// One element against many. The entries are impedances divided by jη/4π, as plain-path.ts derives
// them. Each slot of a strip holds four complex numbers: mean or slope against mean or slope.
import { COSINE, halfTurnSign, multiplyAdd, series, SINE } from "./arithmetic";
import { clear, word } from "./job";
import {
  CONSTANTS,
  ELEMENT_NUMBERS,
  ELEMENTS,
  GAUSS_POINT,
  IMAGE_COUNT,
  LOADS,
  NEAR_NUMBERS,
  NEAR_RANGES,
  NEAR_RECORDS,
  SIGNS,
  SLOT_COUNT,
  SLOTS,
  WAVENUMBER,
} from "./layout";

const ELEMENT: usize = ELEMENT_NUMBERS * 8;
const HALF_SPAN = 48;
const HALF_SQUARED = 72;
const RADIUS_SQUARED = 80;

/** The kernel, less its constant part, from one Gauss point to both points of each element. */
function sampleKernel(element: usize, point: usize, others: usize, count: usize, out: usize): void {
  const x = v128.load64_splat(element + point);
  const y = v128.load64_splat(element + point, 16);
  const z = v128.load64_splat(element + point, 32);
  const radius = v128.load64_splat(element, RADIUS_SQUARED);
  const k = v128.load64_splat(WAVENUMBER);
  for (const end = others + count * ELEMENT; others < end; others += ELEMENT, out += 64) {
    const dx = f64x2.sub(v128.load(others), x);
    const dy = f64x2.sub(v128.load(others, 16), y);
    const dz = f64x2.sub(v128.load(others, 32), z);
    const squared = multiplyAdd(
      dx,
      dx,
      multiplyAdd(dy, dy, multiplyAdd(dz, dz, v128.load(CONSTANTS + 32))),
    );
    const axial = f64x2.sqrt(squared);
    const radii = f64x2.add(radius, v128.load64_splat(others, RADIUS_SQUARED));
    const ringed = f64x2.sqrt(f64x2.add(squared, radii));
    const phase = f64x2.mul(k, axial);
    const turns = f64x2.nearest(f64x2.mul(phase, v128.load(CONSTANTS)));
    const whole = f64x2.mul(turns, v128.load(CONSTANTS + 16));
    const rest = f64x2.sub(phase, whole);
    const square = f64x2.mul(rest, rest);
    const flip = halfTurnSign(turns);
    const one = v128.load(CONSTANTS + 48);
    const inverse = f64x2.div(one, f64x2.mul(axial, ringed));
    const cos = v128.xor(f64x2.add(series(COSINE, square), one), flip);
    // phase − sin(phase), summed so that nothing cancels when the phase is small.
    const lead = f64x2.sub(phase, v128.xor(rest, flip));
    const lag = f64x2.sub(lead, v128.xor(f64x2.mul(rest, series(SINE, square)), flip));
    v128.store(out, f64x2.mul(cos, f64x2.mul(axial, inverse)));
    v128.store(out, f64x2.mul(lag, f64x2.mul(ringed, inverse)), 16);
  }
}

/** Adds a pair's moments, the means of kernel·(1, v, u, uv), to its slot. */
/** @inline */
function addMoments(
  slot: usize,
  element: usize,
  other: usize,
  sign: f64,
  m00: v128,
  m01: v128,
  m10: v128,
  m11: v128,
  constant: v128,
): void {
  const k = load<f64>(WAVENUMBER);
  const aligned = f64x2.splat(
    sign *
      k *
      (load<f64>(element, HALF_SPAN) * load<f64>(other, HALF_SPAN) +
        load<f64>(element, HALF_SPAN + 8) * load<f64>(other, HALF_SPAN + 8) +
        load<f64>(element, HALF_SPAN + 16) * load<f64>(other, HALF_SPAN + 16)),
  );
  const bowU = k * k * load<f64>(element, HALF_SQUARED);
  const bowV = k * k * load<f64>(other, HALF_SQUARED);
  const evenU = f64x2.mul(aligned, f64x2.splat(1 + bowU * (1.0 / 3)));
  const evenV = f64x2.splat(1 + bowV * (1.0 / 3));
  const charge = f64x2.splat(sign / k);
  const chargeU = f64x2.mul(charge, f64x2.splat(bowU));
  const slopeV = f64x2.splat(bowV);
  const meanMean = f64x2.sub(
    f64x2.mul(f64x2.mul(evenU, evenV), f64x2.add(m00, constant)),
    f64x2.mul(f64x2.mul(chargeU, slopeV), m11),
  );
  const meanSlope = multiplyAdd(evenU, m01, f64x2.mul(chargeU, m10));
  const slopeMean = multiplyAdd(
    f64x2.mul(aligned, evenV),
    m10,
    f64x2.mul(f64x2.mul(charge, slopeV), m01),
  );
  const slopeSlope = f64x2.sub(f64x2.mul(aligned, m11), f64x2.mul(charge, m00));
  v128.store(slot, f64x2.add(v128.load(slot), meanMean));
  v128.store(slot, f64x2.add(v128.load(slot, 16), meanSlope), 16);
  v128.store(slot, f64x2.add(v128.load(slot, 32), slopeMean), 32);
  v128.store(slot, f64x2.add(v128.load(slot, 48), slopeSlope), 48);
}

function addSamples(
  strip: usize,
  element: usize,
  others: usize,
  count: usize,
  samples: usize,
  sign: f64,
): void {
  const constant = f64x2(0, -4 * load<f64>(WAVENUMBER));
  const once = f64x2.splat(GAUSS_POINT);
  const twice = f64x2.splat(1.0 / 3);
  for (const end = strip + 64 * count; strip < end; strip += 64, samples += 64, others += ELEMENT) {
    const sumRe = f64x2.add(v128.load(samples, 32), v128.load(samples));
    const sumIm = f64x2.add(v128.load(samples, 48), v128.load(samples, 16));
    const stepRe = f64x2.sub(v128.load(samples, 32), v128.load(samples));
    const stepIm = f64x2.sub(v128.load(samples, 48), v128.load(samples, 16));
    const sumLow = v128.shuffle<f64>(sumRe, sumIm, 0, 2);
    const sumHigh = v128.shuffle<f64>(sumRe, sumIm, 1, 3);
    const stepLow = v128.shuffle<f64>(stepRe, stepIm, 0, 2);
    const stepHigh = v128.shuffle<f64>(stepRe, stepIm, 1, 3);
    addMoments(
      strip,
      element,
      others,
      sign * 0.25,
      f64x2.add(sumHigh, sumLow),
      f64x2.mul(f64x2.sub(sumHigh, sumLow), once),
      f64x2.mul(f64x2.add(stepHigh, stepLow), once),
      f64x2.mul(f64x2.sub(stepHigh, stepLow), twice),
      constant,
    );
  }
}

/** @inline */
function nearMoment(moments: usize, bend: f64): v128 {
  return f64x2(load<f64>(moments) - bend * load<f64>(moments, 32), 0);
}

function addNear(strip: usize, slot: usize, count: usize): void {
  const bend = (load<f64>(WAVENUMBER) * load<f64>(WAVENUMBER)) / 2;
  const range = word(NEAR_RANGES) + 8 * slot;
  for (let index = load<u32>(range); index < load<u32>(range, 4); index++) {
    const record = word(NEAR_RECORDS) + index * NEAR_NUMBERS * 8;
    const other: usize = load<u32>(word(SLOTS) + 4 * <usize>load<f64>(record));
    if (other >= count) continue;
    const image = <usize>load<f64>(record, 8);
    addMoments(
      strip + 64 * other,
      word(ELEMENTS) + slot * ELEMENT,
      word(ELEMENTS) + (image * word(SLOT_COUNT) + other) * ELEMENT,
      load<f64>(word(SIGNS) + 8 * image),
      nearMoment(record + 16, bend),
      nearMoment(record + 24, bend),
      nearMoment(record + 32, bend),
      nearMoment(record + 40, bend),
      f64x2.splat(0),
    );
  }
}

/** From means and slopes to ends: the first end against both of a slot, 32 bytes on the second. */
function toEnds(strip: usize, count: usize): void {
  for (const end = strip + 64 * count; strip < end; strip += 64) {
    const startMean = f64x2.sub(v128.load(strip), v128.load(strip, 32));
    const startSlope = f64x2.sub(v128.load(strip, 16), v128.load(strip, 48));
    const finishMean = f64x2.add(v128.load(strip), v128.load(strip, 32));
    const finishSlope = f64x2.add(v128.load(strip, 16), v128.load(strip, 48));
    v128.store(strip, f64x2.sub(startMean, startSlope));
    v128.store(strip, f64x2.add(startMean, startSlope), 16);
    v128.store(strip, f64x2.sub(finishMean, finishSlope), 32);
    v128.store(strip, f64x2.add(finishMean, finishSlope), 48);
  }
}

/** Slots in one pass, so that their samples stay in the first-level cache. */
const BATCH: usize = 64;

/** The element in `slot` against the first `count` slots and their images. */
export function fillStrip(strip: usize, slot: usize, count: usize, samples: usize): void {
  const element = word(ELEMENTS) + slot * ELEMENT;
  for (let first: usize = 0; first < count; first += BATCH) {
    const size = min(BATCH, count - first);
    clear(strip + 64 * first, 64 * size);
    for (let image: usize = 0; image < word(IMAGE_COUNT); image++) {
      const others = word(ELEMENTS) + (image * word(SLOT_COUNT) + first) * ELEMENT;
      sampleKernel(element, 0, others, size, samples);
      sampleKernel(element, 8, others, size, samples + 32);
      addSamples(
        strip + 64 * first,
        element,
        others,
        size,
        samples,
        load<f64>(word(SIGNS) + 8 * image),
      );
    }
  }
  addNear(strip, slot, count);
  const own = strip + 64 * slot;
  const loads = word(LOADS) + 32 * slot;
  v128.store(own, f64x2.add(v128.load(own), v128.load(loads)));
  v128.store(own, f64x2.add(v128.load(own, 48), v128.load(loads, 16)), 48);
  toEnds(strip, count);
}
