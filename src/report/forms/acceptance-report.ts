import { basename } from 'node:path';
import { CHECKS, HEADINGS } from '../../findings/checks.js';
import type { Registry } from '../../mapping/registry.js';
import type { BlockSource, CellSource, FormSource, RowSource } from '../../mapping/source/forms.js';
import { sum } from '../../values/numbers.js';
import { formatSize } from '../../values/size.js';
import type { CheckResult, Report } from '../report.js';
import { yearRanges } from '../years.js';
import { CHECK_METHODS } from './check-methods.js';

const NAME = '四性检测报告';
const SEPARATOR = '、';
const MOST_NAMES = 30;
const DATE_LINE = '年　　月　　日';

const left = (text: string, across?: number): CellSource => ({ text, across, align: 'left' });
const distinct = (values: (string | undefined)[]): string[] =>
  [...new Set(values)].filter((value) => !!value) as string[];
const titlesOf = (checks: readonly CheckResult[]): string => checks.map(({ id }) => CHECKS[id].zh).join('；');

function scopeBlock(
  { packages, inputs, records, holdings, time }: Report,
  fields: DescribedFields,
  registry: Registry,
): BlockSource {
  const { fonds, year } = registry.vocabulary.roles;
  const stated = (name: string): string[] =>
    distinct((packages.length ? packages : [{ fields }]).flatMap((own) => own.fields[name] ?? [])).sort();
  const unit = registry.vocabulary.source.unitFields.map(stated).find((names) => names.length) ?? [];
  const items = sum(holdings.map((holding) => holding.records));
  const files = sum(packages.map((one) => one.files));
  const amounts = [
    records.read > items && `${records.read - items} 卷`,
    (items > 0 || records.read === 0) && `${items} 件`,
    packages.length > 0 && `信息包 ${packages.length} 个`,
    files > 0 && `电子文件 ${files} 个，共 ${formatSize(sum(packages.map(({ bytes }) => bytes)))}`,
  ];
  const names = inputs.map(({ path, status }) => basename(path) + (status === 'unreadable' ? '（无法读取）' : ''));
  const listed = names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES), `……共 ${names.length} 项`] : names;
  const formats = distinct(inputs.map(({ format }) => format)).map((id) => registry.format(id).source);
  const basis = formats.map(({ title, standard }) => (standard ? `${standard}：${title}` : title));
  return {
    title: NAME,
    columns: [28, 62, 24, 56],
    rows: [
      { cells: ['单位名称', left(unit.join(SEPARATOR)), fonds.name, stated(fonds.name).join(SEPARATOR)] },
      {
        cells: [
          year.name,
          left(yearRanges([...holdings.map((holding) => holding.year), ...stated(year.name)], SEPARATOR)),
          '保管期限',
          distinct(holdings.map(({ retention }) => retention)).join(SEPARATOR),
        ],
      },
      { cells: ['检测范围', left(amounts.filter(Boolean).join('，'), 3)] },
      { cells: ['检测对象', { ...left(listed.join('\n'), 3), style: 'small' }] },
      { cells: ['检测依据', { ...left(basis.join('\n'), 3), style: 'small' }] },
      { cells: ['检测工具', left('档桥（dangqiao）'), '检测时间', time] },
    ],
  };
}

function resultOf({ id, status, errors, warnings }: CheckResult): string {
  if (status === 'passed') return '通过';
  if (status === 'failed') return errors ? `不通过\n错误 ${errors} 处` : '不通过';
  if (status === 'skipped') return '未检测';
  return `${warnings || !CHECKS[id].byHand ? `待人工核实\n警告 ${warnings} 处` : '待人工检测'}\n□通过　□不通过`;
}

function checksBlock({ checks }: Report): BlockSource {
  const rows = Object.entries(HEADINGS).flatMap(([heading, { zh }], at): RowSource[] => [
    { keepWithNext: true, cells: [{ ...left(`${'一二三四'[at]}、${zh}`, 4), style: 'heading' }] },
    ...checks
      .filter((check) => check.heading === heading)
      .map((check, index): RowSource => {
        const method: CellSource = { ...left(CHECK_METHODS[check.id]), style: 'small' };
        return { cells: [`${at + 1}.${index + 1}`, left(CHECKS[check.id].zh), method, resultOf(check)] };
      }),
  ]);
  return {
    columns: [14, 46, 74, 36],
    rows: [{ onEveryPage: true, cells: ['序号', '检测项目', '检测方法', '检测结果'] }, ...rows],
  };
}

/** It says "passed" of no more than was checked. */
function conclusionOf({ ok, checks, records, totals }: Report): string {
  const having = (state: CheckResult['status']): CheckResult[] => checks.filter(({ status }) => status === state);
  const [failed, waiting, skipped] = [having('failed'), having('needs-person'), having('skipped')];
  const verdict =
    !ok || failed.length
      ? '检测不通过。'
      : waiting.length + skipped.length
        ? '已完成的自动检测未发现错误。'
        : '检测通过。';
  return [
    `${verdict}共检测记录 ${records.read} 条，合格 ${records.valid} 条；错误 ${totals.errors} 处，警告 ${totals.warnings} 处。`,
    failed.length && `不通过的项目：${titlesOf(failed)}。`,
    waiting.length && `尚待人工检测或核实的项目：${titlesOf(waiting)}。`,
    skipped.length && `未检测的项目（不适用，或不具备检测条件）：${titlesOf(skipped)}。`,
    totals.errors + totals.warnings && '各处问题见随附的问题清单。',
  ]
    .filter(Boolean)
    .join('\n');
}

function closingBlock(report: Report): BlockSource {
  const signed = (lines: number, across?: number): CellSource => ({
    text: '\n'.repeat(lines) + DATE_LINE,
    align: 'right',
    across,
  });
  return {
    columns: [28, 57, 28, 57],
    rows: [
      { keepWithNext: true, height: 20, cells: ['检测结论', left(conclusionOf(report), 3)] },
      { keepWithNext: true, height: 16, cells: ['人工检测\n意见', left('', 3)] },
      { keepWithNext: true, height: 18, cells: ['检测人\n（签名）', signed(2), '审核人\n（签名）', signed(2)] },
      { height: 30, cells: ['单位\n（印章）', signed(5, 3)] },
    ],
  };
}

/** The values that describe a transfer, where its catalogues are in no package. */
export type DescribedFields = Record<string, string[]>;

/** The 四性检测报告 of a validation, for any format. Its texts are final: they are not templates. */
export function acceptanceReport(report: Report, fields: DescribedFields, registry: Registry): FormSource {
  return {
    name: NAME,
    separator: SEPARATOR,
    blocks: [scopeBlock(report, fields, registry), checksBlock(report), closingBlock(report)],
  };
}
