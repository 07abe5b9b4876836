import type { JSX } from 'preact';
import type { ColumnProfile, Inspection } from '../../jobs/inspect/inspect.js';
import type { Report } from '../../report/report.js';
import { Actions, Causes, FileButton, type StepProps, Switch, TextField } from './controls.js';

interface Props extends StepProps {
  inspection: Inspection;
  preview: Report | undefined;
  /** Required fields that the source lacks. */
  lacking: string[];
  scans: number;
  onScans(files: File[]): void;
  onBack(): void;
  onNext(): void;
}

const PACKAGED = ['folder', 'zip', 'rar'];

function ColumnRow({
  column,
  words,
  setup,
  settings,
  change,
  preview,
}: Props & { column: ColumnProfile }): JSX.Element {
  const field = settings.map[column.name] ?? column.field ?? '';
  const flow = preview?.fields.find((candidate) =>
    field ? candidate.field === field : !candidate.field && candidate.source.includes(column.name),
  );
  const example = flow?.examples.find(({ before }) => before);
  const before = example?.before ?? column.commonest[0]?.value;
  const after = flow?.target ? (example?.after ?? before) : '';
  const ofRecord = !field || setup.fields.includes(field);
  return (
    <tr>
      <td>{column.name}</td>
      <td>
        {ofRecord ? (
          <select
            aria-label={`${column.name} ${words.columns[1]}`}
            value={field}
            onChange={(event) => change({ map: { ...settings.map, [column.name]: event.currentTarget.value } })}
          >
            <option value="">{words.unread}</option>
            {setup.fields.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        ) : (
          field
        )}
      </td>
      <td class={flow?.target ? '' : 'soft'}>{flow ? `→ ${flow.target ?? words.carried}` : ''}</td>
      <td class="value" title={before}>
        {before}
      </td>
      <td class={after === before ? 'value' : 'value changed'} title={after}>
        {after}
      </td>
    </tr>
  );
}

export function TargetStep(props: Props): JSX.Element {
  const { words, setup, settings, change, busy, inspection, preview, lacking, scans } = props;
  const target = setup.formats.find(({ id }) => id === settings.to);
  const bare = inspection.tables.some(({ syntax }) => !PACKAGED.includes(syntax));
  const all = inspection.tables
    .flatMap((table) => table.columns)
    .filter(({ filled, field }) => filled > 0 && !field?.startsWith('$'));
  const columns = [...new Map(all.map((column) => [column.name, column])).values()];
  const errors = preview?.counts.filter(({ severity, code }) => severity === 'error' && code !== 'field.missing') ?? [];
  const codesOf = (name: string): string[] =>
    target?.tables.flatMap(({ fields }) => fields).find(({ field }) => field === name)?.codes ?? [];
  const choose = (to: string): void => {
    const isPackage = setup.formats.find(({ id }) => id === to)?.package ?? false;
    change({ to, catalogueOnly: isPackage && bare && !scans && !settings.scansPath });
  };
  return (
    <>
      <div class="split">
        <div>
          <label class="field">
            <span>{words.target}</span>
            <select value={settings.to} onChange={(event) => choose(event.currentTarget.value)}>
              <option value="" disabled>
                {words.pick}
              </option>
              {setup.formats
                .filter(({ writable }) => writable)
                .map(({ id, title }) => (
                  <option key={id} value={id}>
                    {settings.lang === 'zh' ? title : `${id} ${title}`}
                  </option>
                ))}
            </select>
          </label>
          {target?.package && (
            <Switch
              label={words.catalogueOnly}
              on={settings.catalogueOnly}
              onChange={(catalogueOnly) => change({ catalogueOnly })}
            />
          )}
          {target && (
            <Switch label={words.renumber} on={settings.renumber} onChange={(renumber) => change({ renumber })} />
          )}
          {target?.package && bare && !settings.catalogueOnly && (
            <>
              <h3>{words.scans}</h3>
              <FileButton label={words.chooseScans} disabled={false} onFiles={props.onScans} />{' '}
              {scans > 0 && words.scansChosen(scans)}
              <TextField
                label={words.scansPath}
                value={settings.scansPath}
                onChange={(scansPath) => change({ scansPath })}
              />
            </>
          )}
          {lacking.length > 0 && <h3>{words.lacking}</h3>}
          {lacking.map((name) => (
            <div key={name}>
              <TextField
                label={name}
                list={`codes-${name}`}
                value={settings.defaults[name] ?? ''}
                onChange={(value) => change({ defaults: { ...settings.defaults, [name]: value } })}
              />
              <datalist id={`codes-${name}`}>
                {codesOf(name).map((code) => (
                  <option key={code} value={code} />
                ))}
              </datalist>
            </div>
          ))}
        </div>
        <div aria-busy={busy}>
          {!target && <p class="soft">{words.pickFirst}</p>}
          <div class="scroll">
            <table>
              <thead>
                <tr>
                  {words.columns.map((heading) => (
                    <th key={heading}>{heading}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {columns.map((column) => (
                  <ColumnRow key={column.name} column={column} {...props} />
                ))}
              </tbody>
            </table>
          </div>
          {errors.length > 0 && <p>{words.previewErrors(errors.reduce((sum, { count }) => sum + count, 0))}</p>}
          <Causes counts={errors} findings={preview?.findings ?? []} words={words} />
        </div>
      </div>
      <Actions words={words} onBack={props.onBack}>
        <button type="button" class="primary" disabled={!target} onClick={props.onNext}>
          {words.next}
        </button>
      </Actions>
    </>
  );
}
