import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { Fault } from '../../findings/finding.js';
import { tidyIdentifier } from '../../mapping/identifiers.js';
import { CARRIED_VERSION, type CarriedRecord } from '../../record/carried.js';
import { readLines } from '../../storage/disk/append-file.js';
import { HashIndex } from '../../storage/hash-index.js';

const WORD = 2 ** 32;
/** Packs a line's length beside the high bits of its offset. */
const HIGH_BITS = 6;

/** `place` is the earlier report folder, the output folder around it, or the file itself. */
export function findCarriedFile(place: string): string {
  const candidates = [
    join(place, 'carried.jsonl'),
    join(place, 'report', 'carried.jsonl'),
    ...(place.endsWith('.jsonl') ? [place] : []),
  ];
  const path = candidates.find((candidate) => existsSync(candidate));
  if (!path) throw new Fault({ code: 'usage.restore', source: { file: place } });
  return path;
}

/** A carried.jsonl, by the key of each record. Only an index is held in memory. */
export class CarriedIndex {
  private readonly index = new HashIndex();
  private readonly used: Uint8Array;
  private descriptor: number | undefined;

  constructor(readonly path: string) {
    for (const [{ key }, offset, length] of this.lines()) {
      if (key) this.index.add(tidyIdentifier(key), offset % WORD, (length << HIGH_BITS) | Math.floor(offset / WORD));
    }
    this.used = new Uint8Array(this.index.size);
  }

  private *lines(): Generator<[CarriedRecord, offset: number, length: number]> {
    let line = 0;
    // An editor may have taken the last line's end, and a copy that was cut short must not pass.
    for (const [text, offset] of readLines(this.path, 'all')) {
      const source = { file: this.path, line: ++line };
      if (!text.trim()) continue;
      let carried: CarriedRecord;
      try {
        carried = JSON.parse(text.trim());
      } catch (error) {
        throw new Fault({ code: 'json.malformed', params: { detail: (error as Error).message }, source });
      }
      if (carried?.version !== CARRIED_VERSION)
        throw new Fault({ code: 'config.version', value: String(carried?.version), source });
      yield [carried, offset, Buffer.byteLength(text)];
    }
  }

  /** How many keyed records were never fetched. */
  get unused(): number {
    return this.used.reduce((count, used) => count + 1 - used, 0);
  }

  fetch(key: string): CarriedRecord | undefined {
    const entry = key ? this.index.find(tidyIdentifier(key)) : -1;
    if (entry < 0) return undefined;
    this.used[entry] = 1;
    const packed = this.index.word(entry, 1) >>> 0;
    const bytes = Buffer.allocUnsafe(packed >>> HIGH_BITS);
    const offset = (packed % (1 << HIGH_BITS)) * WORD + (this.index.word(entry, 0) >>> 0);
    this.descriptor ??= openSync(this.path, 'r');
    readSync(this.descriptor, bytes, 0, bytes.length, offset);
    return JSON.parse(bytes.toString().trim());
  }

  /** The records that the earlier target had no place for at all. */
  *whole(): Generator<CarriedRecord> {
    for (const [carried] of this.lines()) if (carried.key === undefined) yield carried;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }
}
