import { beforeAll, describe, expect, test } from 'vitest';
import { flown, missedTargets, targetsFor } from '../../e2e/support/known-flights.ts';
import { concatFits } from '../core/fits.ts';
import { interpolate, lowerBound, median } from '../core/numeric.ts';
import { scoreProfile } from '../planning/score.ts';
import { demoScenario } from '../planning/simulator/demo.ts';
import { randomScenario } from '../planning/simulator/random-scenario.ts';
import { createFitStream } from './fit-stream.ts';
import { provisionalProfile } from './provisional.ts';
import { prepareFlight, reduceFlight } from './reduce.ts';
import { reductionSettingsSchema } from './settings.ts';

const reduce = ({ setup, samples }, settings = {}) =>
  reduceFlight(setup, samples, reductionSettingsSchema.parse(settings));
const without = (flight, ...kinds) => ({
  ...flight,
  setup: { ...flight.setup, channels: flight.setup.channels.filter(({ kind }) => !kinds.includes(kind)) },
});
const PROBES = ['ion-probe', 'langmuir-probe', 'capacitance-probe'];

describe('unattended, on flights of the seeded sweep', () => {
  test.each([1, 13, 24])('flight %d meets the targets', (seed) => {
    const scenario = randomScenario(seed);
    const flight = flown(scenario);
    const { profile } = reduce(flight);
    expect(
      missedTargets(scoreProfile(profile, flight.truth), targetsFor(scenario.name), !!profile.niM3),
    ).toEqual([]);
  });

  test('the profile stops where the waves do', () => {
    const flight = without(flown(randomScenario(50)), ...PROBES);
    const { profile, setAside } = reduce(flight);
    const score = scoreProfile(profile, flight.truth);
    expect(score.coverage).toBeLessThan(0.7);
    expect(score.inside).toBeGreaterThan(0.95);
    expect(setAside.map(({ reason }) => reason)).toContain('standing-wave');
  });

  test('a capacitance probe carries the profile on above the waves, and its band holds the truth', () => {
    const flight = flown(randomScenario(147));
    const alone = scoreProfile(reduce(without(flight, ...PROBES)).profile, flight.truth);
    const { profile } = reduce(flight);
    expect(profile.niM3).toBeUndefined();
    const carried = scoreProfile(profile, flight.truth);
    expect(carried.coverage).toBeGreaterThan(alone.coverage + 0.1);
    expect(carried.inside).toBeGreaterThan(0.95);
  });

  test('a wrong collision frequency is found where K is fitted', () => {
    const flight = flown({ ...randomScenario(7), collision_ratio: 1.3 });
    const { joint } = reduce(flight, { fit_collision_factor: true });
    expect(joint.collisionFactor.value / 6.41e5).toBeCloseTo(1.3, 1);
    expect(scoreProfile(joint.profile, flight.truth).medianError).toBeLessThan(0.03);
  });

  test('a magnetometer whose cone encloses the field still gives the roll', () => {
    const scenario = randomScenario(32);
    const sense = Math.sign(scenario.magnetic_field.down_nt);
    const flight = flown({
      ...scenario,
      launch: { ...scenario.launch, azimuth_deg: sense > 0 ? 180 : 0, elevation_deg: 82 },
      magnetic_field: { north_nt: 8700, east_nt: 0, down_nt: 49_200 * sense, altitude_km: 90 },
      payload: { ...scenario.payload, gyro: false, magnetometer: true },
    });
    const { profile, notes } = reduce(flight, { method: 'slab' });
    expect(notes.join()).toContain('cones about the magnetic field');
    expect(scoreProfile(profile, flight.truth).p90Error).toBeLessThan(0.12);
  });
});

describe('on the demo flight', () => {
  let demo, waves, plain;
  const slab = (settings = {}, flight = waves) => reduce(flight, { method: 'slab', ...settings });
  const curve = (reduction, id) => reduction.curves.curves.find((candidate) => candidate.id === id);
  const errorOf = ({ profile }) => scoreProfile(profile, demo.truth).medianError;
  beforeAll(() => {
    demo = flown(demoScenario());
    waves = without(demo, ...PROBES);
    plain = slab();
  });

  test('the slabs of every kind of data set agree with the truth', () => {
    expect(errorOf(plain)).toBeLessThan(0.05);
    for (const kind of ['rotation', 'pair', 'differential', 'ordinary']) {
      const ratios = plain.slabs.sets
        .filter((set) => set.kind === kind)
        .flatMap(({ altitudeKm, neM3, errorM3 }) =>
          [...altitudeKm].flatMap((km, i) => {
            const trueM3 = interpolate(demo.truth.altitudeKm, demo.truth.neM3, km);
            return errorM3[i] < 0.3 * trueM3 ? neM3[i] / trueM3 : [];
          }),
        );
      expect(Math.abs(median(ratios) - 1), kind).toBeLessThan(kind === 'differential' ? 0.2 : 0.1);
    }
  });

  test('the check reproduces the measured rotation, and shows a wrong theory', () => {
    const rms = (settings, id) =>
      reduce(waves, settings).check.misfits.find((misfit) => misfit.id === id).rms;
    expect(rms({}, 'rotation:rx7835')).toBeLessThan(1);
    expect(rms({ theory: 'ah' }, 'ordinary:rx2200')).toBeGreaterThan(2 * rms({}, 'ordinary:rx2200'));
  });

  test('deployment is detected where the set-up does not give it', () => {
    const setup = { ...demo.setup, payload: { ...demo.setup.payload, deployed_s: undefined } };
    const { deployment } = prepareFlight(setup, demo.samples, reductionSettingsSchema.parse({}));
    expect(deployment.origin).toBe('detected');
    expect(Math.abs(deployment.timeS - demo.setup.payload.deployed_s - 0.5)).toBeLessThan(1);
  });

  test.each(['magnetometer', 'highest-frequency'])('the %s serves as spin reference', (reference) => {
    const reduction = slab({ spin: { reference } });
    expect(reduction.spin.reference).toBe(reference);
    expect(errorOf(reduction)).toBeLessThan(0.05);
  });

  test('with no spin sensor, the waves alone give the profile', () => {
    expect(errorOf(reduce(without(waves, 'roll-angle', 'magnetometer')))).toBeLessThan(0.03);
  });

  test('coning smoothing takes the wobble out, and the eddy step moves the roll until its time', () => {
    const rotation = (spin) =>
      curve(slab({ spin: { reference: 'magnetometer', ...spin } }), 'rotation:rx7835');
    const swing = ({ measured }) => Math.max(...measured.slice(0, 100)) - Math.min(...measured.slice(0, 100));
    expect(swing(rotation({}))).toBeLessThan(swing(rotation({ coning_periods: 0 })) / 3);
    const eddy = { radius_m: 0.15, wall_m: 0.003, conductivity_s_m: 3.7e7, until_s: 60 };
    const { timeS, measured } = rotation({ eddy });
    expect(Math.abs(interpolate(timeS, measured, 61) - interpolate(timeS, measured, 59))).toBeGreaterThan(10);
  });

  test('masks and limits take samples out of the fits', () => {
    const masks = [{ channel: 'rx3883', from_s: 100, to_s: 105 }];
    const reduction = slab({ masks, receivers: { rx7835: { saturation_uv: 0.3 } } });
    const { timeS, measured } = curve(reduction, 'ordinary:rx3883');
    expect([95, 102].map((at) => Number.isNaN(measured[lowerBound(timeS, at)]))).toEqual([false, true]);
    expect(reduction.setAside).toContainEqual({ reason: 'masked', channel: 'rx3883', fromS: 100, toS: 105 });
    expect(reduction.notes).toContain('rx7835 has no usable signal on the upleg.');
  });

  test('slips, drawn points, slab length and the choice of data sets shape the slabs', () => {
    const id = 'rotation:rx7835';
    const slipped = slab({ curves: { [id]: { slips: [{ time_s: 100, half_turns: -1 }] } } });
    expect(curve(slipped, id).measured.at(-1) - curve(plain, id).measured.at(-1)).toBeCloseTo(-180, 6);

    const { timeS, smoothed } = curve(plain, id);
    const points = Array.from({ length: 40 }, (_, i) => [
      85 + 2 * i,
      1.2 * interpolate(timeS, smoothed, 85 + 2 * i),
    ]);
    const off = plain.curves.curves.map((set) => set.id).filter((other) => other !== id);
    const [alone, drawn] = [{}, { [id]: { points } }].map((curves) => slab({ off, curves, slab_km: 4 }));
    expect(alone.profile.altitudeKm[1] - alone.profile.altitudeKm[0]).toBe(4);
    const densityAt = ({ slabs }) => {
      const { altitudeKm, neM3 } = slabs.sets.find(({ used }) => used);
      return interpolate(altitudeKm, neM3, 102);
    };
    expect(densityAt(drawn) / densityAt(alone)).toBeCloseTo(1.2, 1);
  });

  test.each([
    [{ off: ['rotation:rx9'] }, /"rotation:rx9" under off/],
    [{ masks: [{ from_s: 0, to_s: 999 }] }, /No receiver gives usable data/],
    [{ deployed_s: 500 }, /No spin shows/],
    [{ receivers: { rx2200: { noise_floor_uv: 900 } } }, /noise floor of rx2200/],
  ])('settings %j are refused with the cause', (settings, message) => {
    expect(() => slab(settings)).toThrow(message);
  });

  test('a wrong sense of spin gives no profile', () => {
    const { payload } = waves.setup;
    const setup = {
      ...waves.setup,
      payload: { ...payload, spin_sense: payload.spin_sense === 'left' ? 'right' : 'left' },
    };
    expect(() => slab({}, { ...waves, setup })).toThrow(/payload\.spin_sense/);
  });

  test.each([true, false])('the provisional profile grows with the flight (gyro: %s)', (gyro) => {
    const { setup } = gyro ? demo : without(demo, 'roll-angle');
    const until = (timeS) => {
      const samples = new Map(
        [...demo.samples].map(([name, series]) => [
          name,
          Object.fromEntries(
            Object.entries(series).map(([key, all]) => [
              key,
              all.subarray(0, lowerBound(series.timeS, timeS)),
            ]),
          ),
        ]),
      );
      return provisionalProfile(setup, concatFits([createFitStream(setup).push(samples)]), samples);
    };
    for (const timeS of [-5, 0, 30]) expect(until(timeS).altitudeKm.length).toBe(0);
    for (const timeS of [53, 56, 62])
      expect(until(timeS).neM3.filter((value) => value > 1e9)).toHaveLength(0);
    const profile = until(100);
    const { time_s, altitude_m } = setup.trajectory;
    const topKm = profile.altitudeKm[profile.neM3.findLastIndex((value) => value > 0)];
    expect(topKm).toBeGreaterThan(interpolate(time_s, altitude_m, 98) / 1000);
    expect(scoreProfile(profile, demo.truth).medianError).toBeLessThan(0.06);
    expect(profile.niM3.some((value) => value > 0)).toBe(true);
  });
});
