import type { ComponentChildren, JSX } from 'preact';
import type { CheckResult, Report, ReportedFinding } from '../../report/report.js';
import { VALIDATION_FOLDER } from '../controls.js';
import type { TaskState } from '../protocol.js';
import type { Work } from './client.js';
import { lastPart, sizeOf, whereIs } from './names.js';
import { Alert, Button, Title } from './parts/controls.js';
import { words } from './words.js';

const EXAMPLES_SHOWN = 5;
/** These are for programs, and come with the whole download. */
const UNLISTED = ['report.json', 'rejected.csv'];

function Findings({ report: { counts, findings } }: { report: Report }): JSX.Element {
  const causes = counts.filter(({ severity }) => severity !== 'info');
  return (
    <>
      {causes.map(({ code, field, severity, count }) => {
        const examples = findings.filter(
          (own) => own.code === code && own.severity === severity && own.field === field,
        );
        return (
          <details key={`${code} ${field} ${severity}`} class={`finding ${severity}`}>
            <summary>
              <span class="count">{words.places(count)}</span> {count > 1 && !examples[0]?.throughout && words.example}
              {examples[0]?.message}
            </summary>
            <p>{examples[0]?.remedy}</p>
            <ul class="soft">
              {examples.slice(0, EXAMPLES_SHOWN).map((finding) => (
                <li key={whereIs(finding)}>{whereIs(finding)}</li>
              ))}
            </ul>
          </details>
        );
      })}
    </>
  );
}

function Checks({ report, titled }: { report: Report; titled: boolean }): JSX.Element {
  const headings = Object.keys(words.headings) as CheckResult['heading'][];
  const forPerson = report.checks.filter(({ status }) => status === 'needs-person').length;
  return (
    <section class="card">
      <div class="row">
        <h3 class={titled ? (report.ok ? 'passed' : 'failed') : ''}>
          {titled ? words.verdict(report) : words.validateTitle}
        </h3>
        <span class="soft">{forPerson > 0 && words.forPerson(forPerson)}</span>
      </div>
      <div class="checks">
        {headings.map((heading) => (
          <div key={heading}>
            <h4>{words.headings[heading]}</h4>
            {report.checks
              .filter((check) => check.heading === heading)
              .map(({ id, title, status }) => (
                <p key={id}>
                  <span>{title}</span>
                  <span class={status}>{words.statuses[status]}</span>
                </p>
              ))}
          </div>
        ))}
      </div>
      {titled && <Findings report={report} />}
    </section>
  );
}

function FailedInputs({ report, withheld }: { report: Report; withheld: boolean }): JSX.Element | null {
  const failed = report.inputs.filter(({ status }) => status !== 'ok');
  const isIn = (path: string, { severity, source }: ReportedFinding): boolean =>
    severity === 'error' && !!source?.file.startsWith(path) && /^([\\/]|$)/.test(source.file.slice(path.length));
  if (failed.length === 0 || report.inputs.length === 1) return null;
  return (
    <section class="card">
      <h3 class="failed">{words.failedInputs(failed.length)}</h3>
      <ul class="listing">
        {failed.map(({ path, status }) => (
          <li key={path} title={path}>
            <strong>{lastPart(path)}</strong>
            {report.command === 'convert' && (withheld || status === 'unreadable') && (
              <span class="failed">{words.notWritten}</span>
            )}
            <span class="soft">
              {[...new Set(report.findings.filter((own) => isIn(path, own)).map(({ message }) => message))]
                .slice(0, 2)
                .join(' ')}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Papers({ work, report, validation }: { work: Work; report: Report; validation?: Report }): JSX.Element {
  const links = (folder: string, { files }: Report): [string, string][] =>
    files
      .filter((name) => !UNLISTED.includes(name))
      .map((name) => [`${folder}/${name}`, words.reportFiles[name] ?? name.replace(/\.\w+$/, '')]);
  const validated = `${VALIDATION_FOLDER}/report`;
  const own = links('report', report);
  const more = validation
    ? links(validated, validation).filter(([, label]) => !own.some(([, other]) => other === label))
    : [];
  const all = [['report/report.html', words.reportFiles['report.html']], ...own, ...more];
  if (validation) all.push([`${validated}/report.html`, words.validationReport]);
  return (
    <section class="card">
      <h3>{words.paperwork}</h3>
      <ul class="papers">
        {all.map(([name = '', label]) => (
          <li key={name}>
            <a href={work.addressOf(name)} download>
              {label}
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Running({ work, state: { progress, validating }, validatingOnly }: Props): JSX.Element {
  const which = progress && progress.inputs > 1 ? ` ${progress.input} / ${progress.inputs}` : '';
  return (
    <div class="sheet running">
      <Title>{validating || validatingOnly ? words.validating : words.converting}</Title>
      <progress aria-label={words.converting} value={progress?.fraction || undefined} />
      <p class="soft">
        {progress ? `${words.phases[progress.phase]}${which} · ${words.records(progress.records)}` : words.reading}
      </p>
      <Button onClick={() => work.call('DELETE', 'task').catch(() => {})}>{words.cancel}</Button>
    </div>
  );
}

interface Props {
  work: Work;
  state: TaskState;
  validatingOnly?: boolean;
  /** The folder that the user chose for the result. */
  out?: string;
  /** An input with an error was not written at all. */
  withheld?: boolean;
  /** The ways to go on. */
  children: ComponentChildren;
}

/** A task while it runs, and what came of it. */
export function Result(props: Props): JSX.Element {
  const { work, state, out, children } = props;
  const { report, failure } = state;
  if (!report && !failure) return <Running {...props} />;
  if (!report) {
    return (
      <div class="sheet">
        <Title>{props.validatingOnly ? words.validateTitle : words.notConverted}</Title>
        {failure?.code === 'run.cancelled' ? <p class="note">{words.cancelled}</p> : <Alert failure={failure} />}
        <div class="row">{children}</div>
      </div>
    );
  }
  const validation = state.validation && 'checks' in state.validation ? state.validation : undefined;
  const { outputs, packages, command, totals } = report;
  const isSound = report.ok && (!state.validation || validation?.ok);
  const listed = command === 'convert' ? outputs : packages;
  return (
    <div class="sheet broad">
      <div class={`verdict ${isSound ? 'good' : outputs.length ? 'partial' : 'bad'}`}>
        <div>
          <Title>{words.verdict(report)}</Title>
          <p>{words.tally(report)}</p>
          {validation && <p class={validation.ok ? 'passed' : 'failed'}>{words.verdict(validation)}</p>}
        </div>
        <div class="row">
          {children}
          <a
            class={outputs.length || command === 'validate' ? 'button primary' : 'button'}
            href={work.addressOf('all')}
            download
          >
            {words.downloadAll}
          </a>
        </div>
      </div>
      <FailedInputs report={report} withheld={!!props.withheld} />
      <div class="two">
        {listed.length > 0 && (
          <section class="card">
            <h3>{command === 'convert' ? words.results : words.packagesChecked}</h3>
            {command === 'convert' && <p class="soft">{out ? words.writtenTo + out : words.notKept}</p>}
            <ul class="listing">
              {listed.map(({ path, records, bytes }) => (
                <li key={path}>
                  {command === 'convert' ? (
                    <a href={work.addressOf(path)} download>
                      {path}
                    </a>
                  ) : (
                    <span>{lastPart(path)}</span>
                  )}
                  <span class="soft end">
                    {words.records(records)} · {sizeOf(bytes)}
                  </span>
                </li>
              ))}
            </ul>
            {outputs.length > 0 && !state.validation && <p class="soft">{words.notValidated}</p>}
          </section>
        )}
        <Papers work={work} report={report} validation={validation} />
      </div>
      {totals.errors + totals.warnings > 0 && (
        <section class="card">
          <h3>{words.causes}</h3>
          <Findings report={report} />
        </section>
      )}
      {state.validation && 'text' in state.validation && <Alert failure={state.validation} />}
      {validation && <Checks report={validation} titled />}
      {command === 'validate' && <Checks report={report} titled={false} />}
    </div>
  );
}
