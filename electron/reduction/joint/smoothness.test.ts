import { expect, test } from 'vitest';
import { linspace } from '../../core/numeric.ts';
import { NormalEquations } from '../numerics/normal-equations.ts';
import { Smoothness } from './smoothness.ts';

test.each([0, 0.5])(
  'only measured nodes count as resolved, whatever is learnt of a ripple of %d',
  (ripple) => {
    const nodesKm = linspace(60, 80, 41);
    const logNe = nodesKm.map((km) => 0.2 * km + ripple * Math.sin(2 * km));
    const smoothness = new Smoothness(nodesKm, 0);
    const equations = new NormalEquations(nodesKm.length);
    for (let node = 20; node <= 40; node++) equations.addLocal(node, [1], 0, 1e-4);
    smoothness.addTo(equations, logNe);
    equations.solve();
    const before = smoothness.spread;
    smoothness.learn(equations, logNe);
    expect(Math.abs(Math.log(smoothness.spread / before))).toBeGreaterThan(0.5);

    const shares = smoothness.resolved(equations);
    for (const share of shares.subarray(2, 20)) expect(share).toBeCloseTo(0, 6);
    for (const share of shares.subarray(20)) expect(share).toBeCloseTo(1, 3);
  },
);
