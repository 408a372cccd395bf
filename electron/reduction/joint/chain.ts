// One data set with errors that are partly noise and partly a random walk. A Kalman filter turns its residuals
// into independent ones. So an unknown zero needs no parameter, a slow systematic error does not average down
// as noise would, and a phase is unwrapped against its own prediction, one step at a time.
import { median, wrap } from '../../core/numeric.ts';
import type { NormalEquations } from '../numerics/normal-equations.ts';
import { runningMean } from '../numerics/smooth.ts';

/** A step of this variance frees the zero anew. */
export const FREE = 1e4;
const NEIGHBOURS = 5;
const ASTRAY_RAD = 0.6;
const STRAINED_INFLATION = 8;

export class Chain {
  /** The points in use, by rising index; the other arrays go by index. */
  used: number[] = [];
  readonly residual: Float64Array;
  readonly noiseVariance: Float64Array;
  /** Of the walk since the point before. */
  readonly stepVariance: Float64Array;
  /** The independent residuals, in units of their errors. */
  readonly whitened: Float64Array;
  readonly sigma: Float64Array;
  /** The residuals, unwrapped, and less any zero that was freed. */
  readonly followed: Float64Array;
  /** After `reweigh`: the typical residual in units of its error as first stated. */
  typicalMisfit = NaN;

  #astray = new Set<number>();
  #strained = new Set<number>();
  readonly #angular: boolean;
  readonly #gain: Float64Array;
  readonly #walkRow: Float64Array;

  constructor(points: number, parameters: number, angular: boolean) {
    const column = (): Float64Array => new Float64Array(points);
    this.residual = column();
    this.noiseVariance = column();
    this.stepVariance = column();
    this.whitened = column();
    this.sigma = column();
    this.followed = column();
    this.#gain = column();
    this.#walkRow = new Float64Array(parameters);
    this.#angular = angular;
  }

  has(point: number): boolean {
    return this.sigma[point] > 0;
  }

  /** Whether the phase nearby is so far from its prediction that it tells nothing. After `reweigh`. */
  isAstray(point: number): boolean {
    return this.#astray.has(point);
  }

  /** Whether the point fits only because its errors have grown far beyond those stated. After `reweigh`. */
  isStrained(point: number): boolean {
    return this.#strained.has(point);
  }

  /** Sets the weights. Where the residuals nearby exceed their errors, the errors grow to match. */
  reweigh(): void {
    this.#plan(this.used.map(() => 1));
    this.cost();
    const scaled = this.used.map((point) => this.whitened[point]);
    this.typicalMisfit = median(scaled.map(Math.abs)) / 0.6745;
    const squares = runningMean(
      scaled.map((value) => Math.min(value * value, 1e4)),
      NEIGHBOURS,
    );
    const means = runningMean(scaled, NEIGHBOURS);
    if (this.#angular) {
      const missed = this.used.map((point, i) =>
        this.stepVariance[point] < FREE ? Math.abs(scaled[i]) * this.sigma[point] : 0,
      );
      const near = runningMean(missed, 2);
      this.#astray = new Set(this.used.filter((_, i) => near[i] > ASTRAY_RAD));
    }
    const inflation = scaled.map((value, i) =>
      Math.max(1, 0.8 * squares[i] + 2 * means[i] ** 2, (value * value) / 4),
    );
    this.#strained = new Set(this.used.filter((_, i) => inflation[i] > STRAINED_INFLATION));
    this.#plan(inflation);
  }

  /** The sum of squares, with the weights as they are. */
  cost(): number {
    let walk = 0;
    let zero = 0;
    let sum = 0;
    for (const point of this.used) {
      const surprise = this.#angular
        ? wrap(this.residual[point] - walk, 2 * Math.PI)
        : this.residual[point] - walk;
      if (this.stepVariance[point] >= FREE) zero = walk + surprise;
      this.followed[point] = walk + surprise - zero;
      walk += this.#gain[point] * surprise;
      sum += (this.whitened[point] = surprise / this.sigma[point]) ** 2;
    }
    return sum;
  }

  /** Takes the points' gradients in order, after `cost`. It uses up `row`. */
  addRow(point: number, row: Float64Array, length: number, equations: NormalEquations): void {
    const walkRow = this.#walkRow;
    if (point === this.used[0]) walkRow.fill(0);
    const gain = this.#gain[point];
    const weight = 1 / this.sigma[point];
    for (let i = 0; i < length; i++) {
      const surprise = row[i] - walkRow[i];
      walkRow[i] += gain * surprise;
      row[i] = weight * surprise;
    }
    equations.add(row, this.whitened[point], length);
  }

  #plan(inflation: number[]): void {
    this.sigma.fill(0);
    let variance = 0;
    this.used.forEach((point, i) => {
      variance += inflation[i] * this.stepVariance[point];
      const total = variance + inflation[i] * this.noiseVariance[point];
      this.#gain[point] = variance / total;
      this.sigma[point] = Math.sqrt(total);
      variance *= (inflation[i] * this.noiseVariance[point]) / total;
    });
  }
}
