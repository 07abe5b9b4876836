import type { ArchiveRecord, Entity, Values } from './record.js';

type Sparse = (number | string)[];

function sparse(values: Values): Sparse {
  const pairs: Sparse = [];
  for (let slot = 0; slot < values.length; slot++) if (values[slot]) pairs.push(slot, values[slot] as string);
  return pairs;
}

function dense(pairs: Sparse, blank: Values): Values {
  const values = blank.slice();
  for (let i = 0; i < pairs.length; i += 2) values[pairs[i] as number] = pairs[i + 1] as string;
  return values;
}

const shrink = (entity: Entity): object => ({ ...entity, values: sparse(entity.values), raw: sparse(entity.raw) });

/** One line for a temporary spool. Slots are not stable between releases, so this is never stored. */
export function packRecord(record: ArchiveRecord): string {
  return JSON.stringify({ ...shrink(record), events: record.events.map(shrink), files: record.files.map(shrink) });
}

export function unpackRecord(line: string, blank: Values): ArchiveRecord {
  const record = JSON.parse(line) as ArchiveRecord;
  for (const entity of [record, ...record.events, ...record.files]) {
    entity.values = dense(entity.values, blank);
    entity.raw = dense(entity.raw, blank);
  }
  return record;
}
