import type { Language } from '../../findings/definition.js';
import { describeFormat, type FieldInfo, type FormatInfo } from '../../jobs/formats.js';
import { loadRegistry } from '../../mapping/registry.js';
import type { Arguments } from '../arguments.js';
import { columns, print, printJson } from '../terminal.js';

const WORDS = {
  zh: {
    kinds: ['只读', '目录', '移交包'],
    yes: '是',
    headings: ['名称', '字段', '类型', '必填', '长度', '代码', '为空时', '条款'],
    lengths: { bytes: '长度按字节计。', characters: '长度按字符计。' },
  },
  en: {
    kinds: ['read only', 'catalogue', 'package'],
    yes: 'yes',
    headings: ['Name', 'Field', 'Type', 'Required', 'Length', 'Codes', 'When blank', 'Clause'],
    lengths: { bytes: 'Lengths are in bytes.', characters: 'Lengths are in characters.' },
  },
};

/** A heading row, then a row a field. */
export function fieldRows(fields: readonly FieldInfo[], language: Language): string[][] {
  const words = WORDS[language];
  const rows = fields.map(({ name, label, aliases, field, type, required, length, codes, standIns, clause }) => {
    const others = [...(label ? [label] : []), ...aliases];
    const names = others.length ? `${name} (${others.join(', ')})` : name;
    return [
      names,
      field ?? '',
      type,
      required ? words.yes : '',
      String(length ?? ''),
      codes?.join(' ') ?? '',
      standIns.join(', '),
      clause ?? '',
    ];
  });
  return [words.headings, ...rows];
}

function formatText(format: FormatInfo, language: Language): string {
  const head = [
    `${format.id}  ${format.title}`,
    format.standard,
    ...format.identifiers,
    WORDS[language].lengths[format.lengths],
  ];
  const tables = format.tables.map(({ name, fields }) => `${name}\n${columns(fieldRows(fields, language), '  ')}`);
  return [head.filter(Boolean).join('\n'), ...tables].join('\n\n');
}

export async function run(args: Arguments): Promise<number> {
  const registry = await loadRegistry(args.list('mappings'));
  const id = args.text('format');
  if (id !== undefined) {
    const format = describeFormat(registry.format(id));
    await (args.flag('json') ? printJson(format) : print(formatText(format, args.language)));
    return 0;
  }
  const formats = registry.formats.map(describeFormat).sort((a, b) => (a.id < b.id ? -1 : 1));
  const kind = (format: FormatInfo): string =>
    WORDS[args.language].kinds[Number(format.writable) + Number(format.package)] as string;
  if (args.flag('json')) await printJson(formats.map(({ tables: _, ...format }) => format));
  else await print(columns(formats.map((format) => [format.id, kind(format), format.title])));
  return 0;
}
