// One receiver's samples and stretches of roll go into the kernel, and its fits come out.
import { concatColumns, FIT_COLUMNS, type FitTable } from '../../core/fits.ts';
import { loadKernel } from '../../core/wasm.ts';
import { allocate } from '../numerics/kernel-memory.ts';
import type { ReceiverRange } from '../receiver-range.ts';
import { TIME_SLACK_S } from '../spin/tracker.ts';
import { endOf, type Stretch } from './half-spins.ts';
import { SampleQueue } from './sample-queue.ts';
import type { FitSettings } from './settings.ts';

/** See native/spin-fits.ts. */
interface Exports {
  heapBase(): number;
  setRange(noiseFloorUv: number, saturationUv: number): void;
  setWeightExponent(exponent: number): void;
  setSeparateExtremes(separate: boolean): void;
  setStep(halfTurns: number): number;
  setSamples(timeS: number, uv: number, count: number): void;
  setTable(columns: number, rows: number): void;
  addStretch(timeS: number, rollRad: number, knots: number, halfTurn: boolean): void;
  rowCount(): number;
}

const WEIGHT_EXPONENTS = { '1': 0, '1/s': 1, '1/s2': 2 };
const STEP_HALF_TURNS = { sample: 0, 'half-spin': 1, 'full-spin': 2 };
/** The kernel's memory never shrinks, so it takes a long flight in parts. */
const BATCH_STRETCHES = 256;

export class ReceiverFitter {
  readonly queue = new SampleQueue();
  readonly #kernel = loadKernel<Exports>('spin-fits');
  readonly #rowsPerStretch: number;

  constructor({ noiseFloorUv, saturationUv }: ReceiverRange, settings: FitSettings) {
    this.#kernel.setRange(noiseFloorUv, saturationUv);
    this.#kernel.setWeightExponent(WEIGHT_EXPONENTS[settings.weight]);
    this.#kernel.setSeparateExtremes(settings.separate_extremes);
    this.#rowsPerStretch = this.#kernel.setStep(STEP_HALF_TURNS[settings.step]);
  }

  /** The fits that the next stretches complete. Their samples leave the queue. */
  fit(stretches: readonly Stretch[]): FitTable {
    const tables: FitTable[] = [];
    for (let from = 0; from < stretches.length; from += BATCH_STRETCHES)
      tables.push(this.#fitBatch(stretches.slice(from, from + BATCH_STRETCHES)));
    return tables.length === 1 ? tables[0] : concatColumns(FIT_COLUMNS, tables);
  }

  #fitBatch(stretches: readonly Stretch[]): FitTable {
    const { queue } = this;
    const kernel = this.#kernel;
    const endS = endOf(stretches[stretches.length - 1]) - TIME_SLACK_S;
    queue.dropBefore(stretches[0].timeS[0] - TIME_SLACK_S);
    const samples = queue.upTo(endS);
    const count = samples.uv.length + 1;
    const room = stretches.length * this.#rowsPerStretch;
    const knots = Math.max(...stretches.map(({ timeS }) => timeS.length));
    const lengths = [count, count, knots, knots, room * FIT_COLUMNS.length];
    const [timeS, uv, knotsS, rollRad, table] = allocate(kernel, lengths);
    uv[0] = queue.previousUv;
    uv.set(samples.uv, 1);
    timeS.set(samples.timeS, 1);
    queue.dropBefore(endS);

    kernel.setSamples(timeS.byteOffset, uv.byteOffset, count);
    kernel.setTable(table.byteOffset, room);
    for (const stretch of stretches) {
      knotsS.set(stretch.timeS);
      rollRad.set(stretch.rollRad);
      kernel.addStretch(knotsS.byteOffset, rollRad.byteOffset, stretch.timeS.length, stretch.halfTurn);
    }
    const rows = kernel.rowCount();
    return Object.fromEntries(
      FIT_COLUMNS.map((name, at) => [name, table.slice(at * room, at * room + rows)]),
    ) as FitTable;
  }
}
