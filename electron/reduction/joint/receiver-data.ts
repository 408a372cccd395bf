// One receiver in the joint inversion: its level, and the depth and phase of its modulation.
import { FitFlag } from '../../core/fits.ts';
import { clamp, quantile } from '../../core/numeric.ts';
import { RAD_PER_DEG } from '../../physics/constants.ts';

import { waveNumberRadM } from '../../physics/propagation.ts';
import { FASTEST_DEG_PER_SPIN } from '../curves/unwrap.ts';
import type { Signal, Upleg } from '../curves/upleg.ts';
import { foreshortening } from '../forward/view.ts';
import type { SetAside } from '../results.ts';

import { Chain, FREE } from './chain.ts';
import { CYCLES_KNOWN, errorsOf, type Trust } from './errors.ts';
import type { Epoch } from './grid.ts';
import { GAIN_POINTS, receiverOffset } from './parameters.ts';
import { pointOf, turnsAs, type Point } from './point.ts';
import type { WaveModel } from './wave-model.ts';

export const QUANTITIES = ['level', 'depth', 'phase'] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** What no fit's own error shows, as a walk over one second. Phase is that of the modulation, 2ψ. */
const WALK = { level: 0.0015, depth: 0.0015, phase: 0.001 };
const FIRST_DEPTH_ERROR = 0.01;
const ALTITUDE_NOISE_M = 1;
/** Across a gap the density is only guessed, to about this share. */
const GAP_SLACK = 0.15;
/** A level that swings by more than this with the phase is of no use where the phase is not followed. */
const LARGEST_LOOSE_SWING = 0.004;
/** The loss of an extraordinary wave this strong shifts the level more abruptly than a fit can steer by. */
const STRONG_DEPTH = 0.05;
/** With a faster rotation the fits themselves go astray at times, which is nothing against the profile. */
const TELLING_DEG_PER_SPIN = 60;

export class ReceiverData {
  readonly signal: Signal;
  readonly chains: Record<Quantity, Chain>;
  /** For each epoch, what the model gives. */
  readonly level: Float64Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
  setAside: SetAside[] = [];

  readonly #index: number;
  readonly #upleg: Upleg;
  readonly #wanted: Record<Quantity, boolean>;
  readonly #leftOut: readonly Pick<SetAside, 'fromS' | 'toS'>[];
  readonly #topLevel: number;
  readonly #points: Point[] = [];
  #last: Partial<Record<Quantity, { epoch: number; timeS: number; turnedRad: number }>> = {};
  /** Epochs at which the phase went its own way, even with the cycles settled. */
  readonly #astray = new Set<number>();
  /** For each epoch with a modulation to follow, measured or modelled, whether the model follows it. */
  readonly #follows = new Map<number, boolean>();
  #lastDepth = 0;
  #cutOff = false;
  #turnedRad = 0;
  #previousS = NaN;

  constructor(
    upleg: Upleg,
    index: number,
    epochs: number,
    parameters: number,
    wanted: Record<Quantity, boolean>,
    leftOut: readonly Pick<SetAside, 'fromS' | 'toS'>[],
  ) {
    this.signal = upleg.signals[index];
    this.#index = index;
    this.#upleg = upleg;
    this.#wanted = wanted;
    this.#leftOut = leftOut;
    this.#topLevel = Math.log(2 * quantile(this.signal.powerUv2, 1)) / 2;
    const chain = (angular: boolean): Chain => new Chain(epochs, parameters, angular);
    this.chains = { level: chain(false), depth: chain(false), phase: chain(true) };
    [this.level, this.re, this.im] = [0, 1, 2].map(() => new Float64Array(epochs));
  }

  heardAt({ row, view }: Epoch): boolean {
    return (
      this.signal.powerUv2[row] > 0 &&
      !this.#leftOut.some(({ fromS, toS }) => view.timeS >= fromS && view.timeS <= toS)
    );
  }

  forget(): void {
    for (const quantity of QUANTITIES) this.chains[quantity].used = [];
    this.#last = {};
    this.#follows.clear();
    this.setAside = [];
    this.#previousS = NaN;
    this.#turnedRad = this.#lastDepth = 0;
    this.#cutOff = false;
  }

  /** Decides what an epoch contributes, and with what errors. Epochs come in order, with the model aimed. */
  admit(index: number, epoch: Epoch, model: WaveModel, extraRad: number, trust: Trust): void {
    const { signal } = this;
    const { view, row } = epoch;
    const spinS = this.#upleg.spinS[row];
    const passage = model.column.passageAt(this.#index, view);
    if (passage.x === 'gone' && this.#lastDepth > STRONG_DEPTH) this.#cutOff = true;
    if (passage.o !== 'clear' || this.#cutOff) return this.#leaveOut('standing-wave', view.timeS, spinS);

    const { o, x } = model.column.modesAt(this.#index, view);
    const beatRadM = waveNumberRadM(signal.frequencyHz) * (o.n.re - x.n.re);
    const beatRadS = Math.sign(view.ray.cosTheta * foreshortening(view)) * beatRadM * epoch.pathMS;
    this.#turnedRad += Math.abs(beatRadS) * (view.timeS - this.#previousS) || 0;
    this.#previousS = view.timeS;
    const { x: ox, y: oy } = o.polarisation;
    model.project(this.#index, view, [ox.re, ox.im, oy.re, oy.im], extraRad);
    const point = (this.#points[index] = pointOf(this.#upleg, signal, epoch, model, beatRadS));
    const modelled = Math.sqrt(
      (this.re[index] - point.centreRe) ** 2 + (this.im[index] - point.centreIm) ** 2,
    );
    const errors = errorsOf(
      this.#upleg,
      signal,
      epoch,
      point,
      { depth: modelled, beatRadS, turnedRad: this.#turnedRad },
      trust,
    );

    const expected = modelled > 3 * errors.side;
    if (passage.x === 'clear') this.#lastDepth = modelled;
    else if (expected) return this.#leaveOut('standing-wave', view.timeS, spinS);
    // Far less modulation than modelled: the extraordinary wave was cut off where the model lets it pass.
    const lost = modelled > 6 * errors.side && point.depth < modelled / (2 + 15 * trust.slack);
    const tooFast = Math.abs(beatRadS) * spinS > 2 * FASTEST_DEG_PER_SPIN * RAD_PER_DEG;
    if (expected && tooFast) this.#leaveOut('too-fast', view.timeS, spinS);
    if (trust.slack <= CYCLES_KNOWN && this.chains.phase.isAstray(index)) this.#astray.add(index);
    const follows =
      passage.x === 'clear' &&
      !(lost || tooFast || this.#astray.has(index)) &&
      point.depth > 3 * errors.side &&
      turnsAs(this.#upleg, signal, row, point, beatRadS, errors.side, trust.slack);
    const telling =
      passage.x === 'clear' && Math.abs(beatRadS) * spinS < 2 * TELLING_DEG_PER_SPIN * RAD_PER_DEG;
    if (follows || (telling && (lost || this.#astray.has(index) || point.depth > 3 * errors.side)))
      this.#follows.set(index, follows);
    if (lost && modelled > STRONG_DEPTH) return void (this.#last.level = undefined);
    if (!follows && errors.levelSwing > LARGEST_LOOSE_SWING) return;

    this.#use('level', index, view.timeS, errors.level, FREE, (last) => {
      const faint =
        (signal.noiseUv2 / signal.powerUv2[row]) * Math.abs(point.level - this.#points[last].level);
      return (trust.slack * (this.level[index] - this.level[last])) ** 2 + (0.3 * faint) ** 2;
    });
    if (!follows) return;
    const offCentre = (turnedRad: number): number => errors.centre ** 2 * Math.min(1, turnedRad ** 2);
    this.#use(
      'depth',
      index,
      view.timeS,
      errors.depth,
      FIRST_DEPTH_ERROR ** 2,
      (last, turnedRad) =>
        (trust.slack * (point.depth - this.#points[last].depth)) ** 2 + offCentre(turnedRad),
    );
    if (modelled < 0.3 * point.depth) return;
    const phaseError = Math.hypot(errors.phase, beatRadM * ALTITUDE_NOISE_M);
    this.#use('phase', index, view.timeS, phaseError, trust.slack ** 2, (_, turnedRad, sinceS) => {
      const gap = sinceS > 2 * Math.max(spinS, point.spanS) + 0.5 * spinS;
      const doubtRad = Math.max(trust.slack, gap ? GAP_SLACK * Math.max(1, sinceS) : 0) * turnedRad;
      if (doubtRad < 1.5) return (trust.slack * turnedRad) ** 2 + offCentre(turnedRad) / point.depth ** 2;
      if (gap && signal.flag[row - epoch.reach - 2] === FitFlag.gap) {
        this.setAside.push({
          reason: 'unbridged-gap',
          channel: signal.name,
          fromS: view.timeS - sinceS,
          toS: view.timeS,
        });
      }
      return FREE;
    });
  }

  /** What the modulation at an epoch says of the profile, if anything. After the weights are set. */
  verdictAt(index: number): 'agrees' | 'strained' | 'contradicts' | undefined {
    const follows = this.#follows.get(index);
    if (follows === undefined || !this.#wanted.phase) return undefined;
    if (!follows) return 'contradicts';
    return this.chains.phase.isStrained(index) ? 'strained' : 'agrees';
  }

  /** Measured less modelled, from `level`, `re` and `im`. */
  setResiduals(parameters: Float64Array): void {
    for (const quantity of QUANTITIES) {
      const { used, residual } = this.chains[quantity];
      for (const index of used) {
        const point = this.#points[index];
        const re = this.re[index] - point.centreRe;
        const im = this.im[index] - point.centreIm;
        if (quantity === 'phase') residual[index] = point.phaseRad - Math.atan2(im, re);
        else {
          const miss =
            quantity === 'level'
              ? point.level - this.level[index]
              : point.depth - Math.sqrt(re * re + im * im);
          residual[index] = miss - this.#gainTerm(quantity, point, parameters, undefined);
        }
      }
    }
  }

  /** How much a quantity changes with the modelled level, re and im. */
  direction(quantity: Quantity, index: number): [number, number, number] {
    if (quantity === 'level') return [1, 0, 0];
    const re = this.re[index] - this.#points[index].centreRe;
    const im = this.im[index] - this.#points[index].centreIm;
    const square = re * re + im * im + 1e-12;
    return quantity === 'depth'
      ? [0, re / Math.sqrt(square), im / Math.sqrt(square)]
      : [0, -im / square, re / square];
  }

  addGainGradient(quantity: Quantity, index: number, parameters: Float64Array, row: Float64Array): void {
    if (quantity !== 'phase') this.#gainTerm(quantity, this.#points[index], parameters, row);
  }

  /** What the errors of the gain at the maximum and at the minimum add to a quantity. */
  #gainTerm(
    quantity: Quantity,
    point: Point,
    parameters: Float64Array,
    row: Float64Array | undefined,
  ): number {
    const { whole, outward } = point;
    let sum = 0;
    for (let side = -1; side <= 1; side += 2) {
      const factor = quantity === 'level' ? (1 + side * whole) / 2 : side * (1 - whole * whole) * outward;
      const extreme = point.level + Math.log(1.001 + side * whole) / 2;
      const place = clamp(this.#topLevel - extreme, 0, GAIN_POINTS - 1.001);
      const share = place - Math.floor(place);
      const at = receiverOffset(this.#index) + 1 + Math.floor(place);
      sum += factor * ((1 - share) * parameters[at] + share * parameters[at + 1]);
      if (!row) continue;
      row[at] += factor * (1 - share);
      row[at + 1] += factor * share;
    }
    return sum;
  }

  /** `step` gives the variance that the walk gains since the last point, beyond what time alone adds. */
  #use(
    quantity: Quantity,
    index: number,
    timeS: number,
    noise: number,
    zeroVariance: number,
    step: (lastIndex: number, turnedRad: number, sinceS: number) => number,
  ): void {
    if (!this.#wanted[quantity] || !(noise > 0)) return;
    const chain = this.chains[quantity];
    const last = this.#last[quantity];
    chain.used.push(index);
    chain.noiseVariance[index] = noise * noise;
    chain.stepVariance[index] = last
      ? WALK[quantity] ** 2 * (timeS - last.timeS) +
        step(last.epoch, this.#turnedRad - last.turnedRad, timeS - last.timeS)
      : zeroVariance;
    this.#last[quantity] = { epoch: index, timeS, turnedRad: this.#turnedRad };
  }

  #leaveOut(reason: SetAside['reason'], timeS: number, spinS: number): void {
    if (reason === 'standing-wave') this.#last.level = undefined;
    this.setAside.push({
      reason,
      channel: this.signal.name,
      fromS: timeS - spinS / 2,
      toS: timeS + spinS / 2,
    });
  }
}
