import type { Finding } from '../../findings/finding.js';
import { FileRoles, type NamedRole } from '../../mapping/file-roles.js';
import { type Format, fieldsOf } from '../../mapping/format.js';
import { NameKeys } from '../../mapping/name-keys.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { isPageImage, splitName } from '../../record/file-names.js';
import { addTo } from '../../values/object.js';
import { compareNaturally, fold } from '../../values/text.js';
import type { StatedFile } from './file-numbers.js';

/** All that a source says of one file. */
export interface FileClues {
  /** As it is stored. */
  name: string;
  folder?: string;
  /** The key of what its name holds besides the 档号. Absent when the name does not hold it. */
  rest?: string;
  /** From the metadata: the text of its role's field, the name to show, and its numbers. */
  label?: string;
  /** An earlier reading only guessed the label. */
  labelGuessed?: boolean;
  title?: string;
  number?: number;
  position?: number;
}

/** What the record says of its files. */
export interface RecordClues {
  /** The files stand in an order that the source gives. */
  listed: boolean;
  identifier: string;
  title: string;
  attachments: string;
}

export interface IdentifiedFile extends StatedFile {
  /** Which of the clues it is. */
  at: number;
  /** Its role is a guess that has a finding. */
  guessReported?: true;
}

export interface Identification {
  /** In their order. */
  files: IdentifiedFile[];
  /** The 稿本 that the document is labelled with. */
  version?: string;
  findings: Finding[];
}

/** A file while its role may still be blank. */
type Draft = IdentifiedFile & { clues: FileClues; stem: string; suggested?: NamedRole };

const FIXED_LAYOUT = /\.(pdf|ofd|ceb)$/i;
const WORD_PROCESSOR = /\.(docx?|wps|rtf)$/i;

/** Settles the role, number and order of a record's files: from metadata first, then names, then the 附件 field. */
export class FileRoleReader {
  readonly roles: FileRoles;
  readonly keys: NameKeys;
  /** A field holds a file's role. */
  readonly roleInField: boolean;
  /** The number after the 档号 in a name is the file's position, and says nothing of its role. */
  readonly positionInName: boolean;
  /** The format gives each role a folder, which says more than a file's name. */
  private readonly roleInFolder: boolean;
  /** Attachments keep their own names, so a name that shows no role is no news. */
  private readonly ownNames: boolean;

  /** Without a format, it is for a folder of scans. */
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly format?: Format,
  ) {
    const { fileName = '{original}', names = [] } = format?.layout?.item ?? {};
    this.roleInFolder = [fileName, ...names.map(({ name }) => name)].some((name) => name.includes('/'));
    this.roles = new FileRoles(vocabulary, format);
    this.keys = new NameKeys(vocabulary);
    this.roleInField = !!format && fieldsOf(format).some(({ term }) => term === vocabulary.roles.fileRole);
    this.positionInName = /\{index(:\d+)?\}$/.test(fileName);
    this.ownNames = !!format?.layout && !this.roleInField && fileName.includes('{original}');
  }

  /** The key of what a stem holds besides the 档号; nothing when it does not hold it. */
  restOf(stem: string, identifier: string): string | undefined {
    if (!identifier) return undefined;
    if (stem === identifier) return '';
    const tail = stem.startsWith(identifier) && /^-0*(\d+)$/.exec(stem.slice(identifier.length));
    return tail ? tail[1] : this.keys.around(stem, this.keys.of(identifier))?.join('');
  }

  identify(all: readonly FileClues[], record: RecordClues): Identification {
    const findings: Finding[] = [];
    // Our own formats write every number that was stated, so their names add nothing.
    const complete = !!this.format?.neutral && all.some((clues) => (clues.number ?? clues.position) !== undefined);
    const files = all.map((clues, at) => this.stated(clues, at, record, complete));
    if (record.attachments && !this.format?.neutral) this.applyAttachmentList(files, record.attachments);
    const version = this.takeVersion(files, findings);
    this.guessRoles(files, record, findings);
    // In 7-1.jpg and 7-2.jpg, the pages are the last numbers.
    const document = files.filter(({ role }) => role === this.roles.main);
    if (
      document[0]?.number !== undefined &&
      !complete &&
      document.every(({ number }) => number === document[0]?.number)
    )
      for (const [at, number] of pageNumbersOf(document).entries()) (document[at] as Draft).number = number;
    this.putInOrder(files, record.listed, findings);
    return { files, version, findings };
  }

  /** The document is named for the 档号, perhaps with a page number. */
  private byIdentifier(rest: string | undefined): NamedRole | undefined {
    if (rest === undefined || this.positionInName) return undefined;
    const number = this.roles.pageNumber(rest);
    return rest && number === undefined ? undefined : { role: this.roles.main, number };
  }

  private stated(clues: FileClues, at: number, record: RecordClues, complete: boolean): Draft {
    const { roles } = this;
    const { name, label, rest, folder } = clues;
    const { stem } = splitName(name);
    // A stored name that only adds to the title is there to set it right.
    const title = clues.title && !stem.startsWith(splitName(clues.title).stem) ? splitName(clues.title).stem : '';
    const inFolder = folder ? roles.named(folder) : undefined;
    // In a folder 附件2 the number is the attachment's; in a folder 正文 the names number the pages.
    if (inFolder && inFolder.role !== roles.other) inFolder.number = roles.pageNumber(this.keys.of(stem));
    const names = [
      this.roleInFolder ? inFolder : undefined,
      title ? roles.named(title) : undefined,
      rest === '' ? undefined : roles.named(stem),
      inFolder,
      this.byIdentifier(rest),
      title ? this.byIdentifier(this.restOf(title, record.identifier)) : undefined,
    ].filter((named) => named !== undefined);
    const labelled = label ? (roles.labelled(label) ?? { role: label }) : undefined;
    const sure = names.filter(({ weak, role }) => !weak || role === roles.other);
    const role = (labelled ?? sure[0])?.role ?? '';
    const inName = complete ? undefined : sure.find((named) => named.role === role)?.number;
    return {
      at,
      clues,
      name,
      stem: title || stem,
      role,
      suggested: names[0],
      number: clues.number ?? labelled?.number ?? inName,
      position: clues.position ?? (this.positionInName && rest ? roles.pageNumber(rest) : undefined),
    };
  }

  /** The record's 附件 field names attachments, and gives numbers to those whose names have none. */
  private applyAttachmentList(files: readonly Draft[], field: string): void {
    const { other } = this.roles;
    const plain = (text: string): string =>
      fold(text).replace(/^(.{0,2}[\d一二三四五六七八九十]{1,2})[.、:)]|[《》]/g, '');
    const entries = field
      .split(/[;；,，\n\u3000]|\s(?=\d+[.、．])/)
      .map((text) => text.trim())
      .filter(Boolean)
      .map((text, at) => {
        const { stem } = splitName(text);
        const own = this.roles.named(stem)?.number ?? Number(/^(\d{1,2})[.、．]/.exec(stem)?.[1] ?? at + 1);
        return { key: plain(stem), number: own };
      });
    const taken = new Set(files.flatMap(({ role, number }) => (role === other && number) || []));
    for (const file of files) {
      if ((file.role && file.role !== other) || file.number !== undefined) continue;
      const names = [file.stem, file.stem.replace(/^.*\d[-_\s]*(?=\p{sc=Han})/u, '')].map(plain);
      const entry = entries.find(({ key }) => key && names.includes(key));
      if (!entry) continue;
      file.role = other;
      if (!taken.has(entry.number)) file.number = entry.number;
    }
  }

  /** Where no file is the 正本, those labelled with one other 稿本 are the document. */
  private takeVersion(files: readonly Draft[], findings: Finding[]): string | undefined {
    const { roles } = this;
    if (this.format?.neutral || files.some(({ role }) => role === roles.main)) return undefined;
    const { versions } = this.vocabulary.source.fileWords;
    const labelled = files.filter(({ role }) => versions.includes(role));
    if (labelled.length) {
      const version = labelled[0]?.role;
      if (labelled.some(({ role }) => role !== version)) return undefined;
      for (const file of labelled) file.role = roles.main;
      return version;
    }
    // 定稿 is a role as well, so only the first such file, or its run of pages, is taken, and that is reported.
    const [first, ...others] = files
      .filter(({ role, clues }) => clues.label && versions.includes(roles.word(role)))
      .sort((a, b) => (a.position ?? 0) - (b.position ?? 0));
    if (!first) return undefined;
    const version = roles.word(first.role);
    const pages = isPageImage(first.name) ? others.filter(({ name }) => isPageImage(name)) : [];
    for (const file of [first, ...pages]) file.role = roles.main;
    findings.push({ code: 'file.role-assumed', value: first.name, params: { role: roles.main } });
    return version;
  }

  /** The files that can be taken for the document unasked: a lone one, or the one run of page images. */
  private documentAmong(open: readonly Draft[], title: string): readonly Draft[] {
    if (open.length === 1) return open;
    const titled = open.filter(({ stem }) => title && fold(stem).endsWith(fold(title)));
    if (titled.length === 1) return titled;
    const runs = new Map<string, Draft[]>();
    for (const file of open) {
      const key = isPageImage(file.name) ? (file.clues.rest ?? fold(file.stem)).replace(/[\d\-_()]+/g, '') : undefined;
      if (key !== undefined) addTo(runs, key, file);
    }
    const [run, ...others] = [...runs.values()].filter(({ length }) => length > 1);
    return run && others.length === 0 ? run : [];
  }

  private guessRoles(files: readonly Draft[], record: RecordClues, findings: Finding[]): void {
    const { main, other } = this.roles;
    const guess = (file: Draft, role: string, code?: 'file.role-assumed' | 'file.role-unstated'): void => {
      Object.assign(file, { role, roleGuessed: true });
      if (!code) return;
      file.guessReported = true;
      findings.push({ code, value: file.name, params: { role } });
    };
    for (const file of files) if (file.clues.labelGuessed) guess(file, file.role, 'file.role-unstated');
    // Beside the PDF that is named for the 档号, its Word file may as well be a draft, and `档号 (2).pdf` a copy.
    const isNamedPlainly = ({ role, name, clues }: Draft): boolean =>
      role === main && clues.rest === '' && FIXED_LAYOUT.test(name);
    if (!this.format && files.some(isNamedPlainly)) {
      for (const file of files) {
        const isDraft = file.clues.rest === '' && WORD_PROCESSOR.test(file.name);
        if (file.role !== main || !(isDraft || (!isPageImage(file.name) && /\(\d+\)$/.test(file.stem)))) continue;
        file.number = undefined;
        guess(file, other, 'file.role-unstated');
      }
    }
    for (const file of files) {
      const suggested = !file.role && file.suggested?.role;
      if (!suggested) continue;
      guess(file, files.some(({ role }) => role === suggested) ? other : suggested, 'file.role-unstated');
    }
    const open = files.filter(({ role }) => !role);
    let hasMain = files.some(({ role }) => role === main);
    if (open.length && !hasMain) {
      // Only a format whose names should show the role leaves a lone file in doubt.
      const expected = !!this.format?.layout && !this.roleInField;
      const document = this.documentAmong(open, record.title);
      hasMain = document.length > 0;
      const numbers = this.positionInName ? [] : pageNumbersOf(document);
      for (const [at, file] of document.entries()) {
        guess(file, main, expected && at === 0 ? 'file.role-assumed' : undefined);
        file.number ??= numbers[at];
      }
    }
    for (const file of open) {
      if (file.role) continue;
      if (this.ownNames && hasMain) file.role = other;
      else guess(file, other, 'file.role-unstated');
    }
  }

  private putInOrder(files: Draft[], listed: boolean, findings: Finding[]): void {
    const { roles } = this;
    const byName = (a: Draft, b: Draft): number =>
      roles.rank(a.role) - roles.rank(b.role) ||
      Number(a.role === roles.other && !!a.roleGuessed) - Number(b.role === roles.other && !!b.roleGuessed) ||
      (a.number ?? unnumbered(a)) - (b.number ?? unnumbered(b)) ||
      compareNaturally(a.clues.folder ?? '', b.clues.folder ?? '') ||
      compareNaturally(a.stem, b.stem) ||
      compareNaturally(a.name, b.name);
    const unnumbered = ({ role }: Draft): number => (role === roles.other ? Number.MAX_SAFE_INTEGER : -1);
    // One position for all is an exporter's constant.
    if (files.length > 1 && files.every(({ position }) => position === files[0]?.position))
      for (const file of files) file.position = undefined;
    const placed = files.some(({ position }) => position !== undefined);
    const last = Number.MAX_SAFE_INTEGER;
    if (placed) files.sort((a, b) => (a.position ?? last) - (b.position ?? last) || byName(a, b));
    else if (!listed) files.sort(byName);
    const pages = files.filter(({ role, number }) => role === roles.main && number !== undefined);
    const turn = pages.findIndex((page, at) => at > 0 && (page.number as number) < (pages[at - 1]?.number as number));
    if (turn < 0) return;
    if (placed) {
      const [other, value] = [pages[turn - 1]?.name as string, pages[turn]?.name];
      findings.push({ code: 'file.order', value, params: { other } });
      for (const page of pages) page.number = undefined;
      return;
    }
    // Page numbers are stated, and the order of a list only implied.
    const [places, sorted] = [pages.map((page) => files.indexOf(page)), pages.sort(byName)];
    for (const [at, place] of places.entries()) files[place] = sorted[at] as Draft;
  }
}

/** The last number in names that are otherwise alike counts pages if it starts at 1; a camera's counter does not. */
export function pageNumbersOf(run: readonly { stem: string }[]): number[] {
  const numbers = run.map(({ stem }) => Number(/(\d+)\D*$/.exec(stem)?.[1]));
  const shapes = new Set(run.map(({ stem }) => stem.replace(/\d+(?=\D*$)/, '')));
  return run.length > 1 && shapes.size === 1 && numbers.includes(1) && !numbers.some(Number.isNaN) ? numbers : [];
}
