import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { Fault } from '../../findings/finding.js';
import { tidyIdentifier } from '../../mapping/identifiers.js';
import type { Term } from '../../mapping/vocabulary.js';
import { CARRIED_VERSION, type CarriedRecord } from '../../record/carried.js';
import { readLines } from '../../storage/disk/append-file.js';
import { HashIndex } from '../../storage/hash-index.js';
import { rankOf } from './strictness.js';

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

/** The marks of the title, date and 文号, without the fourth that some lines have. */
const mainMarks = ({ marks = '' }: CarriedRecord): string => marks.split('.', 3).join('.');

/** The lines that share a title, date and 文号, whatever their keys. */
export interface Lookalikes {
  count: number;
  /** For each of the restrictions, the strictest value that any of them carries. */
  strictest: string[];
}

/** A carried.jsonl, by the key and by the marks of each record. Only an index is held in memory. */
export class CarriedIndex {
  private readonly index = new HashIndex();
  private readonly used: Uint8Array;
  private readonly byMarks = new HashIndex();
  /** By entry of `byMarks`. */
  private readonly counts: number[] = [];
  /** For each restriction, by entry of `byMarks`: a code's rank, or -1. */
  private readonly ranks: number[][];
  private descriptor: number | undefined;

  constructor(
    readonly path: string,
    private readonly restrictions: readonly Term[],
  ) {
    this.ranks = restrictions.map(() => []);
    for (const [carried, offset, length] of this.lines()) {
      if (!carried.key) continue;
      const [key, marks] = [tidyIdentifier(carried.key), mainMarks(carried)];
      const place = [offset % WORD, (length << HIGH_BITS) | Math.floor(offset / WORD)] as const;
      // `--on-invalid keep` writes duplicates, which only their marks tell apart.
      if (this.index.add(key, ...place) >= 0) this.index.add(`${key}\n${marks}`, ...place);
      this.noteMarks(marks, carried);
      if (carried.marks && carried.marks !== marks) this.noteMarks(carried.marks, carried);
    }
    this.used = new Uint8Array(this.index.size);
  }

  private noteMarks(marks: string, { fields = {} }: CarriedRecord): void {
    const known = this.byMarks.add(marks, 0, 0);
    const entry = known < 0 ? this.counts.length : known;
    this.counts[entry] = (this.counts[entry] ?? 0) + 1;
    for (const [at, term] of this.restrictions.entries()) {
      const ranks = this.ranks[at] as number[];
      ranks[entry] = Math.max(ranks[entry] ?? -1, rankOf(term, fields[term.name] ?? ''));
    }
  }

  lookalikes(marks: string): Lookalikes | undefined {
    const entry = this.byMarks.find(marks);
    if (entry < 0) return undefined;
    const strictest = this.restrictions.map(({ codes }, at) => codes[this.ranks[at]?.[entry] as number] ?? '');
    return { count: this.counts[entry] as number, strictest };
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

  fetch(key: string, marks: string): CarriedRecord | undefined {
    const tidy = tidyIdentifier(key);
    const first = key ? this.index.find(tidy) : -1;
    if (first < 0) return undefined;
    const repeat = this.index.find(`${tidy}\n${marks}`);
    const entry = repeat >= 0 && !(this.used[repeat] && !this.used[first]) ? repeat : first;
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
