// What each stage of a reduction gives: plain objects and Float64Array. An unknown value is NaN.
import type { FitTable, SpinTrack } from '../core/fits.ts';
import type { Profile } from '../core/profile.ts';
import type { ProbeResults } from './probes/types.ts';
import type { ReceiverRange } from './receiver-range.ts';
import type { ReductionSettings, SpinReference } from './settings.ts';

/** `pair` is the rotation of one frequency less that of the highest. */
export type DataSetKind = 'rotation' | 'differential' | 'ordinary' | 'pair';

export interface DataSet {
  /** KIND:RECEIVER, as the settings name it. */
  id: string;
  kind: DataSetKind;
  receiver: string;
  frequencyHz: number;
  /** Such as "Rotation, 2.200 MHz". */
  label: string;
  unit: '°' | 'dB';
}

export const SET_ASIDE_REASONS = {
  stowed: 'before deployment',
  masked: 'masked',
  'standing-wave': 'standing wave below reflection',
  'too-fast': 'rotation too fast for the spin',
  'unbridged-gap': 'phase not carried across a gap',
  'not-followed': 'signals that no profile was found to follow',
} as const;

export interface SetAside {
  reason: keyof typeof SET_ASIDE_REASONS;
  /** Left out: all channels. */
  channel?: string;
  fromS: number;
  toS: number;
}

export interface Deployment {
  timeS: number;
  /** `assumed`: the signal shows no step, so the antennas are taken to be out from the start. */
  origin: 'settings' | 'set-up' | 'detected' | 'assumed';
}

export interface SpinStage {
  reference: SpinReference;
  /** The channel that gave the roll. */
  sensor: string;
  /** The roll as the sensor shows it. The fits are made against this. */
  track: SpinTrack;
  /** The true roll less the sensor's, at the times of `track`: coning wobble and eddy-current lag. */
  correctionDeg: Float64Array;
  /** How far the corrected roll may still be off. */
  errorDeg: number;
  coningPeriodS: number;
  /** The amplitude of the magnetometer's wobble. */
  wobbleDeg: number;
  eddyLagDeg: number;
  notes: string[];
}

export interface ReceiverFits extends ReceiverRange {
  name: string;
  frequencyHz: number;
  fits: FitTable;
}

/** By rising frequency. All tables have the same times. */
export type FitStage = ReceiverFits[];

/** One data set on the upleg, from deployment on. Rotation is positive right-handed about the field. */
export interface Curve extends DataSet {
  timeS: Float64Array;
  altitudeKm: Float64Array;
  /** In the antenna's plane the ellipse is foreshortened; these are for the plane of the wave. */
  measured: Float64Array;
  error: Float64Array;
  /** What the slabs are taken from: the numerical smoothing, or the line through the user's points. */
  smoothed: Float64Array;
  smoothedError: Float64Array;
  /** Where the phase could not be carried across a gap, the first time after it. */
  breaksS: number[];
  /** A pair's second frequency. */
  againstHz?: number;
}

export interface CurveStage {
  curves: Curve[];
  /** The roll angle at which the antenna lies in the plane of spin axis and transmitting dipole. */
  antennaRollDeg: number;
  /** The typical spin period. */
  spinS: number;
  /** Where a receiver's signal ended abruptly. */
  reflections: { receiver: string; timeS: number; altitudeKm: number }[];
  setAside: SetAside[];
  notes: string[];
}

/** One point for each slab in which the data set gives a density. */
export interface SlabSet extends DataSet {
  used: boolean;
  altitudeKm: Float64Array;
  neM3: Float64Array;
  errorM3: Float64Array;
}

export interface SlabStage {
  sets: SlabSet[];
  bestGuess: Profile;
  setAside: SetAside[];
}

export interface Misfit {
  /** A data set's id, or "probe:" and a probe's name. */
  id: string;
  label: string;
  unit: string;
  points: number;
  /** The root mean square of the residuals, and their typical size in units of their errors. */
  rms: number;
  normalised: number;
}

export interface JointStage {
  profile: Profile;
  /** On the altitudes of the profile. */
  resolutionKm: Float64Array;
  /** The line also where it is not constrained, which the check needs below the profile's first value. */
  model: Profile;
  collisionFactor: { value: number; error: number; fitted: boolean };
  /** The smoothing that the data chose: the spread of the slope of ln N. */
  slopeSpreadPerKm: number;
  /** NaN where the waves show no coning. */
  coningPeriodS: number;
  misfits: Misfit[];
  setAside: SetAside[];
  notes: string[];
}

/** Simulated from the final profile, at times of the curve's own. The residual is measured less simulated. */
export interface CheckCurve extends DataSet {
  used: boolean;
  timeS: Float64Array;
  altitudeKm: Float64Array;
  measured: Float64Array;
  simulated: Float64Array;
  residual: Float64Array;
}

/** Where a signal ended, against where the profile reaches the density that reflects it. */
export interface ReflectionCheck {
  receiver: string;
  criticalM3: number;
  observedKm: number;
  profileKm: number;
  /** Undefined where the profile does not reach that high. */
  agrees: boolean | undefined;
}

export interface CheckStage {
  curves: CheckCurve[];
  misfits: Misfit[];
  reflections: ReflectionCheck[];
}

export interface Reduction {
  settings: ReductionSettings;
  deployment: Deployment;
  spin: SpinStage;
  fits: FitStage;
  curves: CurveStage;
  slabs: SlabStage;
  /** Missing with the slab method. */
  joint?: JointStage;
  check: CheckStage;
  probes: ProbeResults;
  /** The result, by the method chosen, with `niM3` where an ion probe flew. */
  profile: Profile;
  /** Those of the joint inversion, or of the check with the slab method. */
  misfits: Misfit[];
  /** Of all stages together. */
  setAside: SetAside[];
  notes: string[];
}
