import { Doubles } from './doubles';

/**
 * Sorts `count` values, none of them NaN, by Batcher's merge exchange (Knuth, The Art of Computer Programming,
 * Algorithm 5.2.2M). Its steps do not depend on the values, so noise costs no mispredicted branches.
 */
export function sort(values: Doubles, count: i32): void {
  if (count < 2) return;
  const top = 1 << (31 - clz(count - 1));
  for (let bit = top; bit > 0; bit >>= 1) {
    exchange(values, count, bit, 0, bit);
    for (let span = top; span > bit; span >>= 1) exchange(values, count, bit, bit, span - bit);
  }
}

/** Orders each value whose index has `bit` as in `first` with the one `apart` further on. */
function exchange(values: Doubles, count: i32, bit: i32, first: i32, apart: i32): void {
  for (let i = first; i + apart < count; i++, i += (i ^ first) & bit) {
    const low = f64x2.splat(values[i]);
    const high = f64x2.splat(values[i + apart]);
    values[i] = f64x2.extract_lane(f64x2.pmin(low, high), 0);
    values[i + apart] = f64x2.extract_lane(f64x2.pmax(high, low), 0);
  }
}
