import type { JSX } from 'preact';
import type { ReviewTable } from '../../../jobs/review/shapes.js';
import type { FieldFlow } from '../../../report/report.js';
import { withJob } from '../draft.js';
import { asOptions, Field, Select } from '../parts/controls.js';
import { PathChoice } from '../parts/picker.js';
import { words } from '../words.js';
import type { SettingsProps } from './common.js';

const ENCODINGS = ['gbk', 'gb18030', 'utf-8', 'big5', 'utf-16le', 'windows-1252', 'shift_jis'];

interface Props extends SettingsProps {
  tables: readonly ReviewTable[];
  flows: readonly FieldFlow[];
}

/** A column's name has one meaning in all tables of a job. */
function Columns({ table, flows, setup, draft, onChange }: Props & { table: ReviewTable }): JSX.Element {
  const { map = {} } = draft.job;
  const shown = table.columns.filter(
    ({ name, heading, example }) => (example || heading in map) && !/#\d+$/.test(name),
  );
  return (
    <table class="plain columns">
      <caption>{table.title}</caption>
      <thead>
        <tr>
          {words.mapColumns.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {shown.map(({ name, heading, example }) => {
          const field = map[heading] ?? (name.startsWith('+') ? '' : name);
          const flow = flows.find((own) => (field ? own.field === field : !own.field && own.source.includes(heading)));
          return (
            <tr key={name}>
              <td>{heading}</td>
              <td class="soft" title={example}>
                {example}
              </td>
              <td>
                <Select
                  label={`${heading} ${words.mapColumns[2]}`}
                  value={field}
                  options={[['', words.unread], ...asOptions(setup.fields)]}
                  onChange={(own) => onChange(withJob(draft, { map: { ...map, [heading]: own } }))}
                />
              </td>
              <td>{flow?.target ?? <span class="soft">{flow?.carried ? words.carried : ''}</span>}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export function ReadingSettings(props: Props): JSX.Element {
  const { setup, draft, onChange, tables } = props;
  const { job } = draft;
  const headings = tables.flatMap(({ columns }) => columns.map(({ heading }) => heading));
  const unseen = Object.keys(job.map ?? {}).filter((heading) => !headings.includes(heading));
  const stale = { title: '', format: '', ofPackages: false, rows: 0 };
  const columns = unseen.map((heading) => ({ name: `+${heading}`, heading, example: '' }));
  const encodings = [...new Set([...ENCODINGS, job.encoding ?? 'gbk'])];
  return (
    <>
      <div class="two">
        <Field label={words.control('encoding')}>
          <Select
            label={words.control('encoding')}
            value={job.encoding ?? ''}
            options={[['', words.automatic], ...encodings.map((name) => [name, name.toUpperCase()] as const)]}
            onChange={(encoding) => onChange(withJob(draft, { encoding }))}
          />
        </Field>
        <Field label={words.control('from')}>
          <Select
            label={words.control('from')}
            value={job.from ?? ''}
            options={[['', words.automatic], ...setup.formats.map(({ id, title }) => [id, title] as const)]}
            onChange={(from) => onChange(withJob(draft, { from }))}
          />
        </Field>
      </div>
      <Field label={words.control('map')}>
        {[...tables, ...(unseen.length ? [{ ...stale, columns }] : [])].map((table) => (
          <Columns key={table.title} {...props} table={table} />
        ))}
      </Field>
      <Field label={words.control('mappings')}>
        <PathChoice
          title={words.control('mappings')}
          wanted="many"
          several
          value={job.mappings}
          onChange={(mappings) => onChange(withJob(draft, { mappings }))}
        />
      </Field>
    </>
  );
}
