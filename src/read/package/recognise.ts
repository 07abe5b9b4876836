import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Format, Layout, LayoutEntry } from '../../mapping/format.js';
import type { NameTemplate } from '../../mapping/name-template.js';
import type { SourceFile } from '../../record/source-file.js';
import { openDiskFile } from '../../storage/disk/disk-file.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { isJunk } from '../../storage/entry-path.js';
import type { Entry, Store } from '../../storage/store.js';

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
  for (const entry of entries) {
    const slash = entry.path.indexOf('/', path.length);
    const own = entry.path.slice(path.length, slash < 0 ? undefined : slash);
    if (slash < 0) files.push(own);
    else if (folders.has(own)) folders.get(own)?.push(entry);
    else folders.set(own, [entry]);
  }
  return {
    name,
    path,
    files,
    folders: [...folders.keys()],
    child: (inner) => storeTree(store, inner, `${path}${inner}/`, folders.get(inner) ?? []),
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

export function namedLike(name: string, { readableNames }: Layout): ReturnType<NameTemplate['match']> {
  return readableNames.map((template) => template.match(name, NAME_SUFFIX)).find(Boolean);
}

/** Whether the folder holds one file, at this path, and nothing else. */
export function holdsOnly(tree: Tree, path: string): boolean {
  const [first = '', ...rest] = path.split('/');
  if (tree.files.length + tree.folders.length !== 1) return false;
  return rest.length ? holdsOnly(tree.child(first), rest.join('/')) : true;
}

function signsOf(tree: Tree, format: Format): number {
  const layout = format.layout as Layout;
  const others = layout.entries.filter((entry) => entry !== layout.catalogue && findEntry(tree, entry).paths.length);
  const tops = [...format.identifiers.own.keys(), ''].map((scheme) => layout.folder(scheme));
  const hasItems = tops.some(([top, next]) =>
    tree.folders.some((name) => top?.match(name) && (!next || tree.child(name).folders.length)),
  );
  return others.length + Number(hasItems) + Number(namedLike(tree.name, layout) !== undefined);
}

/** Whether a folder in it is a package of any format, or the report that we leave beside our output. */
function wraps(tree: Tree, own: Layout, formats: readonly Format[]): boolean {
  return tree.folders.slice(0, MOST_FOLDERS_TRIED).some((name) => {
    const child = tree.child(name);
    const isPackage = ({ layout }: Format): boolean =>
      !!layout && (layout === own || !!namedLike(name, layout)) && findEntry(child, layout.catalogue).paths.length > 0;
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
    const { paths, exact } = findEntry(tree, format.layout.catalogue);
    const [path] = paths;
    const signs = signsOf(tree, format);
    // Without its catalogue it is a damaged package, unless it is only the folder around some.
    const likely = path
      ? signs > 0 || (exact && holdsOnly(tree, path))
      : signs > 1 && !wraps(tree, format.layout, formats);
    return likely ? { format, path, exact, signs } : [];
  });
  candidates.sort((a, b) => Number(!a.path) - Number(!b.path) || b.signs - a.signs);
  for (const { path } of candidates) {
    const rivals = candidates.filter((candidate) => candidate.path === path).map(({ format }) => format);
    const format = path && (await formatOf(await tree.open(path), rivals));
    if (format) return format;
  }
  return candidates.find(({ exact, signs }) => exact || signs > 1)?.format;
}
