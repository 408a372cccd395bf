// One undisturbed value for each turn of the payload. The highest sample of a turn would follow the noise and
// every spike, so the roll angle of the maximum is found from neighbouring turns, and the samples there averaged.
import { Doubles, doublesAt, lowerBound } from './common/doubles';
import { clamp, TURN_RAD, zeroIfNaN } from './common/scalar';
import { sort } from './common/sort';
import {
  averageAround,
  findExtremes,
  firstHarmonicDeg,
  highestSector,
  NEIGHBOURS,
  SECTORS,
  swing,
} from './probes/pattern';

export { heapBase } from './common/heap';

const MIN_SAMPLES = 3;
const SIGMA_PER_MAD = 1.4826;
/** Level and noise need no more than this many samples of a turn. */
const SUMMARY_SAMPLES = 40;

@unmanaged
class Turn {
  /** Its samples. */
  from: i32 = 0;
  to: i32 = 0;
  startS: f64 = 0;
  lengthS: f64 = 0;
  level: f64 = 0;
  noise: f64 = 0;
  /** The change of the level in one turn. */
  slope: f64 = 0;
  /** Fences around its values, which only a burst of spikes passes. */
  floor: f64 = 0;
  ceiling: f64 = 0;
}

let timeS = doublesAt(0);
let values = doublesAt(0);
let limited: usize = 0;
let samples = 0;
let scratch = doublesAt(0);
/** The samples in the last `windowMean`. */
let averaged = 0;

/** How many doubles `findMaxima` needs to work in. */
export function workLength(turns: i32, count: i32): i32 {
  return turns * (<i32>offsetof<Turn>() / 8 + SECTORS) + count;
}

/** A value is NaN where it is to be left out. `limitedAt` has a byte for each: 1 where it may be clipped. */
export function setReadings(timesS: Doubles, readings: Doubles, limitedAt: usize, count: i32): void {
  timeS = timesS;
  values = readings;
  limited = limitedAt;
  samples = count;
}

function turnAt(work: usize, index: i32): Turn {
  return changetype<Turn>(work + index * offsetof<Turn>());
}

/** From 0 to 1 through the turn. */
function shareOf(turn: Turn, i: i32): f64 {
  return (timeS[i] - turn.startS) / turn.lengthS;
}

/** Sorts the first `count` of the scratch values in place. */
function middleOf(count: i32): f64 {
  sort(scratch, count);
  return count < MIN_SAMPLES ? NaN : (scratch[(count - 1) >> 1] + scratch[count >> 1]) / 2;
}

/** So that a spike does not pass for the maximum. NaN if any of them is. */
function middleOfThree(a: f64, b: f64, c: f64): f64 {
  if (isNaN(a + b + c)) return NaN;
  if (a < b) return b < c ? b : a < c ? c : a;
  return a < c ? a : b < c ? c : b;
}

/** From both neighbours where they agree, so that a step does not spread. */
function limitedSlope(before: f64, after: f64): f64 {
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}

function summarise(turn: Turn): void {
  const stride = (turn.to - turn.from + SUMMARY_SAMPLES - 1) / SUMMARY_SAMPLES;
  let count = 0;
  for (let i = turn.from; i < turn.to; i += stride) if (!isNaN(values[i])) scratch[count++] = values[i];
  turn.level = middleOf(count);
  const low = count > 0 ? scratch[<i32>Math.round(0.1 * (count - 1))] : NaN;
  const high = count > 0 ? scratch[<i32>Math.round(0.9 * (count - 1))] : NaN;
  turn.floor = low - (high - low);
  turn.ceiling = high + (high - low) / 2;
  count = 0;
  for (let i = turn.from + 1; i < turn.to - 1; i += stride) {
    const bend = Math.abs(values[i - 1] - 2 * values[i] + values[i + 1]);
    if (!isNaN(bend)) scratch[count++] = bend;
  }
  turn.noise = (SIGMA_PER_MAD * middleOf(count)) / Math.sqrt(6);
}

/** The mean departure from the turn's trend, by sector. */
function fold(turn: Turn, sectors: Doubles): void {
  for (let sector = 0, i = turn.from; sector < SECTORS; sector++) {
    let sum: f64 = 0;
    let count = 0;
    for (; i < turn.to && shareOf(turn, i) * SECTORS < sector + 1; i++) {
      const value = i > 0 && i + 1 < samples ? middleOfThree(values[i - 1], values[i], values[i + 1]) : NaN;
      if (!(value >= turn.floor && value <= turn.ceiling)) continue;
      sum += value - turn.level - turn.slope * (shareOf(turn, i) - 0.5);
      count++;
    }
    sectors[sector] = sum / count;
  }
}

/** The mean, without outliers, within `reach` sectors of `sector`, or of the whole turn where that is −1. */
function windowMean(turn: Turn, sector: i32, reach: i32): f64 {
  let count = 0;
  let clipped = 0;
  for (let i = turn.from; i < turn.to; i++) {
    const share = shareOf(turn, i);
    const apart = sector < 0 ? 0 : abs(<i32>(share * SECTORS) - sector);
    if (min(apart, SECTORS - apart) > reach || isNaN(values[i])) continue;
    scratch[count++] = values[i] - turn.slope * (share - 0.5);
    clipped += load<u8>(limited + i);
  }
  if (count < MIN_SAMPLES || 5 * clipped > count) return NaN;
  const middle = middleOf(count);
  const spread = Math.max(turn.noise, (scratch[(3 * count) >> 2] - scratch[count >> 2]) / 1.349);
  let sum: f64 = 0;
  averaged = 0;
  for (let i = 0; i < count; i++) {
    if (!(Math.abs(scratch[i] - middle) <= 4 * spread)) continue;
    sum += scratch[i];
    averaged++;
  }
  return sum / averaged;
}

/** With the turn's pattern at hand. Writes maximum, error, swing and phase, `stride` apart, where they can be told. */
function measure(turn: Turn, results: Doubles, stride: i32): void {
  findExtremes(1);
  const wholeSwing = swing;
  const count = <f64>(turn.to - turn.from);
  // As wide as makes the droop of a sinusoid's crest equal to the noise of the mean.
  const halfWidthRad = zeroIfNaN(Math.pow((12 * turn.noise * Math.sqrt(Math.PI / count)) / wholeSwing, 0.4));
  const narrowest = clamp(Math.ceil(<f64>((MIN_SAMPLES + 2) * SECTORS) / count / 2), 2, SECTORS / 4);
  const reach = <i32>clamp(Math.round((halfWidthRad * SECTORS) / TURN_RAD), narrowest, SECTORS / 4);
  findExtremes(reach);
  const mean = windowMean(turn, highestSector, reach);
  if (isNaN(mean)) return;
  const amplitudeError = turn.noise * Math.sqrt(2 / (count * (2 * NEIGHBOURS + 1)));
  results[0] = mean;
  results[stride] = turn.noise / Math.sqrt(averaged);
  results[2 * stride] = wholeSwing;
  results[3 * stride] = firstHarmonicDeg(4 * amplitudeError);
}

/** For the turns between `edgesS`, fills in the four columns of `results` that `measure` names. */
export function findMaxima(edgesS: Doubles, turns: i32, work: usize, results: Doubles): void {
  const sectors = changetype<Doubles>(turnAt(work, turns));
  scratch = sectors.from(turns * SECTORS);
  for (let k = 0; k < turns; k++) {
    const turn = turnAt(work, k);
    turn.from = lowerBound(timeS, samples, edgesS[k]);
    turn.to = lowerBound(timeS, samples, edgesS[k + 1]);
    turn.startS = edgesS[k];
    turn.lengthS = edgesS[k + 1] - edgesS[k];
    summarise(turn);
  }
  for (let k = 0; k < turns; k++) {
    const turn = turnAt(work, k);
    const before = turnAt(work, max(0, k - 1));
    const after = turnAt(work, min(turns - 1, k + 1));
    turn.slope = limitedSlope(turn.level - before.level, after.level - turn.level);
    fold(turn, sectors.from(k * SECTORS));
  }
  for (let k = 0; k < turns; k++) {
    if (isNaN(turnAt(work, k).level)) continue;
    averageAround(sectors, turns, k);
    measure(turnAt(work, k), results.from(k), turns);
  }
}
