/** U+FFFD, or what two of them in UTF-8 look like when read as GBK. */
export function isDestroyed(text: string): boolean {
  return text.includes('\uFFFD') || text.includes('锟斤拷');
}
