import { validate } from '../../jobs/validate/validate.js';
import type { Arguments } from '../arguments.js';
import { causeLines, checkLines, closingLines } from '../summary.js';
import { print, printJson, progressBar, say } from '../terminal.js';

export async function run(args: Arguments): Promise<number> {
  const quiet = args.flag('quiet') ?? false;
  const bar = progressBar(args.language, quiet);
  const out = args.text('out');
  const report = await validate(args.paths('inputs') ?? [], {
    ...args.reading,
    from: args.text('format'),
    out,
    paper: args.flag('paper'),
    crossCheck: args.flag('cross-check'),
    virusScan: args.text('virus-scan') ?? process.env.DANGQIAO_VIRUS_SCAN,
    now: args.text('now'),
    onProgress: bar.update,
  }).finally(bar.clear);
  for (const line of causeLines(report, quiet)) say(line);
  if (args.flag('json')) await printJson(report);
  else if (!quiet) await print([...checkLines(report), ...closingLines(report, out)].join('\n'));
  return report.ok ? 0 : 1;
}
