import type { Finding, Place, Reporter } from '../../findings/finding.js';
import type { Document } from '../../mapping/format.js';
import type { Hint } from '../../mapping/name-template.js';
import type { Term } from '../../mapping/vocabulary.js';
import { isTitle } from '../../syntax/grid/row-roles.js';
import type { Banner, Table } from '../../syntax/table.js';
import { fold } from '../../values/text.js';
import { BannerReader, type BannerText } from './banner-text.js';
import type { Statement } from './banner-values.js';

type Line = Banner & BannerText;

/** A statement that is in force. Without a row, it is the sheet's name. */
interface Stated extends Statement {
  row?: number;
  /** The words of another statement that it contradicts. */
  against?: string;
}

const PAGE_MARK = /\(续[表\d]*\)|[第共]\d+页/g;

const wordsOf = ({ texts }: Banner) => fold(texts.join('')).replace(PAGE_MARK, '');
const quote = ({ texts }: Banner) => texts.join(' | ');

/** Two statements of one field that apply to the same rows. */
function combined(first: Stated | undefined, second: Stated): Stated {
  if (!first || first.value === '') return second;
  if (first.against || second.value === '' || (second.isWeak && !first.isWeak)) return first;
  if (first.isWeak && !second.isWeak) return second;
  if (first.value === second.value) return second.secrecyTerm ? second : first;
  if (second.value && !first.value && first.admits?.(second.value)) return second;
  if (first.value && !second.value && second.admits?.(first.value)) return first;
  return { term: second.term, text: second.text, row: second.row, against: first.text };
}

/**
 * What a sheet's name, titles and section headings give to its rows. The name holds for the whole sheet, the titles
 * for their table, and a section's heading until it, or one that it stands under, is stated anew.
 */
export class Banners {
  private readonly reader: BannerReader;
  private readonly banners: readonly Banner[];
  private readonly named: readonly Stated[];
  private titles = new Map<Term, Stated>();
  private titleWords = new Set<string>();
  /** Outermost first. `undefined` stands for a heading that shows no field. */
  private sections: (Stated | undefined)[] = [];
  private next = 0;
  private hasRecords = false;
  private hints: readonly Hint[];

  constructor(
    private readonly document: Document,
    private readonly table: Pick<Table, 'banners' | 'bannersBefore'>,
    private readonly place: Place,
    /** Whether the table has a column that gives this field. */
    private readonly hasColumn: (term: Term) => boolean,
    private readonly report: Reporter,
  ) {
    this.reader = new BannerReader(document);
    this.banners = table.banners ?? [];
    this.named = place.sheet ? this.reader.read([place.sheet]).statements : [];
    this.hints = this.hintsInForce();
  }

  /** To be asked in row order. */
  hintsAt(row: number): readonly Hint[] {
    if (this.isNextAbove(row)) {
      const before = this.inForce();
      const first = this.banners[this.next] as Banner;
      while (this.isNextAbove(row)) this.apply(this.takeLines(row));
      if (this.hasRecords) this.reportEnded(before, first.row);
      this.hints = this.hintsInForce();
    }
    if (!this.hasRecords && this.table.bannersBefore?.length) {
      const above = new Banners(
        this.document,
        { banners: this.table.bannersBefore },
        this.place,
        this.hasColumn,
        () => {},
      );
      above.hintsAt(row);
      this.reportEnded(above.inForce(), this.banners[0]?.row ?? row);
    }
    this.hasRecords = true;
    return this.hints;
  }

  /** Quotes the banners that no record follows. */
  finish(): void {
    for (const banner of this.banners.slice(this.next))
      this.say({ code: 'sheet.text-unused', value: quote(banner) }, banner.row);
  }

  private isNextAbove(row: number): boolean {
    return (this.banners[this.next]?.row ?? row) < row;
  }

  private say(finding: Finding, row: number): void {
    this.report({ ...finding, source: { ...this.place, row } });
  }

  /** The next banners that stand together: above one header, or between two records. */
  private takeLines(row: number): Line[] {
    const lines: Line[] = [];
    const headerRow = this.banners[this.next]?.headerRow;
    while (this.isNextAbove(row) && this.banners[this.next]?.headerRow === headerRow) {
      const banner = this.banners[this.next++] as Banner;
      lines.push({ ...banner, ...this.reader.read(banner.texts) });
    }
    return lines;
  }

  private apply(lines: Line[]): void {
    const isAboveHeader = lines[0]?.headerRow !== undefined;
    const isFirst = isAboveHeader && !this.hasRecords;
    const isNextPage = lines.every((line) => this.titleWords.has(wordsOf(line)) || !wordsOf(line));
    const { fonds } = this.document.format.vocabulary.roles;
    const present = this.inForce().get(fonds);
    const isOtherFonds = ({ term, value }: Statement) => term === fonds && present && value !== present.value;
    const beginsTable = (line: Line) =>
      line.texts.some(isTitle) || (isAboveHeader && line.statements.some(isOtherFonds));
    if (this.hasRecords) this.doubtFooters(lines);
    if (isFirst || (!isNextPage && lines.some(beginsTable))) this.beginTable(lines);
    else {
      // Records are never opened by what was said above another header, or of another 全宗.
      if (isAboveHeader || lines.some((line) => line.statements.some(isOtherFonds)))
        this.keepOnly(({ term, value = '' }) => !term.source.ordered || !value || !this.isOpen(term, value));
      for (const [at, line] of lines.entries()) this.beginSection(line, at === 0, isNextPage);
    }
    for (const line of lines) this.account(line);
  }

  /** Between a table that lacks a field and the next title, a label may as well close the one as open the other. */
  private doubtFooters(lines: readonly Line[]): void {
    const title = lines.findIndex((line) => line.texts.some(isTitle));
    const inForce = this.inForce();
    for (const line of lines.slice(0, Math.max(title, 0))) {
      line.statements = line.statements.map((statement) => {
        const { term, text, value } = statement;
        const isLacking = value && line.labels.includes(term) && !inForce.has(term) && !this.hasColumn(term);
        return isLacking ? { term, text } : statement;
      });
    }
  }

  private isOpen({ codes, source }: Term, value: string): boolean {
    return source.classified ? value === codes[0] : value !== codes.at(-1);
  }

  private keepOnly(isKept: (stated: Stated) => boolean): void {
    this.titles = new Map([...this.titles].filter(([, stated]) => isKept(stated)));
    this.sections = this.sections.filter((stated) => !stated || isKept(stated));
  }

  private beginTable(lines: readonly Line[]): void {
    this.titles = new Map();
    this.sections = [];
    this.titleWords = new Set(lines.map(wordsOf));
    for (const { statements, row } of lines) {
      for (const each of statements) this.titles.set(each.term, combined(this.titles.get(each.term), { ...each, row }));
    }
    for (const named of this.named) {
      const title = this.titles.get(named.term);
      // A name is short, and often that of the first table alone: it only contradicts that one, and only when clear.
      if (!title || (title.value && !named.value)) continue;
      const both = combined({ ...named, isWeak: title.isWeak && !!title.value }, title);
      if (!this.hasRecords || !both.against) this.titles.set(named.term, both);
      else this.say({ ...this.doubtOf(both), severity: 'warning' }, title.row as number);
    }
  }

  private beginSection(line: Line, isFirstLine: boolean, isNextPage: boolean): void {
    const { statements, labels, row } = line;
    if (!statements.length) {
      if (labels.length || isNextPage || line.texts.some((text) => /[:：]/.test(text))) return;
      const innermost = this.sections.at(-1);
      // In the place of a heading such as 永久, it is one of that kind that cannot be read.
      if (innermost && isFirstLine) this.sections.splice(-1, 1, { term: innermost.term, text: quote(line), row });
      else {
        if (innermost || !this.sections.length) this.sections.push(undefined);
        this.say({ code: 'banner.unknown', value: quote(line) }, row);
      }
      return;
    }
    const stated = new Map<Term, Stated>();
    for (const each of statements) stated.set(each.term, combined(stated.get(each.term), { ...each, row }));
    for (const [term, each] of stated) {
      const present = this.inForce().get(term);
      const isRepeated = each.value
        ? each.value === present?.value
        : isNextPage && present?.value && each.admits?.(present.value);
      if (isRepeated && (isNextPage || this.sections.some((other) => other?.term === term))) continue;
      const at = this.sections.findIndex((other) => other?.term === term);
      // What this very row states stays, in whatever order it stands.
      if (at >= 0)
        this.sections = this.sections.filter(
          (other, index) => index < at || (index > at && other && stated.has(other.term)),
        );
      this.sections.push(each);
    }
  }

  /** Every banner is quoted, with what was read from it. */
  private account(line: Line): void {
    const read = line.statements.filter(({ value }) => value).map(({ term, value }) => `${term.name}=${value}`);
    // Such a field decides where a record goes or who may see it.
    const isGrave = (term: Term) =>
      (term.source.part || term.source.ordered) && !line.statements.some((each) => each.term === term);
    const finding: Finding = read.length
      ? { code: 'banner.read', params: { values: read.join(', ') } }
      : { code: 'sheet.text-unused' };
    if (line.isDoubtful || line.labels.some(isGrave)) finding.severity = 'warning';
    this.say({ ...finding, value: quote(line) }, line.row);
  }

  private reportEnded(before: ReadonlyMap<Term, Stated>, row: number): void {
    const now = this.inForce();
    for (const [term, { value }] of before) {
      if (value && !now.has(term) && !this.hasColumn(term))
        this.say({ code: 'banner.ended', field: term.name, value }, row);
    }
  }

  private inForce(): Map<Term, Stated> {
    const all = [...this.named, ...this.titles.values(), ...this.sections];
    return new Map(all.flatMap((stated) => (stated ? [[stated.term, stated]] : [])));
  }

  private doubtOf({ term, text, row, against }: Stated): Finding {
    const field = term.name;
    if (against) return { code: 'banner.conflict', field, params: { first: against, second: text } };
    if (row === undefined) return { code: 'banner.unreadable-name', field, value: text };
    return { code: 'banner.unreadable', field, value: text, params: { row } };
  }

  private hintsInForce(): Hint[] {
    const { secrecyTerm } = this.document.format.vocabulary.roles;
    return [...this.inForce().values()].flatMap((stated): Hint[] => {
      const { term, value, text, against } = stated;
      if (value === undefined)
        return [{ term, value: against ? `${against} / ${text}` : text, doubt: this.doubtOf(stated) }];
      if (stated.secrecyTerm)
        return [
          { term, value },
          { term: secrecyTerm, value: stated.secrecyTerm },
        ];
      return value ? [{ term, value }] : [];
    });
  }
}
