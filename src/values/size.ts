import { fold } from './text.js';

const UNITS = ['B', 'KB', 'MB', 'GB', 'TB'];
const SIZE = /^(\d+(?:\.(\d+))?)(?:([KMGT])(I)?)?(?:B|BYTES?|字节)?$/;

export function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), UNITS.length - 1);
  return `${power ? (bytes / 1024 ** power).toFixed(2) : bytes}${UNITS[power]}`;
}

const powerOf = (letter: string | undefined): number => (letter ? 'KMGT'.indexOf(letter) + 1 : 0);

/** A limit in bytes: 2GB is 2×10⁹, 2GiB is 2×2³⁰. */
export function readLimit(text: string): number | undefined {
  const match = SIZE.exec(fold(text));
  return match ? Math.floor(Number(match[1]) * (match[4] ? 1024 : 1000) ** powerOf(match[3])) || undefined : undefined;
}

/** Whether a stated, perhaps rounded size could be this many bytes, counting in thousands or in 1024s. */
export function sizeAgrees(stated: string, bytes: number, slack = 0): boolean {
  const match = SIZE.exec(fold(stated).replace(/,/g, ''));
  if (!match) return false;
  const step = 10 ** -(match[2]?.length ?? 0);
  return [1024, 1000].some(
    (base) => Math.abs(bytes / base ** powerOf(match[3]) - Number(match[1])) < step + slack / base ** powerOf(match[3]),
  );
}
