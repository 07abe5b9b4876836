import { convert } from '../../jobs/convert/convert.js';
import { type Job, readJob } from '../../jobs/convert/job-file.js';
import { type ConvertOptions, missingOption } from '../../jobs/options.js';
import type { Arguments } from '../arguments.js';
import { causeLines, closingLines, outputLines } from '../summary.js';
import { print, printJson, progressBar, say } from '../terminal.js';

function fromCommandLine(args: Arguments): Job {
  const given: Job = {
    ...args.reading,
    inputs: args.paths('inputs'),
    to: args.text('to'),
    out: args.text('out'),
    catalogueOnly: args.flag('catalogue-only'),
    files: args.text('files'),
    set: args.pairs('set'),
    default: args.pairs('default'),
    lookup: args.list('lookup'),
    corrections: args.text('corrections'),
    printCatalogue: args.flag('print-catalogue'),
    pages: args.text('pages') as Job['pages'],
    paper: args.flag('paper'),
    renumber: args.flag('renumber'),
    onInvalid: args.text('on-invalid') as Job['onInvalid'],
    restore: args.list('restore'),
    after: args.list('after'),
    outEncoding: args.text('out-encoding'),
    zip: args.flag('zip'),
    maxSize: args.text('max-size'),
    digest: args.text('digest') as Job['digest'],
    replace: args.pairs('replace'),
    serial: args.text('serial'),
    now: args.text('now'),
    dryRun: args.flag('dry-run'),
    resume: args.flag('resume'),
    force: args.flag('force'),
  };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

export async function run(args: Arguments): Promise<number> {
  const path = args.text('job');
  const job = path === undefined ? {} : await readJob(path);
  const given = fromCommandLine(args);
  const { inputs, ...merged } = {
    ...job,
    ...given,
    lang: args.text('lang') ? args.language : (job.lang ?? args.language),
  };
  for (const key of ['set', 'default', 'map', 'replace'] as const)
    if (job[key] && given[key]) merged[key] = { ...job[key], ...given[key] };
  if (!inputs || !merged.to) throw missingOption(inputs ? '--to FORMAT' : '<inputs>');
  const quiet = args.flag('quiet') ?? false;
  const bar = progressBar(merged.lang, quiet);
  const report = await convert(inputs, { ...(merged as ConvertOptions), onProgress: bar.update }).finally(bar.clear);
  for (const line of causeLines(report, quiet)) say(line);
  if (args.flag('json')) await printJson(report);
  else if (!quiet)
    await print([...outputLines(report, merged.out ?? ''), ...closingLines(report, merged.out)].join('\n'));
  return report.ok ? 0 : 1;
}
