import type { Pair } from '../../record/record.js';
import { isObject } from '../../values/object.js';
import { fold } from '../../values/text.js';
import type { FieldList } from '../format.js';
import type { Cells } from './cells.js';

// Fields as a JSON object by name: a line of `jsonl`, or a cell of our own sheets.

function textOf(value: unknown): string {
  if (value === null || value === undefined) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value).trim();
}

/** Throws a TypeError when `json` is not an object. */
export function pairsFromJson(json: unknown): Pair[] {
  if (!isObject(json)) throw new TypeError('an object is expected');
  return Object.entries(json).map(([name, value]) => [name, textOf(value)]);
}

export function cellsFromJson(json: unknown, list: FieldList): Cells {
  const cells = list.fields.map(() => '');
  const unclaimed: Pair[] = [];
  for (const [name, value] of pairsFromJson(json)) {
    const position = list.positions.get(fold(name));
    if (name === 'extra') unclaimed.push(...pairsFromJson((json as Record<string, unknown>).extra));
    else if (position !== undefined) cells[position] = value;
    else if (value) unclaimed.push([name, value]);
  }
  return { cells, unclaimed };
}

export function listFromJson(json: unknown, list: FieldList | undefined): Cells[] {
  if (json === undefined || !list) return [];
  if (!Array.isArray(json)) throw new TypeError('an array is expected');
  return json.map((member) => cellsFromJson(member, list));
}

export function cellsToJson({ cells, unclaimed }: Cells, list: FieldList): Record<string, unknown> {
  const json: Record<string, unknown> = {};
  for (let at = 0; at < cells.length; at++) if (cells[at]) json[list.fields[at]?.name as string] = cells[at];
  if (unclaimed?.length) json.extra = Object.fromEntries(unclaimed);
  return json;
}

export const JSONL_VERSION = 1;
