import { readFileSync } from 'node:fs';
import type { Location } from '../../record/content.js';
import { splitName } from '../../record/file-names.js';
import { LocationReader, OpenArchive } from '../../storage/location-reader.js';
import type { RunContext } from '../run-context.js';

const MOST_BYTES = 100_000_000;
const IMAGES = ['jpg', 'jpeg', 'png', 'bmp', 'gif'];

/** A content file in a form that a browser can draw. */
export interface FileLook {
  kind: 'image' | 'pdf';
  bytes: Buffer;
}

async function bytesAt(location: Location): Promise<Buffer> {
  const archive = new OpenArchive();
  const chunks: Buffer[] = [];
  try {
    const reader = new LocationReader(location, archive);
    try {
      for await (const chunk of reader.chunks()) chunks.push(chunk);
    } finally {
      reader.close();
    }
  } finally {
    archive.close();
  }
  return Buffer.concat(chunks);
}

/** Browsers draw no TIFF, so it is given as the PDF that it would be merged into. */
export async function lookAt(name: string, location: Location, run: RunContext): Promise<FileLook | undefined> {
  const extension = splitName(name).extension.toLowerCase();
  if (location.size > MOST_BYTES) return undefined;
  if (extension === 'pdf') return { kind: 'pdf', bytes: await bytesAt(location) };
  if (IMAGES.includes(extension)) return { kind: 'image', bytes: await bytesAt(location) };
  if (!extension.startsWith('tif')) return undefined;
  const path = run.tempFile();
  const [merged] = await run.pool.merge([{ path, locations: [location] }]);
  return merged?.pdf && { kind: 'pdf', bytes: readFileSync(path) };
}
