// Frame synchroniser and word extraction for a PCM bit stream (IRIG 106 Chapter 4).
// The caller lays out the memory above `heapBase()`, and leaves 16 spare bytes after the input.

const SEARCH = 0;
const CHECK = 1;
const LOCK = 2;

/** At the top of 64 bits. */
let pattern: u64 = 0;
let patternMask: u64 = 0;
let patternBits = 0;
let frameBits = 0;
let checkFrames = 1;
let searchErrors = 0;
let lockErrors = 0;
let flywheelFrames = 0;
let takesNormal = true;
let takesInverted = true;

let input: usize = 0;
/** For each word, an i32: its first bit in the frame × 32 + its length. */
let wordTable: usize = 0;
let frameWords = 0;

let mode = SEARCH;
let position = 0;
let inverted = false;
let losses = 0;
let history: u32 = 0;

export { heapBase } from './common/heap';

export function state(): i32 {
  return mode;
}
/** No bit before this one is needed again. */
export function bitPosition(): i32 {
  return position;
}
export function isInverted(): bool {
  return inverted;
}
export function lockLosses(): i32 {
  return losses;
}

export function setWords(inputAt: usize, tableAt: usize, count: i32): void {
  input = inputAt;
  wordTable = tableAt;
  frameWords = count;
}

/** `polarity` is 1 for normal, -1 for inverted, 0 for either. */
export function setPattern(bits: u64, length: i32, period: i32, polarity: i32): void {
  pattern = bits << (64 - length);
  patternMask = (<u64>-1) << (64 - length);
  patternBits = length;
  frameBits = period;
  takesNormal = polarity >= 0;
  takesInverted = polarity <= 0;
  inverted = !takesNormal;
}

export function setTolerance(checks: i32, inSearch: i32, inLock: i32, flywheel: i32): void {
  checkFrames = checks;
  searchErrors = inSearch;
  lockErrors = inLock;
  flywheelFrames = flywheel;
}

export function restart(): void {
  if (mode === LOCK) losses++;
  mode = SEARCH;
  position = 0;
}

/** Drops the first bytes of the input. */
export function shift(bytes: i32, total: i32): void {
  memory.copy(input, input + bytes, total - bytes);
  position -= bytes << 3;
}

/** Reverses each whole group of 2 or 4 bytes. */
export function swapBytes(from: i32, to: i32, group: i32): void {
  const last = input + to - group;
  if (group === 2) for (let at = input + from; at <= last; at += 2) store<u16>(at, bswap<u16>(load<u16>(at)));
  else for (let at = input + from; at <= last; at += 4) store<u32>(at, bswap<u32>(load<u32>(at)));
}

/** Undoes randomised NRZ-L: out[i] = in[i] ^ in[i - 14] ^ in[i - 15]. */
export function derandomize(from: i32, to: i32): void {
  let recent = history;
  for (let at = input + from; at < input + to; at++) {
    recent = (recent << 8) | load<u8>(at);
    store<u8>(at, recent ^ (recent >> 14) ^ (recent >> 15));
  }
  history = recent;
}

function bitsAt(bit: i32): u64 {
  const at = input + (bit >> 3);
  const offset = <u64>(bit & 7);
  return (bswap<u64>(load<u64>(at)) << offset) | ((<u64>load<u8>(at, 8)) >> (8 - offset));
}

function errorsAt(bit: i32): i32 {
  const differing = <i32>popcnt<u64>((bitsAt(bit) ^ pattern) & patternMask);
  return inverted ? patternBits - differing : differing;
}

/** Writes the words of the frame that starts at `bit`, as u16. */
export function extract(bit: i32, output: usize): void {
  const flip: u32 = inverted ? 0xffffffff : 0;
  const source = input;
  const end = wordTable + (frameWords << 2);
  for (let entry = wordTable; entry < end; entry += 4, output += 2) {
    const place = load<i32>(entry);
    const first = bit + (place >> 5);
    const window = bswap<u32>(load<u32>(source + (first >> 3))) ^ flip;
    store<u16>(output, (window << (first & 7)) >> (32 - (place & 31)));
  }
}

/** Moves to the next place where the pattern stands, if there is one up to bit `last`. */
function search(last: i32): bool {
  const wanted = pattern;
  const mask = patternMask;
  const most = takesNormal ? searchErrors : -1;
  const least = takesInverted ? patternBits - searchErrors : 65;
  let bit = position;
  while (bit <= last) {
    let window = bitsAt(bit);
    // One load serves as many places as the pattern leaves bits over.
    for (const stop = min(last, bit + 64 - patternBits); bit <= stop; bit++, window <<= 1) {
      const differing = <i32>popcnt<u64>((window ^ wanted) & mask);
      if (differing <= most || differing >= least) {
        inverted = differing > most;
        position = bit;
        return true;
      }
    }
  }
  position = bit;
  return false;
}

/** The first place of the pattern from bit `from` on, or -1. */
export function find(from: i32, bits: i32): i32 {
  position = from;
  return search(bits - patternBits) ? position : -1;
}

/**
 * Writes up to `room` frames to `words` and their first bits to `starts`, and returns how many. A frame counts
 * only with a good pattern on both sides, so one that a dropout cut is left out. `ending` says that nothing
 * follows these bits, and lets a last whole frame through.
 */
export function run(bits: i32, ending: bool, words: usize, starts: usize, room: i32): i32 {
  const last = bits - patternBits;
  let count = 0;
  while (count < room) {
    if (mode === SEARCH) {
      if (!search(last)) break;
      mode = CHECK;
    }
    if (mode === CHECK) {
      let good = 0;
      let next = position + frameBits;
      for (; good < checkFrames && next <= last && errorsAt(next) <= searchErrors; next += frameBits) good++;
      const starved = good < checkFrames && next > last;
      if (starved && !ending) break;
      if (good < checkFrames && !(starved && good > 0)) {
        mode = SEARCH;
        position++;
        continue;
      }
      mode = LOCK;
    }
    let next = position + frameBits;
    if (next > last && !(ending && next <= bits)) break;
    if (next > last || errorsAt(next) <= lockErrors) {
      extract(position, words + count * (frameWords << 1));
      store<i32>(starts + (count++ << 2), position);
      position = next;
      continue;
    }
    let misses = 1;
    for (next += frameBits; misses <= flywheelFrames && next <= last; next += frameBits, misses++) {
      if (errorsAt(next) <= lockErrors) break;
    }
    if (misses <= flywheelFrames && next <= last) position = next;
    else if (misses <= flywheelFrames && !ending) break;
    else {
      // Searching from the last good pattern finds the frames that the flywheel passed over.
      losses++;
      mode = SEARCH;
      position++;
    }
  }
  return count;
}
