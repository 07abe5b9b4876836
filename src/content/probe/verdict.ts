import type { RandomAccess } from '../../storage/random-access.js';

/** `other`: the container is right, but it holds something else than the extension says. */
export type Verdict = 'sound' | 'truncated' | 'encrypted' | 'other' | 'undecided';

export type Examiner = (content: RandomAccess, extension: string) => Promise<Verdict>;
