import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { CheckSummary, Unpaired } from '../../../jobs/review/shapes.js';
import type { Draft, Setup } from '../../protocol.js';
import type { Work } from '../client.js';
import { correctionOf, textOf, withEdits, withLeftOut } from '../draft.js';
import { lastPart, whereIs } from '../names.js';
import { Alert, Button, Dialog, TextInput, useAttempt } from '../parts/controls.js';
import { words } from '../words.js';
import { FileView } from './file-view.js';

interface Props {
  work: Work;
  setup: Setup;
  draft: Draft;
  summary: CheckSummary;
  checking: boolean;
  onChange(draft: Draft): void;
  onClose(): void;
}

/** Pairing is an edit of the field that names a record's files, so the command line repeats it. */
export function Pairing({ work, setup, draft, summary, checking, onChange, onClose }: Props): JSX.Element {
  const [{ records, files }, setUnpaired] = useState<Unpaired>({ records: [], files: [] });
  const [recordText, setRecordText] = useState('');
  const [fileText, setFileText] = useState('');
  const [index, setIndex] = useState<number>();
  const [ticked, setTicked] = useState<string[]>([]);
  const [failure, attempt, busy] = useAttempt();
  useEffect(
    () => void attempt(async () => setUnpaired(await work.query('unpaired', recordText, fileText))),
    [summary, recordText, fileText],
  );

  const { identifier, title, contentReference } = setup.roles;
  const open = records.filter((own) => !correctionOf(draft, own)?.leftOut);
  const row = checking || busy ? undefined : open.find((own) => own.index === index);
  const looked = ticked[ticked.length - 1];
  const isUnnameable = ticked.some((path) => /[;；|]/.test(path));
  const settle = (next: Draft): void => {
    onChange(next);
    setIndex(undefined);
    setTicked([]);
  };
  const rest = (shown: number, all: number, text: string): JSX.Element | false =>
    (shown === 0 || (shown < all && !text && !checking)) && (
      <li class="soft">{shown ? words.firstOnly : words.none}</li>
    );
  const actions = (
    <>
      <span class={isUnnameable ? 'failed' : 'soft'}>{isUnnameable ? words.unpairable : words.pairAbout}</span>
      <Button disabled={!row} onClick={() => row && settle(withLeftOut(draft, [row], true))}>
        {words.leaveOut}
      </Button>
      <Button
        look="primary"
        disabled={!row || !looked || isUnnameable}
        onClick={() => row && settle(withEdits(draft, [row], contentReference, ticked.join(';')))}
      >
        {words.pair}
      </Button>
    </>
  );
  return (
    <Dialog title={words.pairFiles} size="full" onClose={onClose} actions={actions}>
      <Alert failure={failure} />
      <div class="pairing">
        <section aria-label={words.withoutFile}>
          <h4>
            {words.withoutFile} · {words.number(summary.unpaired.records)}
          </h4>
          <TextInput
            label={`${words.filter} ${words.withoutFile}`}
            placeholder={words.filter}
            value={recordText}
            onInput={setRecordText}
          />
          <ul class="entries">
            {open.map((own) => (
              <li key={own.index}>
                <label>
                  <input
                    type="radio"
                    name="record"
                    checked={own.index === index}
                    onChange={() => setIndex(own.index)}
                  />
                  <span>
                    {textOf(draft, own, title)}
                    <br />
                    <span class="soft">
                      {whereIs({
                        source: own.place,
                        identifier: textOf(draft, own, identifier) || own.identifier,
                      })}
                    </span>
                  </span>
                </label>
              </li>
            ))}
            {rest(open.length, summary.unpaired.records, recordText)}
          </ul>
        </section>
        <section aria-label={words.withoutRecord}>
          <h4>
            {words.withoutRecord} · {words.number(summary.unpaired.files)}
          </h4>
          <TextInput
            label={`${words.filter} ${words.withoutRecord}`}
            placeholder={words.filter}
            value={fileText}
            onInput={setFileText}
          />
          <ul class="entries">
            {/* What is ticked stays in sight, whatever the filter. */}
            {[...ticked.filter((path) => !files.includes(path)), ...files].map((path) => (
              <li key={path}>
                <label>
                  <input
                    type="checkbox"
                    checked={ticked.includes(path)}
                    onChange={({ currentTarget }) =>
                      setTicked(currentTarget.checked ? [...ticked, path] : ticked.filter((own) => own !== path))
                    }
                  />
                  <span>{path}</span>
                  {ticked.length > 1 && ticked.includes(path) && <span class="count">{ticked.indexOf(path) + 1}</span>}
                </label>
              </li>
            ))}
            {rest(files.length, summary.unpaired.files, fileText)}
          </ul>
        </section>
        <section>
          {looked && <FileView key={looked} work={work} address={{ stray: looked }} name={lastPart(looked)} />}
        </section>
      </div>
    </Dialog>
  );
}
