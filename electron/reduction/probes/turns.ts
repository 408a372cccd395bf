// The turns of the payload, and a probe's undisturbed value in each.
import type { SpinTrack } from '../../core/fits.ts';
import { interpolate, lowerBound } from '../../core/numeric.ts';
import { sharedKernel } from '../../core/wasm.ts';
import { allocate } from '../numerics/kernel-memory.ts';
import { TURN_RAD } from '../spin/tracker.ts';

/** Stands in for a turn where there is no spin reference: long enough for the slowest spin. */
const FALLBACK_TURN_S = 0.4;

/** The times at which the roll angle passes a whole turn. */
export function turnEdgesS({ timeS, rollRad }: SpinTrack, fromS: number, toS: number): Float64Array {
  const [first, last] = [fromS, toS].map((at) => interpolate(timeS, rollRad, at) / TURN_RAD);
  if (last - first > 2) {
    const length = Math.floor(last) - Math.ceil(first) + 1;
    return Float64Array.from({ length }, (_, k) =>
      interpolate(rollRad, timeS, (Math.ceil(first) + k) * TURN_RAD),
    );
  }
  const length = Math.max(0, Math.floor((toS - fromS) / FALLBACK_TURN_S));
  return Float64Array.from({ length }, (_, k) => fromS + k * FALLBACK_TURN_S);
}

export interface Readings {
  timeS: Float64Array;
  /** NaN where a sample is to be left out. */
  values: Float64Array;
  /** 1 where the true value may lie beyond the reading. */
  limited: Uint8Array;
}

export interface TurnMaxima {
  /** At the middle of each turn; NaN where it cannot be told. */
  maximum: Float64Array;
  error: Float64Array;
  /** From maximum to minimum, and the roll angle opposite the wake. */
  swing: Float64Array;
  phaseDeg: Float64Array;
}

/** See native/probe-turns.ts. */
interface Exports {
  heapBase(): number;
  workLength(turns: number, count: number): number;
  setReadings(timeS: number, values: number, limited: number, count: number): void;
  findMaxima(edgesS: number, turns: number, work: number, results: number): void;
}

export function turnMaxima(readings: Readings, edgesS: Float64Array): TurnMaxima {
  const kernel = sharedKernel<Exports>('probe-turns');
  const turns = Math.max(0, edgesS.length - 1);
  // A recording may go on for hours after the last turn.
  const count = Math.min(readings.timeS.length, lowerBound(readings.timeS, edgesS[turns]) + 1);
  const lengths = [count, count, Math.ceil(count / 8), turns + 1, 4 * turns, kernel.workLength(turns, count)];
  const [timeS, values, limited, edges, results, work] = allocate(kernel, lengths);
  timeS.set(readings.timeS.subarray(0, count));
  values.set(readings.values.subarray(0, count));
  new Uint8Array(limited.buffer, limited.byteOffset).set(readings.limited.subarray(0, count));
  edges.set(edgesS);
  results.fill(NaN);
  kernel.setReadings(timeS.byteOffset, values.byteOffset, limited.byteOffset, count);
  kernel.findMaxima(edges.byteOffset, turns, work.byteOffset, results.byteOffset);
  const [maximum, error, swing, phaseDeg] = [0, 1, 2, 3].map((i) =>
    results.slice(i * turns, (i + 1) * turns),
  );
  return { maximum, error, swing, phaseDeg };
}
