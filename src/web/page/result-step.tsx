import type { JSX } from 'preact';
import type { Report } from '../../report/report.js';
import { Actions, Causes, type StepProps } from './controls.js';

interface Props extends StepProps {
  report: Report;
  addressOf(name: string): string;
  onBack(): void;
  onAgain(): void;
}

export function ResultStep({ words, settings, report, addressOf, onBack, onAgain }: Props): JSX.Element {
  const problems = report.counts.filter(({ severity }) => severity !== 'info');
  const link = (name: string, label: string, note = ''): JSX.Element => (
    <li key={name}>
      <a href={addressOf(name)} download>
        {label}
      </a>{' '}
      <span class="soft">{note}</span>
    </li>
  );
  const files = ['report.html', ...report.files].filter(
    (name) => name !== 'rejected.csv' || report.records.rejected > 0,
  );
  return (
    <>
      <p class={report.ok ? 'note good' : 'note error'}>
        <strong>{words.verdict(report)}</strong>
        <br />
        {words.tally(report)}
      </p>
      <div class="split">
        <div>
          {report.outputs.length > 0 && <h3>{words.results}</h3>}
          {report.outputs.length > 0 && settings.outPath && <p class="soft">{words.writtenTo(settings.outPath)}</p>}
          <ul class="links">
            {report.outputs.flatMap(({ path, records, digest }) => [
              link(path, path, words.records(records)),
              digest && link(`${path}.${digest.algorithm}`, `${path}.${digest.algorithm}`),
            ])}
          </ul>
          <h3>{words.paperwork}</h3>
          <ul class="links">
            {files.map((name) => link(`report/${name}`, words.files[name] ?? name))}
            {report.command === 'convert' && link('job', words.job)}
          </ul>
          {report.command === 'convert' && (
            <p class="soft">
              {words.jobHint} <code>dangqiao convert --job dangqiao-job.json</code>
            </p>
          )}
        </div>
        <div>
          <h3>{words.findings}</h3>
          {problems.length === 0 && <p class="soft">{words.clean}</p>}
          <Causes counts={problems} findings={report.findings} words={words} />
          <table>
            <tbody>
              {report.checks.map(({ id, title, status }) => (
                <tr key={id} class={status === 'failed' ? 'error' : ''}>
                  <td>{title}</td>
                  <td>{words.statuses[status]}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
      <Actions words={words} onBack={onBack}>
        <button type="button" onClick={onAgain}>
          {words.again}
        </button>
      </Actions>
    </>
  );
}
