import type { JSX } from 'preact';
import type { Progress } from '../../jobs/options.js';
import type { Settings, TaskKind } from '../protocol.js';
import { Actions, type StepProps, TextField } from './controls.js';

interface Props extends StepProps {
  progress: Progress | undefined;
  onRun(kind: TaskKind): void;
  onCancel(): void;
  onBack(): void;
}

export function RunStep({
  words,
  setup,
  settings,
  change,
  busy,
  progress,
  onRun,
  onCancel,
  onBack,
}: Props): JSX.Element {
  if (busy) {
    const which = progress && progress.inputs > 1 ? ` ${progress.input}/${progress.inputs}` : '';
    return (
      <>
        <p>
          {progress ? `${words.phases[progress.phase]}${which} · ${words.records(progress.records)}` : words.working}
        </p>
        <progress aria-label={words.working} value={progress?.fraction} />
        <div class="actions">
          <button type="button" ref={(button) => button?.focus()} onClick={onCancel}>
            {words.cancel}
          </button>
        </div>
      </>
    );
  }
  return (
    <>
      <p>
        {words.target}: <strong>{setup.formats.find(({ id }) => id === settings.to)?.title}</strong>
      </p>
      <label class="row">
        {words.onInvalid}
        <select
          value={settings.onInvalid}
          onChange={(event) => change({ onInvalid: event.currentTarget.value as Settings['onInvalid'] })}
        >
          {Object.entries(words.policies).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <TextField label={words.outPath} value={settings.outPath} onChange={(outPath) => change({ outPath })} />
      <Actions words={words} onBack={onBack}>
        {(['validate', 'check', 'convert'] as const).map((kind) => (
          <button key={kind} type="button" class={kind === 'convert' ? 'primary' : ''} onClick={() => onRun(kind)}>
            {words[kind]}
          </button>
        ))}
      </Actions>
    </>
  );
}
