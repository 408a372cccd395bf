import { expect, test } from 'vitest';
import { linspace } from '../../core/numeric.ts';
import { tieByPower } from '../probes/normalise.ts';
import { fitCapacitanceLaw } from './capacitance-law.ts';

const nodesKm = linspace(90, 130, 81);
const air = {
  pressurePa: (km) => 0.18 * Math.exp((90 - km) / 6),
  temperatureK: (km) => 190 + 0.2 * Math.max(0, km - 100) ** 2,
};
const logNe = nodesKm.map((km) => 24 + 1.5 * Math.tanh((km - 94) / 6) + 0.1 * Math.sin(km));
const shiftOf = (power) =>
  logNe.map((value, i) => 0.55 * (value - power * Math.log(air.temperatureK(nodesKm[i]))));
const lawUpTo = (top, power) =>
  fitCapacitanceLaw(
    nodesKm,
    shiftOf(power),
    Array.from({ length: top - 3 }, (_, lower) => ({
      lower,
      upper: lower + 4,
      change: logNe[lower + 4] - logNe[lower],
      variance: 0.01 ** 2,
    })),
    air,
  );

test.each([0.2, 1, 1.8])(
  'a power of %d of the temperature that the waves cannot see stays within the error',
  (power) => {
    const law = lawUpTo(20, power);
    for (const node of [30, 50, 80]) {
      const { change, variance } = law(20, node);
      expect(Math.abs(change - (logNe[node] - logNe[20]))).toBeLessThan(2 * Math.sqrt(variance));
    }
    expect(Math.sqrt(law(20, 80).variance)).toBeGreaterThan(0.3);
  },
);

test.each([0, 1.5])('a power of %d is found where the waves reach into warm air', (power) => {
  expect(lawUpTo(70, power)(70, 80).change).toBeCloseTo(logNe[80] - logNe[70], 1);
  const layers = Array.from(shiftOf(power), (probe, i) => ({ km: nodesKm[i], probe, waves: logNe[i] }));
  const { normalisation } = tieByPower(layers, air.temperatureK);
  expect(normalisation.temperatureExponent).toBeCloseTo(power, 1);
  expect(normalisation.exponent).toBeCloseTo(1 / 0.55, 1);
  expect(tieByPower(layers.slice(0, 20), air.temperatureK).normalisation.temperatureExponent).toBeCloseTo(
    1,
    6,
  );
});

test('there is no law without a comparison', () => {
  expect(fitCapacitanceLaw(nodesKm, shiftOf(1), [], air)).toBeUndefined();
});
