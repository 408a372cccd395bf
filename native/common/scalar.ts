export const TURN_RAD = 2 * Math.PI;
export const DEG_PER_RAD = 180 / Math.PI;

export function square(x: f64): f64 {
  return x * x;
}

export function clamp(x: f64, low: f64, high: f64): f64 {
  return Math.min(high, Math.max(low, x));
}

export function zeroIfNaN(x: f64): f64 {
  return isNaN(x) ? 0 : x;
}
