// One row of the table of fits for each spin: its flag, and what its curve says of the wave.
import { Doubles, doublesAt } from '../common/doubles';
import { DEG_PER_RAD, square } from '../common/scalar';
import { binAt, noiseFloorUv, saturationUv } from './bins';
import {
  a,
  b,
  c,
  covariance,
  noiseUv2,
  refitExtremes,
  rotationErrorRad,
  scatterUv2,
  swingUv2,
} from './curve';
import { fitWithTrend, remember, turnRadS } from './history';

/** As in electron/core/fits.ts, which explains them. A test keeps the two alike. */
export enum Column {
  timeS,
  startS,
  endS,
  aUv2,
  bUv2,
  cUv2,
  rotationDeg,
  rotationErrorDeg,
  maxUv,
  maxErrorUv,
  minUv,
  minErrorUv,
  ordinaryUv,
  extraordinaryUv,
  modeErrorUv,
  differentialDb,
  differentialErrorDb,
  scatterUv,
  rotationRateDegS,
  flag,
}

export enum Flag {
  good,
  clipped,
  poor,
  noModulation,
  noSignal,
  saturated,
  gap,
  noSpin,
}

const DB_PER_NEPER = 20 / Math.LN10;
/** Noise alone scatters s² by its own mean, and by less as the floor cuts more of it away. */
const NO_SIGNAL_SCATTER = 0.55;
const POOR_SCATTER = 0.3;
/** The modulation must exceed its error this many times, and this share of the mean. */
const MODULATION_SIGMAS = 4.0;
const LEAST_DEPTH = 0.01;

let separateExtremes: bool = false;
let table = doublesAt(0);
let room = 0;
let row = 0;

export function setSeparateExtremes(separate: bool): void {
  separateExtremes = separate;
}

/** The next rows go here, column after column, with room for `rows` in each. */
export function setTable(columns: Doubles, rows: i32): void {
  table = columns;
  room = rows;
  row = 0;
}

export function rowCount(): i32 {
  return row;
}

function write(column: i32, value: f64): void {
  table[column * room + row] = value;
}

/** Fills the row from the fit, and tells whether it has a phase. */
function describe(middleS: f64): bool {
  const v = covariance;
  const swing = Math.max(swingUv2(), f64.MIN_VALUE);
  const cos = b / swing;
  const sin = c / swing;
  const variance = v[0] + cos * cos * v[3] + 2 * cos * sin * v[4] + sin * sin * v[5];
  const shared = 2 * (cos * v[1] + sin * v[2]);
  const maxUv = Math.sqrt(a + swing);
  const minUv = Math.sqrt(Math.max(0, a - swing));
  // As a difference of roots, which stays finite at a null.
  const maxErrorUv = Math.sqrt(square(maxUv) + Math.sqrt(variance + shared)) - maxUv;
  const minErrorUv = Math.sqrt(square(minUv) + Math.sqrt(Math.max(0, variance - shared))) - minUv;
  write(Column.aUv2, a);
  write(Column.bUv2, b);
  write(Column.cUv2, c);
  write(Column.maxUv, maxUv);
  write(Column.maxErrorUv, maxErrorUv);
  write(Column.minUv, minUv);
  write(Column.minErrorUv, minErrorUv);
  write(Column.ordinaryUv, (maxUv + minUv) / 2);
  write(Column.extraordinaryUv, (maxUv - minUv) / 2);
  write(Column.modeErrorUv, Math.sqrt(square(maxErrorUv) + square(minErrorUv)) / 2);
  write(Column.scatterUv, scatterUv2 / (2 * Math.sqrt(a)));
  write(Column.rotationRateDegS, turnRadS * DEG_PER_RAD);

  const errorRad = rotationErrorRad();
  const modulated = errorRad < 1 / (2 * MODULATION_SIGMAS) && swing > LEAST_DEPTH * a;
  const rad = remember(middleS, modulated);
  if (!modulated) return false;
  const errorUv2 = Math.sqrt(square(minUv * maxErrorUv) + square(maxUv * minErrorUv));
  write(Column.differentialDb, DB_PER_NEPER * Math.log((maxUv + minUv) / (maxUv - minUv)));
  write(Column.differentialErrorDb, (2 * DB_PER_NEPER * errorUv2) / (square(maxUv) - square(minUv)));
  write(Column.rotationDeg, rad * DEG_PER_RAD);
  write(Column.rotationErrorDeg, errorRad * DEG_PER_RAD);
  return true;
}

/** From bins `from` to `to`, which span a whole turn if `spinning`. */
export function addRow(from: i32, to: i32, startS: f64, endS: f64, spinning: bool): void {
  const middleS = (startS + endS) / 2;
  for (let column = 0; column < Column.flag; column++) write(column, NaN);
  write(Column.timeS, middleS);
  write(Column.startS, startS);
  write(Column.endS, endS);

  let all: f64 = 0;
  let saturated: f64 = 0;
  let faint: f64 = 0;
  let power: f64 = 0;
  let longestS: f64 = 0;
  let lastS = startS;
  for (let i = from; i < to; i++) {
    const bin = binAt(i);
    longestS = Math.max(longestS, bin.startS - lastS);
    lastS = bin.startS;
    all += bin.kept + bin.saturated + bin.faint;
    saturated += bin.saturated;
    faint += bin.faint;
    power += bin.kept * bin.powerUv2;
  }
  longestS = Math.max(longestS, endS - lastS);

  let flag: Flag;
  if (all === 0 || (spinning && longestS > 0.2 * (endS - startS))) flag = Flag.gap;
  else if (saturated > 0.6 * all) flag = Flag.saturated;
  else if (faint > 0.5 * all) flag = Flag.noSignal;
  else if (!spinning) flag = Flag.noSpin;
  else if (!fitWithTrend(from, to, middleS, endS - startS)) flag = Flag.gap;
  else if (Math.min(noiseUv2, scatterUv2) > NO_SIGNAL_SCATTER * a * (1 - faint / all)) flag = Flag.noSignal;
  else {
    if (separateExtremes) refitExtremes();
    if (!describe(middleS)) flag = Flag.noModulation;
    else if (scatterUv2 > POOR_SCATTER * a) flag = Flag.poor;
    else flag = saturated + faint > 0.1 * all ? Flag.clipped : Flag.good;
  }
  write(Column.flag, flag);
  if (flag !== Flag.gap && isNaN(table[Column.aUv2 * room + row])) {
    const clippedPower =
      faint * square(noiseFloorUv) + (saturated > 0 ? saturated * square(saturationUv) : 0);
    write(Column.aUv2, (power + clippedPower) / all);
    write(Column.maxUv, Math.sqrt((power + clippedPower) / all));
  }
  row++;
}
