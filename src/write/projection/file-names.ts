import { FileRoles, roleInPackage } from '../../mapping/file-roles.js';
import type { Layout } from '../../mapping/format.js';
import { type Format, fieldsOf } from '../../mapping/format.js';
import { itemFolder } from '../../mapping/item-folder.js';
import { NameTemplate, type Variables } from '../../mapping/name-template.js';
import { type Condition, holds } from '../../mapping/vocabulary.js';
import { type ArchiveRecord, type ContentFile, splitName } from '../../record/record.js';
import { foldName, NameClaims, safeName } from '../../storage/safe-name.js';
import type { Projection } from './projection.js';

interface Naming {
  roles: readonly string[] | undefined;
  condition: Condition;
  name: NameTemplate;
  several: NameTemplate | undefined;
}

/** Gives a record its folder and its files their names, as the layout says. */
export class FileNamer {
  private readonly layout: Layout;
  private readonly namings: Naming[];
  private readonly roles: FileRoles;
  /** No field holds a file's role, so its name must. */
  private readonly roleInName: boolean;

  constructor(private readonly format: Format) {
    this.layout = format.layout as Layout;
    const { names = [], fileName = '{original}' } = this.layout.item;
    this.namings = this.layout
      .rules([...names, { name: fileName }] as typeof names)
      .map(({ roles, condition, name, several }) => ({
        roles,
        condition,
        name: new NameTemplate(name, format),
        several: several ? new NameTemplate(several, format) : undefined,
      }));
    this.roles = new FileRoles(format.vocabulary, format);
    this.roleInName = !fieldsOf(format).some(({ term }) => term === format.vocabulary.roles.fileRole);
  }

  place(projection: Projection): void {
    const { record } = projection;
    const { content, listedPath, entries = [] } = this.layout.item;
    const folder = itemFolder(this.format, record);
    const claims = new NameClaims();
    if (!content) for (const { path, alias = [] } of entries) for (const name of [path, ...alias]) claims.claim(name);
    projection.folder = folder;
    projection.stored = this.names(record).map((wanted, index) => {
      const name = claims.claim(safeName(wanted));
      const path = [folder, content, name].filter(Boolean).join('/');
      const from = listedPath?.from === 'item' ? folder.lastIndexOf('/') + 1 : 0;
      const listed = `${listedPath?.rooted ? '/' : ''}${path.slice(from)}`.replaceAll(
        '/',
        listedPath?.separator ?? '/',
      );
      const file = record.files[index] as ContentFile;
      const role = this.roleInName && this.roleShown(name, record);
      if (role && role !== this.roleOf(file)) {
        projection.coarsened = [
          ...(projection.coarsened ?? []),
          [file, this.format.vocabulary.roles.fileRole.slot, role],
        ];
      }
      return { name, path, listed };
    });
  }

  private roleOf(file: ContentFile): string {
    return file.values[this.format.vocabulary.roles.fileRole.slot] || this.roles.other;
  }

  private roleShown(name: string, record: ArchiveRecord): string {
    return roleInPackage(name, record.identifier, this.roles, this.format) ?? this.roles.other;
  }

  private names(record: ArchiveRecord): string[] {
    const { extensions } = this.layout.item;
    const counts = new Map<string, number>();
    const drafts = record.files.map((file, index) => {
      const role = this.roles.isKnown(this.roleOf(file)) ? this.roleOf(file) : this.roles.other;
      const naming = this.namings.find(
        (rule) => (rule.roles?.includes(role) ?? true) && holds(rule.condition, record.values),
      ) as Naming;
      const { stem, extension } = splitName(file.name);
      const n = (counts.get(role) ?? 0) + 1;
      counts.set(role, n);
      const variables: Variables = {
        [this.format.vocabulary.roles.identifier.name]: record.identifier,
        role,
        original: stem,
        n,
        index: index + 1,
      };
      const cased =
        extensions === 'upper' ? extension.toUpperCase() : extensions === 'lower' ? extension.toLowerCase() : extension;
      return {
        role,
        naming,
        variables,
        stem: naming.name.render(record.values, variables),
        ending: cased && `.${cased}`,
      };
    });
    const uses = new Map<string, number>();
    for (const { stem, ending } of drafts)
      uses.set(foldName(stem + ending), (uses.get(foldName(stem + ending)) ?? 0) + 1);
    return drafts.map(({ role, naming, variables, stem, ending }) => {
      if (naming.name.uses('original')) {
        const misleads = this.roleInName && this.roleShown(stem + ending, record) !== role;
        return misleads ? `${stem}_${role}${ending}` : stem + ending;
      }
      if (uses.get(foldName(stem + ending)) === 1) return stem + ending;
      // Zeros keep many pages in order in any file manager.
      const counter = String(variables.n).padStart(String(counts.get(role)).length, '0');
      return (naming.several?.render(record.values, variables) ?? stem + counter) + ending;
    });
  }
}
