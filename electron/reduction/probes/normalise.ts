// Tying a probe to the wave profile. All is done in logarithms, on the upleg, in layers of equal thickness so that
// the many turns near apogee do not outvote the rest.
import { clamp, interpolate, median } from '../../core/numeric.ts';
import { logAt, type LogCurve } from './legs.ts';
import type { Normalisation } from './types.ts';

const LAYER_KM = 0.5;
/** A probe's efficiency is taken to change no faster than over this height. */
const DRIFT_KM = 6;
export const MIN_OVERLAP_KM = 2;
/** The capacitance probe is usable where it follows the waves this closely. */
const USABLE_LOG = 0.2;

export interface Layer {
  km: number;
  probe: number;
  waves: number;
}

/** The layers that probe and waves both measured, by rising altitude. */
export function sharedLayers(probe: LogCurve, waves: LogCurve): Layer[] {
  const turns = probe.km
    .map((km, i) => ({ km, probe: probe.logs[i], waves: logAt(waves, km) }))
    .filter((turn) => Number.isFinite(turn.waves));
  const layers: Layer[] = [];
  for (let from = 0, to = 0; from < turns.length; from = to) {
    while (to < turns.length && turns[to].km < turns[from].km + LAYER_KM) to++;
    const inside = turns.slice(from, to);
    const mean = (key: keyof Layer): number =>
      inside.reduce((sum, turn) => sum + turn[key], 0) / inside.length;
    layers.push({ km: mean('km'), probe: mean('probe'), waves: mean('waves') });
  }
  return layers;
}

export const thicknessKm = (layers: readonly Layer[]): number => layers.length * LAYER_KM;

/** Tukey's weights, which give none to a bite-out or a bad stretch of either instrument. */
function robustWeights(residuals: readonly number[]): number[] {
  const limit = Math.max(0.05, 6 * median(residuals.map(Math.abs)));
  return residuals.map((residual) => Math.max(0, 1 - (residual / limit) ** 2) ** 2);
}

/** The weighted line through the points, its slope held back by `stiffness`. */
function weightedLine(
  xs: readonly number[],
  ys: readonly number[],
  weights: readonly number[],
  stiffness = 0,
) {
  let total = 0;
  let sumX = 0;
  let sumY = 0;
  let sumXX = 0;
  let sumXY = 0;
  for (let i = 0; i < xs.length; i++) {
    total += weights[i];
    sumX += weights[i] * xs[i];
    sumY += weights[i] * ys[i];
    sumXX += weights[i] * xs[i] * xs[i];
    sumXY += weights[i] * xs[i] * ys[i];
  }
  const x = sumX / total;
  const y = sumY / total;
  const spread = sumXX / total - x * x;
  const slope = (sumXY / total - x * y) / (spread + stiffness);
  return { slope, spread, at: (at: number): number => y + slope * (at - x) };
}

export interface Tie {
  normalisation: Normalisation;
  densityM3(nominal: number, altitudeKm: number): number;
}

const scatterOf = (residuals: readonly number[]): number => Math.expm1(median(residuals.map(Math.abs)));

/** A factor that is constant, or drifts slowly through the layers and holds its end values beyond them. */
export function tieByFactor(layers: readonly Layer[], drifting: boolean): Tie {
  const km = layers.map((layer) => layer.km);
  const ratios = layers.map(({ probe, waves }) => waves - probe);
  const typical = median(ratios);
  let smooth = ratios.map(() => typical);
  const residuals = (): number[] => ratios.map((ratio, i) => ratio - smooth[i]);
  for (let pass = 0; drifting && pass < 3; pass++) {
    const trust = robustWeights(residuals());
    smooth = km.map((at) => {
      const weights = trust.map((w, i) => w * Math.exp(-0.5 * ((km[i] - at) / DRIFT_KM) ** 2) + 1e-9 * w);
      return weightedLine(km, ratios, weights, (DRIFT_KM / 2) ** 2).at(at);
    });
  }
  return {
    normalisation: {
      factor: Math.exp(typical),
      exponent: 1,
      drift: Math.expm1(Math.max(...smooth) - Math.min(...smooth)),
      fromKm: km[0],
      toKm: km[km.length - 1],
      scatter: scatterOf(residuals()),
    },
    densityM3: (nominal, altitudeKm) => nominal * Math.exp(interpolate(km, smooth, altitudeKm)),
  };
}

const REFERENCE_TEMPERATURE_K = 200;
/** What is expected of the power of T. A probe blind to temperature is two errors off. */
export const TEMPERATURE_EXPONENT = { mean: 1, error: 0.5 };
/** The waves' errors are alike over about this height. */
const INDEPENDENT_KM = 2;

/**
 * A capacitance probe's density as a power of its shift and of the temperature. The sheath is some Debye lengths
 * thick, so the shift is taken to follow N/T until the layers show otherwise. Undefined where the density varies
 * too little.
 */
export function tieByPower(layers: readonly Layer[], temperatureK: (km: number) => number): Tie | undefined {
  const warmthAt = (km: number): number => Math.log(temperatureK(km) / REFERENCE_TEMPERATURE_K);
  const shifts = layers.map(({ probe }) => probe);
  const warmths = layers.map(({ km }) => warmthAt(km));
  const fit = (temperatureExponent: number, weights: number[]) => {
    // The waves have the larger errors, so they are the dependent variable.
    const densities = layers.map(({ waves }, i) => waves - temperatureExponent * warmths[i]);
    const line = weightedLine(shifts, densities, weights);
    const residuals = densities.map((density, i) => density - line.at(shifts[i]));
    return { temperatureExponent, line, residuals };
  };
  let best = fit(
    TEMPERATURE_EXPONENT.mean,
    shifts.map(() => 1),
  );
  for (let pass = 0; pass < 4; pass++) {
    const weights = robustWeights(best.residuals);
    // Only the part of the temperature that does not go with the shift tells its power.
    const along = weightedLine(shifts, warmths, weights);
    const { slope, spread } = weightedLine(
      warmths.map((warmth, i) => warmth - along.at(shifts[i])),
      fit(TEMPERATURE_EXPONENT.mean, weights).residuals,
      weights,
      1e-12,
    );
    const noise = Math.hypot(1.48 * scatterOf(best.residuals), 0.01);
    const told = (spread * thicknessKm(layers)) / INDEPENDENT_KM / noise ** 2;
    best = fit(
      TEMPERATURE_EXPONENT.mean + (slope * told) / (told + TEMPERATURE_EXPONENT.error ** -2),
      weights,
    );
  }
  const { temperatureExponent, line, residuals } = best;
  if (!(line.spread > 0.05 ** 2) || line.slope !== clamp(line.slope, 0.4, 6)) return undefined;
  return {
    normalisation: {
      factor: Math.exp(line.at(0)),
      exponent: line.slope,
      temperatureExponent,
      drift: 0,
      fromKm: layers[0].km,
      toKm: layers[layers.length - 1].km,
      scatter: scatterOf(residuals),
    },
    densityM3: (shift, km) => Math.exp(line.at(Math.log(shift)) + temperatureExponent * warmthAt(km)),
  };
}

/** How far the tied probe lies above the waves around each layer, in the logarithm, thin structure apart. */
export function departures(layers: readonly Layer[], tie: Tie): number[] {
  const residuals = layers.map(
    ({ km, probe, waves }) => Math.log(tie.densityM3(Math.exp(probe), km)) - waves,
  );
  return residuals.map((_, i) => median(residuals.slice(Math.max(0, i - 3), i + 4)));
}

/** The altitude from which a capacitance probe follows the waves, going down from where it was tied. */
export function usableFromKm(layers: readonly Layer[], tie: Tie): number {
  const off = departures(layers, tie);
  const { fromKm } = tie.normalisation;
  return layers[layers.findLastIndex(({ km }, i) => km < fromKm && Math.abs(off[i]) > USABLE_LOG) + 1].km;
}
