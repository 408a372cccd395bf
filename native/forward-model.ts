// Carries a polarised wave along a straight ray through layers, and gives the derivatives of the result by
// each layer's density and collision frequency. A layer multiplies the field by exp(−j k s √M), which for
// M = μ + T, with T = [[p, t], [−t, −p]] and T² = w², is (e₊ + e₋)/2 + T (e₊ − e₋)/2w.
import { add, complex, im, inverse, mul, re, root, scale, sub, timesJ } from './common/complex';

/** For each layer: g_R, g_L, g_P, then their derivatives by ln ν. */
const RESPONSE_BYTES = 96;
/** For each layer: three terms of its matrix, then the change of its output by ln N and by ln ν. */
const TAPE_BYTES = 112;

let tops: usize = 0;
let densities: usize = 0;
let tape: usize = 0;
let field: usize = 0;
let gradients: usize = 0;
let layers = 0;

export { heapBase } from './common/heap';

/** Tops are distances from the Earth's centre, and begin with the bottom of the first layer. */
export function setArrays(
  topsAt: usize,
  densitiesAt: usize,
  tapeAt: usize,
  fieldAt: usize,
  gradientsAt: usize,
): void {
  tops = topsAt;
  densities = densitiesAt;
  tape = tapeAt;
  field = fieldAt;
  gradients = gradientsAt;
}

/**
 * Crosses `count` layers, the last only up to `rangeM` and with density `topM3`. The ray starts at radius
 * `startM` with `riseM` = that radius × the sine of its elevation. Leaves x and y of the field in `field`,
 * less a common phase. `derivatives` is 0, 1 (density) or 2 (collisions too).
 */
export function propagate(
  responses: usize,
  count: i32,
  topM3: f64,
  criticalM3: f64,
  waveNumber: f64,
  cosTheta: f64,
  startM: f64,
  riseM: f64,
  rangeM: f64,
  startX: f64,
  startY: f64,
  derivatives: i32,
): void {
  const one = complex(1, 0);
  const cos2 = cosTheta * cosTheta;
  const sin2 = 1 - cos2;
  const offset = riseM * riseM - startM * startM;
  let x = complex(startX, 0);
  let y = complex(startY, 0);
  let belowM = Math.sqrt(offset + load<f64>(tops) * load<f64>(tops)) - riseM;
  layers = count;
  for (let layer = 0; layer < count; layer++) {
    const last = layer === count - 1;
    const radiusM = load<f64>(tops + 8 * (layer + 1));
    const toM = last ? rangeM : Math.sqrt(offset + radiusM * radiusM) - riseM;
    const phase = waveNumber * (toM - belowM);
    belowM = toM;

    const minusX = -(last ? topM3 : load<f64>(densities + 8 * layer)) / criticalM3;
    const response = responses + RESPONSE_BYTES * layer;
    const R = add(one, scale(v128.load(response), minusX));
    const L = add(one, scale(v128.load(response, 16), minusX));
    const P = add(one, scale(v128.load(response, 32), minusX));
    const S = scale(add(R, L), 0.5);
    const D = scale(sub(R, L), 0.5);
    const overA = inverse(add(scale(S, sin2), scale(P, cos2)));
    const SP = mul(S, P);
    const xx = mul(SP, overA);
    const p = mul(scale(sub(SP, mul(R, L)), sin2 / 2), overA);
    const t = mul(timesJ(scale(mul(D, P), cosTheta)), overA);
    const mean = sub(xx, p);
    const w2 = sub(mul(p, p), mul(t, t));
    const w = root(w2, im(w2));
    const overW = inverse(w);
    const nPlus = root(add(mean, w), -1);
    const nMinus = root(sub(mean, w), -1);
    NativeMath.sincos((phase * (re(nPlus) - re(nMinus))) / 2);
    const ePlus = scale(complex(NativeMath.sincos_cos, -NativeMath.sincos_sin), Math.exp(phase * im(nPlus)));
    const eMinus = scale(complex(NativeMath.sincos_cos, NativeMath.sincos_sin), Math.exp(phase * im(nMinus)));
    const even = scale(add(ePlus, eMinus), 0.5);
    const odd = mul(scale(sub(ePlus, eMinus), 0.5), overW);
    const diagonal = mul(odd, p);
    const corner = mul(odd, t);

    if (derivatives > 0) {
      const record = tape + TAPE_BYTES * layer;
      v128.store(record, even);
      v128.store(record, diagonal, 16);
      v128.store(record, corner, 32);
      // de± = −j k s e± d(μ ± w)/2n±, halved for the sums below.
      const byPlus = scale(timesJ(mul(ePlus, inverse(nPlus))), -phase / 4);
      const byMinus = scale(timesJ(mul(eMinus, inverse(nMinus))), -phase / 4);
      for (let by = 0; by < derivatives; by++) {
        const dR = scale(v128.load(response + 48 * by), minusX);
        const dL = scale(v128.load(response + 48 * by, 16), minusX);
        const dP = scale(v128.load(response + 48 * by, 32), minusX);
        const dS = scale(add(dR, dL), 0.5);
        const dA = add(scale(dS, sin2), scale(dP, cos2));
        const dSP = add(mul(dS, P), mul(S, dP));
        const dRL = add(mul(dR, L), mul(R, dL));
        const dDP = add(mul(scale(sub(dR, dL), 0.5), P), mul(D, dP));
        const dp = mul(sub(scale(sub(dSP, dRL), sin2 / 2), mul(p, dA)), overA);
        const dt = mul(sub(timesJ(scale(dDP, cosTheta)), mul(t, dA)), overA);
        const dMean = sub(mul(sub(dSP, mul(xx, dA)), overA), dp);
        const dw = mul(sub(mul(p, dp), mul(t, dt)), overW);
        const dPlus = mul(byPlus, add(dMean, dw));
        const dMinus = mul(byMinus, sub(dMean, dw));
        const dEven = add(dPlus, dMinus);
        const dOdd = mul(sub(sub(dPlus, dMinus), mul(odd, dw)), overW);
        const dDiagonal = add(mul(dOdd, p), mul(odd, dp));
        const dCorner = add(mul(dOdd, t), mul(odd, dt));
        v128.store(record + 32 * by, add(mul(add(dEven, dDiagonal), x), mul(dCorner, y)), 48);
        v128.store(record + 32 * by, sub(mul(sub(dEven, dDiagonal), y), mul(dCorner, x)), 64);
      }
    }
    const nextX = add(mul(add(even, diagonal), x), mul(corner, y));
    y = sub(mul(sub(even, diagonal), y), mul(corner, x));
    x = nextX;
  }
  v128.store(field, x);
  v128.store(field, y, 16);
}

/**
 * After `propagate`: from the gradient of a real quantity by the final field, its gradients by each layer's
 * ln N and ln ν, as pairs in `gradients`. The quantity must not depend on the field's common phase.
 */
export function pullBack(xRe: f64, xIm: f64, yRe: f64, yIm: f64): void {
  let x = complex(xRe, -xIm);
  let y = complex(yRe, -yIm);
  for (let layer = layers - 1; layer >= 0; layer--) {
    const record = tape + TAPE_BYTES * layer;
    const byDensity = add(mul(x, v128.load(record, 48)), mul(y, v128.load(record, 64)));
    const byCollisions = add(mul(x, v128.load(record, 80)), mul(y, v128.load(record, 96)));
    v128.store(gradients + 16 * layer, v128.shuffle<f64>(byDensity, byCollisions, 0, 2));
    const even = v128.load(record);
    const diagonal = v128.load(record, 16);
    const corner = v128.load(record, 32);
    const nextX = sub(mul(x, add(even, diagonal)), mul(y, corner));
    y = add(mul(x, corner), mul(y, sub(even, diagonal)));
    x = nextX;
  }
}
