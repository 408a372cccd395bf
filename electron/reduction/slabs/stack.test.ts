import { expect, test } from 'vitest';
import {
  absorptionDbKm,
  differentialAbsorptionDbKm,
  mediumResponse,
  modesAt,
  rotationDegKm,
} from '../../physics/propagation.ts';
import { SlabStack } from './stack.ts';

const EDGES_KM = [60, 70, 85, 95];
const DENSITIES_M3 = [3e8, 2e9, 1.2e10];
const FREQUENCIES_HZ = [1.3e6, 2.2e6, 7.835e6];

test.each(['ah', 'sw', 'esw'])(
  'slabs in %s theory do what the characteristic modes do, at any angle',
  (theory) => {
    const responseAt = (km, hz) =>
      mediumResponse(theory, hz, {
        fieldNt: 51_000,
        collisionHz: 1.4e7 * Math.exp((60 - km) / 6.5),
        temperatureK: 210,
      });
    const stack = new SlabStack(EDGES_KM, FREQUENCIES_HZ, responseAt);
    stack.densitiesM3.set(DENSITIES_M3);
    for (const cosTheta of [-1, -0.9, -0.3, 0.05, 0.6, 1]) {
      stack.aim({ cosTheta, rangeM: 1e5, startAltitudeM: 0, endAltitudeM: 1e5, sinElevation: 1 }, 0, 3);
      for (const hz of FREQUENCIES_HZ) {
        const sums = { rotation: 0, differential: 0, ordinary: 0 };
        DENSITIES_M3.forEach((neM3, slab) => {
          const thicknessKm = EDGES_KM[slab + 1] - EDGES_KM[slab];
          const modes = modesAt(responseAt(EDGES_KM[slab] + thicknessKm / 2, hz), hz, neM3, cosTheta);
          const expected = {
            rotation: thicknessKm * rotationDegKm(modes, hz),
            differential: thicknessKm * differentialAbsorptionDbKm(modes, hz),
            ordinary: thicknessKm * absorptionDbKm(modes.o, hz),
          };
          for (const kind of Object.keys(sums)) {
            sums[kind] += expected[kind];
            expect(stack.effectsOf(slab, hz, neM3)[kind] / expected[kind], kind).toBeCloseTo(1, 6);
            expect(stack.effectsBelow(slab + 1, hz)[kind] / sums[kind], kind).toBeCloseTo(1, 6);
          }
        });
      }
    }
  },
);
