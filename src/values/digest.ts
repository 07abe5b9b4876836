export const DIGEST_ALGORITHMS = ['md5', 'sha256', 'sm3'] as const;

/** Java's BigInteger drops leading zeros, and tools differ in case. */
export function sameDigest(a: string, b: string): boolean {
  const plain = (digest: string): string => digest.toLowerCase().replace(/^0+/, '');
  return plain(a) === plain(b);
}

/** The digest in a checksum file, whatever stands around it. */
export function digestIn(bytes: Buffer): string {
  const text = bytes.toString('latin1').replaceAll('\0', '');
  return /(?<![0-9a-z])[0-9a-f]{28,64}(?![0-9a-z])/i.exec(text)?.[0] ?? text.trim();
}

/** How a folder's files become one digest. */
export type Recipe = 'joined-digests' | 'joined-contents';
