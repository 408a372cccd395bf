// A receiver's latest fits, which unwrap the next one and tell its trend. The trend cannot come from the spin
// itself, where it looks just like the antenna's shadow; a whole spin earlier the shadow was the same.
import { clamp, zeroIfNaN } from '../common/scalar';
import { a, b, c, fit, rotationErrorRad, swingUv2 } from './curve';

/** A rate of turning is carried across a dropout of so many spins. */
const BRIDGED_SPINS = 12;
const TRUSTED_ERROR_RAD = 0.05;
const MOST_GROWTH = 0.7;
/** A power of two, and more than the fits of a spin at the finest step. */
const RING = 1024;

@unmanaged
class Past {
  timeS: f64 = 0;
  power: f64 = 0;
  depth: f64 = 0;
  rad: f64 = 0;
}

const PAST = memory.data(RING * <i32>offsetof<Past>(), 8);
let oldest = 0;
let held = 0;
let lastPhaseS: f64 = NaN;
let lastPhaseRad: f64 = NaN;

export let turnRadS: f64 = 0;
let powerPerS: f64 = 0;
let depthPerS: f64 = 0;

/** Counted from the oldest that is held. */
function pastAt(index: i32): Past {
  return changetype<Past>(PAST + ((oldest + index) & (RING - 1)) * offsetof<Past>());
}

function forgetOldest(): void {
  oldest = (oldest + 1) & (RING - 1);
  held--;
}

function unwrappedRad(timeS: f64): f64 {
  const angleRad = Math.atan2(c, b) / 2;
  if (isNaN(lastPhaseS)) return angleRad;
  const expectedRad = lastPhaseRad + turnRadS * (timeS - lastPhaseS);
  return angleRad - Math.PI * Math.round((angleRad - expectedRad) / Math.PI);
}

function growthPerS(ratio: f64, sinceS: f64, spinS: f64): f64 {
  return clamp(zeroIfNaN(Math.log(ratio) / sinceS), -MOST_GROWTH / spinS, MOST_GROWTH / spinS);
}

/** Takes the trend from a spin earlier up to the present fit. True if it differs enough to be worth a second fit. */
function revise(timeS: f64, spinS: f64): bool {
  const earlier = pastAt(0);
  const sinceS = timeS - earlier.timeS;
  if (held === 0 || sinceS > 2.2 * spinS || sinceS < 0.4 * spinS) return false;
  const errorRad = rotationErrorRad();
  const turnedRad = unwrappedRad(timeS) - earlier.rad;
  // No rate is better than one that is mostly noise, or one too fast to be told from its alias.
  const phased = errorRad < TRUSTED_ERROR_RAD && (Math.abs(turnedRad) * spinS) / sinceS < 0.9 * Math.PI;
  const turn = phased && Math.abs(turnedRad) > 3 * errorRad ? turnedRad / sinceS : 0;
  const power = growthPerS(a / earlier.power, sinceS, spinS);
  const depth = phased ? growthPerS(swingUv2() / a / earlier.depth, sinceS, spinS) : 0;
  const change =
    2 * Math.abs(turn - turnRadS) + Math.abs(power - powerPerS) + Math.abs(depth - depthPerS) / 2;
  if (change * spinS < 0.01) return false;
  turnRadS = turn;
  powerPerS = power;
  depthPerS = depth;
  return true;
}

/** Fits with the latest trend, and again if the result shows that the trend has changed. */
export function fitWithTrend(from: i32, to: i32, timeS: f64, spinS: f64): bool {
  while (held > 1 && timeS - pastAt(1).timeS > 0.9 * spinS) forgetOldest();
  if (held === 0 || !(timeS - pastAt(held - 1).timeS < BRIDGED_SPINS * spinS))
    turnRadS = powerPerS = depthPerS = 0;
  if (!fit(from, to, timeS, turnRadS, powerPerS, depthPerS)) return false;
  return !revise(timeS, spinS) || fit(from, to, timeS, turnRadS, powerPerS, depthPerS);
}

/** Remembers the finished fit, and gives its unwrapped rotation. */
export function remember(timeS: f64, modulated: bool): f64 {
  if (held === RING) forgetOldest();
  const past = pastAt(held++);
  past.timeS = timeS;
  past.power = a;
  past.depth = swingUv2() / a;
  past.rad = modulated ? unwrappedRad(timeS) : NaN;
  if (modulated) {
    lastPhaseS = timeS;
    lastPhaseRad = past.rad;
  }
  return past.rad;
}
