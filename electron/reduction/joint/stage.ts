// One profile fitted to all receivers at once through the full forward model, and then to the probes too.
import { uplegOf } from '../curves/upleg.ts';
import type { Flight } from '../flight.ts';
import { collisionError } from '../forward/collisions.ts';
import type { ProbeMeasurements } from '../probes/types.ts';
import type { CurveStage, FitStage, JointStage, SlabStage, SpinStage } from '../results.ts';
import type { ReductionSettings } from '../settings.ts';
import { bandedProfile } from './band.ts';
import { followWaves } from './follow.ts';
import { epochsOf, nodesKmOf, startLogNe } from './grid.ts';
import { misfitsOf } from './misfits.ts';
import { HELD, Parameter, type Doubts } from './parameters.ts';
import { ProbeShape, shapingTracks } from './probe-shape.ts';
import type { Solver } from './solver.ts';
import { MOST_WAVE_STEPS, noWaveData } from './wave-fit.ts';

export interface JointInputs {
  spin: SpinStage;
  fits: FitStage;
  curves: CurveStage;
  slabs: SlabStage;
  probes: ProbeMeasurements;
}

export type Progress = (share: number, label: string) => void;

const MOST_PROBE_STEPS = 5;
const FEWEST_EPOCHS = 10;
/** Of K, where it is fitted. */
const FREE_COLLISIONS = 0.4;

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
  let steps = 0;
  // A fit that has to start again holds the progress near its end.
  const most = MOST_WAVE_STEPS + MOST_PROBE_STEPS;
  const stepping = (): void => progress?.(Math.min(steps++, most - 1) / most, 'Joint inversion');
  const tracks = settings.probe_shape ? shapingTracks(inputs.probes.tracks) : [];
  const { fit, ...lost } = followWaves(
    { flight, settings, spin, curves, upleg, nodesKm, epochs, doubts, leftOut: [], stepping },
    startLogNe(inputs.slabs.bestGuess, nodesKm),
    tracks,
  );

  const { model, waves, smoothness, solver } = fit;
  const { equations } = solver;
  const { profileAt } = model;
  const alone = {
    environment: flight.environment,
    nodesKm,
    stepKm,
    topKm: waves.topKm,
    logNe: fit.logNe,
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
    fit.settle(MOST_PROBE_STEPS);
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
    model: { altitudeKm: nodesKm, neM3: fit.logNe.map(Math.exp) },
    collisionFactor: { value, error: value * relativeError, fitted: fitted || fitsPressure },
    slopeSpreadPerKm: smoothness.spread,
    coningPeriodS: showsConing(solver)
      ? (2 * Math.PI) / (model.coningRadS + parameters[Parameter.coningRate])
      : NaN,
    misfits: misfitsOf(waves.receivers, solver.probes),
    setAside: [...waves.receivers.flatMap(({ setAside }) => setAside), ...lost.setAside],
    notes: [
      ...lost.notes,
      ...(fitsPressure && !fitted
        ? [
            `The atmosphere is a climatology, so its pressure was fitted: ${scale.toFixed(2)} times the table's. The value of K includes that factor.`,
          ]
        : []),
    ],
  };
}
