import { Fault, type Finding } from '../findings/finding.js';
import { asFault } from '../storage/disk/io-fault.js';

/** Whatever was thrown, as something that can be said to a user without a stack trace. */
export function findingOf(error: unknown): Finding {
  if (error instanceof Fault) return error.finding;
  const { name, syscall, path = '', message = String(error) } = error as NodeJS.ErrnoException;
  if (name === 'AbortError') return { code: 'run.cancelled' };
  return syscall ? asFault(error, path).finding : { code: 'run.internal', params: { detail: message } };
}
