// A fit can settle on a profile that has lost the waves: the data that contradict it count as outliers, and the
// rest make it look sure. Such a fit starts again from below the loss, and failing that, leaves the stretch out.
import { lowerBound } from '../../core/numeric.ts';
import type { ProbeTrack } from '../probes/types.ts';
import type { SetAside } from '../results.ts';
import { onNodes } from './probe-shape.ts';
import { WaveFit, type WaveProblem } from './wave-fit.ts';

/** So many epochs that contradict the profile, with none between that bears it out, are a loss. */
const LOST_EPOCHS = 4;
/** So many that bear it out, with none between that doubts it, end a loss. */
const REGAINED_EPOCHS = 12;
/** The profile goes wrong this far below where it shows. */
const MARGIN_KM = 1;
const MOST_RESTARTS = 3;

/** From the first doubt to the last contradiction. */
interface Loss {
  fromKm: number;
  toKm: number;
}

/** By rising altitude. */
function lossesOf({ waves }: WaveFit, { epochs }: WaveProblem): Loss[] {
  const losses: Loss[] = [];
  let open: Loss | undefined;
  let run = { agrees: true, fromKm: NaN, count: 0 };
  for (const [index, { view }] of epochs.entries()) {
    const verdicts = waves.receivers.map((receiver) => receiver.verdictAt(index));
    if (!verdicts.some(Boolean)) continue;
    const agrees = verdicts.includes('agrees');
    if (agrees !== run.agrees) run = { agrees, fromKm: view.altitudeKm, count: 0 };
    if (agrees && ++run.count === REGAINED_EPOCHS) open = undefined;
    if (agrees || !verdicts.includes('contradicts') || ++run.count < LOST_EPOCHS) continue;
    if (open) open.toKm = view.altitudeKm;
    else losses.push((open = { fromKm: run.fromKm, toKm: view.altitudeKm }));
  }
  return losses;
}

/** The profile up to `km`, and above it the probe's shape or else a constant. */
function carriedOn(logNe: Float64Array, nodesKm: Float64Array, km: number, track?: ProbeTrack): Float64Array {
  const from = lowerBound(nodesKm, km);
  const stepKm = nodesKm[nodesKm.length - 1] - nodesKm[nodesKm.length - 2];
  const shape = track ? onNodes(track, nodesKm, stepKm).values : new Float64Array(nodesKm.length);
  // A capacitance probe's shift goes about as the root of the density.
  const power = track?.kind === 'capacitance' ? 2 : 1;
  const carried = logNe.slice();
  for (let i = from + 1, last = shape[from]; i < nodesKm.length; i++) {
    carried[i] = carried[i - 1] + (power * (shape[i] - last) || 0);
    if (!Number.isNaN(shape[i])) last = shape[i];
  }
  return carried;
}

export interface Followed {
  fit: WaveFit;
  setAside: SetAside[];
  notes: string[];
}

/** `tracks` only suggest a new start. */
export function followWaves(
  problem: WaveProblem,
  startLogNe: Float64Array,
  tracks: readonly ProbeTrack[],
): Followed {
  const { nodesKm, epochs } = problem;
  const guide = tracks.find(({ kind }) => kind !== 'capacitance') ?? tracks.at(0);
  const attempt = (logNe: Float64Array) => {
    const fit = new WaveFit(problem, logNe);
    const losses = lossesOf(fit, problem);
    return {
      fit,
      losses,
      lostKm: losses.reduce((sum, { fromKm, toKm }) => sum + toKm - fromKm, 0),
    };
  };
  // Mending one loss may show a worse one above, so the fit that has got furthest need not be the best.
  let furthest = attempt(startLogNe);
  let best = furthest;
  for (
    let restarts = 0, passed = 0;
    passed < furthest.losses.length && restarts < MOST_RESTARTS;
    restarts++
  ) {
    const { fromKm } = furthest.losses[passed];
    const again = attempt(carriedOn(furthest.fit.logNe, nodesKm, fromKm - MARGIN_KM, guide));
    if (again.lostKm < best.lostKm) best = again;
    if ((again.losses.at(passed)?.fromKm ?? Infinity) > fromKm + MARGIN_KM) furthest = again;
    else passed++;
  }
  const { fit, losses } = best;
  if (losses.length === 0) return { fit, setAside: [], notes: [] };

  const leftOut = losses.map(({ fromKm, toKm }) => {
    const inside = epochs.filter(
      ({ view }) => view.altitudeKm > fromKm - MARGIN_KM / 2 && view.altitudeKm <= toKm,
    );
    return { from: inside[0].view, to: inside[inside.length - 1].view };
  });
  return {
    fit: new WaveFit({ ...problem, leftOut }, fit.logNe),
    setAside: leftOut.flatMap(({ from, to }) =>
      problem.upleg.signals.map(({ name }): SetAside => ({
        reason: 'not-followed',
        channel: name,
        fromS: from.timeS,
        toS: to.timeS,
      })),
    ),
    notes: leftOut.map(
      ({ from, to }) =>
        `No profile was found that follows the waves from ${from.altitudeKm.toFixed(1)} to ` +
        `${to.altitudeKm.toFixed(1)} km, so they are not used there.`,
    ),
  };
}
