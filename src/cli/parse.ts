import parseArguments from 'yargs-parser';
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

/** Values stay as they were typed: `007` is not 7. */
function tokenise(argv: string[]): { words: string[]; options: Record<string, unknown> } {
  const names = Object.keys(ALL_FLAGS);
  const { _: words, ...options } = parseArguments(argv, {
    string: names.filter((name) => ALL_FLAGS[name]?.value),
    boolean: [...names.filter((name) => !ALL_FLAGS[name]?.value), 'h'],
    narg: Object.fromEntries([...names, 'h'].map((name) => [name, ALL_FLAGS[name]?.value ? 1 : 0])),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      'nargs-eats-options': true,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    },
  });
  return { words: words.map(String), options };
}

const helpFor = (command = ''): string => `dangqiao ${command} --help`.replace('  ', ' ');

function missing(value: string, command: string | undefined): Fault {
  return new Fault({ code: 'usage.missing', value, params: { help: helpFor(command) } });
}

async function unknown(value: string, known: string[], command?: string): Promise<Fault> {
  const { nearest } = await import('./suggest.js');
  const isOption = value.startsWith('-');
  const near = await nearest(value.replace(/^-+|=.*/gs, ''), known);
  const suggestion = near && (isOption ? `--${near}` : near);
  const code = isOption ? 'usage.unknown-option' : 'usage.command';
  return new Fault({ code, value, suggestion, params: { help: helpFor(command) } });
}

function takePositionals(name: string, { usage }: Command, values: string[], given: Parsed['given']): void {
  for (const [, bracket, key = '', many] of usage.matchAll(/([<[])(\w+)(\.\.)?/g)) {
    const own = values.splice(0, many ? values.length : 1);
    if (own.length) given[key] = own;
    else if (bracket === '<') throw missing(`<${key}>`, name);
  }
  if (values[0] !== undefined)
    throw new Fault({ code: 'usage.surplus', value: values[0], params: { help: helpFor(name) } });
}

function checkedValues(key: string, flag: Flag, values: string[]): string[] {
  const other = values.find((value) => flag.choices && !flag.choices.includes(value));
  if (other !== undefined) throw badOption(`--${key}`, other, flag.choices?.join(', ') as string);
  if (flag.once && values.length > 1) throw new Fault({ code: 'usage.repeated', value: `--${key}` });
  return values;
}

/** Mistakes are worded as findings, whose codes programs rely on. */
export async function parseCommandLine(argv: string[]): Promise<Parsed> {
  const { words, options } = tokenise(argv);
  const [name, ...values] = words;
  const isCommand = (word: string): word is CommandName => Object.hasOwn(COMMANDS, word);
  if (name !== undefined && name !== 'help' && !isCommand(name)) throw await unknown(name, Object.keys(COMMANDS));
  const command = name === 'help' ? values.find(isCommand) : name;
  const flags: Record<string, Flag> = { ...GLOBAL_FLAGS, ...(command && COMMANDS[command].flags) };
  const given: Parsed['given'] = name === 'help' ? { help: true } : {};
  for (const [at, word] of argv.entries()) {
    const shown = word.startsWith('--') && flags[word.slice(2)]?.value;
    if (shown && (argv[at + 1]?.startsWith('--') ?? true)) throw missing(`${word} ${shown}`, command);
  }
  for (const [typed, value] of Object.entries(options)) {
    const key = typed === 'h' ? 'help' : typed;
    const flag = Object.hasOwn(flags, key) ? flags[key] : undefined;
    const misused = argv.find((word) => (flag?.value ? word === `--no-${key}` : word.startsWith(`--${key}=`)));
    if (!flag || misused) {
      const word = misused ?? argv.find((own) => own.replace(/^-+(no-)?/, '-').startsWith(`-${key}`)) ?? `-${key}`;
      throw await unknown(word, Object.keys(flags), command);
    }
    given[key] = flag.value ? checkedValues(key, flag, [value].flat() as string[]) : Boolean(value);
  }
  if (!command || given.help || given.version) return { command, given };
  takePositionals(command, COMMANDS[command], values, given);
  for (const [key, flag] of Object.entries(flags))
    if (flag.required && !given[key]) throw missing(`--${key} ${flag.value}`, command);
  return { command, given };
}
