import { readFileSync } from 'node:fs';
import { distPath } from './paths.ts';

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

// Node has WebAssembly, but its types come only with the browser's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

const compiled = new Map<string, object>();

/** A new instance, with a memory of its own, of the kernel built from `native/NAME.ts`. */
export function loadKernel<Exports>(name: string): Exports & { memory: WasmMemory } {
  const module =
    compiled.get(name) ?? new WebAssembly.Module(readFileSync(distPath('native', `${name}.wasm`)));
  compiled.set(name, module);
  return new WebAssembly.Instance(module, {}).exports as Exports & { memory: WasmMemory };
}

const shared = new Map<string, WeakRef<object>>();

/**
 * For a kernel that keeps nothing from call to call. Fresh memory is slow to touch, so calls that follow one another
 * get the same instance; between them it can be collected, and a large flight's memory with it.
 */
export function sharedKernel<Exports>(name: string): Exports & { memory: WasmMemory } {
  const kernel = shared.get(name)?.deref() ?? loadKernel<Exports>(name);
  shared.set(name, new WeakRef(kernel));
  return kernel as Exports & { memory: WasmMemory };
}
