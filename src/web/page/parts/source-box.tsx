import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Refusal, type Work } from '../client.js';
import { words } from '../words.js';
import { Alert, FileButton, useAttempt } from './controls.js';
import { Paths, PickButton } from './picker.js';

/** These are read with another file, and are no input themselves. */
const COMPANION = /\.(fpt|dbt|cpg|cdx|mdx|ndx|idx|md5|sha256|sm3|receipt\.json)$/i;

interface Props {
  work: Work;
  title: string;
  inputs: readonly string[];
  onAdd(paths: string[], picked: boolean): unknown;
  onChange(inputs: string[]): void;
}

/** Takes inputs that are picked on this machine, or uploaded. */
export function SourceBox({ work, title, inputs, onAdd, onChange }: Props): JSX.Element {
  const [over, setOver] = useState(false);
  const [failure, attempt, busy] = useAttempt();
  const add = async (paths: string[], picked: boolean): Promise<unknown> =>
    onAdd(
      paths.filter((path) => !COMPANION.test(path)),
      picked,
    );
  async function upload(files: File[]): Promise<void> {
    const names: string[] = [];
    for (const file of files) names.push(await work.upload('inputs', file));
    await add(names, false);
  }
  const hover = (event: DragEvent, on: boolean): void => {
    event.preventDefault();
    setOver(on);
  };
  const drop = (event: DragEvent): void => {
    hover(event, false);
    const { items = [], files = [] } = event.dataTransfer ?? {};
    const hasFolder = [...items].some((item) => item.webkitGetAsEntry()?.isDirectory);
    const dropped = [...files];
    void attempt(() =>
      hasFolder ? Promise.reject(new Refusal({ code: '', text: words.folderDropped })) : upload(dropped),
    );
  };
  return (
    <>
      <section
        class={`drop ${over ? 'over' : ''} ${inputs.length ? 'filled' : ''}`}
        aria-label={title}
        onDragOver={(event) => hover(event, true)}
        onDragLeave={(event) => hover(event, false)}
        onDrop={drop}
      >
        <div class="row">
          <PickButton
            title={title}
            wanted="many"
            text={words.chooseSources}
            primary={!inputs.length}
            onPick={(paths) => attempt(() => add(paths, true))}
          />
          <FileButton label={words.upload} multiple onFiles={(files) => attempt(() => upload(files))} />
        </div>
        {!inputs.length && <p class="soft">{words.sourceKinds}</p>}
        {busy && <progress aria-label={words.reading} />}
      </section>
      <Paths paths={inputs} onChange={onChange} />
      <Alert failure={failure} />
    </>
  );
}
