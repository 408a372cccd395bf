/** An array of doubles that is only its address: the caller owns the memory, and nothing checks an index. */
@unmanaged
@final
export class Doubles {
  [key: number]: f64;

  @inline
  @operator('[]')
  get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>index) << 3));
  }

  @inline
  @operator('[]=')
  put(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((<usize>index) << 3), value);
  }

  /** The same memory from `index` on. */
  @inline
  from(index: i32): Doubles {
    return changetype<Doubles>(changetype<usize>(this) + ((<usize>index) << 3));
  }
}

export function doublesAt(address: usize): Doubles {
  return changetype<Doubles>(address);
}

/** The first of `count` rising values that is at least `x`. */
export function lowerBound(rising: Doubles, count: i32, x: f64): i32 {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}
