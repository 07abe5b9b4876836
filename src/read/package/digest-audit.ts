import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { folderDigest } from '../../content/folder-digest.js';
import type { ContentPool } from '../../content/pool.js';
import { Fault, type Finding } from '../../findings/finding.js';
import type { Layout, LayoutEntry } from '../../mapping/format.js';
import { splitName } from '../../record/file-names.js';
import type { Entry } from '../../storage/store.js';
import type { Recipe } from '../../values/digest.js';
import { DIGEST_ALGORITHMS, digestIn, sameDigest } from '../../values/digest.js';
import type { Contents } from './contents.js';
import type { Inspection } from './inspection.js';

const LONGEST_DIGEST_FILE = 4096;

interface Claim {
  folder: string;
  file: Entry;
  stated: string;
}

async function claimsOf(contents: Contents, layout: Layout): Promise<Claim[]> {
  const isDigest = ({ document }: LayoutEntry): boolean => !document;
  const [ofPackage, ofItem] = [layout.entries.find(isDigest), layout.itemEntries.find(isDigest)];
  const places = [
    [contents.root, ofPackage] as const,
    ...[...contents.folders].map((folder) => [folder, ofItem] as const),
  ];
  const claims: Claim[] = [];
  for (const [folder, entry] of places) {
    const file = entry && contents.entryIn(folder, entry);
    if (!file) continue;
    const bytes = await contents.store
      .open(file)
      .read(0, LONGEST_DIGEST_FILE)
      .catch(() => Buffer.alloc(0));
    claims.push({ folder, file, stated: digestIn(bytes) });
  }
  return claims;
}

async function failing(
  claims: readonly Claim[],
  recipe: Recipe,
  contents: Contents,
  inspection: Inspection,
  pool: ContentPool,
): Promise<Claim[]> {
  const failed: Claim[] = [];
  for (const claim of claims) {
    await inspection.waitFor(claim.folder);
    const entries = contents.under(claim.folder).filter((entry) => entry !== claim.file);
    const members = entries.map((entry) => ({
      path: entry.path,
      location: entry.location,
      md5: inspection.of(entry).facts?.md5 ?? '',
    }));
    const actual = await folderDigest(members, recipe, pool).catch((error) => {
      // A damaged entry has its own finding.
      if (error instanceof Fault) return '';
      throw error;
    });
    if (!actual || !sameDigest(actual, claim.stated)) failed.push(claim);
  }
  return failed;
}

/**
 * The digest files that do not match their folders, by folder. A recipe is the package's own if some digest
 * matches it, or if `ours` says that we wrote the package. Nothing when no recipe is.
 */
export async function auditFolders(
  contents: Contents,
  inspection: Inspection,
  layout: Layout,
  pool: ContentPool,
  ours: boolean,
): Promise<Map<string, Entry> | undefined> {
  const claims = await claimsOf(contents, layout);
  let first: Claim[] | undefined;
  const byFolder = (failed: Claim[]): Map<string, Entry> => new Map(failed.map(({ folder, file }) => [folder, file]));
  for (const recipe of layout.source.recipes ?? ['joined-digests']) {
    const failed = await failing(claims, recipe, contents, inspection, pool);
    if (failed.length < claims.length || claims.length === 0) return byFolder(failed);
    first ??= failed;
  }
  return ours && first ? byFolder(first) : undefined;
}

/** Checks an archive against the digest files beside it. */
export async function auditArchive(
  path: string,
  size: number,
  pool: ContentPool,
): Promise<{ findings: Finding[]; digest?: { algorithm: string; value: string } }> {
  const name = basename(path).toLowerCase();
  const beside = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
  const findings: Finding[] = [];
  let digest: { algorithm: string; value: string } | undefined;
  for (const algorithm of DIGEST_ALGORITHMS) {
    const names = [`${name}.${algorithm}`, `${splitName(name).stem}.${algorithm}`];
    const file = beside.find((candidate) => names.includes(candidate.toLowerCase()));
    if (!file) continue;
    const stated = digestIn(readFileSync(join(dirname(path), file)).subarray(0, LONGEST_DIGEST_FILE));
    digest = { algorithm, value: await pool.digest([{ path, size }], algorithm) };
    const params = { algorithm: algorithm.toUpperCase(), actual: digest.value, stated };
    if (!sameDigest(stated, digest.value)) findings.push({ code: 'digest.archive', params, source: { file: path } });
  }
  return { findings: digest ? findings : [{ code: 'digest.absent', source: { file: path } }], digest };
}
