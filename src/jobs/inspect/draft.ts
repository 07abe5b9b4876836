import { basename } from 'node:path';
import { stringify } from 'yaml';
import type { Bilingual, Language } from '../../findings/definition.js';
import { Fault } from '../../findings/finding.js';
import type { Registry } from '../../mapping/registry.js';
import type { Term } from '../../mapping/vocabulary.js';
import { plainHeading } from '../../read/documents/bind-columns.js';
import type { Source } from '../../read/source.js';
import { splitName } from '../../record/file-names.js';
import { valueIn } from '../../values/outcome.js';
import type { ReadingOptions } from '../options.js';
import { type ColumnProfile, profile, type TableProfile, withOpenedInput } from './inspect.js';

const WORDS = {
  head: {
    zh: '由 dangqiao mapping draft 起草。请逐行核对，存入一个文件夹，再用 --mappings 文件夹 --from {id} 使用。\nis 指明该列对应的字段；is: "" 表示原样保留，不作解释。',
    en: 'Drafted by dangqiao mapping draft. Check each line, save it in a folder, then use --mappings FOLDER --from {id}.\n`is` names the field that a column means; is: "" carries the column unread.',
  },
  byName: { zh: '据列名', en: 'by its name' },
  byEnglish: { zh: '据英文列名推测，请核对', en: 'guessed from its English name: check it' },
  empty: { zh: '这些列在此文件中是空的', en: 'These columns are empty in this file' },
  byValues: { zh: '据取值推测，请核对', en: 'guessed from its values: check it' },
  unknown: { zh: '未识别', en: 'not recognised' },
  ambiguous: { zh: '不确定，可能是', en: 'ambiguous; it could be' },
  filled: { zh: '有值', en: 'filled' },
  digits: {
    zh: '数字代码在不同系统中含义不同。请填写后去掉行首的 #：',
    en: 'Digits mean different things in different systems. Fill this in and remove the #:',
  },
} satisfies Record<string, Bilingual>;

/** The fields whose values can be told by sight. */
function signs({ vocabulary, identifiers }: Registry): [Term, (value: string) => boolean][] {
  const { identifier, date, year, title } = vocabulary.roles;
  const reads = (term: Term, value: string): boolean => valueIn(term.rule.read(value, '')) !== undefined;
  const worded = vocabulary.scopes.record.filter(({ type }) => type === 'code');
  const references = vocabulary.scopes.record.filter(({ type }) => type === 'reference');
  return [
    [date, (value) => value.length > 6 && reads(date, value)],
    [identifier, (value) => identifiers.split(value) !== undefined && !reads(date, value)],
    [year, (value) => /^(19|20)\d\d$/.test(value)],
    ...worded.map((term): [Term, (value: string) => boolean] => [
      term,
      (value) => /\p{sc=Han}/u.test(value) && reads(term, value),
    ]),
    ...references.map((term): [Term, (value: string) => boolean] => [
      term,
      (value) => /^.{1,20}[〔【[(（第]\d.{0,12}号$/.test(value),
    ]),
    [title, (value) => /关于.{2,}/.test(value)],
  ];
}

function guess(column: ColumnProfile, table: TableProfile, registry: Registry): string | undefined {
  const fits = (test: (value: string) => boolean, { commonest }: ColumnProfile): boolean =>
    commonest.length > 0 && commonest.filter(({ value }) => test(value)).length >= commonest.length * 0.6;
  const candidates = signs(registry).filter(([term, test]) => {
    const rivals = table.columns.filter((other) => {
      const field = other.field ?? inEnglish(other, table, registry);
      return other !== column && (field ? field === term.name : fits(test, other));
    });
    return fits(test, column) && rivals.length === 0;
  });
  return candidates.length === 1 ? candidates[0]?.[0].name : undefined;
}

/** The field that an English heading suggests, unless another column has a claim to it. */
function inEnglish(column: ColumnProfile, { columns }: TableProfile, { vocabulary }: Registry): string | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const meaningOf = ({ name, field }: ColumnProfile): string | undefined =>
    field ??
    Object.entries(vocabulary.source.englishHeadings).find(([, headings]) =>
      headings.some((heading) => letters(heading) === letters(name)),
    )?.[0];
  const meaning = meaningOf(column);
  return columns.some((other) => other !== column && meaningOf(other) === meaning) ? undefined : meaning;
}

const flow = (value: object): string => stringify(value, { collectionStyle: 'flow', lineWidth: 0 }).trim();

function fieldLines(
  column: ColumnProfile,
  table: TableProfile,
  source: Source,
  registry: Registry,
  language: Language,
): string[] {
  const name = column.name.replace(/^@/, '');
  const choices = source.document.source.ambiguous?.[plainHeading(name)];
  const english = column.field ? undefined : inEnglish(column, table, registry);
  const guessed = column.field || choices ? undefined : (english ?? guess(column, table, registry));
  const term = registry.vocabulary.find(column.field ?? guessed ?? '');
  const why = column.field
    ? WORDS.byName
    : english
      ? WORDS.byEnglish
      : guessed
        ? WORDS.byValues
        : choices
          ? WORDS.ambiguous
          : WORDS.unknown;
  const share = table.records ? Math.round((column.filled / table.records) * 100) : 0;
  const examples = column.commonest
    .slice(0, 3)
    .map(({ value }) => [...value.replace(/[\s\p{Cc}]+/gu, ' ')].slice(0, 24).join(''));
  const marker = source.tables.flatMap(({ fields }) => fields).find((field) => field.term === term)?.source.marker;
  const digits =
    term?.type === 'code' ? column.commonest.map(({ value }) => value).filter((value) => /^\d$/.test(value)) : [];
  const lines = [
    `# ${why[language]}${choices ? ` ${choices.join(', ')}` : ''}; ${share}% ${WORDS.filled[language]}: ${examples.join(' | ')}`,
    ...(digits.length
      ? [`- name: ${JSON.stringify(name)}`, `  is: ${term?.name}`]
      : [`- ${flow({ name, is: term?.name ?? '', marker })}`]),
  ];
  const meanings = digits.sort().map((digit) => `"${digit}": ?`);
  if (digits.length)
    lines.push(
      `  # ${WORDS.digits[language]} ${Object.keys(term?.source.codes ?? {}).join(', ')}`,
      `  # read: { ${meanings.join(', ')} }`,
    );
  return lines.map((line) => `      ${line.trimEnd()}`);
}

/** A commented mapping for the first table of an input, made from its column names and values. */
export async function draftMapping(path: string, options: ReadingOptions): Promise<string> {
  let text: string | undefined;
  await withOpenedInput(path, options, async (opened) => {
    const { registry, language } = opened.run;
    const source =
      opened.sources.find((candidate) => candidate.tables.some(({ fields }) => fields.some(({ term }) => term))) ??
      opened.sources[0];
    if (!source || text) return;
    const table = await profile(source, opened);
    const { stem } = splitName(basename(path));
    const id = `my-${
      stem
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, '-')
        .replace(/^-|-$/g, '') || 'catalogue'
    }`;
    const { banners } = source.document.source;
    const isEmpty = ({ filled }: ColumnProfile): boolean => filled === 0 && table.records > 0;
    const used = table.columns.filter((column) => !isEmpty(column));
    const empty = table.columns.filter(isEmpty).map((column) => {
      const is = inEnglish(column, table, registry) ?? column.field ?? '';
      const { marker } =
        source.tables.flatMap(({ fields }) => fields).find(({ term }) => term?.name === is)?.source ?? {};
      return { name: column.name.replace(/^@/, ''), is, marker };
    });
    const lines = [
      ...WORDS.head[language]
        .replace('{id}', id)
        .split('\n')
        .map((line) => `# ${line}`),
      stringify({ version: 1, id, title: stem }).trim(),
      'documents:\n  catalogue:\n    syntax: any',
      ...(banners && table.syntax !== 'dbf' ? [`    banners: ${flow(banners)}`] : []),
      used.length ? '    fields:' : '    fields: []',
      ...used.flatMap((column) => fieldLines(column, table, source, registry, language)),
      ...(empty.length ? [`    # ${WORDS.empty[language]}`, `    add: ${flow(empty)}`] : []),
    ];
    text = `${lines.join('\n')}\n`;
  });
  if (text === undefined) throw new Fault({ code: 'input.nothing', source: { file: path } });
  return text;
}
