import type { ReviewTable } from '../../jobs/review/shapes.js';
import type { Draft, Setup, UnitDetails } from '../protocol.js';
import { withJob } from './draft.js';

const ARCHIVE_FIELD = '档案馆代码';

/** The source's first 全宗号, where it plainly states one. */
export function fondsOf(tables: readonly ReviewTable[], { roles }: Setup): string | undefined {
  const columns = tables.flatMap((table) => table.columns).filter(({ example }) => example);
  const column =
    columns.find(({ name }) => name === roles.fonds) ?? columns.find(({ name }) => name === roles.identifier);
  return column?.example.split('-')[0];
}

const plainFonds = (text: string): string =>
  text
    .trim()
    .toUpperCase()
    .replace(/^([A-Z]*)0+/, '$1');

/** The source's 全宗号 and the unit's, where they differ. */
export function otherFonds(
  unit: UnitDetails,
  tables: readonly ReviewTable[],
  setup: Setup,
): [string, string] | undefined {
  const [stated, known] = [fondsOf(tables, setup), unit.fonds.trim() || unit.namedFor];
  return stated && known && plainFonds(stated) !== plainFonds(known) ? [stated, known] : undefined;
}

/** The details that a job has taken already come before those that are remembered. */
export function unitOf({ job }: Draft, remembered: UnitDetails, { unitFields, roles }: Setup): UnitDetails {
  const given = job.default ?? {};
  const name = unitFields.map((field) => given[field]).find(Boolean) ?? remembered.name;
  const others = name === remembered.name ? remembered : { name, fonds: '', archive: '' };
  return { ...others, fonds: given[roles.fonds] ?? others.fonds, archive: given[ARCHIVE_FIELD] ?? others.archive };
}

/** The details that were changed, in the values for blanks that a job has from them. */
export function withChangedUnit(
  draft: Draft,
  before: UnitDetails,
  after: UnitDetails,
  { unitFields, roles }: Setup,
): Draft {
  const entries = Object.entries(draft.job.default ?? {}).map(([field, value]) => {
    const key = unitFields.includes(field)
      ? 'name'
      : field === roles.fonds
        ? 'fonds'
        : field === ARCHIVE_FIELD && 'archive';
    return [field, key && value === before[key] ? after[key] : value];
  });
  return withJob(draft, { default: Object.fromEntries(entries.filter(([, value]) => value)) });
}

/** The unit's details become values for blanks, where the target has a place for them and the source says nothing. */
export function withUnit(draft: Draft, unit: UnitDetails, tables: readonly ReviewTable[], setup: Setup): Draft {
  const { to = '' } = draft.job;
  const target = setup.neutral.includes(to) ? undefined : setup.formats.find(({ id }) => id === to);
  const held = target?.tables.flatMap(({ fields }) => fields.map(({ field }) => field)) ?? [];
  const isStated = (names: string[]): boolean =>
    tables.some(({ columns }) => columns.some(({ name, example }) => example && names.includes(name)));
  const { fonds, identifier } = setup.roles;
  const offers = [
    ...setup.unitFields.map((name) => [name, held.includes(name) && !isStated(setup.unitFields) && unit.name]),
    [fonds, !isStated([fonds, identifier]) && !tables.some(({ ofPackages }) => ofPackages) && unit.fonds],
    [ARCHIVE_FIELD, held.includes(ARCHIVE_FIELD) && !isStated([ARCHIVE_FIELD]) && unit.archive],
  ];
  return withJob(draft, {
    default: { ...Object.fromEntries(offers.filter(([, value]) => value)), ...draft.job.default },
  });
}
