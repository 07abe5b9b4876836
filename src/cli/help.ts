import type { Language } from '../findings/definition.js';
import { COMMANDS, type Command, type CommandName, type Flag, GLOBAL_FLAGS } from './commands.js';
import { columns } from './terminal.js';

const WORDS = {
  zh: {
    about: '档桥：转换、规范和检查档案目录与移交包',
    more: '某个命令的选项：dangqiao 命令 --help',
    required: '（必需）',
    repeats: '（可重复）',
  },
  en: {
    about: 'dangqiao converts, normalises and validates archival catalogues and transfer packages.',
    more: "A command's options: dangqiao COMMAND --help",
    required: ' (required)',
    repeats: ' (repeatable)',
  },
};

export function flagRows(flags: Record<string, Flag>, language: Language): string[][] {
  const words = WORDS[language];
  return Object.entries(flags).map(([name, flag]) => [
    `--${name} ${flag.choices?.join('|') ?? flag.value ?? ''}`.trim(),
    flag[language] + (flag.required ? words.required : flag.repeats ? words.repeats : ''),
  ]);
}

export function helpText(name: CommandName | undefined, language: Language): string {
  if (name) {
    const command: Command = COMMANDS[name];
    return [
      `dangqiao ${command.usage}`,
      command[language],
      columns(flagRows({ ...command.flags, ...GLOBAL_FLAGS }, language), '  '),
    ].join('\n\n');
  }
  const commands = Object.values<Command>(COMMANDS).map((command) => [`dangqiao ${command.usage}`, command[language]]);
  return [
    WORDS[language].about,
    columns(commands, '  '),
    columns(flagRows(GLOBAL_FLAGS, language), '  '),
    WORDS[language].more,
  ].join('\n\n');
}
