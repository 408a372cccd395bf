// A probe's modulation around one turn, by sector of roll. A sector without samples is NaN.
import { Doubles, doublesAt } from '../common/doubles';
import { DEG_PER_RAD, TURN_RAD, zeroIfNaN } from '../common/scalar';

export const SECTORS = 24;
/** The turns on either side that share in a turn's pattern. */
export const NEIGHBOURS = 3;

/** Three times over, so that a window may run past either end of the middle one. */
const pattern = doublesAt(memory.data(3 * 8 * SECTORS, 8));
const cosines = doublesAt(memory.data(8 * SECTORS, 8));
const sines = doublesAt(memory.data(8 * SECTORS, 8));
for (let sector = 0; sector < SECTORS; sector++) {
  cosines[sector] = Math.cos((TURN_RAD * (sector + 0.5)) / SECTORS);
  sines[sector] = Math.sin((TURN_RAD * (sector + 0.5)) / SECTORS);
}

/** After `findExtremes`. */
export let swing: f64 = NaN;
export let highestSector = -1;

/** `sectors` has the values of all `turns`, turn after turn. */
export function averageAround(sectors: Doubles, turns: i32, turn: i32): void {
  const last = min(turns - 1, turn + NEIGHBOURS);
  for (let sector = 0; sector < SECTORS; sector++) {
    let sum: f64 = 0;
    let count = 0;
    for (let near = max(0, turn - NEIGHBOURS); near <= last; near++) {
      const value = sectors[near * SECTORS + sector];
      if (isNaN(value)) continue;
      sum += value;
      count++;
    }
    for (let at = sector; at < 3 * SECTORS; at += SECTORS) pattern[at] = sum / count;
  }
}

/** Of the pattern's mean within `reach` sectors of each sector. */
export function findExtremes(reach: i32): void {
  let high: f64 = -Infinity;
  let low: f64 = Infinity;
  highestSector = -1;
  for (let centre = 0; centre < SECTORS; centre++) {
    let sum: f64 = 0;
    let count = 0;
    for (let near = centre - reach; near <= centre + reach; near++) {
      const value = pattern[near + SECTORS];
      if (isNaN(value)) continue;
      sum += value;
      count++;
    }
    const mean = sum / count;
    if (mean > high) {
      high = mean;
      highestSector = centre;
    }
    if (mean < low) low = mean;
  }
  swing = high - low;
}

/** NaN where its amplitude is no more than `least`. */
export function firstHarmonicDeg(least: f64): f64 {
  let cosine: f64 = 0;
  let sine: f64 = 0;
  for (let sector = 0; sector < SECTORS; sector++) {
    cosine += zeroIfNaN(pattern[sector]) * cosines[sector];
    sine += zeroIfNaN(pattern[sector]) * sines[sector];
  }
  if ((2 * Math.hypot(cosine, sine)) / SECTORS <= least) return NaN;
  return (Math.atan2(sine, cosine) * DEG_PER_RAD + 360) % 360;
}
