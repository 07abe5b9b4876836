import type { ReportedFinding } from '../../report/report.js';
import type { Setup } from '../protocol.js';
import { words } from './words.js';

/** Paths are the server's, so they may have either slash. */
export const lastPart = (path: string): string => path.split(/[\\/]/).filter(Boolean).pop() ?? path;

export const isUpload = (path: string): boolean => !/[\\/]/.test(path);

export const titleOf = ({ formats }: Setup, id: string | undefined): string =>
  formats.find((format) => format.id === id)?.title ?? '';

export function nameOfInputs(inputs: readonly string[] = []): string {
  const names = inputs.map(lastPart);
  return names.length > 2 ? words.andOthers(names[0] as string, names.length) : names.join('、');
}

export function sizeOf(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 3);
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${['B', 'KB', 'MB', 'GB'][power]}`;
}

/** Short enough for a list: the archive that a file is in, and its own name. */
export function whereIs({ source, identifier }: Pick<ReportedFinding, 'source' | 'identifier'>): string {
  const row = source?.row ?? source?.line;
  const parts = source?.file.split(/[\\/]/) ?? [];
  const names = parts.filter((part, at) => at === parts.length - 1 || /\.(zip|rar)$/i.test(part));
  return [names.join(' › '), source?.sheet, row && words.position(row), identifier].filter(Boolean).join(' ');
}

/** `处理时间#2` and `+经办人` are cells of `处理时间` and `经办人`. */
export const fieldOfCell = (name: string): string => (name.startsWith('+') ? name.slice(1) : name.replace(/#\d+$/, ''));

export const headingOf = (name: string): string => name.replace(/^\+/, '').replace(/#(\d+)$/, ' $1');
