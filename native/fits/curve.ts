// The weighted fit of s² = a + b cos 2φ + c sin 2φ over one spin. Friedrich (2016), section 2.5.
import { doublesAt } from '../common/doubles';
import { square } from '../common/scalar';
import { binAt, MOST_BINS } from './bins';

/** Keeps the weight of a null finite, as a share of the mean power. */
const WEIGHT_FLOOR = 0.02;
const OUTLIER_SIGMAS = 4.5;
const MOST_OUTLIERS = 4;

/** A bin, with the trend taken out. */
@unmanaged
class Point {
  cos: f64 = 0;
  sin: f64 = 0;
  power: f64 = 0;
  spread: f64 = 0;
  count: f64 = 0;
  weight: f64 = 0;
}

const POINTS = memory.data(MOST_BINS * <i32>offsetof<Point>(), 8);
let length = 0;
let weightExponent = 2;

export let a: f64 = NaN;
export let b: f64 = NaN;
export let c: f64 = NaN;
/** Of a, b and c: aa, ab, ac, bb, bc, cc. */
export const covariance = doublesAt(memory.data(6 * 8, 8));
/** The root mean square of s² about the curve: of all of it, and of the part that is noise. */
export let scatterUv2: f64 = NaN;
export let noiseUv2: f64 = NaN;

function pointAt(index: i32): Point {
  return changetype<Point>(POINTS + index * offsetof<Point>());
}

/** Samples are weighted by 1/s to the power 0, 1 or 2. */
export function setWeightExponent(exponent: i32): void {
  weightExponent = exponent;
}

export function swingUv2(): f64 {
  return Math.sqrt(b * b + c * c);
}

export function rotationErrorRad(): f64 {
  const v = covariance;
  return Math.sqrt(c * c * v[3] - 2 * b * c * v[4] + b * b * v[5]) / (2 * (b * b + c * c));
}

/**
 * Fits bins `from` to `to`, for the ellipse at `middleS`. False where the samples do not determine it.
 * The rates are the ellipse's turning, and the relative growth of its power and of its depth. Left out, a turning
 * ellipse would look too round, and a fading one would seem turned.
 */
export function fit(from: i32, to: i32, middleS: f64, turnRadS: f64, powerPerS: f64, depthPerS: f64): bool {
  length = 0;
  for (let i = from; i < to; i++) {
    const bin = binAt(i);
    if (bin.kept === 0) continue;
    const sinceS = bin.timeS - middleS;
    const turnRad = 2 * turnRadS * sinceS;
    const squared = turnRad * turnRad;
    // Most angles are small, and their series is several times faster.
    const cos = squared < 0.1 ? 1 - (squared / 2) * (1 - squared / 12) : Math.cos(turnRad);
    const sin = squared < 0.1 ? turnRad * (1 - (squared / 6) * (1 - squared / 20)) : Math.sin(turnRad);
    const depth = 1 + depthPerS * sinceS;
    const point = pointAt(length++);
    point.cos = depth * (bin.cos * cos + bin.sin * sin);
    point.sin = depth * (bin.sin * cos - bin.cos * sin);
    point.power = bin.powerUv2 * (1 - powerPerS * sinceS * (1 - (powerPerS * sinceS) / 2));
    point.spread = bin.powerVariance;
    point.count = bin.kept;
    point.weight = bin.kept;
  }
  if (length < 6 || !solve()) return false;
  for (let dropped = 0; dropped <= MOST_OUTLIERS; dropped++) {
    reweigh();
    if (!solve()) return false;
    const outlier = judge();
    if (outlier < 0) break;
    pointAt(outlier).count = 0;
  }
  return true;
}

/** The maximum (`side` 1) or the minimum (−1), from the third of the spin around it. */
function extreme(side: f64, swing: f64): f64 {
  let w: f64 = 0;
  let wx: f64 = 0;
  let wxx: f64 = 0;
  let wy: f64 = 0;
  let wxy: f64 = 0;
  for (let i = 0; i < length; i++) {
    const point = pointAt(i);
    const x = (b * point.cos + c * point.sin) / swing - side;
    if (Math.abs(x) > 0.5) continue;
    w += point.weight;
    wx += point.weight * x;
    wxx += point.weight * x * x;
    wy += point.weight * point.power;
    wxy += point.weight * x * point.power;
  }
  const determinant = w * wxx - wx * wx;
  return determinant > 0.003 * w * w ? (wxx * wy - wx * wxy) / determinant : a + side * swing;
}

/** Takes maximum and minimum each by itself, which a bent calibration spares. */
export function refitExtremes(): void {
  const swing = swingUv2();
  const high = extreme(1, swing);
  const low = extreme(-1, swing);
  if (!(high > low && high + low > 0)) return;
  a = (high + low) / 2;
  b *= (high - low) / 2 / swing;
  c *= (high - low) / 2 / swing;
}

/** Weights come from the curve: a sample's own value would favour those that noise has lowered. */
function reweigh(): void {
  for (let i = 0; i < length; i++) {
    const point = pointAt(i);
    const power = Math.max(0, a + b * point.cos + c * point.sin) + WEIGHT_FLOOR * Math.abs(a);
    point.weight = point.count / (weightExponent === 2 ? power : weightExponent === 1 ? Math.sqrt(power) : 1);
  }
}

function solve(): bool {
  let w: f64 = 0;
  let wc: f64 = 0;
  let ws: f64 = 0;
  let wcc: f64 = 0;
  let wcs: f64 = 0;
  let wss: f64 = 0;
  let y: f64 = 0;
  let yc: f64 = 0;
  let ys: f64 = 0;
  for (let i = 0; i < length; i++) {
    const point = pointAt(i);
    const weight = point.weight;
    const cos = point.cos;
    const sin = point.sin;
    const power = weight * point.power;
    w += weight;
    wc += weight * cos;
    ws += weight * sin;
    wcc += weight * cos * cos;
    wcs += weight * cos * sin;
    wss += weight * sin * sin;
    y += power;
    yc += power * cos;
    ys += power * sin;
  }
  const determinant = w * (wcc * wss - wcs * wcs) + wc * (ws * wcs - wc * wss) + ws * (wc * wcs - ws * wcc);
  if (!(determinant > 1e-5 * w * w * w)) return false;
  const v = covariance;
  v[0] = (wcc * wss - wcs * wcs) / determinant;
  v[1] = (ws * wcs - wc * wss) / determinant;
  v[2] = (wc * wcs - ws * wcc) / determinant;
  v[3] = (w * wss - ws * ws) / determinant;
  v[4] = (wc * ws - w * wcs) / determinant;
  v[5] = (w * wcc - wc * wc) / determinant;
  a = v[0] * y + v[1] * yc + v[2] * ys;
  b = v[1] * y + v[3] * yc + v[4] * ys;
  c = v[2] * y + v[4] * yc + v[5] * ys;
  return true;
}

/** Scales the covariance by the noise, and gives the worst point if it is an outlier, else −1. */
function judge(): i32 {
  let used = 0;
  let samples: f64 = 0;
  let weights: f64 = 0;
  let squares: f64 = 0;
  let weighted: f64 = 0;
  let steps: f64 = 0;
  let previous: f64 = 0;
  let worst: f64 = 0;
  let worstAt = -1;
  for (let i = 0; i < length; i++) {
    const point = pointAt(i);
    if (point.count === 0) continue;
    const residual = point.power - a - b * point.cos - c * point.sin;
    const scaled = residual * Math.sqrt(point.weight);
    // Noise is judged from bin to bin, since the antenna's shadow leaves a slow residual that does no harm.
    if (used++ > 0) steps += square(scaled - previous);
    previous = scaled;
    samples += point.count;
    weights += point.weight;
    squares += point.count * (residual * residual + point.spread);
    weighted += scaled * scaled;
    if (scaled * scaled > worst) {
      worst = scaled * scaled;
      worstAt = i;
    }
  }
  const variance = steps / (2 * (used - 2));
  for (let i = 0; i < 6; i++) covariance[i] *= variance;
  scatterUv2 = Math.sqrt(squares / (samples - 3));
  noiseUv2 = Math.sqrt((variance * samples) / weights);
  return used > 10 && worst * (used - 4) > square(OUTLIER_SIGMAS) * (weighted - worst) ? worstAt : -1;
}
