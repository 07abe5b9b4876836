import type { Language } from '../../findings/definition.js';
import { type Finding, wordPlace } from '../../findings/finding.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { codeMeantBy, isLooser, restrictionsOf } from '../adjust/strictness.js';
import type { Part, SourceItem } from '../source.js';
import { isRetyped, ShiftedCells } from './accidents.js';
import { type Change, type Corrections, checksumOf, type Replacement, type RowCorrection } from './corrections.js';
import {
  addCell,
  cellsOf,
  editableCopy,
  fieldOfCell,
  type SourceCell,
  shownText,
  textIn,
  textOf,
} from './row-cells.js';
import { type Placement, portablePlace } from './row-identity.js';

/** A row after its corrections. */
export interface CorrectedRow {
  item: SourceItem;
  changes: Change[];
  /** The cells that its own edits have set. */
  edited: string[];
  leftOut: boolean;
}

/** Lays corrections over the rows of one run, before anything else is made of them. */
export class Corrector {
  private readonly rows = new Map<string, Map<number, RowCorrection>>();
  /** By field, then by value. */
  private readonly replacements = new Map<string, Map<string, Replacement['by']>>();
  private readonly shifted: ShiftedCells;

  constructor(
    readonly corrections: Corrections,
    readonly placement: Placement,
    private readonly vocabulary: Vocabulary,
    private readonly language: Language,
  ) {
    this.shifted = new ShiftedCells(corrections.rows);
    for (const { correction, input, number } of placement.found)
      this.rows.set(input, (this.rows.get(input) ?? new Map()).set(number, correction));
    for (const { field, value, by } of corrections.replacements)
      if (value) this.replacements.set(field, (this.replacements.get(field) ?? new Map()).set(value, by));
  }

  correctionOf(input: string, number: number): RowCorrection | undefined {
    return this.rows.get(input)?.get(number);
  }

  findingOf({ correction: { row, known }, ambiguous }: Placement['lost'][number]): Finding {
    return {
      code: ambiguous ? 'correction.ambiguous' : 'correction.unmatched',
      value: Object.values(known ?? {}).join(' ') || '…',
      params: { was: wordPlace(row.place, this.language) },
    };
  }

  /** The corrections without a row that were meant for this input; or, without one, those that name no input. */
  lostIn(input: string | undefined): Finding[] {
    return this.placement.lost.filter((lost) => lost.input === input).map((lost) => this.findingOf(lost));
  }

  /** Whether a cell may hold something else than the source says. */
  replaces(field: string, value: string): boolean {
    return this.replacements.get(field)?.has(value) ?? false;
  }

  /** The catalogue's entry with its own edits, if it has any: a package may keep its files under those values. */
  editedEntry(input: string, number: number, item: SourceItem): SourceItem | undefined {
    const correction = this.correctionOf(input, number);
    if (!correction) return undefined;
    const copy = editableCopy(item);
    for (const [name, cells] of cellsOf(copy))
      for (const { owner, at } of cells) owner.cells[at] = correction.edits[name] ?? owner.cells[at] ?? '';
    return copy;
  }

  /** For one pass through one source, whose rows must come in order. Gives nothing for a row that stays as it is. */
  begin(input: string): (item: SourceItem, number: number) => CorrectedRow | undefined {
    let previous: SourceItem | undefined;
    return (item, number) => {
      const correction = this.correctionOf(input, number);
      const corrected =
        correction || this.hasReplaced(item) ? this.correct(input, item, correction, previous) : undefined;
      previous = corrected?.item ?? item;
      return corrected;
    };
  }

  private hasReplaced({ parts }: SourceItem): boolean {
    if (this.replacements.size === 0) return false;
    return parts.some(
      ({ table, cells, events, files }) =>
        events.length + files.length > 0 ||
        table.fields.some(({ title }, at) => !!cells[at] && this.replaces(title, cells[at].trim())),
    );
  }

  private correct(
    input: string,
    source: SourceItem,
    correction: RowCorrection | undefined,
    previous?: SourceItem,
  ): CorrectedRow {
    const { identifier, title } = this.vocabulary.roles;
    const item = editableCopy(source);
    const cells = cellsOf(item);
    const { place } = item.parts[0] as Part;
    const address = { source: place, identifier: textOf(cells.get(identifier.name)) || undefined };
    const leftOut = correction?.leftOut && { ...address, old: textOf(cells.get(title.name)), new: '' };
    const changes: Change[] = [];
    const findings: Finding[] = [];
    const write = (name: string, targets: readonly SourceCell[], text: string, everywhere?: true): void => {
      const old = shownText(targets, true);
      changes.push({ ...address, field: name, old, new: text, everywhere });
      findings.push(...this.loosening(name, targets, text, item));
      for (const { owner, at } of targets) owner.cells[at] = text;
    };
    const edits = correction?.edits ?? {};
    for (const [name, text] of Object.entries(edits)) {
      const targets = cells.get(name) ?? [];
      const term = this.vocabulary.find(name);
      const seen = correction?.seen?.[name];
      const isAsSeen = !seen || [false, true].some((all) => checksumOf(shownText(targets, all)) === seen);
      if (isAsSeen && (targets.length || term?.scope === 'record')) {
        findings.push(...this.accidents(name, textOf(targets), text.trim()));
        write(name, targets, text.trim());
        if (term && !targets.length) addCell(item, term, text);
      } else if (textOf(targets) !== text) {
        const params = { correction: text };
        findings.push({ code: 'correction.changed', field: fieldOfCell(name), value: textOf(targets), params });
      }
    }
    for (const [name, all] of cells) {
      const byValue = name in edits ? undefined : this.replacements.get(fieldOfCell(name));
      for (const value of byValue ? new Set(all.map(textIn)) : []) {
        const by = byValue?.get(value);
        const text = typeof by === 'object' ? this.valueAbove(name, previous) : by;
        const targets = all.filter((cell) => textIn(cell) === value);
        if (text !== undefined) write(name, targets, text, true);
      }
    }
    // Its cells were corrected all the same, since the next row may take one of them.
    if (leftOut) return { item, leftOut: true, changes: [leftOut], edited: [] };
    const was = correction && wordPlace(correction.row.place, this.language);
    if (was && was !== wordPlace(portablePlace(place, input), this.language))
      findings.push({ code: 'correction.moved', params: { was } });
    // What the reader found wrong with a cell is no longer there.
    const corrected = new Set(changes.map(({ field = '' }) => fieldOfCell(field)));
    item.findings = [...(item.findings ?? []).filter(({ field = '' }) => !corrected.has(field)), ...findings];
    return { item, changes, edited: Object.keys(edits), leftOut: false };
  }

  private valueAbove(name: string, previous: SourceItem | undefined): string | undefined {
    const text = previous && textOf(cellsOf(previous).get(name));
    // A mark that could not be resolved itself is no value.
    return text && typeof this.replacements.get(fieldOfCell(name))?.get(text) !== 'object' ? text : undefined;
  }

  private accidents(name: string, value: string, after: string): Finding[] {
    const field = fieldOfCell(name);
    if (isRetyped(value, after)) return [{ code: 'correction.retyped', field, value, params: { after } }];
    const origin = this.shifted.originOf(name, value, after);
    if (!origin || value === after) return [];
    const was = wordPlace(origin.row.place, this.language);
    return [{ code: 'correction.shifted', field, value: after, params: { was } }];
  }

  /** The level or access is less strict than the cell said, or than a heading did where the cell was blank. */
  private loosening(
    name: string,
    cells: readonly SourceCell[],
    after: string,
    { parts, hints }: SourceItem,
  ): Finding[] {
    const term = restrictionsOf(this.vocabulary).find((own) => own.name === name);
    if (!term) return [];
    const meaning = (text: string): string => text && codeMeantBy(term, text, parts[0]?.document.format);
    const stated = textOf(cells) ? cells.map(textIn) : hints.flatMap((hint) => (hint.term === term ? hint.value : []));
    const value = stated.find((text) => isLooser(term, meaning(after), meaning(text)));
    const code = term === this.vocabulary.roles.secrecy ? 'secrecy.lowered' : 'access.widened';
    return value ? [{ code, field: name, value, params: { after } }] : [];
  }
}
