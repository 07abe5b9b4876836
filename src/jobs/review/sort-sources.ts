import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { discover } from '../input/discover.js';
import type { RunContext } from '../run-context.js';

const CONTENT = /\.(pdf|ofd|tiff?|jpe?g|png|bmp)$/i;
const CATALOGUE = /\.(xml|dbf)$/i;

/** A folder of catalogues and their scans is taken apart into those two. Any other path stays as it is. */
export async function sortSources(path: string, run: RunContext): Promise<{ inputs: string[]; files?: string }> {
  const root = resolve(path);
  const skipped: string[] = [];
  const all = await discover([path], run, ({ value = '' }) => void (CONTENT.test(value) && skipped.push(value)));
  // A volume's folder of scans may be named as a package is.
  const hollow = all.filter(
    (own) => own.kind === 'folder' && !readdirSync(own.path).some((name) => CATALOGUE.test(name)),
  );
  const found = all.filter((own) => !hollow.includes(own));
  for (const own of hollow) skipped.push(join(own.path, 'scan'));
  const catalogues = found.filter((input) => resolve(dirname(input.path)) === root);
  const isOfCatalogues =
    statSync(path).isDirectory() && catalogues.length && found.every(({ kind }) => kind === 'file');
  if (!isOfCatalogues || skipped.length === 0) return { inputs: [path] };
  const topOf = (file: string): string => relative(root, dirname(resolve(file))).split(sep)[0] as string;
  const [top = '', another] = new Set(skipped.map(topOf));
  const folder = another === undefined ? top : '';
  // A table among the scans is an attachment.
  const inputs = found.filter((input) => catalogues.includes(input) || (folder && topOf(input.path) !== folder));
  return { inputs: inputs.map((input) => input.path), files: join(path, folder) };
}
