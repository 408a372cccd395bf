// One profile fitted to all receivers at once through the full forward model, and then to the probes too.
import { InputError } from '../../core/errors.ts';
import { RAD_PER_DEG } from '../../physics/constants.ts';
import { uplegOf, type Upleg } from '../curves/upleg.ts';
import type { Flight } from '../flight.ts';
import { collisionError } from '../forward/collisions.ts';
import { Column } from '../forward/column.ts';
import type { ProbeMeasurements } from '../probes/types.ts';
import type { CurveStage, FitStage, JointStage, SlabStage, SpinStage } from '../results.ts';
import type { ReductionSettings } from '../settings.ts';
import { bandedProfile } from './band.ts';
import { epochsOf, nodesKmOf, startLogNe } from './grid.ts';
import { misfitsOf } from './misfits.ts';
import { HELD, Parameter, priorErrors, type Doubts } from './parameters.ts';
import { ProbeShape, shapingTracks } from './probe-shape.ts';
import { ReceiverData } from './receiver-data.ts';
import { Smoothness } from './smoothness.ts';
import { Solver } from './solver.ts';
import { WaveData, type Reference } from './wave-data.ts';
import { WaveModel } from './wave-model.ts';

export interface JointInputs {
  spin: SpinStage;
  fits: FitStage;
  curves: CurveStage;
  slabs: SlabStage;
  probes: ProbeMeasurements;
}

export type Progress = (share: number, label: string) => void;

/**
 * The relative error of the density that each step allows for. With much slack only the changes from epoch to
 * epoch count, which cannot slip a cycle; as it shrinks, the phase itself takes over.
 */
const SLACKS = [0.3, 0.2, 0.1, 0.05, 0.03, 0.015, 0.007];
const FINAL_SLACK = 0.003;
/** The coning is sought after this many steps, and is trusted two steps later. */
const CONING_STEP = 2;
const LEAN_RAD = { unknown: 0.04, fitted: 0.003 };
const MOST_FINAL_STEPS = 7;
const MOST_PROBE_STEPS = 5;
/** A fall of the sum of squares below this moves nothing by more than a fraction of its error. */
const SETTLED = 3;
const FEWEST_EPOCHS = 10;
/** A wobble of the magnetometer this large gives the coning's period. */
const CLEAR_WOBBLE_DEG = 0.5;
/** Of K, where it is fitted. */
const FREE_COLLISIONS = 0.4;

export const noWaveData = (): InputError =>
  new InputError(
    'No receiver gives usable data between deployment and apogee, so there is no profile. ' +
      'Check the deployment time, T0, the trajectory, the calibrations and the masks.',
  );

function referenceOf({ signals, trueRoll }: Upleg, spin: SpinStage): Reference | undefined {
  const receiver = signals.findLastIndex(({ name, re }) =>
    trueRoll ? re.some(Number.isFinite) : name === spin.sensor,
  );
  return spin.reference === 'highest-frequency' && receiver >= 0 ? { receiver, backed: trueRoll } : undefined;
}

/** The search always finds some period; it is a coning only if its lean stands clear of the error. */
const showsConing = ({ parameters, equations }: Solver): boolean =>
  [Parameter.leanFirst, Parameter.leanSecond]
    .flatMap((mean) => [mean + 1, mean + 2])
    .some((at) => parameters[at] ** 2 > 16 * equations.covariance(at, at));

export function jointStage(
  flight: Flight,
  inputs: JointInputs,
  settings: ReductionSettings,
  progress?: Progress,
): JointStage {
  const { spin, curves } = inputs;
  const upleg = uplegOf(flight, spin, inputs.fits);
  if (upleg.views.length === 0) throw noWaveData();
  const { nodesKm, stepKm } = nodesKmOf(upleg);
  const epochs = epochsOf(upleg, stepKm);
  if (epochs.length < FEWEST_EPOCHS) throw noWaveData();
  const [firstS, lastS] = [epochs[0].view.timeS, epochs[epochs.length - 1].view.timeS];

  const physics = {
    environment: flight.environment,
    theory: settings.theory,
    collisionFactor: settings.collision_factor,
  };
  const column = new Column(
    nodesKm,
    upleg.signals.map(({ frequencyHz }) => frequencyHz),
    physics,
  );
  const model = new WaveModel(
    column,
    upleg.signals.length,
    curves.antennaRollDeg * RAD_PER_DEG,
    (firstS + lastS) / 2,
  );
  const reference = referenceOf(upleg, spin);
  const receivers = upleg.signals.map(({ name }, index) => {
    const on = (kind: string): boolean => !settings.off.includes(`${kind}:${name}`);
    const phase = !reference
      ? on('rotation')
      : index === reference.receiver
        ? reference.backed && on('rotation')
        : on('pair');
    const standing = curves.setAside.find(
      ({ reason, channel }) => reason === 'standing-wave' && channel === name,
    );
    const wanted = { level: on('ordinary'), depth: on('differential'), phase };
    return new ReceiverData(
      upleg,
      index,
      epochs.length,
      model.profileAt + nodesKm.length,
      wanted,
      standing?.fromS ?? Infinity,
    );
  });
  const waves = new WaveData(model, epochs, receivers, reference);

  // A climatology's pressure is far less sure than K, and absorption measures only their product.
  const collisionErrors: [number, number] = [collisionError(flight), collisionError(flight) / 2];
  const fitsPressure = !flight.setup.atmosphere;
  const doubts: Doubts = {
    collisions: settings.fit_collision_factor
      ? [FREE_COLLISIONS, collisionErrors[1]]
      : fitsPressure
        ? collisionErrors
        : [HELD, HELD],
  };
  const smoothness = new Smoothness(nodesKm, model.profileAt);

  const start = startLogNe(inputs.slabs.bestGuess, nodesKm);
  const solver = new Solver(waves, smoothness, priorErrors(receivers.length, doubts), start);

  let steps = 0;
  const step = (slack: number): number => {
    progress?.(steps / (SLACKS.length + MOST_FINAL_STEPS + MOST_PROBE_STEPS), 'Joint inversion');
    const leanRad = steps++ > CONING_STEP + 1 && model.coningRadS > 0 ? LEAN_RAD.fitted : LEAN_RAD.unknown;
    const fall = solver.step({ slack, leanRad, rollRad: spin.errorDeg * RAD_PER_DEG });
    if (Number.isNaN(fall)) throw noWaveData();
    if (steps > CONING_STEP + 1) smoothness.learn(solver.equations, solver.parameters);
    return fall;
  };
  const settle = (most: number): void => {
    for (let taken = 0; taken < most; taken++) if (step(FINAL_SLACK) < SETTLED && taken > 0) return;
  };
  for (const slack of SLACKS) {
    step(slack);
    if (steps !== CONING_STEP) continue;
    const clear = settings.spin.coning_period_s !== undefined || spin.wobbleDeg > CLEAR_WOBBLE_DEG;
    model.coningRadS = (2 * Math.PI) / (clear ? spin.coningPeriodS : waves.coningPeriodS()) || 0;
    if (model.coningRadS > 0)
      solver.priorErrors = priorErrors(receivers.length, { ...doubts, coningRateRadS: 1 / (lastS - firstS) });
  }
  settle(MOST_FINAL_STEPS);

  const { equations } = solver;
  const { profileAt } = model;
  const tracks = settings.probe_shape ? shapingTracks(inputs.probes.tracks) : [];
  const alone = {
    environment: flight.environment,
    nodesKm,
    stepKm,
    topKm: waves.topKm,
    logNe: solver.parameters.slice(profileAt),
    differenceVariance: (lower: number, upper: number): number =>
      equations.covariance(profileAt + lower, profileAt + lower) +
      equations.covariance(profileAt + upper, profileAt + upper) -
      2 * equations.covariance(profileAt + lower, profileAt + upper),
  };
  const probes = tracks
    .map((track) => new ProbeShape(track, alone, profileAt, tracks))
    .filter(({ chain }) => chain.used.length > 0);
  if (probes.length > 0) {
    solver.addProbes(probes);
    settle(MOST_PROBE_STEPS);
  }

  const { parameters } = solver;
  const scale = Math.exp(parameters[Parameter.collisions]);
  const fitted = settings.fit_collision_factor;
  const value = settings.collision_factor * scale;
  const relativeError = fitted
    ? Math.hypot(
        Math.sqrt(equations.covariance(Parameter.collisions, Parameter.collisions)),
        collisionErrors[0],
      )
    : collisionErrors[0];
  return {
    ...bandedProfile(
      solver,
      smoothness,
      {
        nodesKm,
        stepKm,
        firstKm: epochs[0].view.altitudeKm,
        lastKm: epochs[epochs.length - 1].view.altitudeKm,
      },
      collisionErrors,
    ),
    model: { altitudeKm: nodesKm, neM3: parameters.slice(profileAt).map(Math.exp) },
    collisionFactor: { value, error: value * relativeError, fitted: fitted || fitsPressure },
    slopeSpreadPerKm: smoothness.spread,
    coningPeriodS: showsConing(solver)
      ? (2 * Math.PI) / (model.coningRadS + parameters[Parameter.coningRate])
      : NaN,
    misfits: misfitsOf(receivers, solver.probes),
    setAside: receivers.flatMap(({ setAside }) => setAside),
    notes:
      fitsPressure && !fitted
        ? [
            `The atmosphere is a climatology, so its pressure was fitted: ${scale.toFixed(2)} times the table's. The value of K includes that factor.`,
          ]
        : [],
  };
}
