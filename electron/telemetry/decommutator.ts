// Keeps the words that channels use, frame by frame, and turns them into series when asked.
import type { Samples, Series } from '../core/samples.ts';
import type { Channel, FrameMap, TelemetrySetup } from '../core/telemetry-setup.ts';
import { calibrator } from './calibration.ts';
import { isInMinorFrame, isSubcommutated, minorFrameOf } from './commutation.ts';
import { fieldAt, type Field } from './field.ts';
import { frameLayout, repeatSteps, type FrameLayout } from './frame-layout.ts';

interface Reader {
  name: string;
  /** One for each sample in a frame. */
  fields: Field[];
  /** Turns counts into values in place. Undefined where the counts are the values. */
  calibrate: ((counts: Float64Array) => Float64Array) | undefined;
}

/** Channels that are sampled alike, and so share their times. */
interface Group {
  /** Of each sample in a frame, after the frame's time. */
  delaysS: number[];
  inMinorFrame: ((minorFrame: number) => boolean) | undefined;
  readers: Reader[];
}

/** A table costs a search and a power for each sample, so each count's value is kept. */
function seriesCalibrator(channel: Channel, bits: number): Reader['calibrate'] {
  if (!channel.calibration) return undefined;
  const calibrate = calibrator(channel);
  if ('polynomial' in channel.calibration || channel.encoding || bits > 16) {
    return (counts) => {
      for (let i = 0; i < counts.length; i++) counts[i] = calibrate(counts[i]);
      return counts;
    };
  }
  let known: Float64Array | undefined;
  return (counts) => lookUp(counts, (known ??= new Float64Array(2 ** bits)), calibrate);
}

function lookUp(counts: Float64Array, known: Float64Array, calibrate: (counts: number) => number) {
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i] | 0;
    if (known[count] === 0) known[count] = calibrate(count);
    counts[i] = known[count];
  }
  return counts;
}

/** Words stay two bytes wide until someone asks for them: a reduction needs few channels, and seldom their counts. */
function seriesOf(timeS: Float64Array, read: () => Float64Array, calibrate: Reader['calibrate']): Series {
  let counts: Float64Array | undefined;
  let values: Float64Array | undefined;
  return {
    timeS,
    get counts() {
      return (counts ??= read());
    },
    get values() {
      return calibrate ? (values ??= calibrate(read())) : (counts ??= read());
    },
  };
}

function copyRun(
  counts: Float64Array,
  step: number,
  words: Uint16Array,
  rows: Int32Array,
  width: number,
  mask: number,
  shift: number,
): void {
  for (let i = 0; i < rows.length; i++) counts[i * step] = (words[rows[i] * width] & mask) >> shift;
}

function countsOf(words: Uint16Array, width: number, rows: Int32Array, fields: Field[]): Float64Array {
  const step = fields.length;
  const counts = new Float64Array(rows.length * step);
  fields.forEach(({ read, run }, sample) => {
    if (run) {
      const { column, mask, shift } = run;
      copyRun(counts.subarray(sample), step, words.subarray(column), rows, width, mask, shift);
    } else for (let i = 0; i < rows.length; i++) counts[i * step + sample] = read(words, rows[i] * width);
  });
  return counts;
}

export class Decommutator {
  readonly #telemetry: TelemetrySetup;
  readonly #layout: FrameLayout;
  readonly #groups = new Map<string, Group>();
  /** The frame's word in each column of a row. */
  readonly #columns: number[] = [];
  readonly #columnByWord = new Map<number, number>();
  readonly #subframeId: Field | undefined;
  #rows: Uint16Array;
  #timesS = new Float64Array(256);
  #count = 0;

  constructor({ telemetry, channels }: FrameMap) {
    this.#telemetry = telemetry;
    this.#layout = frameLayout(telemetry);
    const { subframe, frame_words } = telemetry;
    this.#subframeId = subframe && subframe.word < frame_words ? this.#field(subframe, 0) : undefined;
    for (const channel of channels) this.#add(channel);
    this.#rows = new Uint16Array(this.#timesS.length * this.#columns.length);
  }

  /** Copies a frame in. Unless `commit` follows, the next one takes its place. */
  stage(words: Uint16Array, at: number): void {
    const columns = this.#columns;
    const rows = this.#rows;
    const row = this.#count * columns.length;
    for (let i = 0; i < columns.length; i++) rows[row + i] = words[at + columns[i]];
  }

  commit(timeS: number): void {
    this.#timesS[this.#count++] = timeS;
    if (this.#count < this.#timesS.length) return;
    const [rows, timesS] = [this.#rows, this.#timesS];
    // Memory costs nothing until it is touched, and each copy touches it.
    const growth = this.#count < 1 << 20 ? 8 : 2;
    this.#rows = new Uint16Array(growth * rows.length);
    this.#rows.set(rows);
    this.#timesS = new Float64Array(growth * timesS.length);
    this.#timesS.set(timesS);
  }

  /** A series for every channel, empty where it has no new sample. The `last` ones take the rows without a copy. */
  drain(last = false): Samples {
    const samples: Samples = new Map();
    const width = this.#columns.length;
    const end = this.#count * width;
    const words = last ? this.#rows : this.#rows.slice(0, end);
    for (const group of this.#groups.values()) {
      const rows = this.#rowsOf(group);
      const timeS = this.#timesOf(rows, group.delaysS);
      for (const { name, fields, calibrate } of group.readers)
        samples.set(
          name,
          seriesOf(timeS, () => countsOf(words, width, rows, fields), calibrate),
        );
    }
    if (last) this.#rows = new Uint16Array(words.length);
    else this.#rows.copyWithin(0, end, end + width);
    this.#count = 0;
    return samples;
  }

  #field(place: Parameters<typeof fieldAt>[0], step: number): Field {
    return fieldAt(place, this.#layout.lengths, (word) => {
      const column = this.#columnByWord.get(word + step) ?? this.#columns.push(word + step) - 1;
      this.#columnByWord.set(word + step, column);
      return column;
    });
  }

  #add(channel: Channel): void {
    const { offsets, frameBits } = this.#layout;
    const steps = repeatSteps(channel, offsets.length);
    const bitRate = frameBits * this.#telemetry.frame_rate_hz;
    const delaysS = steps.map((step) => (offsets[channel.word + step] - offsets[channel.word]) / bitRate);
    const { frame, frame_interval } = channel;
    const key = [frame, frame_interval, ...delaysS].join();
    const inMinorFrame = isSubcommutated(channel)
      ? (minor: number) => isInMinorFrame(channel, minor)
      : undefined;
    const group = this.#groups.get(key) ?? { delaysS, inMinorFrame, readers: [] };
    const fields = steps.map((step) => this.#field(channel, step));
    const calibrate = seriesCalibrator(channel, fields.at(0)?.bits ?? 0);
    group.readers.push({ name: channel.name, fields, calibrate });
    this.#groups.set(key, group);
  }

  /** From 1; NaN where the subframe counter is missing or out of its range. */
  #minorFrameOf(row: number): number {
    const { subframe } = this.#telemetry;
    if (!subframe || !this.#subframeId) return NaN;
    return minorFrameOf(subframe, this.#subframeId.read(this.#rows, row * this.#columns.length));
  }

  #rowsOf({ inMinorFrame }: Group): Int32Array {
    const rows = new Int32Array(this.#count);
    let taken = 0;
    for (let row = 0; row < rows.length; row++) {
      if (!inMinorFrame || inMinorFrame(this.#minorFrameOf(row))) rows[taken++] = row;
    }
    return rows.subarray(0, taken);
  }

  #timesOf(rows: Int32Array, delaysS: number[]): Float64Array {
    const timeS = new Float64Array(rows.length * delaysS.length);
    delaysS.forEach((delayS, sample) => {
      for (let i = 0; i < rows.length; i++)
        timeS[i * delaysS.length + sample] = this.#timesS[rows[i]] + delayS;
    });
    return timeS;
  }
}
