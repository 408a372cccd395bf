import type { SpinTrack } from '../../core/fits.ts';
import { TIME_SLACK_S } from '../spin/tracker.ts';

/** A stretch of the spin track: half a turn, or what was turned of one before time ran out. */
export interface Stretch {
  timeS: number[];
  rollRad: number[];
  halfTurn: boolean;
}

export const endOf = ({ timeS }: Stretch): number => timeS[timeS.length - 1];

/** Below half a turn in this time the payload is not spinning. */
const LONGEST_S = 1;
/** The roll is not interpolated over more than this. */
const LONGEST_GAP_S = 2;

const nextMultiple = (rollRad: number): number => (Math.floor(rollRad / Math.PI + 1e-6) + 1) * Math.PI;

/** Gives a function from the next piece of a spin track to the stretches that it completes. */
export function createStretchCutter(): (track: SpinTrack) => Stretch[] {
  let open: Stretch | undefined;
  return ({ timeS, rollRad }) => {
    const done: Stretch[] = [];
    for (let i = 0; i < timeS.length; i++) {
      if (!open || timeS[i] - open.timeS[open.timeS.length - 1] > LONGEST_GAP_S + TIME_SLACK_S) {
        open = { timeS: [timeS[i]], rollRad: [rollRad[i]], halfTurn: false };
        continue;
      }
      for (let endRad = nextMultiple(open.rollRad[0]); rollRad[i] > endRad - 1e-7; endRad += Math.PI) {
        const last: number = open.timeS.length - 1;
        const share: number = Math.min(1, (endRad - open.rollRad[last]) / (rollRad[i] - open.rollRad[last]));
        const endS: number = open.timeS[last] + share * (timeS[i] - open.timeS[last]);
        open.timeS.push(endS);
        open.rollRad.push(endRad);
        done.push(open);
        open = { timeS: [endS], rollRad: [endRad], halfTurn: true };
      }
      if (timeS[i] - open.timeS[open.timeS.length - 1] < TIME_SLACK_S) continue;
      open.timeS.push(timeS[i]);
      open.rollRad.push(rollRad[i]);
      if (timeS[i] - open.timeS[0] > LONGEST_S - TIME_SLACK_S) {
        done.push({ ...open, halfTurn: false });
        open = { timeS: [timeS[i]], rollRad: [rollRad[i]], halfTurn: false };
      }
    }
    return done;
  };
}
