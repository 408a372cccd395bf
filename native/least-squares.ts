// Dense normal equations. A matrix is its lower triangle, in rows of `stride` doubles.

export { heapBase } from './common/heap';

function dot(a: usize, b: usize, count: i32): f64 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    even = f64x2.add(even, f64x2.mul(v128.load(a + 8 * i), v128.load(b + 8 * i)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(a + 8 * i, 16), v128.load(b + 8 * i, 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; i < count; i++) sum += load<f64>(a + 8 * i) * load<f64>(b + 8 * i);
  return sum;
}

/** Adds the outer products of four rows, which are zero from `length` on. Four at once spare memory traffic. */
export function addOuterProducts(matrix: usize, rows: usize, stride: i32, length: i32): void {
  const second = rows + 8 * stride;
  const third = second + 8 * stride;
  const fourth = third + 8 * stride;
  for (let i = 0; i < length; i++) {
    const a = v128.load64_splat(rows + 8 * i);
    const b = v128.load64_splat(second + 8 * i);
    const c = v128.load64_splat(third + 8 * i);
    const d = v128.load64_splat(fourth + 8 * i);
    if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) continue;
    const line = matrix + 8 * stride * i;
    for (let at = 0; at <= 8 * i; at += 16) {
      const ab = f64x2.add(f64x2.mul(a, v128.load(rows + at)), f64x2.mul(b, v128.load(second + at)));
      const cd = f64x2.add(f64x2.mul(c, v128.load(third + at)), f64x2.mul(d, v128.load(fourth + at)));
      v128.store(line + at, f64x2.add(v128.load(line + at), f64x2.add(ab, cd)));
    }
  }
}

/** Cholesky's factor L of the matrix; false if that is not positive definite. */
export function factorise(matrix: usize, factor: usize, stride: i32, size: i32): bool {
  for (let i = 0; i < size; i++) {
    const line = factor + 8 * stride * i;
    for (let j = 0; j <= i; j++) {
      const other = factor + 8 * stride * j;
      const rest = load<f64>(matrix + 8 * (stride * i + j)) - dot(line, other, j);
      if (j < i) store<f64>(line + 8 * j, rest / load<f64>(other + 8 * j));
      else if (rest > 0) store<f64>(line + 8 * j, Math.sqrt(rest));
      else return false;
    }
  }
  return true;
}

/** Solves L Lᵀ x = vector in place. */
export function solve(factor: usize, vector: usize, stride: i32, size: i32): void {
  for (let i = 0; i < size; i++) {
    const line = factor + 8 * stride * i;
    store<f64>(vector + 8 * i, (load<f64>(vector + 8 * i) - dot(line, vector, i)) / load<f64>(line + 8 * i));
  }
  for (let i = size - 1; i >= 0; i--) {
    const line = factor + 8 * stride * i;
    const value = load<f64>(vector + 8 * i) / load<f64>(line + 8 * i);
    store<f64>(vector + 8 * i, value);
    for (let at = 0; at < 8 * i; at += 8) {
      store<f64>(vector + at, load<f64>(vector + at) - value * load<f64>(line + at));
    }
  }
}

/** Row j of `columns` becomes column j of L⁻¹, from its diagonal on. */
export function invertFactor(factor: usize, columns: usize, stride: i32, size: i32): void {
  for (let j = 0; j < size; j++) {
    const column = columns + 8 * (stride * j + j);
    for (let i = j; i < size; i++) {
      const line = factor + 8 * (stride * i + j);
      const rest = (i === j ? 1.0 : 0.0) - dot(line, column, i - j);
      store<f64>(column + 8 * (i - j), rest / load<f64>(line + 8 * (i - j)));
    }
  }
}

/** After `invertFactor`: one element of the inverse matrix. */
export function inverseAt(columns: usize, stride: i32, size: i32, i: i32, j: i32): f64 {
  const from = max(i, j);
  return dot(columns + 8 * (stride * i + from), columns + 8 * (stride * j + from), size - from);
}
