import { type Digestible, measureDigests } from '../../content/further-digests.js';
import { inspectJob } from '../../content/inspect-job.js';
import type { ContentPool } from '../../content/pool.js';
import { digestsOf, type Format, type Layout, statesMd5 } from '../../mapping/format.js';
import { nameOf } from '../../record/file-names.js';
import { foldName } from '../../storage/safe-name.js';
import type { Entry } from '../../storage/store.js';
import type { FurtherDigest } from '../../values/digest.js';
import type { Contents } from './contents.js';

const FILES_A_LOT = 1000;
const LOTS_AT_ONCE = 3;

export interface InspectionOptions {
  pool: ContentPool;
  media: boolean;
  /** The files go on to a target, which may want their MD5s. */
  forTarget: boolean;
}

/** Reads every file of a package once, on other threads, while its records are read. */
export class Inspection {
  private readonly found = new Map<Entry, Digestible>();
  /** Each settles when its own files and all before them have been read. */
  private readonly lots: Promise<unknown>[] = [];
  private readonly ownNames: Set<string>;
  private readonly digests: FurtherDigest[];
  private readonly withoutMd5: boolean;
  private stopped = false;

  constructor(
    private readonly contents: Contents,
    format: Format,
    private readonly options: InspectionOptions,
  ) {
    const { entries, itemEntries } = format.layout as Layout;
    this.ownNames = new Set([...entries, ...itemEntries].map(({ path }) => foldName(nameOf(path.text))));
    this.digests = digestsOf(format);
    this.withoutMd5 = !options.forTarget && !statesMd5(format);
    for (let start = 0; start < contents.entries.length; start += FILES_A_LOT) {
      const before = this.lots.at(-1);
      const reading = Promise.resolve(this.lots.at(-LOTS_AT_ONCE)).then(() => this.read(start));
      const lot = reading.finally(() => before);
      // Whoever needs the lot hears of its failure.
      lot.catch(() => {});
      this.lots.push(lot);
    }
  }

  private async read(start: number): Promise<void> {
    if (this.stopped) return;
    const { pool, media } = this.options;
    const entries = this.contents.entries.slice(start, start + FILES_A_LOT);
    const jobs = entries.map((entry) =>
      inspectJob(entry, !this.ownNames.has(foldName(nameOf(entry.path))), media, this.withoutMd5),
    );
    const facts = await pool.inspect(jobs);
    const files = jobs.map(({ location }, at): Digestible => ({ location, facts: facts[at] }));
    await measureDigests(files, this.digests, pool);
    for (const [at, entry] of entries.entries()) this.found.set(entry, files[at] as Digestible);
  }

  /** Waits for the files under a folder, or for all. */
  async waitFor(folder?: string): Promise<void> {
    await this.lots[Math.ceil(this.contents.endOf(folder) / FILES_A_LOT) - 1];
  }

  /** What a file's bytes showed. */
  of(entry: Entry): Digestible {
    const found = this.found.get(entry);
    if (!found) throw new Error(`${entry.path} has not been waited for`);
    return found;
  }

  /** Ends once no thread reads the package any more. */
  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.allSettled(this.lots);
  }
}
