import { createHash } from 'node:crypto';
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { Fault } from '../findings/finding.js';
import type { ContentFacts, Location } from '../record/content.js';
import { writeFully } from '../storage/disk/descriptor.js';
import { asFault, attempt } from '../storage/disk/io-fault.js';
import { crcMismatch, LocationReader, OpenArchive, PIECE_SIZE } from '../storage/location-reader.js';
import type { CopyJob } from '../storage/sink.js';
import { GrowingDigest, type GrowingFile } from './growing-digest.js';
import type { Merged, MergeJob } from './pages/merge.js';
import { probeContent } from './probe/probe.js';
import { ProbedBytes } from './probe/probed-bytes.js';

export interface InspectJob {
  location: Location;
  /** In lower case, without the dot. */
  extension: string;
  probe: boolean;
  /** Also read the resolution and the rates. */
  media: boolean;
  /** Nothing will be compared with its MD5, which takes longer than all the rest. */
  withoutMd5?: boolean;
}

export interface DigestJob {
  locations: Location[];
  algorithm: 'md5' | 'sha256' | 'sm3';
}

export interface Jobs {
  growing: GrowingFile;
  inspect: InspectJob;
  copy: CopyJob;
  digest: DigestJob;
  merge: MergeJob;
}

export interface Results {
  growing: string;
  inspect: ContentFacts;
  copy: undefined;
  digest: string;
  merge: Merged;
}

export type JobKind = keyof Jobs;

/** Jobs that one thread does in order. */
export interface Share<Kind extends JobKind = JobKind> {
  kind: Kind;
  jobs: Jobs[Kind][];
}

/** Does one share of jobs at a time, on whichever thread it lives, through one buffer. */
export class JobRunner {
  readonly #scratch = Buffer.allocUnsafeSlow(PIECE_SIZE);
  readonly #archive = new OpenArchive();
  readonly #growing = new GrowingDigest();
  #target: { path: string; fd: number } | undefined;

  constructor(private readonly progress: (bytes: number) => void) {}

  async run<Kind extends JobKind>({ kind, jobs }: Share<Kind>): Promise<Results[Kind][]> {
    const actions: { [Each in JobKind]: (job: Jobs[Each]) => Promise<Results[Each]> } = {
      inspect: (job) => this.#inspect(job),
      copy: (job) => this.#copy(job),
      digest: (job) => this.#digest(job),
      growing: async (job) => this.#growing.of(job, this.#scratch),
      merge: async (job) => (await import('./pages/merge.js')).mergePages(job, this.#archive, this.progress),
    };
    const results: Results[Kind][] = [];
    try {
      for (const job of jobs) results.push(await actions[kind](job));
      return results;
    } finally {
      this.#archive.close();
      this.#closeTarget();
    }
  }

  async #inspect({ location, extension, probe, media, withoutMd5 }: InspectJob): Promise<ContentFacts> {
    const facts: ContentFacts = { size: location.size, crc32: 0, md5: '', findings: [], recognised: false };
    try {
      await this.#withReader(location, async (reader) => {
        const md5 = withoutMd5 ? undefined : createHash('md5');
        const sample = new ProbedBytes(reader);
        facts.crc32 = await this.#pass(reader, (chunk) => {
          md5?.update(chunk);
          sample.observe(chunk);
        });
        facts.md5 = md5?.digest('hex') ?? '';
        const mismatch = crcMismatch(location, facts.crc32);
        if (mismatch) facts.findings.push(mismatch);
        else if (probe || media) await probeContent(sample, { extension, probe, media }, facts);
      });
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const { source: _, ...finding } = error.finding;
      facts.findings.push(finding);
    }
    return facts;
  }

  async #copy(job: CopyJob): Promise<undefined> {
    const { location, path, prefix } = job;
    let position = job.position ?? 0;
    await this.#withReader(location, async (reader) => {
      const fd = this.#openTarget(job);
      const write = (bytes: Uint8Array): void => {
        attempt(path, () => writeFully(fd, bytes, position));
        position += bytes.length;
      };
      if (prefix && reader.fitsOnePiece && !reader.deflated && prefix.length + location.size <= PIECE_SIZE) {
        // One write and not two, which for a small file is much of the cost.
        this.#scratch.set(prefix);
        const content = reader.whole(this.#scratch.subarray(prefix.length));
        if (content.length && crc32(content) !== job.crc32) throw new Fault({ code: 'io.changed' });
        write(this.#scratch.subarray(0, prefix.length + content.length));
        return this.progress(content.length);
      }
      if (prefix) write(prefix);
      if ((await this.#pass(reader, write)) !== job.crc32) throw new Fault({ code: 'io.changed' });
    });
  }

  async #digest({ locations, algorithm }: DigestJob): Promise<string> {
    const hash = createHash(algorithm);
    for (const location of locations) {
      await this.#withReader(location, async (reader) => {
        const mismatch = crcMismatch(location, await this.#pass(reader, (chunk) => hash.update(chunk), !!location.zip));
        if (mismatch) throw new Fault(mismatch);
      });
    }
    return hash.digest('hex');
  }

  /** Shows every chunk to `use`, and gives their CRC. */
  async #pass(reader: LocationReader, use: (chunk: Buffer) => void, withCrc = true): Promise<number> {
    let crc = 0;
    for await (const chunk of reader.chunks(this.#scratch)) {
      if (withCrc && chunk.length > 0) crc = crc32(chunk, crc);
      use(chunk);
      this.progress(chunk.length);
    }
    return crc;
  }

  async #withReader(location: Location, use: (reader: LocationReader) => Promise<void>): Promise<void> {
    const reader = attempt(location.path, () => new LocationReader(location, this.#archive));
    try {
      await use(reader);
    } catch (error) {
      const fromSystem = error instanceof Fault || (error as NodeJS.ErrnoException).syscall;
      throw fromSystem ? asFault(error, location.path) : error;
    } finally {
      reader.close();
    }
  }

  #openTarget({ path, position }: CopyJob): number {
    if (position !== undefined && this.#target?.path === path) return this.#target.fd;
    this.#closeTarget();
    const fd = attempt(path, () => {
      if (position !== undefined) return openSync(path, 'r+');
      mkdirSync(dirname(path), { recursive: true });
      return openSync(path, 'wx');
    });
    this.#target = { path, fd };
    return fd;
  }

  #closeTarget(): void {
    const target = this.#target;
    this.#target = undefined;
    // A network share may tell of a full disk only now.
    if (target) attempt(target.path, () => closeSync(target.fd));
  }
}
