import type { ArchiveRecord } from '../record/record.js';
import { safeName } from '../storage/safe-name.js';
import type { Format, Layout } from './format.js';

/** An item's folder. A segment whose field is blank is left out. */
export function itemFolder({ layout, vocabulary }: Format, record: ArchiveRecord): string {
  const { identifier } = vocabulary.roles;
  const variables = { [identifier.name]: record.identifier };
  const segments = (layout as Layout).folder(record.scheme);
  const whole = segments.filter((segment) =>
    segment.needed.every((term) => term === identifier || record.values[term.slot]),
  );
  return whole.map((segment) => safeName(segment.render(record.values, variables))).join('/');
}
