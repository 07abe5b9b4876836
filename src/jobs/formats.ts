import type { Document, Field, FieldList, Format } from '../mapping/format.js';
import { loadRegistry } from '../mapping/registry.js';
import { enumerationOf } from '../mapping/xsd/facets.js';
import type { ReadingOptions } from './options.js';

export interface FieldInfo {
  name: string;
  label?: string;
  aliases: string[];
  /** The vocabulary's field, or a `$builtin` that the engine works out. */
  field?: string;
  type: string;
  required: boolean;
  length?: number;
  codes?: string[];
  /** What stands in when it is blank. */
  standIns: string[];
  clause?: string;
}

export interface FormatInfo {
  id: string;
  title: string;
  standard?: string;
  writable: boolean;
  /** It has a package layout, with content files. */
  package: boolean;
  lengths: 'characters' | 'bytes';
  /** The shapes of its 档号. */
  identifiers: string[];
  tables: { name: string; fields: FieldInfo[] }[];
}

function fieldInfo(field: Field): FieldInfo {
  const { label, alias = [], length, clause, constant } = field.source;
  const standIns = [
    ...field.standIns.map((other) => (typeof other === 'string' ? other : other.name)),
    ...[field.source.default ?? constant ?? []].flat().map((value) => `"${value}"`),
  ];
  const { name, type, term, builtin } = field;
  return {
    name,
    label,
    aliases: alias,
    field: term?.name ?? builtin,
    type,
    required: field.required !== false,
    length,
    codes: enumerationOf(field),
    standIns,
    clause,
  };
}

function tablesOf({ name, tables, files, events, header }: Document): FormatInfo['tables'] {
  const named: [string, FieldList | undefined][] = tables.map((table) => [
    tables.length > 1 ? `${table.id} ${table.title}` : name,
    table,
  ]);
  named.unshift([`${name} / header`, header?.tables[0]]);
  for (const group of [files, events])
    named.push([`${name} / ${Object.values(group?.attributes ?? {})[0] ?? group?.element}`, group]);
  return named.flatMap(([title, list]) =>
    list?.fields.length ? { name: title, fields: list.fields.map(fieldInfo) } : [],
  );
}

export function describeFormat({ id, title, source, writable, layout, identifiers, documents }: Format): FormatInfo {
  return {
    id,
    title,
    standard: source.standard,
    writable,
    package: layout !== undefined,
    lengths: source.lengths ?? 'characters',
    identifiers: [...identifiers.own.values()].map(({ text }) => text),
    tables: [...documents.values()].flatMap(tablesOf),
  };
}

/** Loads and checks the shipped mappings and any of your own, and describes their formats. */
export async function loadFormats(options: Pick<ReadingOptions, 'mappings'> = {}): Promise<FormatInfo[]> {
  return (await loadRegistry(options.mappings)).formats.map(describeFormat);
}
