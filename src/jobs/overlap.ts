import { statSync } from 'node:fs';
import { Fault } from '../findings/finding.js';
import { isWithin } from '../storage/disk/paths.js';

export function refuseOutputInside(out: string, folders: readonly (string | undefined)[]): void {
  const folder = folders.find((path) => path !== undefined && isWithin(out, path));
  if (folder) throw new Fault({ code: 'output.overlaps', value: folder, source: { file: out } });
}

/** An output folder may lie inside an input folder, where it is passed over, but may not be one. */
export function refuseOutputAsInput(out: string | undefined, paths: readonly string[]): void {
  if (!out) return;
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  refuseOutputInside(
    out,
    paths.filter((path) => isFolder(path) && isWithin(path, out)),
  );
}
