import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Fault, type Reporter } from '../../findings/finding.js';
import type { Format } from '../../mapping/format.js';
import { openSources } from '../../read/documents/open-sources.js';
import { diskTree, recognisePackage, type Tree } from '../../read/package/recognise.js';
import type { SourceFile } from '../../record/source-file.js';
import { openDiskFile } from '../../storage/disk/disk-file.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { isWithin } from '../../storage/disk/paths.js';
import { sniff } from '../../syntax/sniff.js';
import { missingOption } from '../options.js';
import type { RunContext } from '../run-context.js';

/** One thing to read, of those that the user's paths stand for. */
export interface Input {
  path: string;
  /** A package's folder, a ZIP or RAR, or one catalogue file. */
  kind: 'folder' | 'archive' | 'file';
  /** It was found in a folder, not named by the user, so it may well be something else. */
  found: boolean;
}

/** Files that are read with another, or that we left beside a package. */
export const COMPANION = /\.(fpt|dbt|cpg|cdx|mdx|ndx|idx|md5|sha256|sm3|receipt\.json)$/i;
/** These are inputs even when they are too damaged to be recognised. */
const MEANT_AS_INPUT = /\.(zip|rar|dbf|xml|csv|tsv|xlsx?|mdb|accdb|jsonl)$/i;
const DEEPEST = 8;

function packageFormatOf(tree: Tree, run: RunContext): Promise<Format | undefined> {
  return recognisePackage(tree, run.formats, async (file, candidates) => {
    const documents = candidates.flatMap(({ catalogues }) => catalogues);
    // Among formats with the same layout, the one that knows most of the names is better than none.
    for (const told of candidates.length > 1 ? [false, true] : [false]) {
      try {
        return (await openSources(file, { documents, told, encoding: run.encoding, map: run.map, report: () => {} }))[0]
          ?.format;
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
      }
    }
    return undefined;
  });
}

/** Hears of what `walk` finds. */
export interface Visitor {
  package(tree: Tree, format: Format): Promise<void> | void;
  file(file: SourceFile, archive: boolean): Promise<void> | void;
  skip(name: string): void;
  excludes?(tree: Tree): boolean;
}

/** Finds the packages and catalogues in a folder, on disk or in an archive. */
export async function walk(tree: Tree, run: RunContext, visitor: Visitor, depth = 0): Promise<void> {
  if (depth > 0 && (tree.files.includes('report.json') || visitor.excludes?.(tree))) return;
  const format = await packageFormatOf(tree, run);
  if (format) return visitor.package(tree, format);
  for (const name of tree.files.filter((candidate) => !COMPANION.test(candidate))) {
    await run.yieldToEventLoop();
    const file = await tree.open(name);
    const kind = await sniff(file);
    if ((kind === 'unknown' || kind === 'empty') && !MEANT_AS_INPUT.test(name)) visitor.skip(file.name);
    else await visitor.file(file, kind === 'zip' || kind === 'rar' || /\.(zip|rar)$/i.test(name));
  }
  for (const name of tree.folders) {
    if (depth < DEEPEST) await walk(tree.child(name), run, visitor, depth + 1);
    else visitor.skip(join(tree.path, name));
  }
}

/** The inputs that the user's paths stand for. Nothing under `out` is one. */
export async function discover(
  paths: readonly string[],
  run: RunContext,
  report: Reporter,
  out?: string,
): Promise<Input[]> {
  const inputs: Input[] = [];
  for (const path of new Set(paths)) {
    if (!attempt(path, () => statSync(path)).isDirectory()) {
      const kind = await sniff(await openDiskFile(path));
      inputs.push({ path, kind: kind === 'zip' || kind === 'rar' ? 'archive' : 'file', found: false });
      continue;
    }
    const before = inputs.length;
    await walk(diskTree(path), run, {
      package: (tree) => void inputs.push({ path: tree.path, kind: 'folder', found: false }),
      file: ({ name }, archive) => void inputs.push({ path: name, kind: archive ? 'archive' : 'file', found: true }),
      skip: (name) => report({ code: 'input.skipped', value: name, source: { file: name } }),
      excludes: (tree) => out !== undefined && isWithin(tree.path, out),
    });
    if (inputs.length === before) throw new Fault({ code: 'input.nothing', source: { file: path } });
  }
  if (inputs.length === 0) throw missingOption('<inputs>');
  return inputs;
}

/** A package succeeds or fails alone. Loose catalogues go together, since one may hold the volumes of another. */
export function unitsOf(inputs: readonly Input[]): Input[][] {
  const loose = inputs.filter(({ kind }) => kind === 'file');
  return [...(loose.length ? [loose] : []), ...inputs.filter(({ kind }) => kind !== 'file').map((input) => [input])];
}
