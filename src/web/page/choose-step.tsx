import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { FileButton, type StepProps, TextField } from './controls.js';

export const gigabytes = (bytes: number): string => `${Number((bytes / 2 ** 30).toPrecision(3))} GB`;

interface Props extends StepProps {
  onFiles(files: File[]): void;
  onPath(path: string): void;
  onRefusal(text: string): void;
}

export function ChooseStep({ words, setup, settings, busy, onFiles, onPath, onRefusal }: Props): JSX.Element {
  const [over, setOver] = useState(false);
  const [path, setPath] = useState(settings.inputPath);
  const hover = (event: DragEvent, on: boolean): void => {
    event.preventDefault();
    setOver(on);
  };
  const drop = (event: DragEvent): void => {
    hover(event, false);
    const { items = [], files = [] } = event.dataTransfer ?? {};
    if ([...items].some((item) => item.webkitGetAsEntry()?.isDirectory)) onRefusal(words.folderDropped);
    else if (files.length && !busy) onFiles([...files]);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    onPath(path);
  };
  return (
    <>
      <section
        class={over ? 'drop over' : 'drop'}
        aria-label={words.drop}
        onDragOver={(event) => hover(event, true)}
        onDragLeave={(event) => hover(event, false)}
        onDrop={drop}
      >
        <h3>{words.drop}</h3>
        <p class="soft">{words.dropKinds}</p>
        <p>
          <FileButton label={words.choose} primary disabled={busy} onFiles={onFiles} />
        </p>
        <p class="soft">{words.limit(gigabytes(setup.uploadLimit))}</p>
      </section>
      <form class="row path" onSubmit={submit}>
        <TextField label={words.inputPath} value={path} onChange={setPath} />
        <button type="submit" disabled={busy || !path.trim()}>
          {words.open}
        </button>
      </form>
    </>
  );
}
