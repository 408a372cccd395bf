// One fit of the waves from one start, closing in until the phase itself counts.
import { InputError } from '../../core/errors.ts';
import { RAD_PER_DEG } from '../../physics/constants.ts';
import type { Upleg } from '../curves/upleg.ts';
import type { Flight } from '../flight.ts';
import { Column } from '../forward/column.ts';
import type { View } from '../forward/view.ts';
import type { CurveStage, SpinStage } from '../results.ts';
import type { ReductionSettings } from '../settings.ts';
import type { Epoch } from './grid.ts';
import { priorErrors, type Doubts } from './parameters.ts';
import { ReceiverData } from './receiver-data.ts';
import { Smoothness } from './smoothness.ts';
import { Solver } from './solver.ts';
import { WaveData, type Reference } from './wave-data.ts';
import { WaveModel } from './wave-model.ts';

export interface WaveProblem {
  flight: Flight;
  settings: ReductionSettings;
  spin: SpinStage;
  curves: CurveStage;
  upleg: Upleg;
  nodesKm: Float64Array;
  epochs: Epoch[];
  doubts: Doubts;
  /** Stretches in which no wave is used, and the profile may be anything. */
  leftOut: readonly { from: View; to: View }[];
  /** Called before each step. */
  stepping: () => void;
}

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
export const MOST_WAVE_STEPS = SLACKS.length + MOST_FINAL_STEPS;
/** A fall of the sum of squares below this moves nothing by more than a fraction of its error. */
const SETTLED = 3;
/** A wobble of the magnetometer this large gives the coning's period. */
const CLEAR_WOBBLE_DEG = 0.5;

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

function wavesOf(
  { upleg, spin, curves, settings, epochs, nodesKm, leftOut }: WaveProblem,
  model: WaveModel,
): WaveData {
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
    return new ReceiverData(upleg, index, epochs.length, model.profileAt + nodesKm.length, wanted, [
      ...leftOut.map(({ from, to }) => ({ fromS: from.timeS, toS: to.timeS })),
      { fromS: standing?.fromS ?? Infinity, toS: Infinity },
    ]);
  });
  return new WaveData(model, epochs, receivers, reference);
}

export class WaveFit {
  readonly model: WaveModel;
  readonly waves: WaveData;
  readonly smoothness: Smoothness;
  readonly solver: Solver;
  readonly #problem: WaveProblem;
  #steps = 0;

  constructor(problem: WaveProblem, startLogNe: Float64Array) {
    const { flight, settings, spin, curves, upleg, nodesKm, epochs, doubts } = problem;
    const [firstS, lastS] = [epochs[0].view.timeS, epochs[epochs.length - 1].view.timeS];
    const frequenciesHz = upleg.signals.map(({ frequencyHz }) => frequencyHz);
    const count = frequenciesHz.length;
    const column = new Column(nodesKm, frequenciesHz, {
      environment: flight.environment,
      theory: settings.theory,
      collisionFactor: settings.collision_factor,
    });
    const model = new WaveModel(column, count, curves.antennaRollDeg * RAD_PER_DEG, (firstS + lastS) / 2);
    this.#problem = problem;
    this.model = model;
    this.waves = wavesOf(problem, model);
    this.smoothness = new Smoothness(nodesKm, model.profileAt, (km) =>
      problem.leftOut.some(({ from, to }) => km >= from.altitudeKm && km <= to.altitudeKm),
    );
    this.solver = new Solver(this.waves, this.smoothness, priorErrors(count, doubts), startLogNe);

    for (const slack of SLACKS) {
      this.#step(slack);
      if (this.#steps !== CONING_STEP) continue;
      const clear = settings.spin.coning_period_s !== undefined || spin.wobbleDeg > CLEAR_WOBBLE_DEG;
      model.coningRadS = (2 * Math.PI) / (clear ? spin.coningPeriodS : this.waves.coningPeriodS()) || 0;
      if (model.coningRadS > 0)
        this.solver.priorErrors = priorErrors(count, { ...doubts, coningRateRadS: 1 / (lastS - firstS) });
    }
    this.settle(MOST_FINAL_STEPS);
  }

  get logNe(): Float64Array {
    return this.solver.parameters.slice(this.model.profileAt);
  }

  settle(mostSteps: number): void {
    for (let taken = 0; taken < mostSteps; taken++)
      if (this.#step(FINAL_SLACK) < SETTLED && taken > 0) return;
  }

  #step(slack: number): number {
    const { solver, model } = this;
    this.#problem.stepping();
    const leanRad =
      this.#steps++ > CONING_STEP + 1 && model.coningRadS > 0 ? LEAN_RAD.fitted : LEAN_RAD.unknown;
    const fall = solver.step({ slack, leanRad, rollRad: this.#problem.spin.errorDeg * RAD_PER_DEG });
    if (Number.isNaN(fall)) throw noWaveData();
    if (this.#steps > CONING_STEP + 1) this.smoothness.learn(solver.equations, solver.parameters);
    return fall;
  }
}
