/** An entry, an empty archive, and the two marks of a split archive that came to only one part. */
const ZIP_SIGNATURES = ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08', 'PK00PK'];
const RAR_SIGNATURE = 'Rar!\x1a\x07';
export const ARCHIVE_HEAD_BYTES = 6;

export function archiveKind(head: Buffer): 'zip' | 'rar' | undefined {
  const start = head.toString('latin1', 0, ARCHIVE_HEAD_BYTES);
  if (ZIP_SIGNATURES.some((signature) => start.startsWith(signature))) return 'zip';
  return start === RAR_SIGNATURE ? 'rar' : undefined;
}
