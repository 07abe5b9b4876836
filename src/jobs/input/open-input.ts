import { basename, dirname, resolve } from 'node:path';
import { Fault, type Reporter } from '../../findings/finding.js';
import { documentsOf } from '../../mapping/detect.js';
import type { Hint } from '../../mapping/name-template.js';
import { openSources } from '../../read/documents/open-sources.js';
import { Interpreter } from '../../read/normalise/interpret.js';
import { ValueReader } from '../../read/normalise/value-reader.js';
import type { PackageOptions } from '../../read/package/package-reader.js';
import { namedLike, storeTree } from '../../read/package/recognise.js';
import type { Source } from '../../read/source.js';
import { splitName } from '../../record/file-names.js';
import type { SourceFile } from '../../record/source-file.js';
import { openDiskFile } from '../../storage/disk/disk-file.js';
import type { Store } from '../../storage/store.js';
import type { RunContext } from '../run-context.js';
import { type Input, walk } from './discover.js';

/** How much of a package is read, and who hears of its parts. Without `media`, no dpi or rate is measured. */
export type OpeningOptions = Pick<
  PackageOptions,
  'depth' | 'edited' | 'preview' | 'onTable' | 'onXml' | 'onFixedDocument' | 'ran'
> &
  Partial<Pick<PackageOptions, 'media'>>;

export interface OpenedInput {
  sources: Source[];
  /** Holds the content files, so it stays open until they are copied. */
  store: Store | undefined;
}

/** Faults that only say that a file is not a catalogue. */
export const NOT_A_CATALOGUE = ['input.nothing', 'input.unknown-xml', 'input.unknown-columns'];

/** A catalogue taken alone still has its package's name on the folder around it. */
export function hintsFromFolder(source: Source): Hint[] {
  const { layout } = source.format;
  if (!layout || ['folder', 'zip', 'rar'].includes(source.syntax)) return [];
  const parent = dirname(resolve(source.name));
  const hints = namedLike(basename(parent), layout) ?? namedLike(basename(dirname(parent)), layout) ?? [];
  return hints.map((hint) => ({ ...hint, soft: true }));
}

export async function openInput(
  input: Input,
  run: RunContext,
  options: OpeningOptions,
  report: Reporter,
): Promise<OpenedInput> {
  const { encoding, map, pool } = run;
  const openFile = (file: SourceFile): Promise<Source[]> =>
    openSources(file, {
      documents: documentsOf(run.formats),
      told: !!run.from,
      encoding,
      map,
      report,
      onTable: options.onTable,
      onXml: options.onXml,
    });
  if (input.kind === 'file') return { sources: await openFile(await openDiskFile(input.path)), store: undefined };

  const store = await run.openStore(input.path, report);
  const { PackageReader } = await import('../../read/package/package-reader.js');
  const sources: Source[] = [];
  const skip = (name: string): void => report({ code: 'input.skipped', value: name, source: { file: name } });
  const skipped: string[] = [];
  const name = basename(resolve(input.path));
  const packageOptions = {
    media: () => false,
    ...options,
    map,
    pool,
    report,
    encoding,
    expect: (bytes: number) => run.expect('files', bytes),
  };
  try {
    await walk(storeTree(store, store.kind === 'folder' ? name : splitName(name).stem), run, {
      package: async (tree, format) => void sources.push(await PackageReader.open(store, tree, format, packageOptions)),
      file: async (file, archive) => {
        try {
          if (archive) skipped.push(file.name);
          else sources.push(...(await openFile(file)));
        } catch (error) {
          if (!(error instanceof Fault) || ![...NOT_A_CATALOGUE, 'input.empty'].includes(error.code)) throw error;
          skipped.push(file.name);
        }
      },
      skip: (path) => void skipped.push(path),
    });
  } catch (error) {
    await store.close();
    throw error;
  }
  if (sources.length) skipped.forEach(skip);
  return { sources, store };
}

/** For a look at the rows as they stand: no content is read, and none of the user's adjustments applies. */
export function openForRows(input: Input, run: RunContext, report: Reporter): Promise<OpenedInput> {
  const interpreter = new Interpreter(run.registry.vocabulary, new ValueReader());
  return openInput(input, run, { depth: 'none', preview: (item) => interpreter.interpret(item, 0) }, report);
}
