// A stack of slabs in the kernel that tells what they do to each wave.
import { loadKernel } from '../../core/wasm.ts';
import { DB_PER_NEPER, RAD_PER_DEG } from '../../physics/constants.ts';
import { criticalDensityM3 } from '../../physics/plasma.ts';
import { waveNumberRadM } from '../../physics/propagation.ts';
import { pathBelowM, type Ray } from '../../physics/ray.ts';
import type { Response } from '../../physics/response.ts';
import { allocate } from '../numerics/kernel-memory.ts';
import type { DataSetKind } from '../results.ts';

/** Rotation in degrees, absorption in dB. */
export type Effects = Record<Exclude<DataSetKind, 'pair'>, number>;

/** See native/slab-effects.ts. */
interface Exports {
  heapBase(): number;
  sumSlabs(
    sums: number,
    responses: number,
    densitiesM3: number,
    pathsKm: number,
    from: number,
    to: number,
    criticalM3: number,
    cosTheta: number,
  ): void;
}

/** Slabs are empty until they are given a density. */
export class SlabStack {
  readonly densitiesM3: Float64Array;

  readonly #kernel = loadKernel<Exports>('slab-effects');
  readonly #edgesKm: readonly number[];
  readonly #tables: Map<number, Float64Array>;
  readonly #trialM3: Float64Array;
  readonly #pathsKm: Float64Array;
  readonly #sums: Float64Array;
  #cosTheta = NaN;

  constructor(
    edgesKm: readonly number[],
    frequenciesHz: readonly number[],
    responseAt: (altitudeKm: number, frequencyHz: number) => Response,
  ) {
    const slabs = Math.max(0, edgesKm.length - 1);
    const lengths = [slabs, slabs, slabs, 3, ...frequenciesHz.map(() => 6 * slabs)];
    const [densitiesM3, trialM3, pathsKm, sums, ...tables] = allocate(this.#kernel, lengths);
    [this.densitiesM3, this.#trialM3, this.#pathsKm, this.#sums] = [densitiesM3, trialM3, pathsKm, sums];
    this.#edgesKm = edgesKm;
    this.#tables = new Map(frequenciesHz.map((hz, wave) => [hz, tables[wave]]));
    for (const [hz, table] of this.#tables) {
      for (let slab = 0; slab < slabs; slab++) {
        const { gR, gL, gP } = responseAt((edgesKm[slab] + edgesKm[slab + 1]) / 2, hz);
        table.set([gR.re, gR.im, gL.re, gL.im, gP.re, gP.im], 6 * slab);
      }
    }
  }

  /** What follows is along this ray, through slabs `from` to `to`. */
  aim(ray: Ray, from: number, to: number): void {
    this.#cosTheta = ray.cosTheta;
    let bottomM = pathBelowM(ray, 1000 * this.#edgesKm[from]);
    for (let slab = from; slab < to; slab++) {
      const topM = pathBelowM(ray, 1000 * this.#edgesKm[slab + 1]);
      this.#pathsKm[slab] = (topM - bottomM) / 1000;
      bottomM = topM;
    }
  }

  /** Of all the slabs under `slab`. */
  effectsBelow(slab: number, frequencyHz: number): Effects {
    return this.#sum(this.densitiesM3, 0, slab, frequencyHz);
  }

  /** Of one slab, if it had this density. */
  effectsOf(slab: number, frequencyHz: number, neM3: number): Effects {
    this.#trialM3[slab] = neM3;
    return this.#sum(this.#trialM3, slab, slab + 1, frequencyHz);
  }

  #sum(densitiesM3: Float64Array, from: number, to: number, frequencyHz: number): Effects {
    const sums = this.#sums;
    const table = this.#tables.get(frequencyHz);
    if (!table) throw new RangeError(`The slabs were not set up for ${frequencyHz} Hz.`);
    this.#kernel.sumSlabs(
      sums.byteOffset,
      table.byteOffset,
      densitiesM3.byteOffset,
      this.#pathsKm.byteOffset,
      from,
      to,
      criticalDensityM3(frequencyHz),
      this.#cosTheta,
    );
    const radKm = 1000 * waveNumberRadM(frequencyHz);
    return {
      rotation: (radKm * sums[0]) / 2 / RAD_PER_DEG,
      differential: DB_PER_NEPER * radKm * (sums[2] - sums[1]),
      ordinary: DB_PER_NEPER * radKm * sums[1],
    };
  }
}
