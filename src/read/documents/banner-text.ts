import { positionIn } from '../../mapping/detect.js';
import type { Document } from '../../mapping/format.js';
import type { Term } from '../../mapping/vocabulary.js';
import { isTitle } from '../../syntax/grid/row-roles.js';
import { isChoice, labelledValue, type Statement, unlabelledValue } from './banner-values.js';

/** What one row of titles says. */
export interface BannerText {
  statements: Statement[];
  /** The fields that it names by a label, also those that no banner may give. */
  labels: Term[];
  /** Its other words only introduce the statements, as `二、` and `以下为` do. */
  saysNoMore: boolean;
}

const CELL_END = '\t';
const LONGEST_LABEL = 24;
const COLON = /(?<!\d):|:(?!\d)/;
const INTRODUCTION =
  /^(?:[\s\p{P}\p{S}一二三四五六七八九十]|\d{1,2}[、.)]|共?\d+[件卷盒]|以下|[均都为是第类卷件续]|部分|保[管存]|期限|文件|档案|归档|文书|目录)*$/u;

/** As in 办公室（30年）, which heads a section although its first word is not read. */
const DEPARTMENT_FIRST = /^\p{sc=Han}{1,8}[科室处股][\s(（].{2,12}$/u;
/** In a catalogue's title this is the 全宗号. D030 is a retention. */
const FONDS_IN_TITLE = /(?<![\w.·-])(?!D0)[A-Z]\d{3,4}(?![\w盒卷箱册])/g;

/** Labels and titles are often spaced out, as in 年　　度. */
function tidy(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/[\t\r\n]/g, ' ')
    .replace(/(?<=(?:^|[\s:(])\p{sc=Han}) +(?=\p{sc=Han}(?:[\s:)]|$))/gu, '')
    .replace(/ *★ */g, '★')
    .replace(/\( *(\S?) *\)/g, '($1)');
}

/** Without the punctuation that parts it from its neighbours. */
function bare(text: string): string {
  const trimmed = text.replace(/^[\s,;]+|[\s,;。、([【]+$/g, '');
  return /[([【]/.test(trimmed) ? trimmed : trimmed.replace(/[)\]】].*/s, '');
}

/** Reads the titles and section headings of one document's sheets. */
export class BannerReader {
  private readonly terms: readonly Term[];

  constructor(private readonly document: Document) {
    this.terms = (document.source.banners ?? []).map((name) => document.format.vocabulary.term(name));
  }

  /** Whether these cells, found among the records, are a banner. */
  recognises(cells: readonly string[]): boolean {
    // A bare number is more likely a record that was numbered and never filled in.
    if (cells.every((cell) => /^\d+$/.test(cell))) return false;
    const { statements, labels, saysNoMore } = this.read(cells);
    // Without colons, a record whose first cell happens to be a label is told by the cells that are left over.
    const isLabelled = cells.length <= 2 || cells.some((cell) => /[:：]/.test(cell));
    if (isLabelled && labels.some((term) => this.terms.includes(term))) return true;
    return statements.length > 0 && (saysNoMore || (cells.length === 1 && DEPARTMENT_FIRST.test(cells[0] as string)));
  }

  read(cells: readonly string[]): BannerText {
    const found: BannerText = { statements: [], labels: [], saysNoMore: true };
    const pieces = this.withColons(cells.map(tidy)).split(COLON);
    let label: { text: string; term?: Term } | undefined;
    for (const [index, piece] of pieces.entries()) {
      const next = index + 1 < pieces.length ? this.labelEnding(piece, label?.term) : undefined;
      const text = piece.slice(0, piece.length - (next?.text.length ?? 0)).replace(/(?<=\d) +(?=年)/g, '');
      this.readUnlabelled(label ? this.readLabelled(label, text, found) : text, found);
      label = next;
    }
    return found;
  }

  private named(label: string): Term | undefined {
    const { tables, format } = this.document;
    const table = tables[0];
    return table?.fields[positionIn(table, label) ?? -1]?.term ?? format.vocabulary.find(label.trim());
  }

  /** A label needs no colon in a cell of its own, or before a value that fits it: `密级 机密`, `全宗号J042`, `J042全宗`. */
  private withColons(cells: readonly string[]): string {
    const fits = (label: string, value: string) => {
      const term = this.named(label);
      return (
        term &&
        term.type !== 'text' &&
        term.type !== 'token' &&
        this.terms.includes(term) &&
        labelledValue(term, value).value
      );
    };
    const labelled = cells.map((cell, at) => {
      if (at + 1 < cells.length && this.named(cell) && !cells[at - 1]?.endsWith(':')) return `${cell}:`;
      return cell
        .replace(/(?<=^|[ (])(\p{sc=Han}{2,6})(?: +|(?=\w))(?=([^\s:()]+))/gu, (all, label, value) =>
          fits(label, value) ? `${label}:` : all,
        )
        .replace(/(?<![\w:])([A-Z]\d+|\d+(?=号))号?(\p{sc=Han}{2})(?![号名:])/gu, (all, value, label) =>
          this.named(label)?.type === 'serial' ? ` ${label}:${value} ` : all,
        );
    });
    return labelled.join(CELL_END);
  }

  /** The label at the end of a text that may begin with the value of the label before. */
  private labelEnding(text: string, previous: Term | undefined): { text: string; term?: Term } {
    for (let at = Math.max(0, text.length - LONGEST_LABEL); at < text.length; at++) {
      const term = /\s/.test(text[at] as string) ? undefined : this.named(text.slice(at));
      if (!term) continue;
      // 期限 is not the label of 解密期限, but it is that of 密级:机密期限.
      const before = text.slice(0, at);
      const followsValue = previous && previous.type !== 'text' && labelledValue(previous, bare(before)).value;
      if (!/\p{sc=Han}$/u.test(before) || followsValue) return { text: text.slice(at), term };
    }
    const word = /(?:\p{sc=Han}+(?:\([^()]*\))?|[A-Za-z]+) *$/u.exec(text)?.[0] ?? '';
    // Where a value and an unknown label run together, the whole is a value that cannot be read.
    return { text: previous && word === text ? '' : word };
  }

  /** Returns what follows the value. */
  private readLabelled(label: { text: string; term?: Term }, text: string, found: BannerText): string {
    const { term } = label;
    const words: string[] = (term?.type === 'text' ? text.match(/\s*[^\t]+/g) : text.match(/\s*\S+/g)) ?? [];
    const others = words.findIndex((word, at) => at > 0 && !(term && isChoice(term, word.trim())));
    const spelled = words.slice(0, others < 0 ? undefined : others).join('');
    const value = bare(spelled).replaceAll(CELL_END, ' ');
    if (term) found.labels.push(term);
    if (term && this.terms.includes(term)) found.statements.push(labelledValue(term, value));
    else {
      found.saysNoMore = false;
      if (!term && value) found.statements.push(...this.suggested(label.text.trim(), value));
    }
    return text.slice(spelled.length);
  }

  /** 所属全宗号 may be the 全宗号, and 类别:永久 the 保管期限. Neither is guessed, nor passed over for a default. */
  private suggested(label: string, value: string): Statement[] {
    const { fonds, year, retention, secrecy } = this.document.format.vocabulary.roles;
    const isSuggested = (term: Term) =>
      label.endsWith(term.name) || (term.type === 'code' && unlabelledValue(term, value)?.words[0] === value);
    return [fonds, year, retention, secrecy]
      .filter((term) => this.terms.includes(term) && isSuggested(term))
      .map((term) => ({ term, text: `${label}:${value}`, isWeak: true }));
  }

  private readUnlabelled(text: string, found: BannerText): void {
    let rest = text;
    for (const term of text.trim() ? this.terms : []) {
      const { statement, words = [] } = unlabelledValue(term, text.trim()) ?? {};
      if (statement) found.statements.push(statement);
      for (const word of words) rest = rest.replace(word, ' ');
    }
    const { fonds } = this.document.format.vocabulary.roles;
    const [number, ...others] = text
      .split(CELL_END)
      .flatMap((cell) => (isTitle(cell) && cell.match(FONDS_IN_TITLE)) || []);
    if (number && !others.length && this.terms.includes(fonds))
      found.statements.push({ ...labelledValue(fonds, number), isWeak: true });
    found.saysNoMore &&= INTRODUCTION.test(rest);
  }
}
