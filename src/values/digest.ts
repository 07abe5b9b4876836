export const DIGEST_ALGORITHMS = ['md5', 'sha256', 'sm3'] as const;

/** What a format may state of each file instead of the MD5, which is always worked out. */
export const FURTHER_DIGESTS = ['sha256', 'sm3'] as const;
export type FurtherDigest = (typeof FURTHER_DIGESTS)[number];

/** Java's BigInteger drops leading zeros, and tools differ in case. */
export function sameDigest(a: string, b: string): boolean {
  const plain = (digest: string): string =>
    digest
      .toLowerCase()
      .replace(/[\s:-]/g, '')
      .replace(/^0+/, '');
  return plain(a) === plain(b);
}

const DIGEST = /(?<![0-9a-z])[0-9a-f]{28,64}(?![0-9a-z])/i;
/** As certutil, OpenSSL and .NET print one. */
const SPACED_DIGEST =
  /(?<![0-9a-z.])[0-9a-f]{2}([ :-])[0-9a-f]{2}(?:\1[0-9a-f]{2}){14}(?:(?:\1[0-9a-f]{2}){16})?(?![0-9a-z])/i;

/** The digest in a checksum file, whatever stands around it. */
export function digestIn(bytes: Buffer): string {
  const text = bytes.toString('latin1').replaceAll('\0', '');
  return (DIGEST.exec(text) ?? SPACED_DIGEST.exec(text))?.[0].replace(/[ :-]/g, '') ?? text.trim();
}

/** How a folder's files become one digest. */
export type Recipe = 'joined-digests' | 'joined-contents';
