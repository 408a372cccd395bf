// What the half-spin fits give, as columns of equal length.
import { concatFloat64 } from './numeric.ts';

export const FitFlag = {
  good: 0,
  /** Samples were left out at a maximum or a minimum, so the curve is extrapolated there. */
  clipped: 1,
  /** The curve fits badly. */
  poor: 2,
  /** The wave is circular: there is a level but no phase. */
  noModulation: 3,
  noSignal: 4,
  saturated: 5,
  /** Too much of the spin is missing. */
  gap: 6,
  /** The payload does not spin: there is only a level, in `aUv2` and `maxUv`. */
  noSpin: 7,
} as const;

export const FIT_FLAG_LABELS = [
  'Good',
  'Clipped',
  'Poor fit',
  'No modulation',
  'No signal',
  'Saturated',
  'Gap',
  'No spin',
];

/** A value that a fit cannot give is NaN. Errors are one standard deviation. */
export const FIT_COLUMNS = [
  /** The middle of the fitted spin. */
  'timeS',
  'startS',
  'endS',
  /** s² = a + b cos 2φ + c sin 2φ, with φ the roll angle of `SpinTrack`. */
  'aUv2',
  'bUv2',
  'cUv2',
  /** The roll angle of the ellipse's major axis, unwrapped in steps of 180°. */
  'rotationDeg',
  'rotationErrorDeg',
  'maxUv',
  'maxErrorUv',
  'minUv',
  'minErrorUv',
  /** A_o = (max + min)/2 and A_x = (max − min)/2. */
  'ordinaryUv',
  'extraordinaryUv',
  /** Of A_o and A_x alike. */
  'modeErrorUv',
  'differentialDb',
  'differentialErrorDb',
  /** The scatter of single samples about the curve. */
  'scatterUv',
  /** The curve turns while it is fitted: its φ is the roll angle less this rate × (t − `timeS`). */
  'rotationRateDegS',
  'flag',
] as const;

export type FitColumn = (typeof FIT_COLUMNS)[number];
export type FitTable = Record<FitColumn, Float64Array>;

export const SPIN_COLUMNS = ['timeS', 'rollRad', 'rateHz'] as const;

/** The unwrapped roll angle, growing with the spin, dense enough to interpolate linearly. */
export type SpinTrack = Record<(typeof SPIN_COLUMNS)[number], Float64Array>;

/** Fits by receiver name: a whole flight, or the next piece of one. */
export interface Fits {
  spin: SpinTrack;
  receivers: Map<string, FitTable>;
}

export const emptyColumns = <Name extends string>(names: readonly Name[]): Record<Name, number[]> =>
  Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<Name, number[]>;

export const typedColumns = <Name extends string>(
  columns: Record<Name, ArrayLike<number>>,
): Record<Name, Float64Array> =>
  Object.fromEntries(
    Object.entries<ArrayLike<number>>(columns).map(([name, values]) => [name, new Float64Array(values)]),
  ) as Record<Name, Float64Array>;

export function concatColumns<Name extends string>(
  names: readonly Name[],
  parts: readonly Record<Name, Float64Array>[],
): Record<Name, Float64Array> {
  const columns = names.map((name) => [name, concatFloat64(parts.map((part) => part[name]))]);
  return Object.fromEntries(columns) as Record<Name, Float64Array>;
}

export function concatFits(pieces: readonly Fits[]): Fits {
  const names = new Set(pieces.flatMap(({ receivers }) => [...receivers.keys()]));
  const tables = (name: string): FitTable[] => pieces.flatMap(({ receivers }) => receivers.get(name) ?? []);
  return {
    spin: concatColumns(
      SPIN_COLUMNS,
      pieces.map(({ spin }) => spin),
    ),
    receivers: new Map([...names].map((name) => [name, concatColumns(FIT_COLUMNS, tables(name))])),
  };
}

/** The fitted input at one sample of a fit's spin, for drawing the curve over the samples. */
export function fittedUv(fit: Record<FitColumn, number>, timeS: number, rollRad: number): number {
  const twice = 2 * (rollRad - ((fit.rotationRateDegS * Math.PI) / 180) * (timeS - fit.timeS));
  return Math.sqrt(Math.max(0, fit.aUv2 + fit.bUv2 * Math.cos(twice) + fit.cUv2 * Math.sin(twice)));
}
