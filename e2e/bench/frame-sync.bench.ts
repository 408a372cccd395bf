// Frame sync and word extraction, in MB of PCM a second on one core. Each figure is the best of five passes over
// 32 MB held in memory, by CPU time. Frames of 64 bytes start three bits into the stream, so no word is on a byte.
// "Throughput mode" goes from Chapter 10 packets of 32 kB to every word of every frame. "To samples" is the whole
// decoder on bare datagrams of 1,400 bytes, with every word a channel.
import { seededRandom } from '../../electron/core/random.ts';
import { readPacket } from '../../electron/telemetry/chapter10/packet.ts';
import { PcmReader } from '../../electron/telemetry/chapter10/pcm.ts';
import { createDecoder } from '../../electron/telemetry/decoder.ts';
import { throughputPackets } from '../support/wire/chapter10.ts';
import { bytesOf, cut, testPayload, type TestPayload } from '../support/wire/pcm.ts';
import { report } from './report.ts';

const BYTES = 32e6;

/** `pass` returns how many frames it found, which must be what the data hold. */
function megabytesPerS(bytes: number, frames: number, pass: () => number) {
  const timesUs = Array.from({ length: 5 }, () => {
    const before = process.cpuUsage();
    const found = pass();
    if (Math.abs(found - frames) > 2) throw new Error(`Found ${found} frames of ${frames}`);
    const { user, system } = process.cpuUsage(before);
    return user + system;
  });
  return bytes / Math.min(...timesUs);
}

/** One turn of the counter, again and again. */
function streamOf(payload: TestPayload) {
  const bits = payload.stream(0, 2 ** payload.wordBits);
  return Buffer.alloc(BYTES, bytesOf(bits.slice(-3) + bits.slice(0, -3)));
}

function throughputMode(payload: TestPayload, stream: Uint8Array, frames: number) {
  const packets = throughputPackets(stream, 1e7, { size: 32_768, checksum: 0 }).map(readPacket);
  return megabytesPerS(stream.length, frames, () => {
    let found = 0;
    const reader = new PcmReader(payload.map.telemetry, () => found++);
    for (const packet of packets) reader.push(packet, 0, false);
    return found;
  });
}

const wide = testPayload({ dataWords: 30 });
const narrow = testPayload({ wordBits: 10, dataWords: 48 });
const [stream, frames] = [streamOf(wide), BYTES / 64];
const random = seededRandom(1);
const noise = new Uint8Array(BYTES).map(() => 256 * random.uniform());

report('Throughput mode, 16-bit words', throughputMode(wide, stream, frames), 'MB/s', { atLeast: 100 });
report('Throughput mode, 10-bit words', throughputMode(narrow, streamOf(narrow), frames), 'MB/s', {
  atLeast: 100,
});
report('Searching noise, both polarities', throughputMode(wide, noise, 0), 'MB/s');

const datagrams = cut(stream, 1400).map((payload, i) => ({ payload, arrivalUs: 100 * i, stream: 0 }));
const toSamples = megabytesPerS(BYTES, frames, () => {
  const decoder = createDecoder(wide.map);
  let samples = 0;
  // Values are made only when they are read.
  const take = (block) => block.forEach(({ values }) => (samples += values.length));
  datagrams.forEach((datagram, i) => {
    decoder.push(datagram);
    if (i % 250 === 0) take(decoder.drain());
  });
  take(decoder.end());
  return samples / wide.map.channels.length;
});
report('To samples of 30 channels', toSamples, 'MB/s');
