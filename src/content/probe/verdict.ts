import type { RandomAccess } from '../../storage/random-access.js';
import type { ZeroStretches } from './zero-stretches.js';

/** `other`: the container is right, but it holds something else than the extension says. */
export type Verdict = 'sound' | 'truncated' | 'encrypted' | 'other' | 'undecided';

/** A verdict, with the number of pages where examining counted them. */
export type Examination = Verdict | { verdict: 'sound' | 'undecided'; pages: number };

/** A file's bytes, and what was noticed in them on the way to its digest. */
export interface ExaminedContent extends RandomAccess {
  readonly zeros: ZeroStretches;
}

export type Examiner = (content: ExaminedContent, extension: string) => Promise<Examination>;
