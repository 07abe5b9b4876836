import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ContentPool } from '../content/pool.js';
import type { Language } from '../findings/definition.js';
import type { Reporter } from '../findings/finding.js';
import type { Format } from '../mapping/format.js';
import { loadRegistry, type Registry } from '../mapping/registry.js';
import { XsdValidator } from '../mapping/xsd/validator.js';
import { FieldNames } from '../read/adjust/field-names.js';
import { ColumnMap } from '../read/documents/column-map.js';
import { TempFolder } from '../storage/disk/temp-folder.js';
import type { Store } from '../storage/store.js';
import { canonicalEncoding } from '../syntax/encoding/detect.js';
import { checkOptionTypes } from './option-types.js';
import { type Progress, type ReadingOptions, systemLanguage } from './options.js';

const TURN_MILLISECONDS = 50;

/** What every command that reads inputs needs, and has to release at its end. */
export class RunContext {
  readonly language: Language;
  readonly from: Format | undefined;
  /** What an input may be. */
  readonly formats: readonly Format[];
  readonly names: FieldNames;
  readonly map: ColumnMap;
  readonly encoding: string | undefined;
  readonly pool: ContentPool;
  readonly xsd = new XsdValidator();
  readonly progress: Progress = { phase: 'read', fraction: 0, records: 0, input: 0, inputs: 0 };
  /** Only the first records of each source are wanted. */
  previewOnly = false;
  private bytes = { done: 0, total: 1 };
  private temp: Pick<TempFolder, 'path' | 'remove'> | undefined;
  private tempCount = 0;
  private lastTurn = 0;
  private readonly closers: (() => unknown)[] = [];
  private readonly afterwards: (() => void)[] = [];

  private constructor(
    readonly registry: Registry,
    readonly options: ReadingOptions,
    target: string | undefined,
  ) {
    this.language = options.lang ?? systemLanguage();
    this.from = options.from === undefined ? undefined : registry.format(options.from);
    this.formats = this.from ? [this.from] : registry.formats;
    this.names = new FieldNames(
      registry.vocabulary,
      [target && registry.target(target), this.from].filter((format) => !!format),
    );
    const meanings = Object.entries(options.map ?? {});
    this.map = new ColumnMap(
      meanings.map(([column, field]) => [column, field ? this.names.term(field, '--map', 'record') : undefined]),
    );
    this.encoding = options.encoding && canonicalEncoding(options.encoding);
    this.pool = new ContentPool({
      signal: options.signal,
      progress: (bytes) => {
        this.bytes.done += bytes;
        // Files that are read beside the records do not move their bar.
        this.advance(this.progress.phase === 'read' ? this.progress.fraction : this.bytes.done / this.bytes.total);
      },
    });
  }

  static async open(options: ReadingOptions, target?: string): Promise<RunContext> {
    checkOptionTypes(options);
    options.signal?.throwIfAborted();
    return new RunContext(await loadRegistry(options.mappings), options, target);
  }

  /** Temporary files go here, so that publishing is a rename within one disk. */
  keepTempIn(folder: Pick<TempFolder, 'path' | 'remove'>): void {
    const earlier = this.temp;
    if (earlier) this.afterClose(() => earlier.remove());
    this.temp = folder;
  }

  readonly tempFolder = (): string => {
    this.temp ??= new TempFolder();
    return this.temp.path;
  };

  /** A path that does not exist yet, and that no deliverable could be mistaken for. */
  readonly tempFile = (): string => join(this.tempFolder(), `${++this.tempCount}.part`);

  async openStore(path: string, report: Reporter): Promise<Store> {
    const { openStore } = await import('../storage/open-store.js');
    return openStore(path, { encoding: this.encoding, report, tempFolder: this.tempFolder });
  }

  expect(phase: Progress['phase'], bytes: number): void {
    this.bytes = { done: 0, total: Math.max(bytes, 1) };
    this.progress.phase = phase;
  }

  readonly advance = (fraction: number): void => {
    this.progress.fraction = Math.min(fraction, 1);
    this.options.onProgress?.({ ...this.progress });
  };

  /** Lets signals and messages in, and stops if the run was cancelled. */
  async yieldToEventLoop(): Promise<void> {
    if (performance.now() - this.lastTurn > TURN_MILLISECONDS) {
      await nextTurn();
      this.lastTurn = performance.now();
    }
    this.options.signal?.throwIfAborted();
  }

  /** Releases something when the run ends, however it ends. */
  onClose(release: () => unknown): void {
    this.closers.push(release);
  }

  /** As `onClose`, but once the threads have stopped and the temporary files are gone. */
  afterClose(tidy: () => void): void {
    this.afterwards.push(tidy);
  }

  async close(): Promise<void> {
    await Promise.all(this.closers.map((release) => release()));
    await Promise.all([this.pool.close(), this.xsd.close()]);
    this.temp?.remove();
    for (const tidy of this.afterwards) tidy();
  }
}
