import { expect, test } from 'vitest';
import { FIT_COLUMNS, FitFlag } from '../../core/fits.ts';
import { loadKernel } from '../../core/wasm.ts';

const enumOf = (name) =>
  Object.fromEntries(
    Object.entries(loadKernel('spin-fits'))
      .filter(([key]) => key.startsWith(`${name}.`))
      .map(([key, { value }]) => [key.slice(name.length + 1), value]),
  );

test('the kernel numbers its columns and flags as the table of fits does', () => {
  expect(enumOf('Column')).toEqual(Object.fromEntries(FIT_COLUMNS.map((name, at) => [name, at])));
  expect(enumOf('Flag')).toEqual(FitFlag);
});
