import type { Language } from '../findings/definition.js';
import { type Finding, type Place, wordPlace } from '../findings/finding.js';
import { HashIndex } from '../storage/hash-index.js';
import { detach } from '../values/text.js';

interface Origin {
  place: Place;
  /** Whatever tells this record from another with the same key. */
  difference: string;
}

export interface Earlier {
  /** Worded for a message. */
  where: string;
  difference: string;
}

/** Remembers where each key was first seen, in about 24 bytes a record. */
export class DuplicateIndex {
  private readonly index = new HashIndex();
  private readonly origins: Origin[] = [];
  private readonly originNumbers = new Map<string, number>();
  private last = -1;

  constructor(private readonly language: Language) {}

  get size(): number {
    return this.index.size;
  }

  cutBack(size: number): void {
    this.index.cutBack(size);
  }

  /** Claims the key, or says who has it. */
  claim(key: string, place: Place, difference = ''): Earlier | undefined {
    const entry = this.index.add(key, this.originOf(place, difference), place.line ?? place.row ?? 0);
    if (entry < 0) return undefined;
    const origin = this.origins[this.index.word(entry, 0)] as Origin;
    const position = origin.place.line === undefined ? 'row' : 'line';
    const where = wordPlace({ ...origin.place, [position]: this.index.word(entry, 1) }, this.language);
    return { where, difference: origin.difference };
  }

  private originOf(place: Place, difference: string): number {
    const last = this.origins[this.last];
    if (last?.place.file === place.file && last.place.sheet === place.sheet && last.difference === difference)
      return this.last;
    const key = `${place.file}\n${place.sheet}\n${difference}`;
    this.last = this.originNumbers.get(key) ?? this.origins.push({ place, difference: detach(difference) }) - 1;
    this.originNumbers.set(key, this.last);
    return this.last;
  }
}

export function duplicateFinding(field: string, value: string, { where }: Earlier): Finding {
  return { code: 'id.duplicate', field, value, params: { other: where } };
}
