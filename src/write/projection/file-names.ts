import { FILE_LISTS } from '../../mapping/fields.js';
import { type Format, fieldsOf, type Layout } from '../../mapping/format.js';
import { itemFolder } from '../../mapping/item-folder.js';
import { NameTemplate, type Variables } from '../../mapping/name-template.js';
import type { StoredFile } from '../../mapping/rows/builtins.js';
import { type Condition, holds, type Term } from '../../mapping/vocabulary.js';
import { FileIdentifier, type IdentifiedFile } from '../../read/normalise/file-identity.js';
import { countFiles, roleNames } from '../../read/normalise/file-numbers.js';
import { pathSegments } from '../../read/normalise/listed-file.js';
import { recordClues } from '../../read/normalise/settle-files.js';
import { type ArchiveRecord, addFinding, type ContentFile, derive, nameOf, splitName } from '../../record/record.js';
import { foldName, NameClaims, safeName } from '../../storage/safe-name.js';
import { LIST_SEPARATOR } from '../../values/list.js';
import type { Projection } from './projection.js';
import { SharedNames } from './shared-names.js';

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
interface Spelling {
  folder: string;
  name: string;
  label?: string;
}

/** What the target's own reader makes of a file. `counted` is its number, stated or not. */
type ReadBack = IdentifiedFile & { counted: number };

/** Gives a record its folder, and spells its files' roles, numbers and order as the layout says. */
export class FileNamer {
  private readonly layout: Layout;
  private readonly namings: Naming[];
  private readonly reader: FileIdentifier;
  /** The paths given out in folders that items share, where a name need not hold the record's key. */
  private readonly taken: Set<string> | undefined;
  /** Unless a document lists each record's files. */
  private readonly sharedNames: SharedNames | undefined;
  private readonly roleNames: string[];
  private readonly fields: {
    position: boolean;
    title: boolean;
    attachments: boolean;
    namesAlone: boolean;
    namesParted: boolean;
    required: Set<Term | undefined>;
  };

  constructor(private readonly format: Format) {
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
    this.reader = new FileIdentifier(format.vocabulary, format);
    this.taken = this.namings.every(({ name }) => name.terms.includes(format.key)) ? undefined : new Set();
    this.roleNames = roleNames(format.vocabulary);
    const ofFiles = [...format.documents.values()].flatMap(({ files }) => files?.fields ?? []);
    const lists = fieldsOf(format).filter(({ builtin }) => FILE_LISTS.includes(builtin ?? ''));
    this.sharedNames = lists.length || ofFiles.length ? undefined : new SharedNames(format);
    this.fields = {
      position: ofFiles.some(({ builtin }) => builtin === '$index'),
      title: ofFiles.some(({ term }) => term === format.vocabulary.roles.fileTitle),
      attachments: fieldsOf(format).some(({ term }) => term === format.vocabulary.roles.attachments),
      // A list of bare names could not tell two of one name in different folders apart.
      namesAlone:
        !this.reader.roleInField &&
        fieldsOf(format).some(({ builtin }) => builtin === '$name' || builtin === '$fileNames'),
      // Such a list is respelled at each neutral separator, so a name must not hold one.
      namesParted: lists.some(({ source }) => source.repeat || (source.join ?? LIST_SEPARATOR) !== LIST_SEPARATOR),
      required: new Set(fieldsOf(format).map(({ term, required }) => (required === true ? term : undefined))),
    };
  }

  place(projection: Projection): void {
    const { record } = projection;
    projection.folder = itemFolder(this.format, record);
    if (record.files.length) this.store(projection);
    if (this.layout.isShared(record.scheme) && !this.format.vocabulary.isVolume(record.scheme))
      this.sharedNames?.check(
        record,
        projection.folder,
        projection.stored.map(({ name }) => name),
      );
  }

  private store(projection: Projection): void {
    const { record, plan, folder } = projection;
    const { content, listedPath } = this.layout.item;
    let spellings = this.spell(record, folder, new Set());
    let readBack = this.readBack(record, spellings);
    const misread = this.misread(record.files, readBack);
    if (misread.size) {
      spellings = this.spell(record, folder, misread);
      readBack = this.readBack(record, spellings);
    }
    const from = listedPath?.from === 'item' ? folder.lastIndexOf('/') + 1 : 0;
    projection.stored = spellings.map(({ folder: inner, name, label }, at): StoredFile => {
      const file = record.files[at] as ContentFile;
      const path = [folder, content, inner, name].filter(Boolean).join('/');
      if (this.layout.isShared(record.scheme)) this.taken?.add(foldName(`${folder}/${inner}/${name}`));
      const listed = `${listedPath?.rooted ? '/' : ''}${path.slice(from)}`.replaceAll(
        '/',
        listedPath?.separator ?? '/',
      );
      this.noteDifferences(projection, file, readBack[at] as ReadBack);
      for (const { slot } of this.format.vocabulary.scopes.file)
        if (plan.held[slot] && isOwnPath(file.values[slot] as string, file)) derive(file, slot, listed);
      return { name, path, listed, label };
    });
  }

  private roleOf(file: ContentFile): string {
    return file.values[this.format.vocabulary.roles.fileRole.slot] || this.reader.roles.other;
  }

  /** The files whose role, or whose number as an attachment, would not be read back. */
  private misread(files: readonly ContentFile[], readBack: readonly ReadBack[]): Set<ContentFile> {
    const { roles, roleInField } = this.reader;
    const wanted = (file: ContentFile): string => (roleInField ? this.roleOf(file) : roles.known(this.roleOf(file)));
    const isNumbered = (file: ContentFile): boolean =>
      wanted(file) === roles.other && !(roleInField && file.roleGuessed);
    const wrongRole = files.map((file, at) => {
      const { role, roleGuessed } = readBack[at] as ReadBack;
      return role !== wanted(file) || (roleGuessed && !roleInField);
    });
    // Spelling out one number moves those that are only counted, so all are spelled or none.
    const shifted = files.some(
      (file, at) => isNumbered(file) && (wrongRole[at] || readBack[at]?.counted !== file.number),
    );
    return new Set(
      files.filter(
        (file, at) => wrongRole[at] || (shifted && isNumbered(file) && readBack[at]?.number !== file.number),
      ),
    );
  }

  /** What will not be read back as it is, is carried. */
  private noteDifferences(projection: Projection, file: ContentFile, { role, number, position }: ReadBack): void {
    const { fileRole, fileNumber, filePosition } = this.format.vocabulary.roles;
    const read = [
      [fileRole, role],
      [fileNumber, String(number ?? '')],
      [filePosition, String(position ?? '')],
    ] as const;
    for (const [{ slot }, value] of read) {
      if (value === file.values[slot]) continue;
      projection.coarsened ??= [];
      projection.coarsened.push([file, slot, value]);
    }
  }

  private readBack(record: ArchiveRecord, spellings: readonly Spelling[]): ReadBack[] {
    const { reader, fields } = this;
    const { vocabulary } = this.format;
    const clues = spellings.map(({ folder, name, label }, at) => {
      const file = record.files[at] as ContentFile;
      return {
        folder: nameOf(folder),
        name,
        label,
        rest: reader.restOf(splitName(name).stem, record.identifier),
        title: fields.title ? file.values[vocabulary.roles.fileTitle.slot] || file.name : undefined,
        position: fields.position ? file.position : undefined,
      };
    });
    const about = recordClues(record, vocabulary, record.identifier, fields.position || reader.roleInField);
    if (!fields.attachments) about.attachments = '';
    const { files } = reader.identify(clues, about);
    const readBack: ReadBack[] = [];
    for (const [at, [counted]] of countFiles(files, this.roleNames).entries()) {
      const file = files[at] as IdentifiedFile;
      readBack[file.at] = { ...file, counted };
    }
    return readBack;
  }

  private namingFor(record: ArchiveRecord, file: ContentFile, role: string): Naming {
    const rules = this.namings.filter(({ roles }) => roles?.includes(role) ?? true);
    const chosen = rules.find(({ condition }) => holds(condition, record.values)) as Naming;
    const blank = chosen.roles ? undefined : rules[0]?.condition.find(({ term }) => !record.values[term.slot])?.term;
    // A field that is required anyway has its own finding.
    if (blank && rules[0]?.roles && !this.fields.required.has(blank) && file.location) {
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

  /** The files in `misread` get their role and number spelled out, wherever the target has room for them. */
  private spell(record: ArchiveRecord, home: string, misread: ReadonlySet<ContentFile>): Spelling[] {
    const { extensions, content, keptNames = [] } = this.layout.item;
    const { identifier, fileNumber, fileTitle } = this.format.vocabulary.roles;
    const { roles, roleInField } = this.reader;
    const tally = new Map<string, { count: number; highest: number }>();
    for (const file of record.files) {
      const { count = 0, highest = 0 } = tally.get(roles.known(this.roleOf(file))) ?? {};
      tally.set(roles.known(this.roleOf(file)), { count: count + 1, highest: Math.max(highest, file.number ?? 1) });
    }
    const drafts = record.files.map((file, at) => {
      const role = roles.known(this.roleOf(file));
      const { count, highest } = tally.get(role) as { count: number; highest: number };
      const naming = this.namingFor(record, file, role);
      const { stem: original, extension } = splitName(file.name);
      const n = file.number ?? 1;
      const variables: Variables = {
        [identifier.name]: record.identifier,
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
      if (keptNames.some((name) => foldName(name) === foldName(file.name))) stem = original;
      else if (naming.name.uses('original')) {
        if (misread.has(file) && !roleInField) stem = withRole;
      } else if (!isCounted && role !== roles.main && !naming.roles && !naming.name.uses('role') && !folder)
        stem = withRole;
      else if (!isCounted) {
        const isStated = !!file.values[fileNumber.slot];
        if (role === roles.other ? isStated || count > 1 : isStated && count > 1) stem = numbered();
        else fallback = numbered;
      }
      // The name to show is read first, so it must not say otherwise.
      if (
        misread.has(file) &&
        this.fields.title &&
        !stem.startsWith(splitName(file.values[fileTitle.slot] || file.name).stem)
      )
        derive(file, fileTitle.slot, stem);
      return { file, folder, stem, fallback, ending: cased && `.${cased}` };
    });
    const repeats = (): ((draft: (typeof drafts)[number]) => boolean) => {
      const uses = new Map<string, number>();
      const keys = new Map(drafts.map((draft) => [draft, foldName(`${draft.folder}/${draft.stem}${draft.ending}`)]));
      for (const key of keys.values()) uses.set(key, (uses.get(key) ?? 0) + 1);
      return (draft) => uses.get(keys.get(draft) as string) !== 1;
    };
    for (const draft of drafts.filter(repeats())) draft.stem = draft.fallback();
    // The pages of one attachment share its number.
    const pages = new Map<string, number>();
    for (const draft of drafts.filter(repeats())) {
      const page = (pages.get(draft.stem) ?? 0) + 1;
      pages.set(draft.stem, page);
      draft.stem += `-${page}`;
    }
    const claims = new Map([['', new NameClaims()]]);
    const documents = [...this.layout.itemEntries, ...(home ? [] : this.layout.entries)];
    for (const { readable } of content ? [] : documents)
      for (const path of readable)
        claims.get('')?.claim(path.render(record.values, { [identifier.name]: record.identifier }));
    const key = this.format.key === identifier ? record.identifier : record.values[this.format.key.slot];
    return drafts.map(({ file, folder, stem, ending }) => {
      const here = claims.get(this.fields.namesAlone ? '' : folder) ?? new NameClaims();
      claims.set(folder, here);
      const listable = this.fields.namesParted ? stem.replaceAll(LIST_SEPARATOR, '，') : stem;
      let name = here.claim(safeName(listable + ending));
      if (this.taken?.has(foldName(`${home}/${folder}/${name}`))) name = here.claim(safeName(`${key}_${name}`));
      return { folder, name, label: roleInField ? this.labelOf(record, file, misread.has(file)) : undefined };
    });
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

/** A field that repeats the file's path has to follow it. */
function isOwnPath(value: string, { path }: ContentFile): boolean {
  return /[\\/]/.test(value) && `/${pathSegments(path).join('/')}`.endsWith(`/${pathSegments(value).join('/')}`);
}
