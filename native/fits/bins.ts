// A receiver's samples gathered by roll angle, so that a fit costs the same at any sample rate.
import { Doubles, doublesAt } from '../common/doubles';
import { square } from '../common/scalar';

/** A degree each: at the usual rates that is a sample or none. */
export const FINE_BINS = 180;
/** Two half spins. */
export const MOST_BINS = 2 * FINE_BINS;
/** The same as the spin trackers', so that a sample on an edge falls on one side whatever the rounding. */
const TIME_SLACK_S = 1e-7;
const SPIKE_RATIO = 1.3;

/** Means are over the samples that were kept. */
@unmanaged
export class Bin {
  startS: f64 = 0;
  timeS: f64 = 0;
  /** Of twice the roll angle. */
  cos: f64 = 0;
  sin: f64 = 0;
  powerUv2: f64 = 0;
  powerVariance: f64 = 0;
  kept: f64 = 0;
  saturated: f64 = 0;
  faint: f64 = 0;
}

const BINS = memory.data(MOST_BINS * <i32>offsetof<Bin>(), 8);

/** The bins that got any sample, by rising time. */
export let binCount = 0;
export let noiseFloorUv: f64 = 0;
export let saturationUv: f64 = 0;

let timeS = doublesAt(0);
let uv = doublesAt(0);
let next = 0;
let end = 0;

export function binAt(index: i32): Bin {
  return changetype<Bin>(BINS + index * offsetof<Bin>());
}

export function dropBins(count: i32): void {
  binCount -= count;
  memory.copy(BINS, changetype<usize>(binAt(count)), binCount * offsetof<Bin>());
}

export function setRange(floorUv: f64, ceilingUv: f64): void {
  noiseFloorUv = floorUv;
  saturationUv = ceilingUv;
}

/** The first sample is only the neighbour of the second. */
export function setSamples(timesS: Doubles, inputsUv: Doubles, count: i32): void {
  timeS = timesS;
  uv = inputsUv;
  next = 1;
  end = count;
}

/** Moves the samples between the first and the last of some knots into at most `count` more bins. */
export function gather(knotsS: Doubles, rollRad: Doubles, knots: i32, count: i32): void {
  const startS = knotsS[0];
  const endS = knotsS[knots - 1];
  const baseRad = Math.PI * Math.round(rollRad[0] / Math.PI);
  let i = next;
  while (i < end && timeS[i] < startS - TIME_SLACK_S) i++;
  let knot = 1;
  for (let place = 0; place < count; place++) {
    const fromS = startS + ((endS - startS) * place) / count;
    const toS = place === count - 1 ? endS : startS + ((endS - startS) * (place + 1)) / count;
    let kept = 0;
    let saturated = 0;
    let faint = 0;
    let sumS: f64 = 0;
    let sumS2: f64 = 0;
    let sumPower: f64 = 0;
    let sumPower2: f64 = 0;
    for (; i < end && timeS[i] < toS - TIME_SLACK_S; i++) {
      const value = uv[i];
      const neighbourUv = i + 1 < end ? Math.max(uv[i - 1], uv[i + 1]) : Infinity;
      if (value > SPIKE_RATIO * neighbourUv + 3 * noiseFloorUv) continue;
      if (value >= saturationUv) saturated++;
      else if (value <= noiseFloorUv) faint++;
      else if (!isNaN(value)) {
        const offsetS = timeS[i] - fromS;
        const power = value * value;
        kept++;
        sumS += offsetS;
        sumS2 += offsetS * offsetS;
        sumPower += power;
        sumPower2 += power * power;
      }
    }
    if (kept + saturated + faint === 0) continue;
    const share: f64 = kept > 0 ? 1.0 / kept : 0;
    const meanS = sumS * share;
    while (knot < knots - 1 && knotsS[knot] < fromS + meanS - TIME_SLACK_S) knot++;
    const rateRadS = (rollRad[knot] - rollRad[knot - 1]) / (knotsS[knot] - knotsS[knot - 1]);
    const twice = 2 * (rollRad[knot - 1] - baseRad + rateRadS * (fromS + meanS - knotsS[knot - 1]));
    // The mean of a sinusoid over the width of the bin.
    const shrink = 1 - 2 * rateRadS * rateRadS * (sumS2 * share - meanS * meanS);
    const bin = binAt(binCount++);
    bin.startS = fromS;
    bin.timeS = fromS + meanS;
    bin.cos = shrink * Math.cos(twice);
    bin.sin = shrink * Math.sin(twice);
    bin.powerUv2 = sumPower * share;
    bin.powerVariance = Math.max(0, sumPower2 * share - square(sumPower * share));
    bin.kept = kept;
    bin.saturated = saturated;
    bin.faint = faint;
  }
  next = i;
}
