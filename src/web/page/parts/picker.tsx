import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { FolderListing } from '../../protocol.js';
import { call } from '../client.js';
import { isUpload, lastPart, sizeOf } from '../names.js';
import { words } from '../words.js';
import { Alert, Button, Dialog, TextInput, useAttempt } from './controls.js';

/** `many` takes files and folders; `folder` takes one, or an archive of one; `output` may name one that is yet to be made. */
export type Wanted = 'many' | 'file' | 'folder' | 'output';

/** Where the last picking ended. */
let lastFolder = '';

interface PickerProps {
  title: string;
  wanted: Wanted;
  onPick(paths: string[]): void;
  onClose(): void;
}

/** A browser does not tell where a file is, so the server lists this machine's folders. */
export function Picker({ title, wanted, onPick, onClose }: PickerProps): JSX.Element {
  const [listing, setListing] = useState<FolderListing>();
  const [chosen, setChosen] = useState<string[]>([]);
  const [newName, setNewName] = useState('');
  const [failure, attempt, busy] = useAttempt();
  const list = useRef<HTMLUListElement>(null);
  const asked = useRef('');
  async function show(path: string): Promise<void> {
    asked.current = path;
    const own = await call<FolderListing>('GET', `folder?${new URLSearchParams({ path })}`);
    if (asked.current !== path) return;
    lastFolder = own.path;
    setListing(own);
    setChosen(own.entries.flatMap((entry) => (entry.path === path.replace(/"/g, '') ? entry.path : [])));
    list.current?.scrollTo(0, 0);
    list.current?.focus();
  }
  const go = (path: string): Promise<void> => attempt(() => show(path));
  useEffect(() => void attempt(() => show(lastFolder).catch(() => show(''))), []);

  const { path = '', trail = [], entries = [], places = [], more = 0 } = listing ?? {};
  const mayTick = ({ folder, name }: FolderListing['entries'][number]): boolean =>
    wanted === 'many' || (!folder && (wanted === 'file' || (wanted === 'folder' && /\.(zip|rar)$/i.test(name))));
  const tick = (own: string, on: boolean): void =>
    setChosen(on ? [...(wanted === 'many' ? chosen : []), own] : chosen.filter((other) => other !== own));
  const slash = path.startsWith('/') ? '/' : '\\';
  const folder = newName.trim() ? path.replace(/[\\/]$/, '') + slash + newName.trim() : path;
  const actions = (
    <>
      {wanted === 'output' && (
        <TextInput label={words.newFolder} placeholder={words.newFolder} value={newName} onInput={setNewName} />
      )}
      <Button onClick={onClose}>{words.cancel}</Button>
      <Button
        look="primary"
        disabled={!listing || busy || (wanted === 'file' && !chosen.length)}
        onClick={() => onPick(chosen.length ? chosen : [folder])}
      >
        {wanted === 'file' ? words.ok : chosen.length ? words.takeFiles(chosen.length) : words.takeFolder}
      </Button>
    </>
  );
  return (
    <Dialog title={title} size="wide" onClose={onClose} actions={actions}>
      <div class="picker">
        <nav>
          {places.map((place) => (
            <Button key={place.path} look="quiet" title={place.path} onClick={() => go(place.path)}>
              {words.pickerPlaces[place.name] || place.path}
            </Button>
          ))}
        </nav>
        <div class="picker-folder">
          <div class="row">
            <Button disabled={trail.length < 2} onClick={() => go(trail[trail.length - 2]?.path ?? '')}>
              {words.up}
            </Button>
            <div class="trail">
              {trail.slice(-4).map((step) => (
                <Button key={step.path} look="quiet" onClick={() => go(step.path)}>
                  {step.name}
                </Button>
              ))}
            </div>
            <TextInput
              label={words.pastePath}
              placeholder={words.pastePath}
              value=""
              onChange={(own) => own && go(own)}
            />
          </div>
          <Alert failure={failure} />
          <ul class="entries" aria-busy={busy || !listing} ref={list} tabIndex={-1}>
            {entries.map((entry) => (
              <li key={entry.path}>
                <input
                  type="checkbox"
                  id={entry.path}
                  aria-label={entry.name}
                  disabled={!mayTick(entry)}
                  checked={chosen.includes(entry.path)}
                  onChange={(event) => tick(entry.path, event.currentTarget.checked)}
                />
                {entry.folder ? (
                  <button type="button" class="folder" onClick={() => go(entry.path)}>
                    {entry.name}
                  </button>
                ) : (
                  <label for={entry.path} class="file">
                    {entry.name} <span class="soft">{sizeOf(entry.size)}</span>
                  </label>
                )}
              </li>
            ))}
            {listing && (more > 0 || !entries.length) && (
              <li class="soft">{more ? words.moreEntries(more) : words.emptyFolder}</li>
            )}
          </ul>
        </div>
      </div>
    </Dialog>
  );
}

export function PickButton(props: Omit<PickerProps, 'onClose'> & { text?: string; primary?: boolean }): JSX.Element {
  const [open, setOpen] = useState(false);
  const pick = (paths: string[]): void => {
    setOpen(false);
    props.onPick(paths);
  };
  return (
    <>
      <Button
        look={props.primary ? 'primary' : undefined}
        label={props.text ?? `${words.choose} ${props.title}`}
        onClick={() => setOpen(true)}
      >
        {props.text ?? words.choose}
      </Button>
      {open && <Picker {...props} onPick={pick} onClose={() => setOpen(false)} />}
    </>
  );
}

export function Paths({ paths, onChange }: { paths: readonly string[]; onChange(paths: string[]): void }): JSX.Element {
  return (
    <ul class="paths">
      {paths.map((path) => (
        <li key={path} title={path}>
          <strong>{lastPart(path)}</strong>
          <span class="soft">{isUpload(path) ? words.uploaded : path}</span>
          <Button
            look="link"
            label={`${words.remove} ${lastPart(path)}`}
            onClick={() => onChange(paths.filter((other) => other !== path))}
          >
            {words.remove}
          </Button>
        </li>
      ))}
    </ul>
  );
}

interface PathProps {
  title: string;
  wanted: Wanted;
  value: string | readonly string[] | undefined;
  /** Each picking adds to the others. */
  several?: boolean;
  text?: string;
  onChange(paths: string[]): void;
}

/** The files or folders of one setting. */
export function PathChoice({ value, several, onChange, ...picking }: PathProps): JSX.Element {
  const paths = [value ?? []].flat();
  return (
    <div class="path-choice">
      <PickButton {...picking} onPick={(picked) => onChange([...new Set([...(several ? paths : []), ...picked])])} />
      <Paths paths={paths} onChange={onChange} />
    </div>
  );
}
