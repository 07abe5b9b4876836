import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TaskState } from '../protocol.js';
import type { Work } from './client.js';
import { Button, Switch, Title } from './parts/controls.js';
import { SourceBox } from './parts/source-box.js';
import { Result } from './result.js';
import { words } from './words.js';

/** 四性检测 of what is finished already. It needs no target, since each input is held to its own format. */
export function Validation({ work }: { work: Work }): JSX.Element {
  const [inputs, setInputs] = useState<string[]>([]);
  const [paper, setPaper] = useState(false);
  const [state, setState] = useState<TaskState>();
  const run = (): Promise<void> => work.run('validation', { job: { inputs, paper } }, setState);
  if (state) {
    return (
      <Result work={work} state={state} validatingOnly>
        <Button onClick={() => setState(undefined)}>{words.validateAnother}</Button>
      </Result>
    );
  }
  return (
    <div class="sheet">
      <Title>{words.validateTitle}</Title>
      <section class="card">
        <h3>{words.toValidate}</h3>
        <SourceBox
          work={work}
          title={words.toValidate}
          inputs={inputs}
          onAdd={(paths) => setInputs((own) => [...new Set([...own, ...paths])])}
          onChange={setInputs}
        />
        <Switch label={words.control('paper')} about={words.paperAbout} on={paper} onChange={setPaper} />
      </section>
      <div class="actions">
        <Button look="primary" disabled={!inputs.length} onClick={run}>
          {words.startValidation}
        </Button>
      </div>
    </div>
  );
}
