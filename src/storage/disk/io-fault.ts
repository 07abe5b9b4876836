import type { FindingCode } from '../../findings/catalogue.js';
import { Fault } from '../../findings/finding.js';

const CODES: Readonly<Record<string, FindingCode>> = {
  ENOENT: 'io.missing',
  ENOTDIR: 'io.missing',
  EACCES: 'io.denied',
  EPERM: 'io.denied',
  EROFS: 'io.denied',
  EBUSY: 'io.busy',
  ETXTBSY: 'io.busy',
  ENOSPC: 'io.disk-full',
  EDQUOT: 'io.disk-full',
  EFBIG: 'io.too-large',
  ENAMETOOLONG: 'io.name-too-long',
  EEXIST: 'io.exists',
  ENOTEMPTY: 'io.exists',
  EISDIR: 'io.not-a-file',
};

/** Words a system error about `path`. A Fault passes through, gaining the path if it names no file. */
export function asFault(error: unknown, path: string): Fault {
  const source = { file: path };
  if (error instanceof Fault) return error.finding.source ? error : new Fault({ ...error.finding, source });
  const { code = '', message = String(error) } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  const known = CODES[code];
  return new Fault({ code: known ?? 'io.failed', params: { reason: known ? code : message }, source });
}

/** Runs synchronous I/O on `path`, so that whatever goes wrong is a Fault. */
export function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw asFault(error, path);
  }
}
