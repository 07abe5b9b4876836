import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Remembered, Setup } from '../protocol.js';
import { call } from './client.js';
import { nameOfInputs, titleOf } from './names.js';
import { Alert, Button, Dialog, Title, useAttempt } from './parts/controls.js';
import { PickButton } from './parts/picker.js';
import { words } from './words.js';

interface Props {
  setup: Setup;
  remembered: Remembered;
  onConvert(): void;
  onValidate(): void;
  onOpen(job: { id: string } | { path: string }): void;
  onForgotten(): Promise<void>;
}

export function Home({ setup, remembered: { jobs, unit }, ...on }: Props): JSX.Element {
  const [forgetting, setForgetting] = useState<string>();
  const [failure, attempt] = useAttempt();
  const forget = (method: string, path: string, body?: object): void => {
    setForgetting(undefined);
    void attempt(() => call(method, path, body).then(on.onForgotten));
  };
  const details = [unit.name, unit.fonds, unit.archive].filter(Boolean).join(' · ');
  const confirm = (
    <>
      <Button onClick={() => setForgetting(undefined)}>{words.cancel}</Button>
      <Button look="primary" onClick={() => forget('DELETE', `jobs/${forgetting}`)}>
        {words.forget}
      </Button>
    </>
  );
  return (
    <div class="sheet">
      <Title>{words.welcome}</Title>
      <p class="soft">{words.promise}</p>
      <div class="offers">
        <button type="button" onClick={on.onConvert}>
          <span class="mark" aria-hidden>
            转
          </span>
          <strong>{words.convertTitle}</strong>
          <span class="soft">{words.convertAbout}</span>
        </button>
        <button type="button" onClick={on.onValidate}>
          <span class="mark" aria-hidden>
            检
          </span>
          <strong>{words.validateTitle}</strong>
          <span class="soft">{words.validateAbout}</span>
        </button>
      </div>
      <section class="card">
        <div class="row apart">
          <h3>{words.reopen}</h3>
          <PickButton
            title={words.reopen}
            text={words.openJobFile}
            wanted="file"
            onPick={([path = '']) => on.onOpen({ path })}
          />
        </div>
        <Alert failure={failure} />
        {jobs.length === 0 && <p class="soft">{words.noJobs}</p>}
        <ul class="jobs">
          {jobs.map(({ id, inputs, to, corrections, saved }) => (
            <li key={id}>
              <button type="button" class="quiet" title={inputs.join('\n')} onClick={() => on.onOpen({ id })}>
                <strong>{nameOfInputs(inputs)}</strong>
                <span>→ {titleOf(setup, to)}</span>
                <span class="soft">{corrections > 0 && words.corrections(corrections)}</span>
                <span class="soft">{saved.slice(0, 16)}</span>
              </button>
              <Button look="link" label={`${words.forget} ${nameOfInputs(inputs)}`} onClick={() => setForgetting(id)}>
                {words.forget}
              </Button>
            </li>
          ))}
        </ul>
      </section>
      {details && (
        <p class="row soft">
          {words.unit} · {details}
          <Button look="link" onClick={() => forget('PUT', 'unit', { name: '', fonds: '', archive: '' })}>
            {words.forgetUnit}
          </Button>
        </p>
      )}
      {forgetting && (
        <Dialog title={words.forgetTitle} onClose={() => setForgetting(undefined)} actions={confirm}>
          <p>{words.forgetAbout}</p>
        </Dialog>
      )}
    </div>
  );
}
