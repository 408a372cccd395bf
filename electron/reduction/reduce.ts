// The whole reduction, and its stages for those who go through them one by one.
import type { FlightSetup } from '../core/flight-setup.ts';
import type { Samples } from '../core/samples.ts';
import { checkStage } from './check.ts';
import { checkSense } from './curves/sense.ts';
import { curveStage } from './curves/stage.ts';
import { fitStage } from './fits/stage.ts';
import { prepareFlight, type Flight } from './flight.ts';
import { jointStage, type Progress } from './joint/stage.ts';
import { noWaveData } from './joint/wave-fit.ts';
import { calibrateProbes } from './probes/calibrate.ts';
import { measureProbes } from './probes/measure.ts';
import type { Reduction } from './results.ts';
import { mergeSetAside } from './set-aside.ts';
import type { ReductionSettings } from './settings.ts';
import { slabStage } from './slabs/stage.ts';
import { spinStage } from './spin/stage.ts';
import { warningsOf } from './warnings.ts';

export { checkStage, curveStage, fitStage, jointStage, prepareFlight, slabStage, spinStage };
export type { Flight, Progress };

export function reduceFlight(
  setup: FlightSetup,
  samples: Samples,
  settings: ReductionSettings,
  progress?: Progress,
): Reduction {
  progress?.(0, 'Spin');
  const flight = prepareFlight(setup, samples, settings);
  const spin = spinStage(flight, settings);
  progress?.(0.05, 'Fits');
  const fits = fitStage(flight, spin, settings);
  progress?.(0.15, 'Slabs');
  const curves = curveStage(flight, spin, fits, settings);
  if (!curves.curves.some(({ smoothed }) => smoothed.some(Number.isFinite))) throw noWaveData();
  checkSense(flight, curves.curves);
  const slabs = slabStage(flight, curves, settings);
  progress?.(0.2, 'Probes');
  const measured = measureProbes(
    { ...flight, spin: spin.track, deployedS: flight.deployment.timeS },
    settings.probes,
  );
  const joint =
    settings.method === 'joint'
      ? jointStage(flight, { spin, fits, curves, slabs, probes: measured }, settings, (share, label) =>
          progress?.(0.25 + 0.7 * share, label),
        )
      : undefined;
  progress?.(0.95, 'Check');
  const waves = joint?.profile ?? slabs.bestGuess;
  const check = checkStage(flight, curves, waves, settings, joint);
  const probes = calibrateProbes(measured, waves, flight, settings.probes);
  const reduction: Reduction = {
    settings,
    deployment: flight.deployment,
    spin,
    fits,
    curves,
    slabs,
    ...(joint && { joint }),
    check,
    probes,
    profile: probes.niM3 ? { ...waves, niM3: probes.niM3 } : waves,
    misfits: joint?.misfits ?? check.misfits,
    setAside: mergeSetAside([...curves.setAside, ...(joint ?? slabs).setAside]),
    notes: [...spin.notes, ...curves.notes, ...(joint?.notes ?? []), ...probes.notes],
  };
  return { ...reduction, notes: [...warningsOf(flight, reduction), ...reduction.notes] };
}
