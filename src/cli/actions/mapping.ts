import { Fault, type Finding } from '../../findings/finding.js';
import { draftMapping } from '../../jobs/inspect/draft.js';
import { badOption } from '../../jobs/options.js';
import { proveMappings } from '../../jobs/prove/prove.js';
import { reported } from '../../report/finding-log.js';
import type { Arguments } from '../arguments.js';
import { findingText, print, printJson, say } from '../terminal.js';

async function check(path: string, args: Arguments): Promise<number> {
  let findings: Finding[];
  let ids: string[] = [];
  try {
    ({ findings, formats: ids } = await proveMappings([...(args.list('mappings') ?? []), path], args.language));
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    findings = [{ source: { file: path }, ...error.finding }];
  }
  const worded = findings.map((finding) => reported(finding, args.language));
  for (const finding of worded) say(findingText(finding, args.language));
  if (findings.length === 0 && ids.length === 0)
    throw new Fault({ code: 'mapping.missing', value: 'id', source: { file: path, line: 1 } });
  const ok = worded.every(({ severity }) => severity !== 'error');
  if (args.flag('json')) await printJson({ ok, formats: ids, findings: worded });
  else if (ok && !args.flag('quiet'))
    await print(`${path}: ${args.language === 'zh' ? '无误' : 'sound'} (${ids.join(', ')})`);
  return ok ? 0 : 2;
}

export async function run(args: Arguments): Promise<number> {
  const [action, path] = [args.text('action'), args.text('path') as string];
  if (action === 'check') return check(path, args);
  if (action !== 'draft') throw badOption('mapping', action, 'mapping draft INPUT, mapping check FILE');
  await print((await draftMapping(path, args.reading)).trimEnd());
  return 0;
}
