import { FILE_LISTS } from '../../mapping/fields.js';
import { type Field, type Format, fieldsOf, type Layout } from '../../mapping/format.js';
import { NameTemplate, type Variables } from '../../mapping/name-template.js';
import { type Condition, holds, type Term } from '../../mapping/vocabulary.js';
import type { FileRoleReader } from '../../read/normalise/file-identity.js';
import { listedNames, splitName } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding, type ContentFile } from '../../record/record.js';
import { foldName, NameClaims, safeName } from '../../storage/safe-name.js';
import { LIST_SEPARATOR } from '../../values/list.js';

/** One of the layout's rules for the names of files. */
interface Naming {
  roles: readonly string[] | undefined;
  condition: Condition;
  /** The folders that the name stands in, inside the item's. */
  folders: NameTemplate[];
  name: NameTemplate;
  several: NameTemplate | undefined;
  clause: string | undefined;
}

/** How the target shows one file: by its name, and by the text of its role's field where it has one. */
export interface Spelling {
  folder: string;
  name: string;
  label?: string;
  /** In place of the file's own name to show. */
  title?: string;
}

/** A file's name before it is told apart from the others. */
interface Draft {
  file: ContentFile;
  folder: string;
  stem: string;
  /** The stem to take if another file has the same. */
  fallback: () => string;
  ending: string;
}

export const fileFieldsOf = ({ documents }: Format): Field[] =>
  [...documents.values()].flatMap(({ files }) => files?.fields ?? []);

/** Spells the roles, numbers and order of a record's files as the layout says, in names that are all different. */
export class FileSpeller {
  /** A document gives each file a name to show. */
  readonly writesTitle: boolean;
  private readonly layout: Layout;
  private readonly namings: Naming[];
  /** The paths given out in folders that items share, where a name need not hold the record's key. */
  private readonly taken: Set<string> | undefined;
  /** A list of bare names could not tell two of one name in different folders apart. */
  private readonly namesAlone: boolean;
  /** The list of names is respelled at each neutral separator, so a name must not hold one. */
  private readonly namesParted: boolean;
  /** The layout's `match`, where that is text. */
  private readonly match: Term | undefined;
  private readonly required: Set<Term | undefined>;

  constructor(
    private readonly format: Format,
    private readonly reader: FileRoleReader,
  ) {
    this.layout = format.layout as Layout;
    const { names = [], fileName = '{original}' } = this.layout.item;
    this.namings = this.layout.rules([...names, { name: fileName }] as typeof names).map((rule) => ({
      roles: rule.roles,
      condition: rule.condition,
      clause: rule.clause,
      folders: new NameTemplate(rule.name, format).segments.slice(0, -1),
      name: new NameTemplate(rule.name, format).segments.at(-1) as NameTemplate,
      several: rule.several ? new NameTemplate(rule.several, format).segments.at(-1) : undefined,
    }));
    this.taken = this.namings.every(({ name }) => name.terms.includes(format.key)) ? undefined : new Set();
    const fields = fieldsOf(format);
    const lists = fields.filter(({ builtin }) => FILE_LISTS.includes(builtin ?? ''));
    this.writesTitle = fileFieldsOf(format).some(({ term }) => term === format.vocabulary.roles.fileTitle);
    this.namesAlone =
      !reader.roleInField && fields.some(({ builtin }) => builtin === '$name' || builtin === '$fileNames');
    this.namesParted = lists.some(({ source }) => source.repeat || (source.join ?? LIST_SEPARATOR) !== LIST_SEPARATOR);
    const match = format.vocabulary.find(this.layout.item.match ?? '');
    this.match = match?.type === 'text' ? match : undefined;
    this.required = new Set(fields.map(({ term, required }) => (required === true ? term : undefined)));
  }

  roleOf(file: ContentFile): string {
    return file.values[this.format.vocabulary.roles.fileRole.slot] || this.reader.roles.other;
  }

  markTaken(home: string, folder: string, name: string): void {
    this.taken?.add(foldName(`${home}/${folder}/${name}`));
  }

  /** The files in `misread` get their role and number spelled out, wherever the target has room for them. */
  spell(record: ArchiveRecord, home: string, misread: ReadonlySet<ContentFile>): Spelling[] {
    const { content } = this.layout.item;
    const { identifier } = this.format.vocabulary.roles;
    const { roleInField } = this.reader;
    const drafts = this.drafts(record, misread);
    tellApart(drafts);
    const claims = new Map([['', new NameClaims()]]);
    const documents = [...this.layout.itemEntries, ...(home ? [] : this.layout.entries)];
    for (const { readable } of content ? [] : documents)
      for (const path of readable)
        claims.get('')?.claim(path.render(record.values, { [identifier.name]: record.identifier }));
    const key = this.format.key === identifier ? record.identifier : record.values[this.format.key.slot];
    return drafts.map(({ file, folder, stem, ending }) => {
      const here = claims.get(this.namesAlone ? '' : folder) ?? new NameClaims();
      claims.set(folder, here);
      const listable = this.namesParted ? stem.replaceAll(LIST_SEPARATOR, '，') : stem;
      let name = here.claim(safeName(listable + ending));
      if (this.taken?.has(foldName(`${home}/${folder}/${name}`))) name = here.claim(safeName(`${key}_${name}`));
      return { folder, name, label: roleInField ? this.labelOf(record, file, misread.has(file)) : undefined };
    });
  }

  private drafts(record: ArchiveRecord, misread: ReadonlySet<ContentFile>): Draft[] {
    const { extensions, keptNames = [] } = this.layout.item;
    const { identifier, fileNumber } = this.format.vocabulary.roles;
    const { roles, roleInField } = this.reader;
    // The field that files are matched by may hold their names, or paths.
    const listed = this.match ? listedNames(record.values[this.match.slot] as string) : [];
    const kept = [...keptNames, ...listed].map(foldName);
    const tally = new Map<string, { count: number; highest: number }>();
    for (const file of record.files) {
      const role = roles.known(this.roleOf(file));
      const { count = 0, highest = 0 } = tally.get(role) ?? {};
      tally.set(role, { count: count + 1, highest: Math.max(highest, file.number ?? 1) });
    }
    return record.files.map((file, at): Draft => {
      const role = roles.known(this.roleOf(file));
      const { count, highest } = tally.get(role) as { count: number; highest: number };
      const naming = this.namingFor(record, file, role);
      const { stem: original, extension } = splitName(file.name);
      const n = file.number ?? 1;
      const variables: Variables = {
        [identifier.name]: record.identifier,
        ...(this.match && listed[0] && { [this.match.name]: listed[0] }),
        role: roles.word(role),
        original,
        n,
        index: file.position ?? at + 1,
      };
      const cased =
        extensions === 'upper' ? extension.toUpperCase() : extensions === 'lower' ? extension.toLowerCase() : extension;
      const plain = naming.name.render(record.values, variables);
      const folder = naming.folders
        .map((segment) => segment.render(record.values, variables))
        .filter(Boolean)
        .map(safeName)
        .join('/');
      // A count must not run on from the 档号's own number. Zeros keep many pages in order in any file manager.
      const numbered = (): string =>
        naming.several?.render(record.values, variables) ??
        plain + (/\d$/.test(plain) ? '-' : '') + String(n).padStart(String(highest).length, '0');
      const isCounted = naming.name.uses('n') || naming.name.uses('index');
      const withRole = `${plain}_${roles.word(role)}${role === roles.other && (count > 1 || n > 1 || (!naming.name.uses('original') && file.values[fileNumber.slot])) ? n : ''}`;
      let stem = plain;
      let fallback = (): string => stem;
      if (kept.includes(foldName(file.name)) || (listed.length > 1 && kept.includes(foldName(original))))
        stem = original;
      else if (naming.name.uses('original')) {
        if (misread.has(file) && !roleInField) stem = withRole;
      } else if (!isCounted && role !== roles.main && !naming.roles && !naming.name.uses('role') && !folder)
        stem = withRole;
      else if (!isCounted) {
        const isStated = !!file.values[fileNumber.slot];
        if (role === roles.other ? isStated || count > 1 : isStated && count > 1) stem = numbered();
        else fallback = numbered;
      }
      if (listed[0] === stem && foldName(splitName(stem).extension) === foldName(extension))
        stem = splitName(stem).stem;
      return { file, folder, stem, fallback, ending: cased && `.${cased}` };
    });
  }

  private namingFor(record: ArchiveRecord, file: ContentFile, role: string): Naming {
    const rules = this.namings.filter(({ roles }) => roles?.includes(role) ?? true);
    const chosen = rules.find(({ condition }) => holds(condition, record.values)) as Naming;
    const blank = chosen.roles ? undefined : rules[0]?.condition.find(({ term }) => !record.values[term.slot])?.term;
    // A field that is required anyway has its own finding.
    if (blank && rules[0]?.roles && !this.required.has(blank) && file.location) {
      const names = rules.flatMap(({ roles, name }) => (roles ? name.text : [])).join(' / ');
      const { clause } = rules[0];
      addFinding(record, {
        code: 'file.name-undecided',
        field: blank.name,
        value: file.name,
        params: { names },
        clause,
      });
    }
    return chosen;
  }

  private labelOf(record: ArchiveRecord, file: ContentFile, misread: boolean): string {
    const { roles } = this.reader;
    const role = this.roleOf(file);
    const version = record.values[this.format.vocabulary.roles.version.slot];
    if (role === roles.main) return version && roles.labelled(version)?.role !== role ? version : role;
    if (role !== roles.other) return role;
    // A guess is not written down as a statement.
    if (file.roleGuessed && !misread) return '';
    return misread && !file.roleGuessed ? role + file.number : role;
  }
}

/** Those whose path another has too. */
function repeated(drafts: readonly Draft[]): Draft[] {
  const paths = drafts.map(({ folder, stem, ending }) => foldName(`${folder}/${stem}${ending}`));
  const uses = new Map<string, number>();
  for (const path of paths) uses.set(path, (uses.get(path) ?? 0) + 1);
  return drafts.filter((_, at) => uses.get(paths[at] as string) !== 1);
}

function tellApart(drafts: readonly Draft[]): void {
  for (const draft of repeated(drafts)) draft.stem = draft.fallback();
  // The pages of one attachment share its number.
  const pages = new Map<string, number>();
  for (const draft of repeated(drafts)) {
    const page = (pages.get(draft.stem) ?? 0) + 1;
    pages.set(draft.stem, page);
    draft.stem += `-${page}`;
  }
}
