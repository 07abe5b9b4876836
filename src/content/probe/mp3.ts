import type { RandomAccess } from '../../storage/random-access.js';
import { readText, unpaddedSize } from './search.js';
import type { Verdict } from './verdict.js';

// Layer III, in kilobits a second.
const MPEG1_RATES = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_RATES = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const SAMPLE_RATES = [44100, 48000, 32000];
const BLOCK_SIZE = 1 << 16;
const LONGEST_LEAD = 1 << 16;

/** Zero where no Layer III frame starts. */
function frameLength(bytes: Buffer, at: number): number {
  const second = bytes[at + 1] ?? 0;
  const third = bytes[at + 2] ?? 0;
  const version = (second >> 3) & 3;
  if (bytes[at] !== 0xff || (second & 0xe6) !== 0xe2 || version === 1) return 0;
  const kilobits = (version === 3 ? MPEG1_RATES : MPEG2_RATES)[third >> 4];
  const sampleRate = SAMPLE_RATES[(third >> 2) & 3];
  if (!kilobits || !sampleRate) return 0;
  return Math.floor(((version === 0 ? 288_000 : 144_000) * kilobits) / sampleRate) + ((third >> 1) & 1);
}

async function afterTags(content: RandomAccess): Promise<number> {
  for (let at = 0; ; ) {
    const header = await content.read(at, 10);
    if (header.length < 10 || header.toString('latin1', 0, 3) !== 'ID3') return at;
    at += 10 + header.subarray(6).reduce((size, byte) => size * 128 + (byte & 0x7f), 0);
  }
}

/** Where three frames follow each other, or the frames run to the end. */
function firstFrame(bytes: Buffer): number {
  for (let start = bytes.indexOf(0xff); start >= 0 && start < LONGEST_LEAD; start = bytes.indexOf(0xff, start + 1)) {
    let at = start;
    let count = 0;
    for (; count < 3 && frameLength(bytes, at) > 0; count++) at += frameLength(bytes, at);
    if (count === 3 || at === bytes.length || (start === 0 && at > bytes.length)) return start;
  }
  return -1;
}

/** The size in a Xing or Info header. */
function statedSize(frame: Buffer): number | undefined {
  const at = frame.toString('latin1', 0, 42).search(/Xing|Info/);
  if (at < 0 || frame.length < at + 16) return undefined;
  const flags = frame.readUInt32BE(at + 4);
  return flags & 2 ? frame.readUInt32BE(at + (flags & 1 ? 12 : 8)) : undefined;
}

export async function examineMp3(content: RandomAccess): Promise<Verdict> {
  const tagsEnd = await afterTags(content);
  if (tagsEnd >= content.size) return 'truncated';
  const lead = await content.read(tagsEnd, 2 * LONGEST_LEAD);
  const first = firstFrame(lead);
  // Layer II is also saved as .mp3.
  if (first < 0) return lead[0] === 0xff && ((lead[1] ?? 0) & 0xe6) === 0xe4 ? 'undecided' : 'other';

  let at = tagsEnd + first;
  const stated = statedSize(lead.subarray(first));
  // Some encoders count the tags in.
  if (stated && at + stated <= content.size) return 'sound';
  if (stated && stated > content.size + LONGEST_LEAD / 16) return 'truncated';

  for (let length = 1; length > 0 && at < content.size; ) {
    const block = await content.read(at, BLOCK_SIZE + 4);
    let offset = 0;
    do {
      length = frameLength(block, offset);
      offset += length;
    } while (length > 0 && offset < BLOCK_SIZE);
    at += offset;
  }
  // Recorders also stop in the middle of a frame, so without a stated size that proves nothing.
  if (at > content.size) return stated ? 'truncated' : 'undecided';
  const endsWell = at >= (await unpaddedSize(content)) || /^(?:TAG|APET|LYRI|ID3)/.test(await readText(content, at, 4));
  return endsWell ? 'sound' : 'undecided';
}
