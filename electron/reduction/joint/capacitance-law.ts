// How a capacitance probe's shift goes with the density above the waves. Its sheath is some Debye lengths thick, so
// the shift should go as √(N/T), less what collisions take low down. What the waves leave open becomes the error.
import type { Environment } from '../../models/environment.ts';
import { NormalEquations } from '../numerics/normal-equations.ts';
import { TEMPERATURE_EXPONENT } from '../probes/normalise.ts';

/** A stretch over which the waves measured the change of ln N. */
export interface Comparison {
  lower: number;
  upper: number;
  change: number;
  variance: number;
}

/** The change of ln N between two nodes. */
export type CapacitanceLaw = (lower: number, upper: number) => { change: number; variance: number };

/** ln N is a sum of ln(shift), ln T and p², with these factors. */
const PRIORS = [{ mean: 2, error: 1 }, TEMPERATURE_EXPONENT, { mean: 1, error: 3 }];
/** At higher pressures the effect of collisions is no longer small. */
const HIGHEST_PA = 0.3;

/** `logShift` is given at `nodesKm`. Undefined where the comparisons give no law. */
export function fitCapacitanceLaw(
  nodesKm: Float64Array,
  logShift: Float64Array,
  comparisons: readonly Comparison[],
  { pressurePa, temperatureK }: Pick<Environment, 'pressurePa' | 'temperatureK'>,
): CapacitanceLaw | undefined {
  const columns = [
    logShift,
    nodesKm.map((km) => Math.log(temperatureK(km))),
    nodesKm.map((km) => pressurePa(km) ** 2),
  ];
  const termsOf = (lower: number, upper: number): number[] =>
    columns.map((column) => column[upper] - column[lower]);
  const clean = comparisons.filter(({ lower }) => pressurePa(nodesKm[lower]) < HIGHEST_PA);
  const equations = new NormalEquations(PRIORS.length);
  PRIORS.forEach(({ mean, error }, at) => equations.addLocal(at, [1], mean, error));
  for (const { lower, upper, change, variance } of clean) {
    // Neighbouring stretches overlap, so each counts that much less.
    equations.addLocal(0, termsOf(lower, upper), change, Math.sqrt((upper - lower) * variance));
  }
  const factors = clean.length > 0 ? equations.solve() : undefined;
  if (!factors) return undefined;
  return (lower, upper) => {
    const terms = termsOf(lower, upper);
    return {
      change: terms.reduce((sum, term, i) => sum + factors[i] * term, 0),
      variance: equations.varianceOf(0, terms),
    };
  };
}
