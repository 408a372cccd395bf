import { expect, test } from 'vitest';
import { flown, missedTargets, targetsFor } from '../../../e2e/support/known-flights.ts';
import { interpolate, lowerBound } from '../../core/numeric.ts';
import { scoreProfile } from '../../planning/score.ts';
import { randomScenario } from '../../planning/simulator/random-scenario.ts';
import { reduceFlight } from '../reduce.ts';
import { reductionSettingsSchema } from '../settings.ts';

const reduce = ({ setup, samples }, progress?) =>
  reduceFlight(setup, samples, reductionSettingsSchema.parse({}), progress);

// From the slabs' start, the first slips a cycle and the second lets a reflected wave pass: each is then 40 % off.
test.each([490, 499])('flight %d is fitted again from below where the waves were lost', (seed) => {
  const scenario = randomScenario(seed);
  const flight = flown(scenario);
  const shares = [];
  const { profile, setAside } = reduce(flight, (share) => shares.push(share));
  const score = scoreProfile(profile, flight.truth);
  expect(missedTargets(score, targetsFor(scenario.name), !!profile.niM3)).toEqual([]);
  expect(score.inside).toBeGreaterThan(0.97);
  expect(setAside.map(({ reason }) => reason)).not.toContain('not-followed');
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBeLessThanOrEqual(1);
});

test('a stretch that no ionosphere could cause is set aside, said so, and left empty', () => {
  const drawn = randomScenario(693);
  const flight = flown({ ...drawn, ionosphere: { ...drawn.ionosphere, layers: [] } });
  const [fromS, toS] = [106, 114];
  for (const { name, kind } of flight.setup.channels) {
    if (kind !== 'receiver') continue;
    const { timeS, values } = flight.samples.get(name);
    // Played backwards, the ellipse turns against the field.
    values.subarray(lowerBound(timeS, fromS), lowerBound(timeS, toS)).reverse();
  }
  const { profile, setAside, notes } = reduce(flight);
  const span = setAside.find(({ reason }) => reason === 'not-followed');
  expect(span.fromS).toBeLessThan(fromS);
  expect(span.fromS).toBeGreaterThan(fromS - 5);
  expect(Math.abs(span.toS - toS)).toBeLessThan(2);
  expect(notes.join()).toContain('No profile was found that follows the waves');
  const { time_s, altitude_m } = flight.setup.trajectory;
  expect(
    interpolate(profile.altitudeKm, profile.neM3, interpolate(time_s, altitude_m, 110) / 1000),
  ).toBeNaN();
  expect(scoreProfile(profile, flight.truth).inside).toBeGreaterThan(0.95);
});
