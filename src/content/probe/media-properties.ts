import type { MediaInfo } from 'mediainfo.js';
import type { MediaProperties } from '../../record/content.js';
import type { RandomAccess } from '../../storage/random-access.js';

let idle: MediaInfo | undefined;

/** Of audio or video, by MediaInfo; what it cannot read is left out. */
export async function readMediaProperties(content: RandomAccess): Promise<MediaProperties | undefined> {
  const reused = idle;
  idle = undefined;
  const analyser = reused ?? (await (await import('mediainfo.js')).default());
  const result = await analyser
    .analyzeData(content.size, (length, position) => content.read(position, length))
    .catch(() => undefined);
  // After a failure its memory is in no known state, so the next file gets a new one.
  if (!result) return undefined;
  analyser.reset();
  idle = analyser;

  const tracks = result.media?.track ?? [];
  const general = tracks.find((track) => track['@type'] === 'General');
  const audio = tracks.find((track) => track['@type'] === 'Audio');
  if (!audio && !tracks.some((track) => track['@type'] === 'Video')) return undefined;
  // A header that was never completed gives an absurd duration, and with it no bit rate.
  const seconds = general?.OverallBitRate && general.Duration;
  const numbers = { sampleRate: audio?.SamplingRate, bitRate: general?.OverallBitRate, seconds };
  const known = Object.entries(numbers).filter(([, value]) => Number.isFinite(value) && value !== 0);
  return { ...Object.fromEntries(known), hasAudio: audio !== undefined };
}
