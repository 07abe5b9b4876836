import type { RandomAccess } from '../../storage/random-access.js';

/** `other`: the container is right, but it holds something else than the extension says. */
export type Verdict = 'sound' | 'truncated' | 'encrypted' | 'other' | 'undecided';

/** A verdict, with the number of pages where examining counted them. */
export type Examination = Verdict | { verdict: 'sound' | 'undecided'; pages: number };

export type Examiner = (content: RandomAccess, extension: string) => Promise<Examination>;
