// The prior of the profile: the slope of ln N wanders about a gentle rise. How far it wanders is learnt from
// the data by MacKay's rule for the evidence, for the whole profile and locally, so a ledge may stay sharp.
import { clamp } from '../../core/numeric.ts';
import type { NormalEquations } from '../numerics/normal-equations.ts';
import { runningMean } from '../numerics/smooth.ts';

/** The height over which a slope is forgotten. */
const MEMORY_KM = 3;
const FIRST_SPREAD = 0.25;
const SPREAD_RANGE = [0.08, 1] as const;
/** Where something sharp is known to lie, but is not measured. */
const ROUGH_SPREAD = 2;
const LOCAL_NODES = 4;
/** How many well-measured nodes the whole profile's spread counts as, against a neighbourhood's own. */
const WHOLE_WEIGHT = 4;

/** The D region rises by about a decade in 12 km, and the E region levels off. */
const usualSlope = (altitudeKm: number): number => 0.2 * clamp((112 - altitudeKm) / 20, 0, 1);

export class Smoothness {
  /** Of the slope, per km. */
  spread = FIRST_SPREAD;
  readonly #profileAt: number;
  /** For each inner node: terms on it and its neighbours whose sum, less `mean`, has the spread of the slope. */
  readonly #links: { terms: number[]; mean: number; leastSpread: number }[];
  readonly #firstStepKm: number;
  #spreads: Float64Array;
  /** Those in the latest equations, which `learn` may since have replaced. */
  #solvedSpreads: Float64Array;

  constructor(
    nodesKm: Float64Array,
    profileAt: number,
    isRough: (altitudeKm: number) => boolean = () => false,
  ) {
    this.#profileAt = profileAt;
    this.#links = Array.from(nodesKm.subarray(1, -1), (km, i) => {
      const [below, above] = [km - nodesKm[i], nodesKm[i + 2] - km];
      const kept = Math.exp(-(below + above) / 2 / MEMORY_KM);
      const fresh = Math.sqrt(1 - kept * kept);
      return {
        terms: [kept / below, -kept / below - 1 / above, 1 / above].map((term) => term / fresh),
        mean: ((1 - kept) * usualSlope(km)) / fresh,
        leastSpread: isRough(km) ? ROUGH_SPREAD : 0,
      };
    });
    this.#spreads = this.#solvedSpreads = new Float64Array(this.#links.length).fill(FIRST_SPREAD);
    this.#firstStepKm = nodesKm[1] - nodesKm[0];
  }

  cost(parameters: Float64Array): number {
    const inner = this.#spreads.reduce(
      (sum, spread, i) => sum + (this.#departure(parameters, i) / spread) ** 2,
      0,
    );
    return inner + (this.#firstDeparture(parameters) / FIRST_SPREAD) ** 2;
  }

  addTo(equations: NormalEquations, parameters: Float64Array): void {
    this.#solvedSpreads = this.#spreads;
    this.#links.forEach(({ terms }, i) =>
      equations.addLocal(this.#profileAt + i, terms, -this.#departure(parameters, i), this.#spreads[i]),
    );
    const slope = [-1 / this.#firstStepKm, 1 / this.#firstStepKm];
    equations.addLocal(this.#profileAt, slope, -this.#firstDeparture(parameters), FIRST_SPREAD);
    // Without any data the level itself would be undetermined.
    equations.addLocal(this.#profileAt, [1], 0, 30);
  }

  /** After the equations are solved. */
  learn(equations: NormalEquations, parameters: Float64Array): void {
    const squares = this.#spreads.map((_, i) => this.#departure(parameters, i) ** 2);
    const measured = this.#spreads.map((spread, i) =>
      Math.max(0, 1 - equations.varianceOf(this.#profileAt + i, this.#links[i].terms) / spread ** 2),
    );
    const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
    const [nearSquares, nearMeasured] = [squares, measured].map((values) => runningMean(values, LOCAL_NODES));
    const count = 2 * LOCAL_NODES + 1;
    this.spread = clamp(
      Math.sqrt((total(squares) + 2 * FIRST_SPREAD ** 2) / (total(measured) + 2)),
      ...SPREAD_RANGE,
    );
    this.#spreads = nearSquares.map((square, i) =>
      Math.max(
        this.#links[i].leastSpread,
        Math.sqrt(
          (count * square + WHOLE_WEIGHT * this.spread ** 2) / (count * nearMeasured[i] + WHOLE_WEIGHT),
        ),
      ),
    );
  }

  /** Widens the prior wherever a new start bends more sharply than it allows. */
  allow(parameters: Float64Array): void {
    this.#spreads = this.#spreads.map((spread, i) =>
      Math.max(spread, Math.abs(this.#departure(parameters, i)) / 2),
    );
  }

  /** For each node, the share of its value that comes from the data: the diagonal of the averaging kernel. */
  resolved(equations: NormalEquations): Float64Array {
    const shares = new Float64Array(this.#links.length + 2).fill(1);
    this.#links.forEach(({ terms }, first) => {
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          const covariance = equations.covariance(this.#profileAt + first + i, this.#profileAt + first + j);
          shares[first + i] -= (covariance * terms[i] * terms[j]) / this.#solvedSpreads[first] ** 2;
        }
      }
    });
    return shares;
  }

  #departure(parameters: Float64Array, link: number): number {
    const { terms, mean } = this.#links[link];
    const at = this.#profileAt + link;
    return terms[0] * parameters[at] + terms[1] * parameters[at + 1] + terms[2] * parameters[at + 2] - mean;
  }

  #firstDeparture(parameters: Float64Array): number {
    return (
      (parameters[this.#profileAt + 1] - parameters[this.#profileAt]) / this.#firstStepKm - usualSlope(0)
    );
  }
}
