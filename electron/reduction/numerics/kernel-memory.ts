import type { WasmMemory } from '../../core/wasm.ts';

const PAGE_BYTES = 1 << 16;

/**
 * Lays out arrays of the given lengths in a kernel's memory. They are zero in a new kernel. A further call takes
 * the same memory again, and voids the arrays of this one.
 */
export function allocate(
  kernel: { memory: WasmMemory; heapBase(): number },
  lengths: number[],
): Float64Array[] {
  let end = kernel.heapBase();
  const starts = lengths.map((length) => (end += 16 * Math.ceil(length / 2)) - 16 * Math.ceil(length / 2));
  const lackingBytes = end - kernel.memory.buffer.byteLength;
  if (lackingBytes > 0) kernel.memory.grow(Math.ceil(lackingBytes / PAGE_BYTES));
  return lengths.map((length, i) => new Float64Array(kernel.memory.buffer, starts[i], length));
}
