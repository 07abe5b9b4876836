import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Draft, Setup, TaskState, UnitDetails } from '../../protocol.js';
import { call, type Work } from '../client.js';
import { newDraft, withJob } from '../draft.js';
import { nameOfInputs, titleOf } from '../names.js';
import { Alert, Button, Title } from '../parts/controls.js';
import { Result } from '../result.js';
import { type Section, SettingsDialog, sectionNamedIn } from '../settings/settings-dialog.js';
import { otherFonds, unitOf, withUnit } from '../unit.js';
import { words } from '../words.js';
import { type CheckedDraft, useCheckedDraft } from './checked-draft.js';
import { Records } from './records.js';
import { LookupDialog } from './value-dialogs.js';

interface Props {
  work: Work;
  setup: Setup;
  draft: Draft;
  unit: UnitDetails;
  isNew: boolean;
  /** Starts a job that follows this one. */
  onAnother(draft: Draft): void;
}

function Standing({ summary, checking, progress, failure }: CheckedDraft): JSX.Element {
  const errors = summary?.totals.errors ?? 0;
  const count = progress?.records ? ` ${words.records(progress.records)}` : '';
  return (
    <p class="standing" role="status">
      {summary && !failure && (
        <span>
          {words.standing(summary.records.valid, summary.records.read - summary.records.carried)}
          {summary.leftOut > 0 && words.leftOutCount(summary.leftOut)}
        </span>
      )}
      {checking && <span class="pill">{words.checking + count}</span>}
      {!checking && !failure && (
        <span class={errors ? 'pill error' : 'pill good'}>{errors ? words.errorCount(errors) : words.ready}</span>
      )}
    </p>
  );
}

/** The same settings for more records of the same transfer. */
function following({ job, lookups }: Draft): Draft {
  const after = [job.after ?? [], job.out ?? []].flat();
  const own = { inputs: undefined, files: undefined, out: undefined, serial: undefined, now: undefined, after };
  return withJob({ ...newDraft(), job, lookups }, own);
}

/** One job, from its records to its result. */
export function Workbench({ work, unit, onAnother, ...given }: Props): JSX.Element {
  const checked = useCheckedDraft(work, given.draft, given.isNew);
  const { draft, summary, change, undo, redo, failure } = checked;
  const { job } = draft;
  const [setup, setSetup] = useState(given.setup);
  const [section, setSection] = useState<Section>();
  const [lookup, setLookup] = useState<{ from: string; to: string }>();
  const [task, setTask] = useState<TaskState>();
  const onLookup = (from: string, to: string): void => setLookup({ from, to });

  // A mapping that is not sound fails the check too, which says why.
  useEffect(() => void call<Setup>('POST', 'setup', { job }).then(setSetup, () => {}), [String(job.mappings)]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isTyping = (event.target as HTMLElement).matches('input, textarea');
      const key = (event.ctrlKey || event.metaKey) && !isTyping && !task && event.key.toLowerCase();
      if (key === 'y' || (key === 'z' && event.shiftKey)) redo?.();
      else if (key === 'z') undo?.();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  const convert = (how?: 'resume' | 'force', own = draft): Promise<void> =>
    work.run('transfer', { draft: own, how }, setTask);
  const changeSettings = (next: Draft): void => {
    const [own, tables] = [unitOf(next, unit, setup), summary?.tables];
    // The remembered unit may be a later job's, and nobody is shown it here.
    const takesUnit = next.job.to !== job.to && tables && !otherFonds(own, tables, setup);
    change(takesUnit ? withUnit(next, own, tables, setup) : next);
  };
  const code = task?.failure?.code ?? '';
  const { report } = task ?? {};
  const [skipped, setSkipped] = useState(false);
  const withheld = (job.onInvalid ?? 'fail') === 'fail' && !skipped;
  // Passing over faulty records is decided for one run, and is not kept with the job.
  const run = (how?: 'resume' | 'force', skip = skipped): void => {
    setSkipped(skip);
    void convert(how, skip ? withJob(draft, { onInvalid: 'skip' }) : draft);
  };
  return (
    <>
      {task && (
        <Result work={work} state={task} out={job.out} withheld={withheld}>
          <Button onClick={() => setTask(undefined)}>{words.backToRecords}</Button>
          {job.out && ['output.interrupted', 'run.cancelled'].includes(code) && (
            <Button look="primary" onClick={() => run('resume')}>
              {words.control('resume')}
            </Button>
          )}
          {['output.exists', 'output.interrupted', 'output.resume-differs'].includes(code) && (
            <Button onClick={() => run('force')}>{words.control('force')}</Button>
          )}
          {report && withheld && report.records.withheld > 0 && (
            <Button onClick={() => run(undefined, true)}>{words.policies.skip}</Button>
          )}
          {job.out && !!report?.outputs.length && (
            <Button onClick={() => onAnother(following(draft))}>{words.addLater}</Button>
          )}
        </Result>
      )}
      <div class="workbench" hidden={!!task}>
        <div class="job-bar">
          <Title key={String(!task)}>
            {nameOfInputs(job.inputs)} <span class="soft">→</span> {titleOf(setup, job.to)}
          </Title>
          <Standing {...checked} />
          <Button look="quiet" title={words.readAgainAbout} onClick={checked.readAgain}>
            {words.readAgain}
          </Button>
          <Button onClick={() => setSection('common')}>{words.settings}</Button>
          <Button look="primary" onClick={() => run(undefined, false)}>
            {words.convert}
          </Button>
        </div>
        <Alert failure={section ? undefined : (failure ?? checked.unsaved)}>
          {failure && undo && (
            <Button look="link" onClick={undo}>
              {words.undo}
            </Button>
          )}
          {failure && (
            <Button look="link" onClick={() => setSection(sectionNamedIn(failure.text))}>
              {words.goTo(words.settings)}
            </Button>
          )}
        </Alert>
        {summary && <Records {...{ work, setup, checked, summary, onLookup }} onSettings={setSection} />}
        {!summary && checked.checking && (
          <div class="sheet running">
            <progress aria-label={words.checking} />
            <p class="soft">{words.reading}</p>
          </div>
        )}
      </div>
      {section && (
        <SettingsDialog
          {...{ work, setup, draft, section, summary, failure, onLookup }}
          onChange={changeSettings}
          onClose={() => setSection(undefined)}
        />
      )}
      {lookup && (
        <LookupDialog
          {...{ work, setup, draft, ...lookup }}
          columns={
            summary?.tables.flatMap(({ columns }) => columns.flatMap(({ name, example }) => (example ? name : []))) ??
            []
          }
          onChange={change}
          onClose={() => setLookup(undefined)}
        />
      )}
    </>
  );
}
