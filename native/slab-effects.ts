// Rotation and absorption in slabs of plasma, along one ray. Friedrich (2016), Eqs. 2.10, 2.12 and 2.17.
// The indices are those of electron/physics/modes.ts, which derives them; a test keeps the two alike.
import { add, complex, im, inverse, mul, re, root, scale, sub } from './common/complex';
import { Doubles } from './common/doubles';

export { heapBase } from './common/heap';

/** For each slab: g_R, g_L, g_P. */
const RESPONSE_BYTES = 48;

function principalRoot(a: v128): v128 {
  return root(a, im(a) < 0 ? -1 : 1);
}

function ratio(a: v128, b: v128): v128 {
  return mul(a, inverse(b));
}

/** Adds a path's share to the sums of n_o − n_x and of −Im n for each wave. */
function addIndices(sums: Doubles, pathKm: f64, ordinary2: v128, extraordinary2: v128): void {
  const ordinary = root(ordinary2, -1);
  const extraordinary = root(extraordinary2, -1);
  sums[0] += pathKm * (re(ordinary) - re(extraordinary));
  sums[1] -= pathKm * im(ordinary);
  sums[2] -= pathKm * im(extraordinary);
}

function addSlab(sums: Doubles, response: usize, x: f64, cosTheta: f64, pathKm: f64): void {
  const one = complex(1, 0);
  const gR = v128.load(response);
  const gL = v128.load(response, 16);
  const gP = v128.load(response, 32);
  const gS = scale(add(gR, gL), 0.5);
  const gD = scale(sub(gR, gL), 0.5);
  const sin2 = 1 - cosTheta * cosTheta;
  // Along the field, or without one, the waves are circular.
  if (sin2 === 0 || Math.abs(re(gD)) + Math.abs(im(gD)) < 1e-12) {
    addIndices(sums, pathKm, sub(one, scale(gL, x)), sub(one, scale(gR, x)));
    return;
  }
  const p = sub(one, scale(gP, x));
  const s = sub(one, scale(gS, x));
  const a0 = scale(ratio(sub(gS, gP), gD), sin2 / 2);
  const a = add(a0, scale(ratio(sub(mul(gP, gS), mul(gR, gL)), gD), (x * sin2) / 2));
  const jb0 = complex(0, cosTheta);
  const jb = mul(jb0, p);
  const denominator = add(scale(s, sin2), scale(p, 1 - sin2));
  const growth = mul(
    principalRoot(ratio(add(a, jb), add(a0, jb0))),
    principalRoot(ratio(sub(a, jb), sub(a0, jb0))),
  );
  const w = mul(principalRoot(add(mul(a0, a0), complex(cosTheta * cosTheta, 0))), growth);
  const coupling = ratio(scale(gD, x), denominator);
  const mean = sub(ratio(mul(s, p), denominator), mul(coupling, a));
  const split = mul(coupling, w);
  addIndices(sums, pathKm, add(mean, split), sub(mean, split));
}

/** Writes the three sums over slabs `from` to `to`. Densities are divided by `criticalM3`. */
export function sumSlabs(
  sums: Doubles,
  responses: usize,
  densitiesM3: Doubles,
  pathsKm: Doubles,
  from: i32,
  to: i32,
  criticalM3: f64,
  cosTheta: f64,
): void {
  for (let i = 0; i < 3; i++) sums[i] = 0;
  for (let slab = from; slab < to; slab++) {
    const x = densitiesM3[slab] / criticalM3;
    if (x !== 0) addSlab(sums, responses + slab * RESPONSE_BYTES, x, cosTheta, pathsKm[slab]);
  }
}
