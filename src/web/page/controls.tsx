import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { FindingCount, ReportedFinding } from '../../report/report.js';
import type { Settings, Setup } from '../protocol.js';
import type { Words } from './words.js';

const EXAMPLES_SHOWN = 5;

export interface StepProps {
  words: Words;
  setup: Setup;
  settings: Settings;
  change(changes: Partial<Settings>): void;
  busy: boolean;
}

export function TextField(props: {
  label: string;
  value: string;
  list?: string;
  onChange(value: string): void;
}): JSX.Element {
  return (
    <label class="field grow">
      <span>{props.label}</span>
      <input
        type="text"
        list={props.list}
        value={props.value}
        onInput={(event) => props.onChange(event.currentTarget.value)}
      />
    </label>
  );
}

export function Switch(props: { label: string; on: boolean; onChange(on: boolean): void }): JSX.Element {
  return (
    <p>
      <label>
        <input type="checkbox" checked={props.on} onChange={(event) => props.onChange(event.currentTarget.checked)} />{' '}
        {props.label}
      </label>
    </p>
  );
}

/** The browser's own file button speaks the browser's language, not the page's. */
export function FileButton(props: {
  label: string;
  primary?: boolean;
  disabled: boolean;
  onFiles(files: File[]): void;
}): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    currentTarget.value = '';
    if (files.length) props.onFiles(files);
  };
  return (
    <>
      <input type="file" multiple hidden ref={input} onChange={take} />
      <button
        type="button"
        class={props.primary ? 'primary' : ''}
        disabled={props.disabled}
        onClick={() => input.current?.click()}
      >
        {props.label}
      </button>
    </>
  );
}

export function Actions(props: { words: Words; onBack(): void; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="actions">
      <button type="button" onClick={props.onBack}>
        {props.words.back}
      </button>
      {props.children}
    </div>
  );
}

/** Findings grouped by cause, each with its remedy and some examples. */
export function Causes({
  counts,
  findings,
  words,
}: {
  counts?: FindingCount[];
  findings: ReportedFinding[];
  words: Words;
}): JSX.Element {
  const of = (cause: Pick<FindingCount, 'code' | 'field' | 'severity'>): ReportedFinding[] =>
    findings.filter(
      ({ code, field, severity }) => code === cause.code && severity === cause.severity && field === cause.field,
    );
  const causes =
    counts ?? findings.filter((finding) => of(finding)[0] === finding).map((finding) => ({ ...finding, count: 0 }));
  const where = ({ source, identifier }: ReportedFinding): string => {
    const row = source?.row ?? source?.line;
    return [source?.file, source?.sheet, row && words.position(row), identifier].filter(Boolean).join(' ');
  };
  return (
    <>
      {causes.map((cause) => {
        const examples = of(cause);
        return (
          <details
            key={`${cause.code} ${cause.field} ${cause.severity}`}
            class={`note ${cause.severity}`}
            open={cause.severity === 'error' && causes.length < 4}
          >
            <summary>
              <strong>
                {words.severities[cause.severity]} {cause.count > 0 && words.places(cause.count)}
              </strong>{' '}
              {examples[0]?.message ?? cause.code}
            </summary>
            <p>{examples[0]?.remedy}</p>
            <ul>
              {examples.slice(0, EXAMPLES_SHOWN).map((finding) => (
                <li key={where(finding)}>
                  {where(finding)} {finding.value && <q>{finding.value}</q>}
                </li>
              ))}
            </ul>
          </details>
        );
      })}
    </>
  );
}
