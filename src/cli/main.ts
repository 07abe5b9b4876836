#!/usr/bin/env node
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { Language } from '../findings/definition.js';
import { explain, wordFinding } from '../findings/finding.js';
import { findingOf } from '../jobs/failure.js';
import { systemLanguage } from '../jobs/options.js';
import { tuneEngine } from '../jobs/tune-engine.js';
import { installedPath } from '../mapping/installed-path.js';
import { sweepTempFolders } from '../storage/disk/temp-folder.js';
import { Arguments } from './arguments.js';
import { onInterrupt } from './interrupts.js';
import { parseCommandLine } from './parse.js';
import { print, printJson, say } from './terminal.js';

const COULD_NOT_RUN = 2;

/** Needed before parsing, since the parser's own messages are in it. */
function languageIn(argv: readonly string[]): Language {
  const given = /(?:^|\n)--lang[\n=](zh|en)(?=\n|$)/.exec(argv.join('\n'))?.[1];
  return (given as Language | undefined) ?? systemLanguage();
}

/** Node ends without a word when work waits on something that can no longer happen. */
async function stall(): Promise<never> {
  await once(process, 'beforeExit');
  throw new Error('The work stopped before it had a result');
}

async function main(argv: string[]): Promise<number> {
  const language = languageIn(argv);
  const cancel = new AbortController();
  try {
    if (argv[0] === '--get-yargs-completions')
      return (await import('./actions/completion.js')).complete(argv, language);
    const { command, given } = await parseCommandLine(argv);
    if (given.version) {
      await print(JSON.parse(readFileSync(installedPath('package.json'), 'utf8')).version);
      return 0;
    }
    if (!command || given.help) {
      await print((await import('./help.js')).helpText(command, language));
      return given.help ? 0 : COULD_NOT_RUN;
    }
    onInterrupt(command, () => cancel.abort());
    const action = (await import(`./actions/${command}.js`)) as {
      run(args: Arguments): Promise<number>;
    };
    tuneEngine();
    sweepTempFolders();
    return await Promise.race([action.run(new Arguments(given, language, cancel.signal)), stall()]);
  } catch (error) {
    if (process.env.DANGQIAO_DEBUG) console.error(error);
    const finding = findingOf(error);
    say(`dangqiao: ${explain(finding, language)}`);
    if (argv.includes('--json'))
      await printJson({
        ok: false,
        error: { code: finding.code, ...wordFinding(finding, language), source: finding.source },
      });
    return COULD_NOT_RUN;
  }
}

// A console that has been closed must not keep the work from tidying up.
process.stderr.on('error', () => {});
// The reader of a pipe, such as `head`, may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : COULD_NOT_RUN));
process.exitCode = await main(process.argv.slice(2));
