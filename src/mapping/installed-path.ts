import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** A path inside the installed package, wherever the command is run from. */
export function installedPath(...segments: string[]): string {
  return join(root, ...segments);
}
