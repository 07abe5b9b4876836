import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Fault } from '../../findings/finding.js';
import { loadRegistry } from '../../mapping/registry.js';
import { schemasOf } from '../../mapping/xsd/generate.js';
import { makeFolder } from '../../storage/disk/file-operations.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { safeName } from '../../storage/safe-name.js';
import type { Arguments } from '../arguments.js';
import { print, printJson } from '../terminal.js';

export async function run(args: Arguments): Promise<number> {
  const format = (await loadRegistry(args.list('mappings'))).format(args.text('format') as string);
  const out = args.text('out') as string;
  const schemas = [...schemasOf(format)].map(([name, text]) => [join(out, safeName(name)), text] as const);
  if (schemas.length === 0) throw new Fault({ code: 'usage.no-schema', value: format.id });
  attempt(out, () => {
    makeFolder(out);
    for (const [path, text] of schemas) writeFileSync(path, text);
  });
  const paths = schemas.map(([path]) => path);
  if (args.flag('json')) await printJson(paths);
  else if (!args.flag('quiet')) await print(paths.join('\n'));
  return 0;
}
