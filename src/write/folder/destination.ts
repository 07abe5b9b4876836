import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { Fault } from '../../findings/finding.js';
import type { Deliverable } from '../../report/report.js';
import { replaceTogether } from '../../storage/disk/file-operations.js';
import { refuseHeld } from '../../storage/disk/held-files.js';
import { isWithin } from '../../storage/disk/paths.js';
import { surveyFiles } from '../../storage/disk/stamps.js';
import { foldName } from '../../storage/safe-name.js';
import { DIGEST_ALGORITHMS } from '../../values/digest.js';
import type { Journal } from './journal.js';

/** The output folder. A deliverable appears in it by one rename, so it is there whole or not at all. */
export class Destination {
  /** Whether an earlier output has this name, or one that it should follow. */
  isTakenElsewhere: (name: string) => boolean = () => false;
  private readonly claimed = new Set<string>();
  /** By a group's first candidate: where the search for a free one last ended. */
  private readonly lastCounts = new Map<string, number>();

  constructor(
    private readonly folder: string,
    private readonly journal: Journal,
    private readonly options: { force: boolean; inputs: readonly string[]; tempFile: () => string; reserved: string },
  ) {
    this.claimed.add(foldName(options.reserved));
    for (const { path } of journal.settled) this.claimed.add(foldName(path));
  }

  /** The first of the candidates that this run has not used. Each ending gives a file that it will need. */
  claim(candidate: (count: number) => string, endings: readonly string[]): string {
    const first = candidate(0) + endings[0];
    let count = this.lastCounts.get(first) ?? 0;
    while (this.claimed.has(foldName(candidate(count) + endings[0])) || this.isTakenElsewhere(candidate(count)))
      count++;
    this.lastCounts.set(first, count);
    const name = candidate(count);
    this.claimed.add(foldName(name + endings[0]));
    if (this.journal.wasBegun(name + endings[0])) return name;
    for (const ending of endings) {
      const path = join(this.folder, name + ending);
      if (!lstatSync(path, { throwIfNoEntry: false })) continue;
      const input = this.options.inputs.find((candidateInput) => isWithin(candidateInput, path));
      if (input) throw new Fault({ code: 'output.overlaps', value: input, source: { file: path } });
      if (!this.options.force) throw new Fault({ code: 'output.exists', source: { file: path } });
      refuseHeld([path]);
    }
    return name;
  }

  /** An interrupted run has published it already. */
  has(name: string): boolean {
    return this.journal.isIntact(name) && existsSync(join(this.folder, name));
  }

  publish(staged: string, deliverable: Deliverable, digestFile?: string): void {
    this.journal.begin(deliverable.path);
    const path = join(this.folder, deliverable.path);
    // The digest of what is being replaced would condemn the new archive.
    const digests = DIGEST_ALGORITHMS.map((algorithm) => ({
      path: `${path}.${algorithm}`,
      staged: algorithm === deliverable.digest?.algorithm ? digestFile : undefined,
    })).filter((digest) => digest.staged || existsSync(path));
    replaceTogether([{ path, staged }, ...digests], this.options.tempFile);
    this.journal.publish(deliverable);
  }
}

/** It is there, but not of the size that was written. One that is gone may have been sent off, and is no fault. */
export function isDamaged(folder: string, { path, bytes }: Deliverable): boolean {
  return existsSync(join(folder, path)) && surveyFiles([join(folder, path)]).bytes !== bytes;
}
