import type { JSX } from 'preact';
import type { Inspection, TableProfile } from '../../jobs/inspect/inspect.js';
import { Actions, Causes, type StepProps } from './controls.js';

const ENCODINGS = ['gbk', 'gb18030', 'utf-8', 'big5', 'utf-16le', 'windows-1252', 'shift_jis'];
const TABLES_SHOWN = 5;

interface Props extends StepProps {
  inspection: Inspection | undefined;
  onEncoding(encoding: string): void;
  onBack(): void;
  onNext(): void;
}

function Rows({ table, label }: { table: TableProfile; label: string }): JSX.Element {
  const names = table.columns.filter(({ filled }) => filled > 0).map(({ name }) => name);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it
    <section class="scroll" tabIndex={0} aria-label={label}>
      <table>
        <thead>
          <tr>
            {names.map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.firstRows.map((row) => (
            <tr key={row}>
              {names.map((name) => (
                <td key={name} title={row[name]}>
                  {row[name]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function LookStep({ words, setup, settings, busy, inspection, onEncoding, onBack, onNext }: Props): JSX.Element {
  const tables = inspection?.tables ?? [];
  return (
    <>
      <label class="row">
        {words.wrongText}
        <select value={settings.encoding} onChange={(event) => onEncoding(event.currentTarget.value)}>
          <option value="">{words.detect}</option>
          {ENCODINGS.map((name) => (
            <option key={name} value={name}>
              {name.toUpperCase()}
            </option>
          ))}
        </select>
      </label>
      {inspection && tables.length === 0 && <p class="note error">{words.nothing}</p>}
      {tables.slice(0, TABLES_SHOWN).map((table) => (
        <div key={`${table.file} ${table.sheet}`}>
          <h3>
            {table.file} {table.sheet}
          </h3>
          <p class="soft">
            {[
              `${words.format}: ${setup.formats.find(({ id }) => id === table.format)?.title} (${table.dialect ?? table.syntax})`,
              table.encoding && `${words.encoding}: ${table.encoding.toUpperCase()}`,
              words.records(table.records),
            ]
              .filter(Boolean)
              .join(' · ')}
          </p>
          <Rows table={table} label={words.firstRows} />
        </div>
      ))}
      {tables.length > TABLES_SHOWN && <p class="soft">{words.moreTables(tables.length - TABLES_SHOWN)}</p>}
      <Causes findings={inspection?.findings ?? []} words={words} />
      <Actions words={words} onBack={onBack}>
        <button type="button" class="primary" disabled={busy || tables.length === 0} onClick={onNext}>
          {words.next}
        </button>
      </Actions>
    </>
  );
}
