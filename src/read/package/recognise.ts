import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Format, Layout, LayoutEntry } from '../../mapping/format.js';
import type { NameTemplate } from '../../mapping/name-template.js';
import type { SourceFile } from '../../record/source-file.js';
import { openDiskFile } from '../../storage/disk/disk-file.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { isJunk } from '../../storage/entry-path.js';
import type { Entry, Store } from '../../storage/store.js';
import { addTo } from '../../values/object.js';

/** A folder on disk or inside an archive. */
export interface Tree {
  readonly name: string;
  /** On disk, or from the store's root with a closing slash. */
  readonly path: string;
  readonly files: readonly string[];
  readonly folders: readonly string[];
  child(name: string): Tree;
  open(path: string): Promise<SourceFile>;
}

/** What a second package of one name has after it. */
const NAME_SUFFIX = '(?:-\\d+)?';
const MOST_FOLDERS_TRIED = 50;
const TELLING_LEVELS = 3;

export function diskTree(path: string): Tree {
  const entries = attempt(path, () => readdirSync(path, { withFileTypes: true })).filter(
    ({ name }) => !name.startsWith('.') && !isJunk(name),
  );
  const names = (wanted: (entry: (typeof entries)[number]) => boolean): string[] =>
    entries
      .filter(wanted)
      .map(({ name }) => name)
      .sort();
  // A link to a folder is not followed, since it could lead in a circle.
  const linksToFile = (name: string): boolean =>
    statSync(join(path, name), { throwIfNoEntry: false })?.isFile() ?? false;
  return {
    name: basename(resolve(path)),
    path,
    files: names((entry) => entry.isFile() || (entry.isSymbolicLink() && linksToFile(entry.name))),
    folders: names((entry) => entry.isDirectory()),
    child: (name) => diskTree(join(path, name)),
    open: (inner) => openDiskFile(join(path, inner)),
  };
}

export function storeTree(store: Store, name: string, path = '', entries: readonly Entry[] = store.entries): Tree {
  const files: string[] = [];
  const folders = new Map<string, Entry[]>();
  const children = new Map<string, Tree>();
  for (const entry of entries) {
    const slash = entry.path.indexOf('/', path.length);
    const own = entry.path.slice(path.length, slash < 0 ? undefined : slash);
    if (slash < 0) files.push(own);
    else addTo(folders, own, entry);
  }
  return {
    name,
    path,
    files,
    folders: [...folders.keys()],
    child(inner) {
      // Every format asks for the same few.
      if (!children.has(inner))
        children.set(inner, storeTree(store, inner, `${path}${inner}/`, folders.get(inner) ?? []));
      return children.get(inner) as Tree;
    },
    open: async (inner) => store.open(store.find(path + inner) as Entry),
  };
}

function pathsMatching(tree: Tree, segments: readonly NameTemplate[]): string[] {
  const [segment, ...rest] = segments as [NameTemplate, ...NameTemplate[]];
  if (rest.length === 0) return tree.files.filter((name) => segment.match(name));
  const folders = tree.folders.filter((name) => segment.match(name)).slice(0, MOST_FOLDERS_TRIED);
  return folders.flatMap((name) => pathsMatching(tree.child(name), rest).map((path) => `${name}/${path}`));
}

/** The files that stand for a layout's entry, under the first of its names that any has. */
export function findEntry(tree: Tree, entry: LayoutEntry): { paths: string[]; exact: boolean } {
  for (const template of entry.readable) {
    const paths = pathsMatching(tree, template.segments);
    if (paths.length) return { paths, exact: !template.text.includes('*') };
  }
  return { paths: [], exact: false };
}

/** The first file at this path. A folder after the first may be left out, as one whose field is blank is. */
function firstMatching(tree: Tree, [segment, ...rest]: readonly NameTemplate[], top = true): string | undefined {
  if (rest.length === 0) return tree.files.find((name) => segment?.match(name));
  for (const name of tree.folders.filter((candidate) => segment?.match(candidate)).slice(0, MOST_FOLDERS_TRIED)) {
    const path = firstMatching(tree.child(name), rest, false);
    if (path) return `${name}/${path}`;
  }
  return !top && segment?.terms.length ? firstMatching(tree, rest, false) : undefined;
}

const foldersOf = ({ identifiers, layout }: Format): (readonly NameTemplate[])[] =>
  [...identifiers.own.keys(), ''].map((scheme) => (layout as Layout).folder(scheme));

/** A file that holds records: a catalogue, or in a package that has none, the document of one item. */
export function findRecords(tree: Tree, format: Format): { path: string | undefined; exact: boolean } {
  const { catalogue, catalogues } = format.layout as Layout;
  for (const entry of catalogues.length ? [catalogue, ...catalogues] : []) {
    const { paths, exact } = findEntry(tree, entry);
    if (paths[0]) return { path: paths[0], exact };
  }
  for (const folder of catalogues.length ? [] : foldersOf(format)) {
    for (const template of catalogue.readable) {
      const path = firstMatching(tree, [...folder, ...template.segments]);
      if (path) return { path, exact: false };
    }
  }
  return { path: undefined, exact: false };
}

export function namedLike(name: string, { readableNames }: Layout): ReturnType<NameTemplate['match']> {
  return readableNames.map((template) => template.match(name, NAME_SUFFIX)).find(Boolean);
}

/** Whether the folder holds the files at these paths, and nothing else. */
export function holdsOnly(tree: Tree, paths: readonly string[]): boolean {
  const below = (folder: string): string[] =>
    paths.flatMap((path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []));
  return (
    tree.files.every((name) => paths.includes(name)) &&
    tree.folders.every((name) => below(name).length > 0 && holdsOnly(tree.child(name), below(name)))
  );
}

function holdsFolders(tree: Tree, [segment, ...rest]: readonly NameTemplate[]): boolean {
  const fitting = segment ? tree.folders.filter((name) => segment.match(name)).slice(0, MOST_FOLDERS_TRIED) : [];
  return !segment || fitting.some((name) => holdsFolders(tree.child(name), rest));
}

/**
 * Scans are filed by 全宗号, year and 档号 too, so one such folder shows nothing. A fixed name does, and so do an item's
 * document and several levels that fit.
 */
function holdsItems(tree: Tree, { itemEntries }: Layout, folder: readonly NameTemplate[]): boolean {
  const [top, next] = folder;
  if (!top) return false;
  if (top.terms.length === 0) return holdsFolders(tree, [top]);
  return (
    (!!next && holdsFolders(tree, folder.slice(0, TELLING_LEVELS))) ||
    itemEntries.some(({ readable }) => readable.some(({ segments }) => firstMatching(tree, [...folder, ...segments])))
  );
}

function signsOf(tree: Tree, format: Format, hasRecords: boolean): number {
  const layout = format.layout as Layout;
  const others = [...layout.entries, ...(layout.single ? layout.itemEntries : [])].filter(
    (entry) => entry !== layout.catalogue && findEntry(tree, entry).paths.length,
  );
  // A scheme that the layout does not mention has a bare {档号}, which any folder fits.
  const { folder } = layout.item;
  const stated = (typeof folder === 'string' ? [''] : Object.keys(folder)).map((scheme) => layout.folder(scheme));
  const startsAlike = ([top, next]: readonly NameTemplate[]): boolean =>
    tree.folders.some((name) => top?.match(name) && (!next || tree.child(name).folders.length));
  const hasItems = stated.some(hasRecords || others.length ? startsAlike : (own) => holdsItems(tree, layout, own));
  return others.length + Number(hasItems) + Number(namedLike(tree.name, layout) !== undefined);
}

/** Whether a folder in it is a package of any format, or the report that we leave beside our output. */
function wraps(tree: Tree, own: Layout, formats: readonly Format[]): boolean {
  return tree.folders.slice(0, MOST_FOLDERS_TRIED).some((name) => {
    const child = tree.child(name);
    const isPackage = (format: Format): boolean =>
      !!format.layout &&
      (format.layout === own || !!namedLike(name, format.layout)) &&
      !!findRecords(child, format).path;
    return child.files.includes('report.json') || formats.some(isPackage);
  });
}

/**
 * The format whose layout this folder has. Names only make a candidate: where the catalogue can be read, its
 * content decides, through `formatOf`.
 */
export async function recognisePackage(
  tree: Tree,
  formats: readonly Format[],
  formatOf: (file: SourceFile, candidates: readonly Format[]) => Promise<Format | undefined>,
): Promise<Format | undefined> {
  const candidates = formats.flatMap((format) => {
    if (!format.layout) return [];
    const { path, exact } = findRecords(tree, format);
    const signs = signsOf(tree, format, !!path) + Number(!!path && format.layout.catalogues.length === 0);
    // Without its catalogue it is a damaged package, unless it is only the folder around some.
    const likely = path
      ? signs > 0 || (exact && holdsOnly(tree, [path]))
      : signs > 1 && !wraps(tree, format.layout, formats);
    return likely ? { format, path, exact, signs } : [];
  });
  candidates.sort((a, b) => Number(!a.path) - Number(!b.path) || b.signs - a.signs);
  for (const { path } of candidates) {
    const rivals = candidates.filter((candidate) => candidate.path === path).map(({ format }) => format);
    const format = path && (await formatOf(await tree.open(path), rivals));
    if (format) return format;
  }
  // A format that is known by its exact content is not known by one file's name.
  return candidates.find(
    ({ format, exact, signs }) => (exact && format.catalogue.source.detect !== 'exact') || signs > 1,
  )?.format;
}
