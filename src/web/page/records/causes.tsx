import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Severity } from '../../../findings/definition.js';
import type { Cause, CheckSummary } from '../../../jobs/review/shapes.js';
import type { Draft, Setup } from '../../protocol.js';
import { keyOf, withCorrections, withJob, withoutRows } from '../draft.js';
import { headingOf, whereIs } from '../names.js';
import { Button, TextInput } from '../parts/controls.js';
import { namesControl, SECTIONS, type Section } from '../settings/settings-dialog.js';
import { type ControlName, words } from '../words.js';

/** What the rows are narrowed to: all of them, the corrected ones, or a cause by its key. */
export const [ALL, CORRECTED] = ['all', 'corrected'];

const MOST_LOST_SHOWN = 1000;

const SWITCHES: [ControlName, Draft['job']][] = [
  ['renumber', { renumber: true }],
  ['pages', { pages: 'pdf' }],
  ['paper', { paper: true }],
  ['catalogue-only', { catalogueOnly: true }],
];

const sum = (counts: readonly number[]): number => counts.reduce((all, count) => all + count, 0);
export const isOfLostCorrections = ({ code }: Cause): boolean =>
  ['correction.unmatched', 'correction.ambiguous'].includes(code);
const messageOf = ({ first, varies }: Cause): string => (varies ? words.example : '') + first.message;

export function CauseList(props: { summary: CheckSummary; chosen: string; onChoose(key: string): void }): JSX.Element {
  const { summary, chosen, onChoose } = props;
  const entry = (key: string, text: string, count: number, severity = ''): JSX.Element => (
    <button
      key={key}
      type="button"
      class={`cause ${severity}`}
      title={text}
      aria-pressed={key === chosen}
      onClick={() => onChoose(key)}
    >
      <span class="text">{text}</span>
      <span class="count">{words.number(count)}</span>
    </button>
  );
  const group = (severity: Severity): JSX.Element[] =>
    summary.causes
      .filter((cause) => cause.severity === severity)
      .map((cause) => entry(cause.key, messageOf(cause), cause.count, severity));
  const [errors = [], warnings = [], notes = []] = (['error', 'warning', 'info'] as const).map(group);
  return (
    <nav class="causes" aria-label={words.causes}>
      {entry(ALL, words.allRows, sum(summary.tables.map(({ rows }) => rows)))}
      {(sum(summary.corrected) > 0 || chosen === CORRECTED) &&
        entry(CORRECTED, words.correctedRows, sum(summary.corrected))}
      {errors.length > 0 && <h4>{words.severities.error}</h4>}
      {errors}
      {warnings.length > 0 && <h4>{words.severities.warning}</h4>}
      {warnings}
      {errors.length + warnings.length === 0 && <p class="passed">{words.noProblems}</p>}
      {notes.length > 0 && (
        <details>
          <summary>
            {words.severities.info} ({notes.length})
          </summary>
          {notes}
        </details>
      )}
    </nav>
  );
}

interface RemedyProps {
  cause: Cause;
  summary: CheckSummary;
  setup: Setup;
  draft: Draft;
  onChange(draft: Draft): void;
  onSettings(section: Section): void;
  onLookup(from: string, to: string): void;
  onPair(): void;
  onLeaveOut(): void;
  /** Its rows have not come yet. */
  waiting: boolean;
}

function FillBlanks({ field, setup, draft, onChange, onLookup }: RemedyProps & { field: string }): JSX.Element {
  const [value, setValue] = useState('');
  const fill = (event: Event): void => {
    event.preventDefault();
    onChange(withJob(draft, { default: { ...draft.job.default, [field]: value.trim() } }));
  };
  return (
    <form class="row" onSubmit={fill}>
      <TextInput
        label={words.valueFor(field)}
        placeholder={words.valueFor(field)}
        value={value}
        choices={setup.choices[field]}
        onInput={setValue}
      />
      <button type="submit" disabled={!value.trim()}>
        {words.control('default')}
      </button>
      {setup.fields.includes(field) && <Button onClick={() => onLookup('', field)}>{words.byLookup}</Button>}
    </form>
  );
}

/** Each control that the remedy names is offered beside it. */
function Remedies(props: RemedyProps): JSX.Element {
  const { cause, summary, setup, draft, onChange } = props;
  const { code, field = '', first } = cause;
  const names = (control: ControlName): boolean => namesControl(first.remedy, control);
  const { identifier, title, number } = setup.roles;
  const isOwn = [identifier, title, number].includes(field);
  // These differ from row to row, so one value for many rows would be wrong.
  if (['field.missing', 'file.name-undecided'].includes(code) && field)
    return isOwn ? <span /> : <FillBlanks key={field} {...props} field={field} />;
  const offers: [string, () => void][] = [];
  if (['file.none', 'file.stray'].includes(code) && draft.job.files) offers.push([words.pairFiles, props.onPair]);
  if (code === 'file.none' && draft.job.files) offers.push([words.leaveAllOut, props.onLeaveOut]);
  if (code === 'file.none' && !draft.job.files)
    offers.push([
      words.turnOn(words.control('catalogue-only')),
      () => onChange(withJob(draft, { catalogueOnly: true })),
    ]);
  if (code === 'value.ditto' && first.value) {
    const replacements = [{ field, value: first.value, by: { above: true as const } }];
    offers.push([words.takeAbove, () => onChange(withCorrections(draft, { replacements }))]);
  }
  if (isOfLostCorrections(cause)) offers.push([words.dropLost, () => onChange(withoutRows(draft, summary.lost))]);
  for (const [control, changes] of SWITCHES)
    if (names(control) && Object.keys(changes).every((key) => !(key in draft.job)))
      offers.push([words.turnOn(words.control(control)), () => onChange(withJob(draft, changes))]);
  for (const [section, controls] of Object.entries(SECTIONS)) {
    for (const control of controls.filter(names)) {
      const recodes = control === 'lookup' && setup.fields.includes(field) && field !== identifier;
      offers.push([
        words.goTo(words.control(control)),
        () => (recodes ? props.onLookup(field, field) : props.onSettings(section as Section)),
      ]);
    }
  }
  return (
    <div class="row">
      {offers.map(([text, action]) => (
        <Button key={text} disabled={props.waiting} onClick={action}>
          {text}
        </Button>
      ))}
    </div>
  );
}

/** What the chosen cause means, and the ways to put it right. */
export function CauseBanner(props: RemedyProps): JSX.Element {
  const { cause } = props;
  return (
    <div class={`banner ${cause.severity}`}>
      <p>
        <strong>{messageOf(cause)}</strong>{' '}
        {cause.first.clause && <span class="soft">{words.clause(cause.first.clause)}</span>}
      </p>
      <p>{cause.first.remedy}</p>
      <Remedies {...props} />
    </div>
  );
}

/** What the corrections without a row said, so that they can be made again before they are dropped. */
export function LostCorrections({ draft, summary }: { draft: Draft; summary: CheckSummary }): JSX.Element {
  const keys = new Set(summary.lost.map(keyOf));
  const lost = draft.corrections.rows.filter(({ row }) => keys.has(keyOf(row)));
  return (
    <div class="apart-list">
      <h4>{words.lostCorrections}</h4>
      <ul class="listing">
        {lost.slice(0, MOST_LOST_SHOWN).map(({ row, edits, leftOut, known }) => (
          <li key={keyOf(row)}>
            <strong>{whereIs({ source: row.place, identifier: Object.values(known ?? {}).join(' ') })}</strong>
            <span>
              {[
                ...(leftOut ? [words.leaveOut] : []),
                ...Object.entries(edits).map(([name, text]) => `${headingOf(name)} → ${text || words.blank}`),
              ].join(' · ')}
            </span>
          </li>
        ))}
        {lost.length > MOST_LOST_SHOWN && <li class="soft">{words.moreEntries(lost.length - MOST_LOST_SHOWN)}</li>}
      </ul>
    </div>
  );
}

/** The findings of a cause that are about a file or a package, not about a row. */
export function FindingsApart({ cause: { apart, count, rows } }: { cause: Cause }): JSX.Element {
  const more = sum(rows) ? 0 : count - apart.length;
  return (
    <div class="apart-list">
      <h4>{words.unreadInputs}</h4>
      <ul class="listing">
        {apart.map((finding) => (
          <li key={whereIs(finding) + finding.message} title={finding.source?.file}>
            <strong>{whereIs(finding)}</strong>
            <span class="soft">{finding.message}</span>
          </li>
        ))}
        {more > 0 && <li class="soft">{words.moreEntries(more)}</li>}
      </ul>
    </div>
  );
}
