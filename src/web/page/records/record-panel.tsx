import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ShownRow } from '../../../jobs/review/shapes.js';
import type { Draft, Setup } from '../../protocol.js';
import type { Work } from '../client.js';
import { correctionOf, textOf, withEdits } from '../draft.js';
import { headingOf, whereIs } from '../names.js';
import { Button } from '../parts/controls.js';
import { words } from '../words.js';
import { FileView } from './file-view.js';
import type { Cursor } from './grid.js';

interface Props {
  work: Work;
  setup: Setup;
  draft: Draft;
  cursor: Cursor | undefined;
  onChange(draft: Draft): void;
}

function Files({ work, row }: { work: Work; row: ShownRow }): JSX.Element {
  const [chosen, setChosen] = useState(0);
  const { files } = row;
  const nth = Math.min(chosen, files.length - 1);
  const file = files[nth];
  const pages = files.every((own) => own.pages) && files.reduce((sum, own) => sum + (own.pages ?? 0), 0);
  return (
    <>
      <h4>
        {words.files} {!!pages && `· ${words.pages(pages)}`}
      </h4>
      {!file && <p class="soft">{words.fileless}</p>}
      <ol class="files">
        {files.map((own, at) => (
          <li key={own.path}>
            <button
              type="button"
              class="quiet"
              title={own.path}
              aria-pressed={at === nth}
              onClick={() => setChosen(at)}
            >
              <span class="role">
                {own.role}{' '}
                {(own.number !== 1 || files.some((other) => other !== own && other.role === own.role)) && own.number}
              </span>
              <span class="text">{own.name}</span>
              <span class="soft">{own.pages && words.pages(own.pages)}</span>
            </button>
          </li>
        ))}
      </ol>
      {files.some(({ merged }) => merged) && <p class="soft">{words.merged}</p>}
      {file && <FileView key={file.path} work={work} address={{ row: row.index, nth }} name={file.name} />}
    </>
  );
}

/** The active record: why its cells are marked, what becomes of the active one, and its files. */
export function RecordPanel({ work, setup, draft, cursor, onChange }: Props): JSX.Element {
  if (!cursor) {
    return (
      <aside class="record" aria-label={words.record}>
        <p class="soft">{words.pickRecord}</p>
      </aside>
    );
  }
  const { row, name = '' } = cursor;
  const { edits = {}, leftOut } = correctionOf(draft, row) ?? {};
  const { source = '', result } = row.cells[name] ?? {};
  const text = textOf(draft, row, name);
  const { identifier, title } = setup.roles;
  const problems = row.problems.filter(({ severity }) => severity !== 'info');
  const own = problems.filter(({ cells }) => cells.includes(name));
  // One of each cause, as a long run of scans may all have the same.
  const others = problems.filter(
    (problem) => !own.includes(problem) && problems.find(({ cause }) => cause === problem.cause) === problem,
  );
  return (
    <aside class="record" aria-label={words.record}>
      <h3>{textOf(draft, row, title)}</h3>
      <p class="soft">
        {row.identifier || textOf(draft, row, identifier)}
        <br />
        {whereIs({ source: row.place })}
      </p>
      {leftOut && <p class="note">{words.leftOut}</p>}
      {name && (
        <div class="active-cell" aria-live="polite">
          <dl>
            <dt>{headingOf(name)}</dt>
            <dd>{text || words.blank}</dd>
            {text !== source && <dt>{words.was}</dt>}
            {text !== source && (
              <dd>
                {source || words.blank}{' '}
                {name in edits && (
                  <Button look="link" onClick={() => onChange(withEdits(draft, [row], name, undefined))}>
                    {words.revert}
                  </Button>
                )}
              </dd>
            )}
            {result && <dt>{words.becomes}</dt>}
            {result && <dd>{result}</dd>}
          </dl>
          {own.map(({ message, remedy, severity }) => (
            <p key={message} class={`problem ${severity}`}>
              {message} <span class="soft">{remedy}</span>
            </p>
          ))}
        </div>
      )}
      {others.map(({ message, remedy, severity }) => (
        <p key={message} class={`problem ${severity}`} title={remedy}>
          {message}
        </p>
      ))}
      {!leftOut && (row.files.length > 0 || draft.job.files) && <Files key={row.index} work={work} row={row} />}
    </aside>
  );
}
