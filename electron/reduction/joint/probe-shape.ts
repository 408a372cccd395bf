// A probe in the joint inversion. Its logarithm is that of the density plus a factor that walks with height.
// The walk is slow only where the waves, by themselves, bear the probe out; so they can always overrule it.
import { lowerBound, median, quantile } from '../../core/numeric.ts';
import type { Environment } from '../../models/environment.ts';
import type { NormalEquations } from '../numerics/normal-equations.ts';
import { localParabola, runningMean } from '../numerics/smooth.ts';
import type { ProbeTrack } from '../probes/types.ts';
import { fitCapacitanceLaw, type CapacitanceLaw } from './capacitance-law.ts';
import { Chain, FREE } from './chain.ts';

/** The result of the waves alone. */
export interface WaveProfile {
  environment: Environment;
  nodesKm: Float64Array;
  stepKm: number;
  logNe: Float64Array;
  /** The waves' last measurement. Just above it their profile looks sure, but is only carried on. */
  topKm: number;
  /** Of the difference of ln N between two nodes. */
  differenceVariance(lower: number, upper: number): number;
}

/** A probe is compared with the waves over this height, where they give its change to within the error. */
const BASE_KM = 2;
const CONFIRMING_ERROR = 0.15;
const FEWEST_CONFIRMED_KM = 4;
const EDGE_KM = 0.5;
/** Of the factor over 1 km: the least where the waves watch it, and beyond their reach. */
const LEAST_WALK = 0.015;
const UNWATCHED_WALK = 0.025;
/** Below this, negative ions and collisions can change a probe's factor without warning. */
const CLEAN_FROM_KM = 88;
const NOISE_FLOOR = 0.008;
/** A capacitance probe carries the profile no further than its law is this sure. */
const LARGEST_LAW_ERROR = 0.15;

/** The probes to use: of several Langmuir needles, their combination or else the first. */
export function shapingTracks(tracks: readonly ProbeTrack[]): ProbeTrack[] {
  const first = (kind: ProbeTrack['kind']): ProbeTrack | undefined =>
    tracks.find((track) => track.kind === kind);
  return [first('ion'), first('multi-needle') ?? first('langmuir'), first('capacitance')].flatMap(
    (track) => track ?? [],
  );
}

export function onNodes(
  { altitudeKm, nominal, logError, downlegFrom }: ProbeTrack,
  nodesKm: Float64Array,
  stepKm: number,
) {
  const rows = [...nominal.keys()].filter((k) => k < downlegFrom && nominal[k] > 0 && logError[k] > 0);
  const x = Float64Array.from(rows, (k) => altitudeKm[k]);
  if (rows.length < 5) return { values: nodesKm.map(() => NaN), variances: nodesKm.map(() => NaN) };
  const y = Float64Array.from(rows, (k) => Math.log(nominal[k]));
  const { values, variances } = localParabola(
    { x, y, weights: rows.map((k) => logError[k] ** -2) },
    nodesKm,
    stepKm,
  );
  const reachKm = Math.max(stepKm, 0.4);
  const between = (km: number): boolean =>
    x[lowerBound(x, km)] - km < reachKm && km - x[lowerBound(x, km) - 1] < reachKm;
  return { values: values.map((value, i) => (between(nodesKm[i]) ? value : NaN)), variances };
}

export class ProbeShape {
  readonly name: string;
  readonly chain: Chain;
  readonly #profileAt: number;
  /** ln N, but for the factor. */
  readonly #measured: Float64Array;
  /** The highest node at which the waves bear the probe out. */
  readonly #top: number = 0;
  readonly #margin: number;

  /** Probes share many of their errors, so each of `all` counts that much less. */
  constructor(track: ProbeTrack, waves: WaveProfile, profileAt: number, all: readonly ProbeTrack[]) {
    const { nodesKm, stepKm, logNe } = waves;
    const { values, variances } = onNodes(track, nodesKm, stepKm);
    this.name = track.name;
    this.chain = new Chain(nodesKm.length, profileAt + nodesKm.length, false);
    this.#profileAt = profileAt;
    this.#measured = values.slice();

    const half = Math.max(1, Math.round(BASE_KM / stepKm / 2));
    const baseKm = 2 * half * stepKm;
    this.#margin = half;
    const change = (column: Float64Array, i: number): number => column[i + half] - column[i - half];
    const doubt = values.map((_, i) =>
      Number.isNaN(change(values, i)) || nodesKm[i + half] > waves.topKm - EDGE_KM
        ? NaN
        : waves.differenceVariance(i - half, i + half),
    );
    const confirmed = [...doubt.keys()].filter((i) => doubt[i] < CONFIRMING_ERROR ** 2);
    if (confirmed.length * stepKm < FEWEST_CONFIRMED_KM) return;
    // The power of the density that the probe goes as.
    let exponent = 1;
    if (track.kind === 'capacitance') {
      const clean = confirmed.filter((i) => nodesKm[i] > CLEAN_FROM_KM && Math.abs(change(logNe, i)) > 0.15);
      exponent = median(clean.map((i) => change(values, i) / change(logNe, i)));
      if (!(exponent > 0.15)) return;
      this.#measured = values.map((value) => value / exponent);
    }

    const strayed = values.map((_, i) => (change(values, i) / exponent - change(logNe, i)) ** 2);
    const local = runningMean(
      strayed.map((square, i) => (doubt[i] < CONFIRMING_ERROR ** 2 ? Math.max(0, square - doubt[i] / 2) : 0)),
      half,
    );
    const top = confirmed[confirmed.length - 1];
    this.#top = top;
    const latest = confirmed.filter((i) => nodesKm[i] > nodesKm[top] - 2 * FEWEST_CONFIRMED_KM);
    // A drift goes on, so over a long way it adds up faster than a walk of the same steps.
    const unwatched =
      UNWATCHED_WALK ** 2 +
      (3 *
        quantile(
          latest.map((i) => local[i]),
          0.3,
        )) /
        baseKm;
    const reaching = all.filter(({ kind }) => kind !== 'capacitance').length;
    let lastKm = NaN;
    for (let i = confirmed[0]; i < nodesKm.length; i++) {
      const watched = doubt[i] < CONFIRMING_ERROR ** 2;
      if (Number.isNaN(values[i]) || (i > top + half && track.kind === 'capacitance')) continue;
      const mayPart = track.kind === 'ion' && nodesKm[i] < CLEAN_FROM_KM;
      const probes = i > top ? Math.max(1, reaching) : all.length;
      const perKm = watched
        ? LEAST_WALK ** 2 + (mayPart ? 4 * local[i] + 2 * doubt[i] : 2 * local[i] + doubt[i] / 4) / baseKm
        : unwatched + (nodesKm[i] < CLEAN_FROM_KM ? (0.01 + (strayed[i] || 0)) / baseKm : 0);
      this.chain.used.push(i);
      this.chain.noiseVariance[i] = variances[i] / exponent ** 2 + probes * NOISE_FLOOR ** 2;
      this.chain.stepVariance[i] = probes * perKm * (nodesKm[i] - lastKm) || FREE;
      lastKm = nodesKm[i];
    }
    if (reaching > 0) return;
    const comparisons = confirmed.map((i) => ({
      lower: i - half,
      upper: i + half,
      change: change(logNe, i),
      variance: doubt[i] + LEAST_WALK ** 2 * baseKm,
    }));
    const law = fitCapacitanceLaw(nodesKm, values, comparisons, waves.environment);
    if (law) this.#carryOn(law, nodesKm, unwatched);
  }

  /** Adds the nodes above the waves, each step as unsure as the law has become since the one before. */
  #carryOn(law: CapacitanceLaw, nodesKm: Float64Array, walkVariancePerKm: number): void {
    const { chain } = this;
    const from = this.#top + this.#margin;
    let last = from;
    let lastVariance = 0;
    for (let i = from + 1; i < nodesKm.length; i++) {
      const { change, variance } = law(from, i);
      if (Number.isNaN(change)) continue;
      if (variance > LARGEST_LAW_ERROR ** 2) return;
      this.#measured[i] = this.#measured[from] + change;
      chain.used.push(i);
      chain.noiseVariance[i] = chain.noiseVariance[from];
      chain.stepVariance[i] =
        walkVariancePerKm * (nodesKm[i] - nodesKm[last]) + Math.max(0, variance - lastVariance);
      [last, lastVariance] = [i, Math.max(lastVariance, variance)];
    }
  }

  /** Carries a profile on above the waves by the probe's shape. From a smooth start a thin layer would count as an outlier. */
  extend(parameters: Float64Array): void {
    const offset = parameters[this.#profileAt + this.#top] - this.#measured[this.#top];
    for (const i of this.chain.used) {
      if (i > this.#top + this.#margin) parameters[this.#profileAt + i] = offset + this.#measured[i];
    }
  }

  predict(parameters: Float64Array): void {
    for (const i of this.chain.used) {
      this.chain.residual[i] = this.#measured[i] - parameters[this.#profileAt + i];
    }
  }

  addTo(equations: NormalEquations): void {
    const row = new Float64Array(equations.size);
    for (const i of this.chain.used) {
      row.fill(0);
      row[this.#profileAt + i] = 1;
      this.chain.addRow(i, row, this.#profileAt + i + 1, equations);
    }
  }
}
