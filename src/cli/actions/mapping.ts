import { Fault, type Finding } from '../../findings/finding.js';
import { draftMapping } from '../../jobs/inspect/draft.js';
import { badOption } from '../../jobs/options.js';
import { Registry, readDefinitions } from '../../mapping/registry.js';
import { XsdValidator } from '../../mapping/xsd/validator.js';
import { reported } from '../../report/finding-log.js';
import type { Arguments } from '../arguments.js';
import { findingText, print, printJson, say } from '../terminal.js';

/** A pattern can be good JavaScript and bad XSD, which only the validator can tell. */
async function compileSchemas(registry: Registry, ids: readonly string[]): Promise<void> {
  const validator = new XsdValidator();
  try {
    const documents = ids.flatMap((id) => [...registry.format(id).documents.values()]);
    for (const document of documents) if (document.syntax === 'xml') await validator.check(document, []);
  } finally {
    await validator.close();
  }
}

async function check(path: string, args: Arguments): Promise<number> {
  let findings: Finding[];
  let ids: string[] = [];
  try {
    const definitions = await readDefinitions([...(args.list('mappings') ?? []), path]);
    ({ findings, own: ids } = definitions);
    if (findings.length === 0) await compileSchemas(new Registry(definitions), ids);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    findings = [{ source: { file: path }, ...error.finding }];
  }
  const worded = findings.map((finding) => reported(finding, args.language));
  for (const finding of worded) say(findingText(finding, args.language));
  if (findings.length === 0 && ids.length === 0)
    throw new Fault({ code: 'mapping.missing', value: 'id', source: { file: path, line: 1 } });
  if (args.flag('json')) await printJson({ ok: worded.length === 0, formats: ids, findings: worded });
  else if (worded.length === 0 && !args.flag('quiet'))
    await print(`${path}: ${args.language === 'zh' ? '无误' : 'sound'} (${ids.join(', ')})`);
  return worded.length ? 2 : 0;
}

export async function run(args: Arguments): Promise<number> {
  const [action, path] = [args.text('action'), args.text('path') as string];
  if (action === 'check') return check(path, args);
  if (action !== 'draft') throw badOption('mapping', action, 'mapping draft INPUT, mapping check FILE');
  await print((await draftMapping(path, args.reading)).trimEnd());
  return 0;
}
