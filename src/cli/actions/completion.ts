import yargs, { type Options } from 'yargs';
import type { Language } from '../../findings/definition.js';
import { loadRegistry } from '../../mapping/registry.js';
import type { Arguments } from '../arguments.js';
import { COMMANDS, type Command, type Flag, GLOBAL_FLAGS } from '../commands.js';

/** Answers the shell's script, which passes the words typed so far. */
export async function complete(argv: string[], language: Language): Promise<number> {
  const formats = (await loadRegistry()).formats.map(({ id }) => id);
  const optionsOf = (flags: Record<string, Flag>): Record<string, Options> =>
    Object.fromEntries(
      Object.entries(flags).map(([name, flag]) => {
        const choices = flag.value === 'FORMAT' ? formats : flag.choices;
        return [
          name,
          { type: flag.value ? 'string' : 'boolean', describe: flag[language], ...(choices && { choices }) },
        ];
      }),
    );
  const program = yargs(argv).scriptName('dangqiao').help(false).version(false).options(optionsOf(GLOBAL_FLAGS));
  for (const [name, command] of Object.entries<Command>(COMMANDS))
    program.command(name, command[language], (own) => own.options(optionsOf(command.flags)));
  await program.completion('completion', false).exitProcess(false).parseAsync();
  return 0;
}

export async function run(_args: Arguments): Promise<number> {
  yargs().scriptName('dangqiao').showCompletionScript();
  return 0;
}
