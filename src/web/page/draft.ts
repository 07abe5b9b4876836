import type { ShownRow } from '../../jobs/review/shapes.js';
import type { Corrections, Replacement, RowCorrection, RowIdentity } from '../../read/corrections/corrections.js';
import type { Draft } from '../protocol.js';
import { fieldOfCell } from './names.js';

// Each change gives a new draft, so undoing is going back to an earlier one.

/** What `checksumOf` gives for a blank. */
const SEEN_BLANK = '0';

export function newDraft(): Draft {
  const id = [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  return { id, job: {}, corrections: { rows: [], replacements: [] }, lookups: [] };
}

const isUnset = (value: unknown): boolean =>
  value === undefined || value === '' || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);

export function withJob(draft: Draft, changes: Partial<Draft['job']>): Draft {
  const entries = Object.entries({ ...draft.job, ...changes }).filter(([, value]) => !isUnset(value));
  return { ...draft, job: Object.fromEntries(entries) };
}

export const keyOf = ({ place, fields, nth }: RowIdentity): string => [place.file, place.sheet, fields, nth].join('\n');

const byRow = (rows: readonly RowCorrection[]): Map<string, RowCorrection> =>
  new Map(rows.map((correction) => [keyOf(correction.row), correction]));

const indexes = new WeakMap<RowCorrection[], Map<string, RowCorrection>>();

export function correctionOf({ corrections: { rows } }: Draft, row: ShownRow): RowCorrection | undefined {
  if (!indexes.has(rows)) indexes.set(rows, byRow(rows));
  return indexes.get(rows)?.get(keyOf(row.identity));
}

/** An edit shows at once, before the check that follows it. */
export const textOf = (draft: Draft, row: ShownRow, name: string): string =>
  correctionOf(draft, row)?.edits[name] ?? row.cells[name]?.text ?? '';

function withRows(draft: Draft, rows: readonly ShownRow[], change: (own: RowCorrection, row: ShownRow) => void): Draft {
  const all = byRow(draft.corrections.rows);
  for (const row of rows) {
    const key = keyOf(row.identity);
    const { edits, seen, known, leftOut } = all.get(key) ?? {};
    const own = { row: row.identity, edits: { ...edits }, seen: { ...seen }, known, leftOut };
    change(own, row);
    if (own.leftOut || Object.keys(own.edits).length) all.set(key, own);
    else all.delete(key);
  }
  return { ...draft, corrections: { ...draft.corrections, rows: [...all.values()] } };
}

/** Without a text, the cell goes back to what its source has. */
export function withEdits(draft: Draft, rows: readonly ShownRow[], name: string, text: string | undefined): Draft {
  const { replacements } = draft.corrections;
  return withRows(draft, rows, ({ edits, seen = {} }, { cells }) => {
    const { source = '', seen: checksum = SEEN_BLANK } = cells[name] ?? {};
    // A row's own edit is how it is kept out of a replacement.
    const isReplaced = !!source && replacements.some(({ field, value }) => name.startsWith(field) && value === source);
    if (text === undefined || (text === source && !isReplaced)) {
      delete edits[name];
      delete seen[name];
    } else [edits[name], seen[name]] = [text, checksum];
  });
}

export const withLeftOut = (draft: Draft, rows: readonly ShownRow[], leftOut: boolean): Draft =>
  withRows(draft, rows, (own) => {
    own.leftOut = leftOut || undefined;
  });

export function withoutRows(draft: Draft, gone: readonly RowIdentity[]): Draft {
  const keys = new Set(gone.map(keyOf));
  const rows = draft.corrections.rows.filter(({ row }) => !keys.has(keyOf(row)));
  return { ...draft, corrections: { ...draft.corrections, rows } };
}

/** Those that are added win, cell by cell. */
export function withCorrections(draft: Draft, added: Partial<Corrections>): Draft {
  const rows = byRow(draft.corrections.rows);
  for (const own of added.rows ?? []) {
    const { edits, seen, leftOut } = rows.get(keyOf(own.row)) ?? {};
    const merged = {
      edits: { ...edits, ...own.edits },
      seen: { ...seen, ...own.seen },
      leftOut: own.leftOut || leftOut,
    };
    rows.set(keyOf(own.row), { ...own, ...merged });
  }
  const all: Replacement[] = [...draft.corrections.replacements, ...(added.replacements ?? [])];
  const replacements = [...new Map(all.map((own) => [`${own.field}\n${own.value}`, own])).values()];
  return { ...draft, corrections: { rows: [...rows.values()], replacements } };
}

/** Changes a text wherever a field shows it, also where an earlier correction put it. */
export function withReplacement(draft: Draft, field: string, value: string, by: string): Draft {
  const { rows, replacements } = draft.corrections;
  if (!value) return withCorrections(draft, { replacements: [{ field, value, by }] });
  const edited = rows.map((own) => {
    const names = Object.keys(own.edits).filter((name) => fieldOfCell(name) === field && own.edits[name] === value);
    return { ...own, edits: { ...own.edits, ...Object.fromEntries(names.map((name) => [name, by])) } };
  });
  const replaced = replacements.map((own) => (own.field === field && own.by === value ? { ...own, by } : own));
  // Cells that the source spells so may show something else by now.
  if (!replaced.some((own) => own.field === field && own.value === value)) replaced.push({ field, value, by });
  return { ...draft, corrections: { rows: edited, replacements: replaced.filter((own) => own.by !== own.value) } };
}
