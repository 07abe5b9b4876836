import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Failure } from '../../protocol.js';
import { failureIn } from '../client.js';
import { words } from '../words.js';

interface ButtonProps {
  children: ComponentChildren;
  look?: 'primary' | 'quiet' | 'link';
  disabled?: boolean;
  title?: string;
  label?: string;
  onClick(): void;
}

export function Button({ children, look, label, onClick, ...rest }: ButtonProps): JSX.Element {
  return (
    <button type="button" class={look} aria-label={label} onClick={() => onClick()} {...rest}>
      {children}
    </button>
  );
}

let lists = 0;

interface TextProps {
  label: string;
  value: string;
  /** Offered, not enforced. */
  choices?: readonly string[];
  placeholder?: string;
  /** At each key. */
  onInput?(value: string): void;
  /** At Enter, or on leaving it. */
  onChange?(value: string): void;
}

export function TextInput({ label, value, choices, placeholder, onInput, onChange }: TextProps): JSX.Element {
  const [list] = useState(() => `choices-${++lists}`);
  // What is being typed must outlast a redrawing.
  const [typed, setTyped] = useState<string>();
  return (
    <>
      <input
        type="text"
        aria-label={label}
        list={choices && list}
        placeholder={placeholder}
        autocomplete="off"
        value={typed ?? value}
        onInput={({ currentTarget }) => (onInput ?? setTyped)(currentTarget.value)}
        onChange={({ currentTarget }) => {
          onChange?.(currentTarget.value.trim());
          setTyped(undefined);
        }}
      />
      {choices && (
        <datalist id={list}>
          {choices.map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
    </>
  );
}

export function Select(props: {
  label: string;
  value: string;
  options: readonly (readonly [value: string, text: string])[];
  onChange(value: string): void;
}): JSX.Element {
  return (
    <select
      aria-label={props.label}
      value={props.value}
      onChange={(event) => props.onChange(event.currentTarget.value)}
    >
      {props.options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

export const asOptions = (names: readonly string[]): [string, string][] => names.map((name) => [name, name]);

/** A caption over a control, which names itself. */
export function Field(props: { label: string; about?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      <span class="caption">{props.label}</span>
      {props.about && <span class="soft">{props.about}</span>}
      <div>{props.children}</div>
    </div>
  );
}

export function Switch(props: {
  label: string;
  about?: string;
  on: unknown;
  onChange(on: boolean): void;
}): JSX.Element {
  return (
    <label class="switch">
      <input type="checkbox" checked={!!props.on} onChange={(event) => props.onChange(event.currentTarget.checked)} />
      {props.label} <span class="soft">{props.about}</span>
    </label>
  );
}

/** The browser's own file button speaks the browser's language, not the page's. */
export function FileButton(props: { label: string; multiple?: boolean; onFiles(files: File[]): void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    currentTarget.value = '';
    if (files.length) props.onFiles(files);
  };
  return (
    <>
      <input type="file" multiple={props.multiple} hidden ref={input} onChange={take} />
      <Button look="link" onClick={() => input.current?.click()}>
        {props.label}
      </Button>
    </>
  );
}

export function Alert({
  failure,
  children,
}: {
  failure: Failure | undefined;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div role="alert">
      {failure && (
        <p class="note error">
          {failure.text} {children}
        </p>
      )}
    </div>
  );
}

/** Gives what went wrong with the latest action, a way to run one, and whether one is running. */
export function useAttempt(): [Failure | undefined, (action: () => Promise<unknown>) => Promise<void>, boolean] {
  const [state, setState] = useState<{ failure?: Failure; busy?: boolean }>({});
  const latest = useRef(0);
  async function attempt(action: () => Promise<unknown>): Promise<void> {
    const own = ++latest.current;
    setState({ busy: true });
    const failure = await action().then(() => undefined, failureIn);
    if (own === latest.current) setState({ failure });
  }
  return [state.failure, attempt, !!state.busy];
}

/** A screen's title, which takes the focus when the screen appears. */
export function Title({ children }: { children: ComponentChildren }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), []);
  return (
    <h2 ref={heading} tabIndex={-1}>
      {children}
    </h2>
  );
}

const FOCUSABLE = 'button:enabled, input:enabled:not([hidden]), select:enabled, a[href], summary';

interface DialogProps {
  title: string;
  size?: 'wide' | 'full';
  children: ComponentChildren;
  actions?: ComponentChildren;
  onClose(): void;
}

/** Not a <dialog>, which some of the browsers in use lack. */
export function Dialog({ title, size, children, actions, onClose }: DialogProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const before = document.activeElement as HTMLElement | null;
    (box.current?.querySelector<HTMLElement>('.first input') ?? box.current)?.focus();
    return () => before?.focus();
  }, []);
  const onKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape' && !event.isComposing) {
      // A box that is being typed in hands its text over when it is left.
      box.current?.focus();
      onClose();
    }
    if (event.key !== 'Tab') return;
    const all = [...(box.current?.querySelectorAll<HTMLElement>(FOCUSABLE) ?? [])].filter((own) => own.offsetParent);
    const [first, last] = [all[0], all[all.length - 1]];
    if (event.shiftKey ? event.target !== first && event.target !== box.current : event.target !== last) return;
    event.preventDefault();
    (event.shiftKey ? last : first)?.focus();
  };
  return (
    <div class="veil">
      <div
        class={`dialog ${size ?? ''}`}
        role="dialog"
        aria-modal
        aria-label={title}
        tabIndex={-1}
        ref={box}
        onKeyDown={onKey}
      >
        <div class="dialog-head">
          <h3>{title}</h3>
          <Button look="quiet" label={words.close} onClick={onClose}>
            ×
          </Button>
        </div>
        <div class="dialog-body">{children}</div>
        {actions && <div class="dialog-foot">{actions}</div>}
      </div>
    </div>
  );
}
