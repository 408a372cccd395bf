import { sharedKernel } from '../../core/wasm.ts';
import { allocate } from './kernel-memory.ts';

export interface Points {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Inverse variances. Left out: all 1. */
  weights?: ArrayLike<number>;
}

/** See native/smoothing.ts. */
interface Exports {
  heapBase(): number;
  setPoints(x: number, y: number, weights: number, count: number): void;
  setPlaces(at: number, values: number, variances: number, count: number): void;
  fitParabolas(halfWidth: number): void;
  reweigh(squares: number, reach: number, overlap: number): void;
  resample(at: number, line: number, errors: number, count: number): void;
}

/** Gives the kernel with the parabolas in it, and further arrays of the lengths in `more`. */
function fitParabolas(points: Points, at: Float64Array, halfWidth: number, more: number[] = []) {
  const kernel = sharedKernel<Exports>('smoothing');
  const count = points.x.length;
  const lengths = [count, count, count, at.length, at.length, at.length, ...more];
  const [x, y, weights, places, values, variances, ...rest] = allocate(kernel, lengths);
  x.set(points.x);
  y.set(points.y);
  if (points.weights) weights.set(points.weights);
  else weights.fill(1);
  places.set(at);
  kernel.setPoints(x.byteOffset, y.byteOffset, weights.byteOffset, count);
  kernel.setPlaces(places.byteOffset, values.byteOffset, variances.byteOffset, at.length);
  kernel.fitParabolas(halfWidth);
  return { kernel, values, variances, rest };
}

/**
 * The value at each of `at` of a parabola through the points within `halfWidth`, with its variance. The
 * width grows where that takes too few points. Needs at least one point.
 */
export function localParabola(points: Points, at: Float64Array, halfWidth: number) {
  const { values, variances } = fitParabolas(points, at, halfWidth);
  return { values: values.slice(), variances: variances.slice() };
}

export interface RobustSmoothing {
  /** Where the parabolas are fitted. The result is linear between. */
  grid: Float64Array;
  halfWidth: number;
  /** The neighbours on either side over which a point's scatter is judged. */
  reach: number;
  /** How many points share their noise. */
  overlap: number;
}

/** Local parabolas, fitted again with weights from the scatter about the first ones. */
export function robustParabola(points: Points, at: Float64Array, how: RobustSmoothing) {
  const lengths = [points.x.length, at.length, at.length, at.length];
  const { kernel, rest } = fitParabolas(points, how.grid, how.halfWidth, lengths);
  const [squares, places, values, errors] = rest;
  kernel.reweigh(squares.byteOffset, how.reach, how.overlap);
  kernel.fitParabolas(how.halfWidth);
  places.set(at);
  kernel.resample(places.byteOffset, values.byteOffset, errors.byteOffset, at.length);
  return { values: values.slice(), errors: errors.slice() };
}

/** The mean of each value and its `reach` neighbours on either side. */
export function runningMean(values: ArrayLike<number>, reach: number): Float64Array {
  const means = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const from = Math.max(0, i - reach);
    const to = Math.min(values.length, i + reach + 1);
    for (let j = from; j < to; j++) means[i] += values[j] / (to - from);
  }
  return means;
}
