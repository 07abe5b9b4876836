import { parseArgs } from 'node:util';
import { Fault } from '../findings/finding.js';
import { badOption } from '../jobs/options.js';
import { COMMANDS, type Command, type CommandName, type Flag, GLOBAL_FLAGS } from './commands.js';

export interface Parsed {
  command: CommandName | undefined;
  /** Switches as booleans; options and positional arguments as lists. */
  given: Record<string, boolean | string[]>;
}

const ALL_FLAGS = Object.values<Command>(COMMANDS).reduce((all, { flags }) => Object.assign(all, flags), {
  ...GLOBAL_FLAGS,
});

function usage(
  code: 'usage.command' | 'usage.unknown-option' | 'usage.missing' | 'usage.surplus',
  value: string,
  command = '',
): Fault {
  return new Fault({ code, value, params: { help: `dangqiao ${command} --help`.replace('  ', ' ') } });
}

function takePositionals(name: string, { usage: shape }: Command, values: string[], given: Parsed['given']): void {
  for (const [, bracket, key = '', many] of shape.matchAll(/([<[])(\w+)(\.\.)?/g)) {
    const own = values.splice(0, many ? values.length : 1);
    if (own.length) given[key] = own;
    else if (bracket === '<') throw usage('usage.missing', `<${key}>`, name);
  }
  if (values[0] !== undefined) throw usage('usage.surplus', values[0], name);
}

export function parseCommandLine(argv: string[]): Parsed {
  const options = Object.fromEntries(
    Object.entries(ALL_FLAGS).map(([name, flag]) => [name, { type: flag.value ? 'string' : 'boolean' } as const]),
  );
  // Not strict, so that mistakes are worded by us, in the user's language.
  const { tokens } = parseArgs({ args: argv, options, strict: false, allowPositionals: true, tokens: true });
  const [name, ...values] = tokens.flatMap((token) => (token.kind === 'positional' ? token.value : []));
  if (name !== undefined && name !== 'help' && !Object.hasOwn(COMMANDS, name)) throw usage('usage.command', name);
  const command = (name === 'help' ? values.find((value) => Object.hasOwn(COMMANDS, value)) : name) as
    | CommandName
    | undefined;
  const flags: Record<string, Flag> = { ...GLOBAL_FLAGS, ...(command && COMMANDS[command].flags) };
  const given: Parsed['given'] = name === 'help' ? { help: true } : {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const key = token.name === 'h' ? 'help' : token.name.replace(/^no-/, '');
    const flag = Object.hasOwn(flags, key) ? flags[key] : undefined;
    const negated = token.name.startsWith('no-');
    if (!flag || (flag.value ? negated : token.value !== undefined))
      throw usage('usage.unknown-option', argv[token.index] as string, command);
    if (!flag.value) given[key] = !negated;
    else if (token.value === undefined || (!token.inlineValue && token.value.startsWith('--')))
      throw usage('usage.missing', `--${key} ${flag.value}`, command);
    else if (flag.choices && !flag.choices.includes(token.value))
      throw badOption(`--${key}`, token.value, flag.choices.join(', '));
    else if (flag.once && given[key]) throw new Fault({ code: 'usage.repeated', value: `--${key}` });
    else given[key] = [...((given[key] as string[] | undefined) ?? []), token.value];
  }
  if (!command || given.help || given.version) return { command, given };
  takePositionals(command, COMMANDS[command], values, given);
  for (const [key, flag] of Object.entries(flags))
    if (flag.required && !given[key]) throw usage('usage.missing', `--${key} ${flag.value}`, command);
  return { command, given };
}
