import type { EditorArguments, EditorConstructor, EditorValidationResult } from 'slickgrid';
import type { ShownRow } from '../../../jobs/review/shapes.js';
import type { Draft } from '../../protocol.js';
import { correctionOf, textOf } from '../draft.js';
import { words } from '../words.js';

/** The keys that move the caret, and would otherwise leave the cell. */
const CARET_KEYS = ['ArrowLeft', 'ArrowRight', 'Home', 'End'];

/** What a cell shows: its text, or in grey what the conversion puts there. */
export function drawCell(draft: Draft, row: ShownRow, name: string): HTMLElement {
  const { source = '', text: checked = '', result } = row.cells[name] ?? {};
  const text = textOf(draft, row, name);
  const isChecked = text === checked;
  const problems = isChecked ? row.problems.filter((own) => own.severity !== 'info' && own.cells.includes(name)) : [];
  const isEdited = text !== source || name in (correctionOf(draft, row)?.edits ?? {});
  const isRecoded = draft.lookups.some(({ from, to, pairs }) => from === name && to === name && text in pairs);
  const given = draft.job.set?.[name] ?? (isChecked && (!text || isRecoded) ? result : undefined);
  const severity = problems.some((own) => own.severity === 'error') ? 'error' : problems.length ? 'warning' : '';
  const element = document.createElement('span');
  element.className = ['cell', severity || (isEdited && 'edited'), given && 'derived'].filter(Boolean).join(' ');
  element.textContent = (given ?? text).replace(/\r?\n/g, ' ↵ ');
  const notes = [
    ...problems.map(({ message }) => message),
    ...(isEdited ? [`${words.was}: ${source || words.blank}`] : []),
  ];
  element.title = notes.join('\n') || element.textContent;
  return element;
}

export interface EditorHost {
  textOf(row: ShownRow, name: string): string;
  commit(row: ShownRow, name: string, text: string): void;
  closed(): void;
}

/** An editor that keeps to the row it was opened on. A text area, since a one-line input drops line breaks unseen. */
export function editorFor(host: EditorHost): EditorConstructor {
  const editor = class {
    private readonly input = document.createElement('textarea');
    private readonly row: ShownRow;
    private readonly name: string;
    private loaded = '';
    private ended = false;

    constructor({ container, column, item, grid }: EditorArguments) {
      const { input } = this;
      this.row = item;
      this.name = String(column.id);
      input.setAttribute('aria-label', String(column.name));
      input.addEventListener('keydown', (event) => {
        // An input method has its own use for Enter, Escape and the arrows.
        if (event.isComposing || CARET_KEYS.includes(event.key)) event.stopPropagation();
      });
      const isLeft = (): boolean => !this.ended && input !== document.activeElement;
      input.addEventListener('blur', () => {
        // The text is taken at once, since the click that left the cell may be the one on 转换.
        if (isLeft() && this.isValueChanged()) this.applyValue(item, this.serializeValue());
        setTimeout(() => isLeft() && grid.getEditorLock().commitCurrentEdit());
      });
      container.append(input);
      input.focus();
    }

    init(): void {}

    destroy(): void {
      this.ended = true;
      this.input.remove();
      host.closed();
    }

    focus(): void {
      this.input.focus();
    }

    loadValue(): void {
      this.input.value = host.textOf(this.row, this.name);
      this.loaded = this.input.value;
      this.input.select();
    }

    serializeValue(): string {
      return this.input.value.trim();
    }

    applyValue(_item: unknown, text: string): void {
      this.loaded = text;
      host.commit(this.row, this.name, text);
    }

    isValueChanged(): boolean {
      return this.serializeValue() !== this.loaded;
    }

    validate(): EditorValidationResult {
      return { valid: true, msg: null };
    }
  };
  return editor as EditorConstructor;
}
