// One receiver's fits, half spin by half spin. An instance holds one receiver's state from call to call.
import { Doubles } from './common/doubles';
import { binAt, binCount, dropBins, FINE_BINS, gather } from './fits/bins';
import { addRow } from './fits/rows';

export { heapBase } from './common/heap';
export { setRange, setSamples } from './fits/bins';
export { setWeightExponent } from './fits/curve';
export { Column, Flag, rowCount, setSeparateExtremes, setTable } from './fits/rows';

const BINS = 20;

/** Every fit spans a whole spin; the next moves on by this many half turns, or with 0 by one fine bin. */
let stepHalfTurns = 1;
/** Of the half turn before; NaN where there was none. */
let previousStartS: f64 = NaN;
let previousEndS: f64 = NaN;
let halfTurns = 0;

/** Gives the most rows that one stretch can then add. */
export function setStep(step: i32): i32 {
  stepHalfTurns = step;
  return step === 0 ? FINE_BINS : 1;
}

/** A whole spin up to each bin from `first` on. */
function addFineRows(first: i32, firstS: f64, startS: f64, endS: f64): void {
  let from = 0;
  for (let to = first; to < binCount; to++) {
    const toS = binAt(to).startS;
    const fromS = firstS + ((toS - startS) / (endS - startS)) * (startS - firstS);
    while (from < to && binAt(from).startS < fromS - 1e-9) from++;
    addRow(from, to, fromS, toS, true);
  }
}

/** Takes the knots of the next stretch of roll: half a turn, or what was turned of one before time ran out. */
export function addStretch(timeS: Doubles, rollRad: Doubles, knots: i32, halfTurn: bool): void {
  const startS = timeS[0];
  const endS = timeS[knots - 1];
  const firstS = previousStartS;
  const joined = halfTurn && previousEndS === startS;
  if (!joined) dropBins(binCount);
  const older = binCount;
  gather(timeS, rollRad, knots, halfTurn && stepHalfTurns === 0 ? FINE_BINS : BINS);
  previousStartS = startS;
  previousEndS = halfTurn ? endS : NaN;
  if (!halfTurn) addRow(0, binCount, startS, endS, false);
  if (!joined) return;

  if (stepHalfTurns === 0) addFineRows(older, firstS, startS, endS);
  else if (halfTurns++ % stepHalfTurns === 0) addRow(0, binCount, firstS, endS, true);
  dropBins(older);
}
