import { lowerBound } from '../../core/numeric.ts';

/** The samples that a receiver has not yet had fitted. */
export class SampleQueue {
  /** The sample before the first, by which a spike is told. */
  previousUv = Infinity;

  #timeS: Float64Array = new Float64Array(0);
  #uv: Float64Array = new Float64Array(0);
  #first = 0;
  #end = 0;

  get newestS(): number {
    return this.#end > 0 ? this.#timeS[this.#end - 1] : -Infinity;
  }

  append(timeS: Float64Array, uv: Float64Array): void {
    // A whole flight is read where it lies. It fills its arrays, so nothing is ever written into them.
    if (this.#timeS.length === 0) {
      [this.#timeS, this.#uv, this.#end] = [timeS, uv, timeS.length];
      return;
    }
    if (this.#end + timeS.length > this.#timeS.length) {
      const held = this.#end - this.#first;
      const moved = (old: Float64Array): Float64Array<ArrayBuffer> => {
        const room = new Float64Array(Math.max(4096, 4 * held) + timeS.length);
        room.set(old.subarray(this.#first, this.#end));
        return room;
      };
      this.#timeS = moved(this.#timeS);
      this.#uv = moved(this.#uv);
      this.#first = 0;
      this.#end = held;
    }
    this.#timeS.set(timeS, this.#end);
    this.#uv.set(uv, this.#end);
    this.#end += timeS.length;
  }

  /** The samples before a time, and the one after them where it has come. */
  upTo(timeS: number): { timeS: Float64Array; uv: Float64Array } {
    const end = Math.min(this.#indexAt(timeS) + 1, this.#end);
    return { timeS: this.#timeS.subarray(this.#first, end), uv: this.#uv.subarray(this.#first, end) };
  }

  dropBefore(timeS: number): void {
    const first = this.#indexAt(timeS);
    if (first > this.#first) this.previousUv = this.#uv[first - 1];
    this.#first = first;
  }

  #indexAt(timeS: number): number {
    return this.#first + lowerBound(this.#timeS.subarray(this.#first, this.#end), timeS);
  }
}
