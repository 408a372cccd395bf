import { Doubles } from './doubles';

/** Shell's sort of `count` values, none of them NaN: it needs no memory, and is quick for a few dozen. */
export function sort(values: Doubles, count: i32): void {
  let gap = 1;
  while (9 * gap < count) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = gap; i < count; i++) {
      const value = values[i];
      let at = i;
      for (; at >= gap && values[at - gap] > value; at -= gap) values[at] = values[at - gap];
      values[at] = value;
    }
  }
}
