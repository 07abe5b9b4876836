import { type ContentFacts, damageIn, type Location } from '../record/content.js';
import type { ContentFile } from '../record/record.js';
import { FURTHER_DIGESTS, type FurtherDigest } from '../values/digest.js';
import type { ContentPool } from './pool.js';

export type Digestible = Pick<ContentFile, 'location' | 'facts' | 'digests' | 'statedDigests'>;

/** Gives each file that could be read the `wanted` digests, and those that its source states. It reads them again. */
export async function measureDigests(
  files: readonly Digestible[],
  wanted: readonly FurtherDigest[],
  pool: ContentPool,
): Promise<void> {
  for (const algorithm of FURTHER_DIGESTS) {
    const lacking = files.filter(
      ({ facts, digests, statedDigests }) =>
        (wanted.includes(algorithm) || statedDigests?.[algorithm]) &&
        !digests?.[algorithm] &&
        facts &&
        !damageIn(facts),
    );
    const found = await pool.digests(lacking.map(({ location }) => ({ locations: [location as Location], algorithm })));
    for (const [at, file] of lacking.entries()) file.digests = { ...file.digests, [algorithm]: found[at] };
  }
}

/** Gives its MD5 to each file that was read without one. */
export async function measureMd5(files: readonly Digestible[], pool: ContentPool): Promise<void> {
  const lacking = files.filter(({ facts }) => facts && !facts.md5 && !damageIn(facts));
  const jobs = lacking.map(({ location }) => ({
    location: location as Location,
    extension: '',
    probe: false,
    media: false,
  }));
  for (const [at, { md5 }] of (await pool.inspect(jobs)).entries()) (lacking[at]?.facts as ContentFacts).md5 = md5;
}
