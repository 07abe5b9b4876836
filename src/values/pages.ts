/** `13` or `13-15`. */
export function readPageRange(text: string): { first: number; last?: number } | undefined {
  const match = /^(\d+)(?:\s*[-–—~至]+\s*(\d+))?$/.exec(text.normalize('NFKC'));
  return match ? { first: Number(match[1]), last: match[2] ? Number(match[2]) : undefined } : undefined;
}

/** Anything but a range stays as it is. */
export function startOfRange(text: string): string {
  return readPageRange(text)?.last === undefined ? text : (/^\d+/.exec(text.normalize('NFKC'))?.[0] as string);
}
