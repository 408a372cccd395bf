// The classic inversion: each data set's increment over a slab gives that slab's density.
// Friedrich (2016), section 2.5.
import { interpolate, lowerBound } from '../../core/numeric.ts';
import { criticalDensityM3 } from '../../physics/plasma.ts';
import { mediumResponse } from '../../physics/propagation.ts';
import { dataSetOf } from '../curves/data-sets.ts';
import { FASTEST_DEG_PER_SPIN } from '../curves/unwrap.ts';
import { passageOf } from '../forward/reflection.ts';
import type { Flight } from '../flight.ts';
import { collisionError } from '../forward/collisions.ts';
import type { Curve, CurveStage, SetAside, SlabStage } from '../results.ts';
import type { ReductionSettings } from '../settings.ts';
import { bestGuessProfile, combine, type Estimate, type Guess } from './best-guess.ts';
import { SlabStack, type Effects } from './stack.ts';

/** Absorption rests on the calibration, and a pair repeats what the rotations say. */
const RELATIVE_ERRORS = { rotation: 0.01, pair: 0.02, differential: 0.07, ordinary: 0.07 };
/** Of what the lower slabs add to an increment, as the ray swings. */
const SWING_ERROR = 0.1;
const LOWEST_KM = 45;
const TRACE_M3 = 1e6;

const effectOn = (curve: Curve, effects: (frequencyHz: number) => Effects): number =>
  curve.kind === 'pair'
    ? effects(curve.frequencyHz).rotation - effects(curve.againstHz ?? NaN).rotation
    : effects(curve.frequencyHz)[curve.kind];

/** The density at which `effect` is `wanted`, and the slope there. Below zero the effect goes on as a line. */
function invert(effect: (neM3: number) => number, wanted: number, highestM3: number) {
  let slope = effect(TRACE_M3) / TRACE_M3;
  let neM3 = wanted / slope;
  if (neM3 < 100 * TRACE_M3) return { neM3, slope };
  let last = { neM3: 0, effect: 0 };
  neM3 = Math.min(neM3, highestM3 / 4);
  for (let step = 0; step < 12; step++) {
    const found = effect(neM3);
    slope = (found - last.effect) / (neM3 - last.neM3);
    if (Math.abs(found / wanted - 1) < 1e-3) return { neM3, slope };
    last = { neM3, effect: found };
    neM3 = Math.min(Math.max(neM3 + (wanted - found) / slope, neM3 / 3), (neM3 + highestM3) / 2);
  }
  return undefined;
}

function slabEdgesKm(lowestKm: number, highestKm: number, slabKm: number, stretch: boolean): number[] {
  const edges: number[] = [];
  for (let i = Math.ceil(Math.max(LOWEST_KM, lowestKm) / slabKm); i * slabKm <= highestKm; i++)
    edges.push(i * slabKm);
  if (highestKm - edges[edges.length - 1] > slabKm / 2) edges.push(highestKm);
  else if (stretch && edges.length > 1) edges[edges.length - 1] = highestKm;
  return edges;
}

/** The change of a smoothed curve from one time to another, unless it has a hole or a break between them. */
function incrementOf({ timeS, smoothed, smoothedError, breaksS }: Curve, fromS: number, toS: number) {
  const rows = smoothed.subarray(Math.max(0, lowerBound(timeS, fromS) - 1), lowerBound(timeS, toS) + 1);
  const lastS = timeS[Math.min(lowerBound(timeS, toS), timeS.length - 1)];
  if (rows.some(Number.isNaN) || breaksS.some((at) => at > fromS && at <= lastS)) return undefined;
  return {
    value: interpolate(timeS, smoothed, toS) - interpolate(timeS, smoothed, fromS),
    error: Math.hypot(interpolate(timeS, smoothedError, toS), interpolate(timeS, smoothedError, fromS)),
  };
}

/** With `stretch`, a rest too thin for a slab of its own joins the highest one. */
export function slabStage(
  flight: Flight,
  { curves, spinS }: CurveStage,
  settings: ReductionSettings,
  stretch = false,
): SlabStage {
  const { environment } = flight;
  const { theory, collision_factor, slab_km } = settings;
  const { timeS = [], altitudeKm = [] } = curves.at(0) ?? {};
  const edgesKm = slabEdgesKm(altitudeKm[0], altitudeKm[altitudeKm.length - 1], slab_km, stretch);
  const edgesS = edgesKm.map((km) => interpolate(altitudeKm, timeS, km));
  const rays = edgesS.map((at) => environment.rayAt(at));
  const middlesKm = Float64Array.from(edgesKm.slice(1), (km, i) => (km + edgesKm[i]) / 2);
  const frequenciesHz = [...new Set(curves.map(({ frequencyHz }) => frequencyHz))];
  const stackWith = (factor: number): SlabStack =>
    new SlabStack(edgesKm, frequenciesHz, (km, hz) =>
      mediumResponse(theory, hz, environment.mediumAt(km, theory, factor)),
    );
  /** Holds the Best Guess so far, with its holes filled from below. */
  const stack = stackWith(collision_factor);
  const doubted = stackWith(collision_factor * (1 + collisionError(flight)));
  const effectsBelow = (slab: number): Record<number, Effects> =>
    Object.fromEntries(frequenciesHz.map((hz) => [hz, stack.effectsBelow(slab, hz)]));

  const guesses: Guess[] = [];
  let atBottom = effectsBelow(0);
  const points = curves.map(() => [] as (Estimate & { km: number })[]);
  const setAside: SetAside[] = [];

  middlesKm.forEach((km, slab) => {
    // The rotation at one moment is the integral along that moment's ray, so the lower slabs count anew.
    stack.aim(rays[slab + 1], 0, slab + 1);
    doubted.aim(rays[slab + 1], slab, slab + 1);
    const atTop = effectsBelow(slab);
    const estimates = curves.map((curve): Estimate | undefined => {
      const increment = incrementOf(curve, edgesS[slab], edgesS[slab + 1]);
      if (!increment) return undefined;
      const swing = effectOn(curve, (hz) => atTop[hz]) - effectOn(curve, (hz) => atBottom[hz]);
      const effectWith = (slabs: SlabStack) => (neM3: number) =>
        effectOn(curve, (hz) => slabs.effectsOf(slab, hz, neM3));
      const found = invert(effectWith(stack), increment.value - swing, criticalDensityM3(curve.frequencyHz));
      if (!found) return undefined;
      const byCollisions = effectWith(doubted)(TRACE_M3) / effectWith(stack)(TRACE_M3) - 1;
      const errorM3 = Math.hypot(increment.error, SWING_ERROR * swing) / Math.abs(found.slope);
      const relativeError = Math.hypot(RELATIVE_ERRORS[curve.kind], byCollisions);
      return Number.isFinite(found.neM3 + errorM3) ? { neM3: found.neM3, errorM3, relativeError } : undefined;
    });
    const chosen = (aboveHz = 0): Estimate[] =>
      estimates.flatMap((estimate, i) =>
        settings.off.includes(curves[i].id) || curves[i].frequencyHz <= aboveHz ? [] : (estimate ?? []),
      );
    // A low frequency cannot tell that it has failed, so it is judged by the highest that still works.
    const belowM3 = stack.densitiesM3.subarray(0, slab);
    const lastM3 = belowM3.at(-1) ?? 0;
    const [fromS, toS] = [edgesS[slab], edgesS[slab + 1]];
    const { fieldNt } = environment.mediumAt(km, theory);
    for (const hz of frequenciesHz.toReversed()) {
      const higher = combine(chosen(hz));
      const judged = higher.errorM3 < 0.3 * higher.neM3;
      const neM3 = judged ? higher.neM3 : lastM3;
      const passage = passageOf(hz, fieldNt, neM3, Math.max(neM3, ...belowM3));
      const rotationDeg = stack.effectsOf(slab, hz, neM3 + TRACE_M3).rotation;
      const speed = (Math.abs(rotationDeg) * spinS) / (toS - fromS) / FASTEST_DEG_PER_SPIN;
      curves.forEach(({ frequencyHz, receiver, kind }, i) => {
        const estimate = estimates[i];
        if (!estimate || frequencyHz !== hz) return;
        const needsBoth = kind !== 'ordinary';
        // Unjudged, an alias shows as a sudden fall from a rotation that was already fast.
        const alias = judged ? speed > 1 : speed > 0.5 && estimate.neM3 < neM3 / 3;
        const reflected = passage.o !== 'clear' || (needsBoth && passage.x !== 'clear');
        if (reflected || (needsBoth && alias)) {
          estimates[i] = undefined;
          setAside.push({ reason: reflected ? 'standing-wave' : 'too-fast', channel: receiver, fromS, toS });
        } else if (estimate.neM3 > estimate.errorM3) points[i].push({ ...estimate, km });
      });
    }
    const guess = combine(chosen());
    guesses.push(guess);
    stack.densitiesM3[slab] = guess.neM3 > guess.errorM3 ? guess.neM3 : lastM3;
    atBottom = effectsBelow(slab + 1);
  });

  return {
    sets: curves.map((curve, i) => ({
      ...dataSetOf(curve),
      used: !settings.off.includes(curve.id),
      altitudeKm: Float64Array.from(points[i], ({ km }) => km),
      neM3: Float64Array.from(points[i], ({ neM3 }) => neM3),
      errorM3: Float64Array.from(points[i], (point) =>
        Math.hypot(point.errorM3, point.relativeError * point.neM3),
      ),
    })),
    bestGuess: bestGuessProfile(middlesKm, guesses, slab_km),
    setAside,
  };
}
