import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Fault } from '../../findings/finding.js';
import type { LedgerState } from '../../report/ledger.js';
import type { Deliverable } from '../../report/report.js';
import { readLines } from '../../storage/disk/append-file.js';
import { discard, makeFolder, remove, rename, withRetries } from '../../storage/disk/file-operations.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { holderOf, takeLock } from '../../storage/disk/process-lock.js';

const WORK_FOLDER = '.dangqiao-work';
const LOCK = 'lock';
const STATE_VERSION = 1;

/** state.json. A later release must still be able to resume from it. */
interface State {
  version: number;
  fingerprint: string;
  now: string;
  /** For each finished unit of input, whether it was published. */
  units: boolean[];
  /** How many of the published deliverables belong to finished units. */
  settled: number;
  ledger: LedgerState | undefined;
}

/** What a conversion has finished, kept in the output folder so that an interrupted one can go on. */
export class Journal {
  readonly published: Deliverable[] = [];
  private readonly begun = new Set<string>();
  /** Where each path stands in `published`. */
  private readonly positions = new Map<string, number>();
  private readonly damaged = new Set<string>();
  private readonly log: string;
  private unlock: (() => void) | undefined;

  private constructor(
    readonly folder: string,
    readonly state: State,
  ) {
    this.log = join(folder, 'published.jsonl');
    for (const [line] of existsSync(this.log) ? readLines(this.log) : []) {
      const entry = JSON.parse(line) as { begun?: string; published?: Deliverable };
      if (entry.begun) this.begun.add(entry.begun);
      if (entry.published) this.note(entry.published);
    }
  }

  static interrupted(out: string): Journal | undefined {
    const folder = join(out, WORK_FOLDER);
    const file = join(folder, 'state.json');
    const holder = holderOf(join(folder, LOCK));
    if (holder?.local) throw new Fault({ code: 'output.busy', value: String(holder.pid), source: { file: out } });
    if (!existsSync(file)) return undefined;
    const state = readState(file);
    if (!state) return undefined;
    if (state.version !== STATE_VERSION)
      throw new Fault({ code: 'config.version', value: String(state.version), source: { file } });
    return new Journal(folder, state);
  }

  static start(out: string, fingerprint: string, now: string): Journal {
    const folder = join(out, WORK_FOLDER);
    remove(folder);
    makeFolder(folder);
    return new Journal(folder, {
      version: STATE_VERSION,
      fingerprint,
      now,
      units: [],
      settled: 0,
      ledger: undefined,
    });
  }

  get stateFile(): string {
    return join(this.folder, 'state.json');
  }

  /** Before a resumed run. To write a finished unit's deliverable again, all units are read again. */
  goOn(fingerprint: string, isDamaged: (deliverable: Deliverable) => boolean): void {
    this.state.fingerprint = fingerprint;
    for (const deliverable of this.published) if (isDamaged(deliverable)) this.damaged.add(deliverable.path);
    if (this.settled.some(({ path }) => this.damaged.has(path)))
      Object.assign(this.state, { units: [], settled: 0, ledger: undefined });
  }

  hasPublished(name: string): boolean {
    return this.positions.has(name);
  }

  isIntact(name: string): boolean {
    return this.hasPublished(name) && !this.damaged.has(name);
  }

  get settled(): readonly Deliverable[] {
    return this.published.slice(0, this.state.settled);
  }

  get hasProgress(): boolean {
    return this.begun.size > 0;
  }

  own(): void {
    const lock = join(this.folder, LOCK);
    remove(lock);
    this.unlock = attempt(lock, () => takeLock(lock));
    // A kill may have cut the last line short.
    const entries = [
      ...[...this.begun].map((begun) => ({ begun })),
      ...this.published.map((published) => ({ published })),
    ];
    writeWhole(this.log, entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''));
    this.save();
  }

  /** After an interruption: keeps the journal only if there is something to go on from. */
  release(): void {
    this.unlock?.();
    if (!this.hasProgress) this.remove();
  }

  remove(): void {
    this.unlock?.();
    discard(this.folder);
  }

  wasBegun(name: string): boolean {
    return this.begun.has(name);
  }

  begin(name: string): void {
    this.append({ begun: name });
    this.begun.add(name);
  }

  publish(deliverable: Deliverable): void {
    this.append({ published: deliverable });
    this.note(deliverable);
  }

  /** `published` says it of each unit since the last call. */
  finishUnits(published: readonly boolean[], ledger: LedgerState): void {
    Object.assign(this.state, { units: [...this.state.units, ...published], settled: this.published.length, ledger });
    this.save();
  }

  private note(deliverable: Deliverable): void {
    const at = this.positions.get(deliverable.path) ?? this.published.length;
    this.positions.set(deliverable.path, at);
    this.published[at] = deliverable;
  }

  private append(entry: object): void {
    withRetries([this.log], () => appendFileSync(this.log, `${JSON.stringify(entry)}\n`));
  }

  private save(): void {
    writeWhole(this.stateFile, JSON.stringify(this.state));
  }
}

function writeWhole(path: string, text: string): void {
  const draft = join(dirname(path), 'draft');
  withRetries([draft], () => writeFileSync(draft, text));
  rename(draft, path);
}

/** A power cut can leave it empty or full of zeros, and then there is nothing to go on from. */
function readState(file: string): State | undefined {
  const text = withRetries([file], () => readFileSync(file, 'utf8'));
  return /^\0*$/.test(text) ? undefined : (JSON.parse(text) as State);
}
