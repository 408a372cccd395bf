// A complex number is one SIMD value: the real part, then the imaginary.

function complex(real: f64, imaginary: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(real), 1, imaginary);
}

function re(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

function im(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

function scale(a: v128, factor: f64): v128 {
  return f64x2.mul(a, f64x2.splat(factor));
}

function timesJ(a: v128): v128 {
  return v128.xor(v128.shuffle<f64>(a, a, 1, 0), f64x2(-0.0, 0.0));
}

function mul(a: v128, b: v128): v128 {
  return f64x2.add(
    f64x2.mul(v128.shuffle<f64>(a, a, 0, 0), b),
    f64x2.mul(v128.shuffle<f64>(a, a, 1, 1), timesJ(b)),
  );
}

/** The least of numbers keeps the inverse of zero finite. */
function inverse(a: v128): v128 {
  return scale(complex(re(a), -im(a)), 1 / (re(a) * re(a) + im(a) * im(a) + 1e-300));
}

/** The root with a real part of zero or more and an imaginary part of the sign of `side`. */
function root(a: v128, side: f64): v128 {
  const large = Math.sqrt((Math.sqrt(re(a) * re(a) + im(a) * im(a)) + Math.abs(re(a))) / 2);
  const small = Math.abs(im(a)) / (2 * large + 1e-300);
  return re(a) >= 0 ? complex(large, copysign(small, side)) : complex(small, copysign(large, side));
}

// Exported here, because the compiler takes an exported declaration with a SIMD value for one that leaves the module.
export { add, complex, im, inverse, mul, re, root, scale, sub, timesJ };
