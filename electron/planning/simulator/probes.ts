// The probes, with the faults that real ones have: wake, unknown and drifting efficiency, and payload charging.
import type { Random } from '../../core/random.ts';
import { BOLTZMANN_J_K, ELEMENTARY_CHARGE_C } from '../../physics/constants.ts';
import { griddedSphereCurrentA, langmuirCurrentA, MOLECULAR_ION_AMU } from '../../physics/probes.ts';
import { dot, length } from '../../physics/vector.ts';
import { WORD_FULL_SCALE } from '../payload-channels.ts';
import type { Payload } from '../payload.ts';
import { slowly, type State } from './motion.ts';
import type { Readings, World } from './world.ts';

export const CALIBRATION_INTERVAL_S = 30;
const CALIBRATION_PULSE_S = 0.3;
/** The electrometer's noise: a share of the current, and a share of the lowest that it can read. */
const RELATIVE_NOISE = 0.004;
const FLOOR_NOISE = 0.8;
/** The greatest change of efficiency over 100 s. */
const DRIFT = 0.08;
/** Below this height ions are heavy clusters. */
const CLUSTER_KM = 82;
const CLUSTER_AMU = 55;

const kmOf = (state: State): number => state.site.altitude_m / 1000;

function electrometer(
  { lowest_a, highest_a }: Payload['electrometer'],
  random: Random,
): (currentA: number) => number {
  const countsPerNeper = WORD_FULL_SCALE / Math.log(highest_a / lowest_a);
  return (currentA) => {
    const noiseA = Math.sqrt((RELATIVE_NOISE * currentA) ** 2 + (FLOOR_NOISE * lowest_a) ** 2);
    return countsPerNeper * Math.log(Math.max(1, (currentA + noiseA * random.normal()) / lowest_a));
  };
}

function efficiency(random: Random, low: number, high: number): (state: State) => number {
  const start = random.between(low, high);
  const drift = random.between(-DRIFT, DRIFT);
  return ({ timeS }) => start * Math.exp((drift * timeS) / 100);
}

/** The share of the plasma that reaches a probe on a boom: none while stowed, and less in the payload's lee. */
function exposure({ motion }: World, random: Random, wakeDepth: number): (frame: number) => number {
  const boomRad = random.between(0, 2 * Math.PI);
  const [flowU, flowV] = (['u', 'v'] as const).map((axis) =>
    slowly(motion, (state) => dot(state.velocityMS, state[axis]) / Math.max(1, length(state.velocityMS))),
  );
  return (frame) => {
    if (motion.unfolded[frame] < 1) return 0;
    const angle = motion.rollRad[frame] + boomRad;
    const [u, v] = [flowU(frame), flowV(frame)];
    const sideways = Math.sqrt(u * u + v * v);
    const lee = (1 - (u * Math.cos(angle) + v * Math.sin(angle)) / Math.max(sideways, 1e-9)) / 2;
    return 1 - wakeDepth * (0.1 + 0.9 * sideways) * lee * lee;
  };
}

function ionProbe(world: World, probe: NonNullable<Payload['ion_probe']>): Float64Array {
  const { scenario, environment, plasma, motion } = world;
  const random = world.randomFor('pip');
  const collected = efficiency(random, 0.4, 1.1);
  const currentA = slowly(motion, (state) => {
    const km = kmOf(state);
    const massAmu =
      MOLECULAR_ION_AMU + (CLUSTER_AMU - MOLECULAR_ION_AMU) / (1 + Math.exp((km - CLUSTER_KM) / 2));
    const flow = { speedMS: length(state.velocityMS), temperatureK: environment.temperatureK(km), massAmu };
    return collected(state) * griddedSphereCurrentA(plasma.niM3(km), probe, flow);
  });
  const exposed = exposure(world, random, random.between(0.3, 0.7));
  const read = electrometer(scenario.payload.electrometer, random);
  return motion.timeS.map((timeS, frame) => {
    const sinceS = timeS - CALIBRATION_INTERVAL_S * Math.floor(timeS / CALIBRATION_INTERVAL_S);
    return read(
      sinceS < CALIBRATION_PULSE_S ? probe.calibration_current_a : exposed(frame) * currentA(frame),
    );
  });
}

/** The period grows as the sheath thins, so about as a power of N/T, once collisions are few. */
function capacitanceProbe(world: World): Float64Array {
  const { environment, plasma, motion } = world;
  const random = world.randomFor('cap');
  const [baseline, counts, exponent] = [
    random.between(4e4, 6e4),
    random.between(50, 90),
    random.between(0.4, 0.65),
  ];
  const onsetPa = random.between(0.4, 1.2);
  // The electrons are not at the air's temperature, and the payload's potential has a share in the sheath.
  const warmthExponent = world.randomFor('sheath').between(0.5, 1.5);
  const shift = slowly(motion, (state) => {
    const km = kmOf(state);
    const density = plasma.neM3(km) / 1e10 / (environment.temperatureK(km) / 200) ** warmthExponent;
    return (counts * density ** exponent) / (1 + (environment.pressurePa(km) / onsetPa) ** 2);
  });
  const exposed = exposure(world, random, 0.1);
  return motion.timeS.map((_, frame) => baseline + exposed(frame) * shift(frame) + 0.6 * random.normal());
}

function langmuirProbes(world: World, probe: NonNullable<Payload['langmuir']>): Readings {
  const { scenario, environment, plasma, motion } = world;
  const shared = world.randomFor('langmuir');
  const collected = efficiency(shared, 0.6, 1.2);
  const [floatingV, chargingV] = [shared.between(-0.8, -0.3), shared.between(-0.8, -0.3)];
  const exposed = exposure(world, shared, shared.between(0.1, 0.25));
  const exposures = motion.timeS.map((_, frame) => exposed(frame));
  return probe.biases_v.map((biasV, i) => {
    const name = `nlp${i + 1}`;
    const currentA = slowly(motion, (state) => {
      const neM3 = plasma.neM3(kmOf(state));
      const payloadV = floatingV + (chargingV * neM3) / (neM3 + 2e10);
      const thermalV = (BOLTZMANN_J_K * environment.temperatureK(kmOf(state))) / ELEMENTARY_CHARGE_C;
      return collected(state) * langmuirCurrentA(neM3, probe, biasV + payloadV + thermalV);
    });
    const read = electrometer(scenario.payload.electrometer, world.randomFor(name));
    return [name, exposures.map((share, frame) => read(share * currentA(frame)))];
  });
}

export function probeReadings(world: World): Readings {
  const { ion_probe, capacitance_probe, langmuir } = world.scenario.payload;
  const readings = langmuir ? langmuirProbes(world, langmuir) : [];
  if (ion_probe) readings.push(['pip', ionProbe(world, ion_probe)]);
  if (capacitance_probe) readings.push(['cap', capacitanceProbe(world)]);
  return readings;
}
