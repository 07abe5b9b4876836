import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ReviewTable } from '../../jobs/review/shapes.js';
import type { Draft, Setup, UnitDetails } from '../protocol.js';
import { call, type Work } from './client.js';
import { withJob } from './draft.js';
import { nameOfInputs } from './names.js';
import { Alert, Button, Field, TextInput, Title, useAttempt } from './parts/controls.js';
import { SourceBox } from './parts/source-box.js';
import { CommonSettings } from './settings/common.js';
import { fondsOf, otherFonds, unitOf, withChangedUnit, withUnit } from './unit.js';
import { words } from './words.js';

const TABLES_SHOWN = 6;

interface Props {
  work: Work;
  setup: Setup;
  draft: Draft;
  unit: UnitDetails;
  /** The inputs of a reopened job that are not where they were. */
  missing: readonly string[];
  onReady(draft: Draft, unit: UnitDetails): void;
}

/** The few things that must be known before the records can be checked. */
export function NewJob({ work, setup, missing, onReady, ...given }: Props): JSX.Element {
  const [draft, setDraft] = useState(given.draft);
  const [firstUnit] = useState(() => unitOf(given.draft, given.unit, setup));
  const [unit, setUnit] = useState(firstUnit);
  const [tables, setTables] = useState<ReviewTable[]>([]);
  const [failure, attempt, busy] = useAttempt();
  const { inputs = [], to } = draft.job;
  useEffect(() => {
    setTables([]);
    void attempt(async () => inputs.length && setTables(await work.call('POST', 'outline', { job: draft.job })));
  }, [inputs.join('\n')]);

  async function add(paths: string[], picked: boolean): Promise<void> {
    const [path, another] = paths;
    const sorted: Draft['job'] =
      picked && path && !another ? await work.call('POST', 'sources', { job: draft.job, path }) : { inputs: paths };
    setDraft((own) => {
      const all = [...new Set([...(own.job.inputs ?? []), ...(sorted.inputs ?? [])])];
      return withJob(own, { inputs: all, files: sorted.files ?? own.job.files });
    });
  }
  const ready = (): void => {
    // A name is remembered with the 全宗 that it was given for, or the next 全宗 would take it unnoticed.
    const namedFor = unit.namedFor ?? fondsOf(tables, setup);
    const trimmed = { name: unit.name.trim(), fonds: unit.fonds.trim(), archive: unit.archive.trim(), namedFor };
    call('PUT', 'unit', trimmed).catch(() => {});
    onReady(withUnit(withChangedUnit(draft, firstUnit, trimmed, setup), trimmed, tables, setup), trimmed);
  };
  const differing = otherFonds(unit, tables, setup);
  return (
    <div class="sheet broad">
      <Title>{words.convertTitle}</Title>
      {missing.length > 0 && <p class="note warning">{words.missing(nameOfInputs(missing))}</p>}
      <div class="two">
        <section class="card">
          <h3>{words.sources}</h3>
          <SourceBox
            work={work}
            title={words.sources}
            inputs={inputs}
            onAdd={add}
            onChange={(own) => setDraft(withJob(draft, { inputs: own }))}
          />
          <Alert failure={failure} />
          {busy && inputs.length > 0 && <p class="soft">{words.reading}</p>}
          {tables.length > 0 && (
            <Field label={words.found}>
              <ul class="paths">
                {tables.slice(0, TABLES_SHOWN).map(({ title, rows, columns }) => (
                  <li key={title}>
                    <strong>{title}</strong>
                    <span class="soft">
                      {columns.flatMap(({ name, example }) =>
                        name === setup.roles.title && example ? words.example + example : [],
                      )}
                    </span>
                    {words.records(rows)}
                  </li>
                ))}
                {tables.length > TABLES_SHOWN && (
                  <li class="soft">{words.moreEntries(tables.length - TABLES_SHOWN)}</li>
                )}
              </ul>
            </Field>
          )}
        </section>
        <section class="card">
          <CommonSettings
            setup={setup}
            draft={draft}
            onChange={setDraft}
            bare={!tables.length || tables.some(({ ofPackages }) => !ofPackages)}
          />
        </section>
      </div>
      <section class="card">
        <div class="row">
          <h3>{words.unit}</h3>
          <span class="soft">{words.unitAbout}</span>
        </div>
        <div class="unit">
          {(['name', 'fonds', 'archive'] as const).map((key) => (
            <Field key={key} label={words.unitLabels[key]}>
              <TextInput
                label={words.unitLabels[key]}
                value={unit[key]}
                onInput={(text) =>
                  setUnit((own) => ({ ...own, [key]: text, ...(key === 'name' && { namedFor: undefined }) }))
                }
              />
            </Field>
          ))}
        </div>
        {differing && <p class="note warning">{words.otherFonds(...differing)}</p>}
      </section>
      <div class="actions">
        <Button look="primary" disabled={!inputs.length || !to || busy} onClick={ready}>
          {words.seeRecords}
        </Button>
      </div>
    </div>
  );
}
