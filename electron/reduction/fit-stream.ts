// Samples in, spin and fits out, a spin behind. Live and offline use this alike, and get the same numbers.
import type { Fits, SpinTrack } from '../core/fits.ts';
import type { FlightSetup } from '../core/flight-setup.ts';
import type { Samples } from '../core/samples.ts';
import { channelsOf } from '../core/telemetry-setup.ts';
import { createStretchCutter, endOf, type Stretch } from './fits/half-spins.ts';
import { ReceiverFitter } from './fits/receiver-fitter.ts';
import { fitSettingsSchema, type FitSettings } from './fits/settings.ts';
import { receiverRange, type ReceiverRange } from './receiver-range.ts';
import { createSpinStream, noSpinTrack, spinSensors } from './spin/sensor.ts';

export { ordinaryAbsorption } from './fits/ellipse.ts';
export { receiverRange };

export interface FitStream {
  /** Takes the next samples and gives the fits that they complete. They must not change afterwards. */
  push(block: Samples): Fits;
  end(): Fits;
}

/** How long one channel waits for another. It bounds the memory when a channel falls silent. */
const PATIENCE_S = 10;

/** Fits receivers against a spin track that comes in pieces along with their samples. */
export function createFitter(ranges: ReadonlyMap<string, ReceiverRange>, settings: FitSettings) {
  const cut = createStretchCutter();
  const receivers = [...ranges].map(([name, range]) => ({
    name,
    fitter: new ReceiverFitter(range, settings),
    waiting: [] as Stretch[],
  }));
  let newestS = -Infinity;
  return (spin: SpinTrack, block: Samples, last: boolean): Fits => {
    const stretches = cut(spin);
    newestS = spin.timeS.at(-1) ?? newestS;
    const tables = receivers.map((receiver) => {
      const { name, fitter } = receiver;
      const series = block.get(name);
      if (series) fitter.queue.append(series.timeS, series.values);
      const readyS = last ? Infinity : Math.max(fitter.queue.newestS, newestS - PATIENCE_S);
      const waiting = receiver.waiting.concat(stretches);
      const ready = waiting.findLastIndex((stretch) => endOf(stretch) <= readyS) + 1;
      const table = fitter.fit(waiting.slice(0, ready));
      receiver.waiting = waiting.slice(ready);
      fitter.queue.dropBefore(fitter.queue.newestS - PATIENCE_S);
      return [name, table] as const;
    });
    return { spin, receivers: new Map(tables) };
  };
}

export function createFitStream(setup: Pick<FlightSetup, 'channels' | 'telemetry'>): FitStream {
  const sensor = spinSensors(setup).at(0);
  const track = sensor && createSpinStream(sensor);
  const ranges = channelsOf(setup, 'receiver').map(
    (channel) => [channel.name, receiverRange(channel, setup.telemetry.word_bits)] as const,
  );
  const fit = createFitter(new Map(ranges), fitSettingsSchema.parse({}));
  return {
    push(block) {
      const series = sensor && block.get(sensor.name);
      return fit(track && series ? track(series) : noSpinTrack(), block, false);
    },
    end: () => fit(noSpinTrack(), new Map(), true),
  };
}
