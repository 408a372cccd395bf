// Datagrams → frames → frames placed in time → samples.
import type { Decoder } from '../core/decoder.ts';
import type { Datagram, Samples } from '../core/samples.ts';
import { channelsOf, type FrameMap } from '../core/telemetry-setup.ts';
import { minorFrameOf } from './commutation.ts';
import { Decommutator } from './decommutator.ts';
import { fieldAt } from './field.ts';
import { FrameClock, type Counter } from './frame-clock.ts';
import { frameLayout } from './frame-layout.ts';
import type { Frame } from './frame.ts';
import { PositionLog } from './gps/position-log.ts';
import { openLink } from './transports/open-link.ts';

/** The frame counter, or else the subframe counter, which at least shows that frames are missing. */
function counterOf(map: FrameMap): Counter | undefined {
  const { lengths } = frameLayout(map.telemetry);
  const channel = channelsOf(map, 'frame-counter').find(({ word }) => word < lengths.length);
  const { subframe } = map.telemetry;
  const place = channel ?? subframe;
  if (!place) return undefined;
  const { bits, read } = fieldAt(place, lengths);
  const followsData = map.channels.some(({ word }) => word < place.word);
  if (channel || !subframe)
    return { modulus: channel?.modulus ?? 2 ** bits, followsData, isSubframe: false, read };
  const minorFrame: Counter['read'] = (words, at) => minorFrameOf(subframe, read(words, at));
  return { modulus: subframe.frames, followsData, isSubframe: true, read: minorFrame };
}

const DEAD_COUNTER =
  'The frame or subframe counter does not go up by one a frame, so frames are counted instead. Check its word.';

export function createDecoder(map: FrameMap): Decoder {
  const { start_s, frame_rate_hz, frame_words } = map.telemetry;
  const clock = new FrameClock(frame_rate_hz, counterOf(map));
  const decommutator = new Decommutator(map);
  const positions = new PositionLog(map);
  let latest: Frame | undefined;
  let latestS = start_s;
  const commit = (number: number): void => {
    if (number >= 0) decommutator.commit((latestS = start_s + number / frame_rate_hz));
  };
  const link = openLink(map.telemetry, (frame) => {
    commit(clock.next(frame));
    decommutator.stage(frame.words, frame.at);
    positions.readFrame(frame, latest ? latestS + 1 / frame_rate_hz : start_s);
    latest = frame;
  });
  const drain = (last: boolean): Samples => positions.drainInto(decommutator.drain(last));
  return {
    push({ payload, arrivalUs, stream }) {
      if (stream === 0) link.push(payload, arrivalUs / 1e6);
      else positions.readPort(payload, start_s + clock.numberAt(arrivalUs / 1e6) / frame_rate_hz);
    },
    drain: () => drain(false),
    end() {
      link.end();
      commit(clock.end());
      return drain(true);
    },
    health() {
      const status = link.status();
      return {
        ...status,
        frames: clock.frames,
        lostFrames: clock.lostFrames,
        checksumFailures: status.checksumFailures + positions.checksumFailures,
        advice: status.advice ?? (clock.counterIsDead ? DEAD_COUNTER : undefined),
      };
    },
    latestFrame: () => (latest ? [...latest.words.subarray(latest.at, latest.at + frame_words)] : []),
  };
}

export function decodeAll(map: FrameMap, datagrams: Iterable<Datagram>): Samples {
  const decoder = createDecoder(map);
  for (const datagram of datagrams) decoder.push(datagram);
  return decoder.end();
}
