import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { CheckSummary, ShownRow } from '../../../jobs/review/shapes.js';
import type { Corrections } from '../../../read/corrections/corrections.js';
import type { Setup } from '../../protocol.js';
import { saveAs, type Work } from '../client.js';
import { correctionOf, textOf, withCorrections, withEdits, withLeftOut } from '../draft.js';
import { Alert, Button, FileButton, TextInput, useAttempt } from '../parts/controls.js';
import type { Section } from '../settings/settings-dialog.js';
import { words } from '../words.js';
import {
  ALL,
  CauseBanner,
  CauseList,
  CORRECTED,
  FindingsApart,
  isOfLostCorrections,
  LostCorrections,
} from './causes.js';
import type { CheckedDraft } from './checked-draft.js';
import { type Cursor, Grid } from './grid.js';
import { Pairing } from './pairing.js';
import { RecordPanel } from './record-panel.js';
import { RowPages } from './row-pages.js';
import { ReplaceDialog } from './value-dialogs.js';

const DITTO_MARKS = ['同上', '〃'];
const NOTICE_MILLISECONDS = 6000;

interface Props {
  work: Work;
  setup: Setup;
  checked: CheckedDraft;
  summary: CheckSummary;
  onSettings(section: Section): void;
  onLookup(from: string, to: string): void;
}

/** Which rows are asked for. Choosing the same again gives a new object, and so the rows that fit by now. */
interface View {
  chosen: string;
  table: number;
  text: string;
  /** The cells of the chosen cause, which come first. */
  cells: string[];
}

/** The causes, the grid and the active record, side by side. */
export function Records({ work, setup, checked, summary, onSettings, onLookup }: Props): JSX.Element {
  const { draft, change, undo, redo } = checked;
  const [view, setView] = useState<View>({ chosen: ALL, table: 0, text: '', cells: [] });
  const [shown, setShown] = useState<{ view: View; reading: number; pages: RowPages }>();
  const [lastCursor, setCursor] = useState<Cursor>();
  const [dialog, setDialog] = useState<'replace' | 'pair'>();
  const [notice, setNotice] = useState('');
  const [failure, attempt] = useAttempt();
  const { tables, causes, unpaired } = summary;
  const { identifier, title, number } = setup.roles;
  const causeOf = (key: string) => causes.find((own) => own.key === key);
  const countsOf = (key: string): number[] =>
    key === ALL ? tables.map(({ rows }) => rows) : key === CORRECTED ? summary.corrected : (causeOf(key)?.rows ?? []);

  useEffect(() => {
    let wanted = true;
    const { chosen, table, text } = view;
    const filter = {
      table,
      text,
      corrected: chosen === CORRECTED,
      cause: [ALL, CORRECTED].includes(chosen) ? undefined : chosen,
    };
    if (table > 0 && table >= tables.length) setView({ ...view, table: 0 });
    void attempt(async () => {
      const { selection, rows } = await work.query('select', filter);
      const pages = new RowPages(work, selection, rows);
      await pages.load(0, 0);
      if (wanted) setShown({ view, reading: summary.reading, pages });
    });
    return () => {
      wanted = false;
    };
  }, [view, summary.reading]);
  useEffect(() => {
    const timer = setTimeout(() => setNotice(''), NOTICE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice]);

  function choose(chosen: string): void {
    const counts = countsOf(chosen);
    const table = counts[view.table] ? view.table : Math.max(counts.findIndex(Boolean), 0);
    setView({ chosen, table, text: '', cells: causeOf(chosen)?.cells ?? [] });
  }

  // The rows of the last choice stay in sight until the next have come, but nothing may be done to them.
  const isWaiting = shown?.view !== view || shown.reading !== summary.reading;
  const [pages, cursor] = isWaiting ? [] : [shown.pages, lastCursor];
  const name = cursor?.name;
  const fillDown = (): Promise<void> =>
    attempt(async () => {
      if (!pages || !cursor) return;
      const { from, to, row: active } = cursor;
      // A ditto mark means the row above it in the source, which narrowing may have hidden.
      const isOpen = (row: ShownRow, before = active): boolean =>
        cursor.names.every((own) => {
          const text = textOf(draft, row, own);
          return !text || (DITTO_MARKS.includes(text) && row.index === before.index + 1);
        });
      const [top, ...rows] =
        to > from ? await pages.take(from, to) : [active, ...(await pages.take(from + 1, pages.length, isOpen))];
      if (!top) return;
      const filled = cursor.names.filter((own) => textOf(draft, top, own));
      if (rows.length && filled.length)
        change((own) => filled.reduce((next, cell) => withEdits(next, rows, cell, textOf(own, top, cell)), own));
      setNotice(filled.length ? words.filledDown(rows.length * filled.length) : words.nothingToFill);
    });
  const withSelected = (act: (rows: ShownRow[]) => void, from = cursor?.from, to = cursor?.to): Promise<void> =>
    attempt(async () => pages && from !== undefined && act(await pages.take(from, to ?? from)));
  const isLeftOut = !!cursor && !!correctionOf(draft, cursor.row)?.leftOut;
  const isBlank = !cursor || !name || !textOf(draft, cursor.row, name);
  const mayFill = !!cursor?.names.length && (cursor.to > cursor.from || !isBlank);
  const mayReplace = !!name && !name.startsWith('+') && !(isBlank && [identifier, title, number].includes(name));

  function onKey({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const command = (ctrlKey || metaKey) && key.toLowerCase();
    if (command === 'd' && mayFill) void fillDown();
    if (command === 'h' && mayReplace) setDialog('replace');
    if (key === 'Delete' && cursor?.names.length)
      void withSelected((rows) =>
        change((own) => cursor.names.reduce((next, cell) => withEdits(next, rows, cell, ''), own)),
      );
    return isWaiting || command === 'd' || command === 'h' || key === 'Delete';
  }

  const upload = ([file]: File[]): Promise<void> =>
    attempt(async () => {
      const kept = await work.upload('corrections', file as File);
      const added = await work.call<Corrections>('POST', 'corrections', { job: draft.job, name: kept });
      change((own) => withCorrections(own, added));
      setNotice(words.imported(added.rows.length + added.replacements.length));
    });

  const cause = causeOf(view.chosen);
  const isSettled = !cause && ![ALL, CORRECTED].includes(view.chosen);
  const next = causes.find(({ severity }) => severity !== 'info');
  const counts = countsOf(view.chosen);
  const table = shown && tables[shown.view.table];
  const lookedUp = draft.lookups.map(({ to }) => to);
  const names = shown && [
    ...new Set([identifier, title, ...shown.view.cells, ...(summary.columns[shown.view.table] ?? []), ...lookedUp]),
  ];
  const isApartOnly = !!cause && !counts.some(Boolean);
  const common = { work, setup, draft, onChange: change, onClose: () => setDialog(undefined) };
  return (
    <div class="records">
      <div class="side">
        <CauseList summary={summary} chosen={view.chosen} onChoose={choose} />
        {draft.job.files && unpaired.records + unpaired.files > 0 && (
          <Button onClick={() => setDialog('pair')}>
            {words.pairFiles} <span class="soft">{words.unpaired(unpaired.records, unpaired.files)}</span>
          </Button>
        )}
      </div>
      <div class="middle">
        <div class="tabs" role="tablist" aria-label={words.tables}>
          {tables.map((own, at) => (
            <button
              key={`${at} ${own.title}`}
              type="button"
              role="tab"
              aria-selected={at === view.table}
              onClick={() => setView({ ...view, table: at })}
            >
              {own.title} <span class="count">{words.number(counts[at] ?? 0)}</span>
            </button>
          ))}
        </div>
        {cause && (
          <CauseBanner
            {...{ ...common, cause, summary, onSettings, onLookup }}
            waiting={isWaiting}
            onPair={() => setDialog('pair')}
            onLeaveOut={() =>
              withSelected(
                (rows) =>
                  change((own) =>
                    withLeftOut(
                      own,
                      rows.filter(({ problems }) => problems.some((problem) => problem.cause === cause.key)),
                      true,
                    ),
                  ),
                0,
                pages?.length,
              )
            }
          />
        )}
        {isSettled && (
          <div class="banner good row apart">
            <strong>{words.settled}</strong>
            <Button onClick={() => choose(next?.key ?? ALL)}>{next ? words.nextCause : words.allRows}</Button>
          </div>
        )}
        <div class="tools">
          <Button look="quiet" title="Ctrl+Z" disabled={!undo} onClick={() => undo?.()}>
            {words.undo}
          </Button>
          <Button look="quiet" title="Ctrl+Y" disabled={!redo} onClick={() => redo?.()}>
            {words.redo}
          </Button>
          <hr />
          <Button look="quiet" title={words.fillDownAbout} disabled={!mayFill} onClick={fillDown}>
            {words.fillDown}
          </Button>
          <Button look="quiet" title="Ctrl+H" disabled={!mayReplace} onClick={() => setDialog('replace')}>
            {words.replaceAll}
          </Button>
          <Button
            look="quiet"
            disabled={!cursor}
            onClick={() => withSelected((rows) => change((own) => withLeftOut(own, rows, !isLeftOut)))}
          >
            {isLeftOut ? words.takeBack : words.leaveOut}
          </Button>
          <TextInput
            label={words.search}
            placeholder={words.search}
            value={view.text}
            onChange={(text) => setView({ ...view, text })}
          />
        </div>
        <Alert failure={failure} />
        {!!cause?.apart.length &&
          (isOfLostCorrections(cause) ? <LostCorrections {...{ draft, summary }} /> : <FindingsApart cause={cause} />)}
        <div class="grid-frame" aria-busy={isWaiting}>
          {!isApartOnly && table && names && (
            <Grid
              {...{ table, names, draft, onKey }}
              pages={shown.pages}
              start={shown.view.cells[0]}
              widths={{ [identifier]: 215, [title]: 250 }}
              checked={summary}
              onCursor={setCursor}
              onEdit={(row, cell, text) => change((own) => withEdits(own, [row], cell, text))}
            />
          )}
          {!isApartOnly && pages?.length === 0 && <p class="soft no-rows">{words.noRows}</p>}
        </div>
      </div>
      <RecordPanel {...common} cursor={lastCursor} />
      <footer>
        <span role="status">{notice || words.keys}</span>
        <span class="legend error">{words.severities.error}</span>
        <span class="legend warning">{words.severities.warning}</span>
        <span class="legend edited">{words.legend.edited}</span>
        <span class="grow">{words.legend.derived}</span>
        <FileButton label={words.control('corrections')} onFiles={upload} />
        <Button
          look="link"
          disabled={checked.checking}
          onClick={() => attempt(() => saveAs(work.addressOf('corrections'), 'corrections.xlsx'))}
        >
          {words.downloadCorrections}
        </Button>
        <Button
          look="link"
          disabled={checked.checking}
          onClick={() => attempt(() => saveAs(work.addressOf('job-folder'), 'dangqiao-job.zip'))}
        >
          {words.downloadJob}
        </Button>
      </footer>
      {dialog === 'replace' && cursor && <ReplaceDialog {...common} cursor={cursor} />}
      {dialog === 'pair' && <Pairing {...common} summary={summary} checking={checked.checking} />}
    </div>
  );
}
