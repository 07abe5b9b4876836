import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ValueCounts } from '../../../jobs/review/shapes.js';
import type { Draft, Setup } from '../../protocol.js';
import type { Work } from '../client.js';
import { textOf, withReplacement } from '../draft.js';
import { fieldOfCell, headingOf } from '../names.js';
import { Alert, asOptions, Button, Dialog, Field, Select, TextInput, useAttempt } from '../parts/controls.js';
import { words } from '../words.js';
import type { Cursor } from './grid.js';

interface Props {
  work: Work;
  setup: Setup;
  draft: Draft;
  onChange(draft: Draft): void;
  onClose(): void;
}

function useValues(work: Work, name: string, asKeys: boolean): [ValueCounts | undefined, JSX.Element] {
  const [counted, setCounted] = useState<ValueCounts & { name: string }>();
  const [failure, attempt] = useAttempt();
  useEffect(
    () => void (name && attempt(async () => setCounted({ ...(await work.query('values', name, asKeys)), name }))),
    [name],
  );
  return [counted?.name === name ? counted : undefined, <Alert key="alert" failure={failure} />];
}

/** Replaces the active cell's value wherever its field has it. */
export function ReplaceDialog({
  work,
  setup,
  draft,
  cursor,
  onChange,
  onClose,
}: Props & { cursor: Cursor }): JSX.Element {
  const { row, name = '' } = cursor;
  const field = fieldOfCell(name);
  const value = textOf(draft, row, name);
  const [by, setBy] = useState(value);
  const [counts, alert] = useValues(work, name, false);
  const count = counts?.values.find((own) => own.value === value)?.count;
  const replace = (event?: Event): void => {
    event?.preventDefault();
    if (by.trim() === value) return;
    onChange(withReplacement(draft, field, value, by.trim()));
    onClose();
  };
  const actions = (
    <>
      <Button onClick={onClose}>{words.cancel}</Button>
      <Button look="primary" disabled={by.trim() === value} onClick={replace}>
        {words.replace}
      </Button>
    </>
  );
  return (
    <Dialog title={words.replaceIn(field)} onClose={onClose} actions={actions}>
      <Field label={words.value}>{value || words.blank}</Field>
      <form class="first" onSubmit={replace}>
        <Field label={words.by}>
          <TextInput label={words.by} value={by} choices={setup.choices[field]} onInput={setBy} />
        </Field>
      </form>
      <p class="soft">{value ? count && words.willChange(count) : words.onlyBlanks}</p>
      {alert}
    </Dialog>
  );
}

interface LookupProps extends Props {
  /** The columns that the sources have. */
  columns: readonly string[];
  from: string;
  to: string;
}

/** A lookup as a table of the values that were found. */
export function LookupDialog({ work, setup, draft, columns, onChange, onClose, ...given }: LookupProps): JSX.Element {
  // 机构名称 is most likely looked up by 机构.
  const likely = setup.fields.find((name) => name !== given.to && given.to.startsWith(name)) ?? '';
  const [from, setFrom] = useState(given.from || likely);
  const [to, setTo] = useState(given.to);
  const [typed, setTyped] = useState<Record<string, Record<string, string>>>({});
  const [counts, alert] = useValues(work, from, true);
  const earlier = draft.lookups.find((own) => own.from === from && own.to === to);
  const key = `${from}\n${to}`;
  const pairs = { ...earlier?.pairs, ...typed[key] };
  const found = new Map(counts?.values.map(({ value, count }) => [value, count]));
  const values = [...new Set([...found.keys(), ...Object.keys(pairs)])].filter((value) => value || from !== to);
  const save = (): void => {
    const entries = Object.entries(pairs).flatMap(([value, own]) => (own.trim() ? [[value, own.trim()]] : []));
    const others = draft.lookups.filter((own) => own !== earlier);
    onChange({
      ...draft,
      lookups: entries.length ? [...others, { from, to, pairs: Object.fromEntries(entries) }] : others,
    });
    onClose();
  };
  const toNextValue = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    const next = (event.target as HTMLElement).closest('tr')?.nextElementSibling?.querySelector('input');
    if (next) next.focus();
    else save();
  };
  const keys = [...new Set([...columns.filter((name) => !/#\d+$/.test(name)), ...setup.fields])];
  const heading = from === to ? words.newValue(to) : to;
  const actions = (
    <>
      <Button onClick={onClose}>{words.cancel}</Button>
      <Button look="primary" disabled={!from || !to} onClick={save}>
        {words.ok}
      </Button>
    </>
  );
  return (
    <Dialog title={words.control('lookup')} onClose={onClose} actions={actions}>
      <div class="two">
        <Field label={words.lookupFrom}>
          <Select
            label={words.lookupFrom}
            value={from}
            options={[['', words.pick], ...keys.map((name) => [name, headingOf(name)] as const)]}
            onChange={setFrom}
          />
        </Field>
        <Field label={words.lookupTo}>
          <Select
            label={words.lookupTo}
            value={to}
            options={[['', words.pick], ...asOptions(setup.fields.filter((name) => name !== setup.roles.identifier))]}
            onChange={setTo}
          />
        </Field>
      </div>
      {alert}
      {counts && to && (
        <table class="plain">
          <caption class="soft">
            {counts.more ? words.tooManyValues : from === to ? words.lookupRecodes : words.lookupFills}
          </caption>
          <thead>
            <tr>
              <th>{headingOf(from)}</th>
              <th>{words.count}</th>
              <th>{heading}</th>
            </tr>
          </thead>
          <tbody onKeyDown={toNextValue}>
            {values.map((value) => (
              <tr key={value}>
                <td>{value || words.blank}</td>
                <td class="soft">{words.number(found.get(value) ?? 0)}</td>
                <td>
                  <TextInput
                    label={`${value || words.blank} ${heading}`}
                    value={pairs[value] ?? ''}
                    choices={setup.choices[to]}
                    onInput={(text) => setTyped((own) => ({ ...own, [key]: { ...own[key], [value]: text } }))}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Dialog>
  );
}
