import type { Vocabulary } from '../../mapping/vocabulary.js';
import type { ArchiveRecord, Values } from '../../record/record.js';
import { detach } from '../../values/text.js';

/** What the records of one deliverable say for it. A reader would give one record's year or 密级 to all. */
export class CommonValues {
  private readonly first: Values;
  private readonly differing = new Set<number>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly slots: readonly number[],
  ) {
    this.first = vocabulary.blank.slice();
  }

  add({ scheme, values }: Pick<ArchiveRecord, 'scheme' | 'values'>): void {
    const { first, vocabulary } = this;
    for (const slot of this.slots) {
      const value = values[slot] as string;
      if (value) first[slot] ||= detach(value);
      // A volume need not repeat what its items say.
      if (value ? value !== first[slot] : !vocabulary.isVolume(scheme)) this.differing.add(slot);
    }
  }

  /** Only text is taken from the first record where they differ. */
  get values(): Values {
    const { differing, vocabulary } = this;
    return this.first.map((value, slot) =>
      differing.has(slot) && vocabulary.terms[slot]?.type !== 'text' ? '' : value,
    );
  }
}
