import { linspace, lowerBound } from '../../core/numeric.ts';
import { robustParabola } from '../numerics/smooth.ts';

export interface Measured {
  timeS: Float64Array;
  measured: Float64Array;
  error: Float64Array;
  breaksS: number[];
}

/** A curve is not drawn across a longer hole. */
const LONGEST_HOLE_S = 1.5;
const GRID_STEPS = 8;

/** The rows of each stretch that has no long hole and no break. */
function runsOf({ timeS, measured, breaksS }: Measured): number[][] {
  const runs: number[][] = [];
  let lastS = -Infinity;
  let passed = 0;
  for (let i = 0; i < timeS.length; i++) {
    if (Number.isNaN(measured[i])) continue;
    const before = passed;
    while (passed < breaksS.length && breaksS[passed] < timeS[i] + 1e-9) passed++;
    if (passed > before || timeS[i] - lastS > LONGEST_HOLE_S) runs.push([]);
    runs[runs.length - 1].push(i);
    lastS = timeS[i];
  }
  return runs;
}

function pointsOf({ timeS, measured, error }: Measured, rows: number[]) {
  const [x, y, weights] = [0, 1, 2].map(() => new Float64Array(rows.length));
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k];
    x[k] = timeS[row];
    y[k] = measured[row];
    weights[k] = 1 / (error[row] * error[row]);
  }
  return { x, y, weights };
}

/** A local parabola over `widthS`, which bridges short holes but no break. */
export function smoothCurve(curve: Measured, widthS: number, overlap: number) {
  const { timeS } = curve;
  const smoothed = new Float64Array(timeS.length).fill(NaN);
  const smoothedError = smoothed.slice();
  for (const rows of runsOf(curve).filter((run) => run.length >= 3)) {
    const [first, last] = [rows[0], rows[rows.length - 1]];
    const spanS = timeS[last] - timeS[first];
    const { values, errors } = robustParabola(pointsOf(curve, rows), timeS.subarray(first, last + 1), {
      grid: linspace(timeS[first], timeS[last], Math.ceil((GRID_STEPS * spanS) / widthS) + 1),
      halfWidth: widthS / 2,
      reach: Math.min(40, Math.ceil((widthS / spanS) * rows.length)),
      overlap,
    });
    smoothed.set(values, first);
    smoothedError.set(errors, first);
  }
  return { smoothed, smoothedError };
}

/** A smooth line through points that never overshoots them (Fritsch and Butland), so no slope changes sign. */
export function drawnLine(points: readonly (readonly [number, number])[]): (timeS: number) => number {
  const sorted = [...new Map(points)].sort((a, b) => a[0] - b[0]);
  const [x, y] = [sorted.map(([at]) => at), sorted.map(([, value]) => value)];
  const chord = (i: number): number => (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
  const slopes = x.map((_, i) => {
    if (i === 0 || i === x.length - 1) return chord(Math.max(0, i - 1));
    const product = chord(i - 1) * chord(i);
    return product > 0 ? (2 * product) / (chord(i - 1) + chord(i)) : 0;
  });
  return (timeS) => {
    if (x.length < 2 || timeS < x[0] || timeS > x[x.length - 1]) return NaN;
    const i = Math.max(0, lowerBound(x, timeS) - 1);
    const width = x[i + 1] - x[i];
    const u = (timeS - x[i]) / width;
    const bend = (1 - u) * (slopes[i] - chord(i)) - u * (slopes[i + 1] - chord(i));
    return y[i] + width * u * (chord(i) + (1 - u) * bend);
  };
}
