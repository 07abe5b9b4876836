import type { Language } from '../../findings/definition.js';
import { inspect, rawRows, rowObject, type TableProfile, withOpenedInput } from '../../jobs/inspect/inspect.js';
import { percentage } from '../../report/percentage.js';
import type { ReportedFinding } from '../../report/report.js';
import type { Arguments } from '../arguments.js';
import { columns, findingText, jsonText, print, printJson, say } from '../terminal.js';

const SHOWN_VALUES = 3;
const SHOWN_CHARACTERS = 16;

const WORDS = {
  zh: {
    format: '格式',
    encoding: '编码',
    records: '记录',
    headings: ['列', '字段', '有值', '最常见的值'],
    carried: '（未认出，另存）',
  },
  en: {
    format: 'format',
    encoding: 'encoding',
    records: 'records',
    headings: ['column', 'field', 'filled', 'commonest values'],
    carried: '(carried)',
  },
};

function tableText(table: TableProfile, language: Language): string {
  const words = WORDS[language];
  const short = (value: string): string =>
    [...value].length > SHOWN_CHARACTERS ? `${[...value].slice(0, SHOWN_CHARACTERS).join('')}…` : value;
  const rows = table.columns.map(({ name, field, filled, commonest }) => [
    name,
    field ?? words.carried,
    filled && filled * 100 < table.records ? '<1%' : percentage(filled / (table.records || 1), 0),
    commonest
      .slice(0, SHOWN_VALUES)
      .map(({ value, count }) => `${short(value)} ×${count}`)
      .join(' | '),
  ]);
  const facts = [
    [words.format, `${table.format} (${[table.document, table.dialect ?? table.syntax].join(', ')})`],
    [words.encoding, table.encoding ?? '-'],
    [words.records, String(table.records)],
  ];
  return [
    table.sheet ? `${table.file} [${table.sheet}]` : table.file,
    columns(facts, '  '),
    '',
    columns([words.headings, ...rows], '  '),
  ].join('\n');
}

/** An archive that holds no catalogue has its entries as its rows. */
function printRows(args: Arguments): Promise<ReportedFinding[]> {
  return withOpenedInput(args.text('input') as string, args.reading, async ({ run, sources, store, report }) => {
    for (const name of sources.length ? [] : (store?.allNames ?? [])) await print(jsonText({ name }));
    for (const source of sources) {
      for await (const rows of rawRows(source, report)) {
        if (rows.length) await print(rows.map((row) => jsonText(rowObject(row))).join('\n'));
        await run.yieldToEventLoop();
      }
    }
  });
}

async function printProfile(args: Arguments): Promise<ReportedFinding[]> {
  const inspection = await inspect(args.text('input') as string, args.reading);
  const blocks = [inspection.entries.join('\n'), ...inspection.tables.map((table) => tableText(table, args.language))];
  await (args.flag('json') ? printJson(inspection) : print(blocks.filter(Boolean).join('\n\n')));
  return inspection.findings;
}

export async function run(args: Arguments): Promise<number> {
  const findings = await (args.flag('rows') ? printRows(args) : printProfile(args));
  const firsts = findings.filter(
    ({ code, field }, at) => code !== findings[at - 1]?.code || field !== findings[at - 1]?.field,
  );
  for (const finding of firsts)
    if (finding.severity === 'error' || !args.flag('quiet')) say(findingText(finding, args.language));
  return findings.some(({ severity }) => severity === 'error') ? 1 : 0;
}
