#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import yargs, { type Options } from 'yargs';
import type { Language } from '../findings/definition.js';
import { explain, Fault, type Finding, wordFinding } from '../findings/finding.js';
import { packagePath } from '../mapping/package-path.js';
import { systemLanguage } from '../pipeline/options.js';
import { asFault } from '../storage/io-fault.js';
import { Arguments } from './arguments.js';
import { COMMANDS, type Command, type CommandName, type Flag, GLOBAL_FLAGS } from './commands.js';
import { printJson, say } from './terminal.js';

const COULD_NOT_RUN = 2;

/** Needed before parsing, since the parser's own messages are in it. */
function languageIn(argv: readonly string[]): Language {
  const given = /(?:^|\n)--lang[\n=](zh|en)(?=\n|$)/.exec(argv.join('\n'))?.[1];
  return (given as Language | undefined) ?? systemLanguage();
}

function optionsOf(flags: Record<string, Flag>, language: Language): Record<string, Options> {
  const options = Object.entries(flags).map(([name, flag]): [string, Options] => {
    const { value, choices, required } = flag;
    const describe = value && !choices ? `${value}  ${flag[language]}` : flag[language];
    return [
      name,
      {
        type: value ? 'string' : 'boolean',
        requiresArg: !!value,
        describe,
        ...(choices && { choices }),
        demandOption: required,
      },
    ];
  });
  return Object.fromEntries(options);
}

async function parse(
  argv: string[],
  language: Language,
): Promise<Record<string, unknown> & { _: (string | number)[] }> {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const parser = yargs(argv.length ? argv : ['--help'])
    .scriptName('dangqiao')
    .locale(language === 'zh' ? 'zh_CN' : 'en')
    .version(version)
    // 00001 is a text, and a file's name may have dots.
    .parserConfiguration({
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'dot-notation': false,
      'camel-case-expansion': false,
    })
    .options(optionsOf(GLOBAL_FLAGS, language))
    .demandCommand(1)
    .strict()
    .alias('h', 'help')
    .wrap(Math.min(process.stdout.columns ?? 110, 110))
    .fail((detail, error) => {
      throw new Fault({ code: 'usage.invalid', params: { detail: detail ?? error.message } });
    });
  for (const command of Object.values<Command>(COMMANDS)) {
    parser.command(command.usage, command[language], (inner) => {
      for (const [, name = ''] of command.usage.matchAll(/[<[](\w+)/g)) inner.positional(name, { type: 'string' });
      return inner.options(optionsOf(command.flags, language));
    });
  }
  return parser.parseAsync();
}

function findingOf(error: unknown): Finding {
  if (error instanceof Fault) return error.finding;
  const { name, syscall, path = '', message = String(error) } = error as NodeJS.ErrnoException;
  if (name === 'AbortError') return { code: 'run.cancelled' };
  return syscall ? asFault(error, path).finding : { code: 'run.internal', params: { detail: message } };
}

async function main(argv: string[]): Promise<number> {
  const language = languageIn(argv);
  const cancel = new AbortController();
  try {
    const given = await parse(argv, language);
    // A second Ctrl-C ends the process at once.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => cancel.abort());
    const action = (await import(`./actions/${given._[0] as CommandName}.js`)) as {
      run(args: Arguments): Promise<number>;
    };
    return await action.run(new Arguments(given, language, cancel.signal));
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

// The reader of a pipe, such as `head`, may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : COULD_NOT_RUN));
process.exitCode = await main(process.argv.slice(2));
