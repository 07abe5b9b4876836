import { hash } from 'node:crypto';
import type { Location } from '../record/content.js';
import type { Recipe } from '../values/digest.js';
import type { ContentPool } from './pool.js';

export interface Member {
  path: string;
  md5: string;
  /** Needed only for the recipe that hashes the contents again. */
  location?: Location;
}

/** One MD5 for the files under a folder, taken in the order of their paths' UTF-8 bytes. */
export async function folderDigest(members: readonly Member[], recipe: Recipe, pool: ContentPool): Promise<string> {
  const keyed = members.map((member) => ({ member, key: Buffer.from(member.path) }));
  const sorted = keyed.sort((a, b) => Buffer.compare(a.key, b.key)).map(({ member }) => member);
  if (recipe === 'joined-digests') return hash('md5', sorted.map(({ md5 }) => md5).join(''));
  return pool.digest(
    sorted.map(({ location }) => location as Location),
    'md5',
  );
}
