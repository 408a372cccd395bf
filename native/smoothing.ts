// Local parabolas through scattered points, and the robust smoothing of a measured curve that is built on them.
import { Doubles, doublesAt, lowerBound } from './common/doubles';
import { square } from './common/scalar';

export { heapBase } from './common/heap';

const FEWEST_POINTS = 5;

let x = doublesAt(0);
let y = doublesAt(0);
let weights = doublesAt(0);
let points = 0;
let at = doublesAt(0);
let values = doublesAt(0);
let variances = doublesAt(0);
let places = 0;

/** At least one, by rising x. Weights are inverse variances. */
export function setPoints(xs: Doubles, ys: Doubles, inverseVariances: Doubles, count: i32): void {
  x = xs;
  y = ys;
  weights = inverseVariances;
  points = count;
}

/** Where the parabolas are wanted, and where their values and variances go. */
export function setPlaces(xs: Doubles, valuesOut: Doubles, variancesOut: Doubles, count: i32): void {
  at = xs;
  values = valuesOut;
  variances = variancesOut;
  places = count;
}

function fitParabola(place: i32, halfWidth: f64): void {
  const middle = at[place];
  let from = lowerBound(x, points, middle - halfWidth);
  let to = lowerBound(x, points, middle + halfWidth);
  while (to - from < min(FEWEST_POINTS, points)) {
    if (to === points || (from > 0 && middle - x[from - 1] < x[to] - middle)) from--;
    else to++;
  }
  const reach = 1.1 * Math.max(halfWidth, Math.max(middle - x[from], x[to - 1] - middle));
  let s0: f64 = 0;
  let s1: f64 = 0;
  let s2: f64 = 0;
  let s3: f64 = 0;
  let s4: f64 = 0;
  let t0: f64 = 0;
  let t1: f64 = 0;
  let t2: f64 = 0;
  for (let i = from; i < to; i++) {
    const u = (x[i] - middle) / reach;
    const weight = (1 - u * u) * weights[i];
    const value = weight * (y[i] - y[from]);
    s0 += weight;
    s1 += weight * u;
    s2 += weight * u * u;
    s3 += weight * u * u * u;
    s4 += weight * u * u * u * u;
    t0 += value;
    t1 += value * u;
    t2 += value * u * u;
  }
  // Traces of stiffness leave a line through two points, and a level through one.
  s4 += 1e-9 * s0;
  const slope = s2 + 1e-12 * s0;
  const first = slope * s4 - s3 * s3;
  const second = s2 * s3 - s1 * s4;
  const third = s1 * s3 - slope * s2;
  const determinant = s0 * first + s1 * second + s2 * third;
  values[place] = y[from] + (first * t0 + second * t1 + third * t2) / determinant;
  variances[place] = first / determinant;
}

/** Each through the points within `halfWidth`, which grows where that takes too few. */
export function fitParabolas(halfWidth: f64): void {
  for (let place = 0; place < places; place++) fitParabola(place, halfWidth);
}

/** `column` has a value for each place; beyond the places its end values hold. */
function interpolate(column: Doubles, where: f64): f64 {
  const upper = lowerBound(at, places, where);
  if (upper === places) return column[upper - 1];
  if (upper === 0 || at[upper] === where) return column[upper];
  const share = (where - at[upper - 1]) / (at[upper] - at[upper - 1]);
  return column[upper - 1] + share * (column[upper] - column[upper - 1]);
}

/**
 * After `fitParabolas`. The scatter of each point and its `reach` neighbours counts where it exceeds the stated
 * error, and an outlier counts less. `overlap` points share their noise. `squares` is room for one value a point.
 */
export function reweigh(squares: Doubles, reach: i32, overlap: f64): void {
  for (let i = 0; i < points; i++) squares[i] = square(y[i] - interpolate(values, x[i]));
  for (let i = 0; i < points; i++) {
    const from = max(0, i - reach);
    const to = min(points, i + reach + 1);
    let sum: f64 = 0;
    for (let near = from; near < to; near++) sum += squares[near];
    const variance = Math.max(1 / weights[i], Math.max(sum / (to - from), squares[i] / 2));
    weights[i] = 1 / (overlap * variance);
  }
}

/** After `fitParabolas`: the line between the places, and its error, at `count` other ones. */
export function resample(xs: Doubles, line: Doubles, errors: Doubles, count: i32): void {
  for (let i = 0; i < count; i++) {
    line[i] = interpolate(values, xs[i]);
    errors[i] = Math.sqrt(interpolate(variances, xs[i]));
  }
}
