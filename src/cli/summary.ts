import { join } from 'node:path';
import { HEADINGS } from '../findings/checks.js';
import { WORKBOOK_NAME } from '../read/corrections/workbook-layout.js';
import { REPORT_FOLDER } from '../report/assemble.js';
import { needsCorrections } from '../report/corrections/log.js';
import { percentage } from '../report/percentage.js';
import { blockedByOthers } from '../report/record-counts.js';
import type { Report } from '../report/report.js';
import { formatSize } from '../values/size.js';
import { columns, findingText } from './terminal.js';

const MOST_CAUSES = 20;
const MOST_LINES = 30;

const WORDS = {
  zh: {
    status: { passed: '通过', failed: '不通过', skipped: '未检测', 'needs-person': '需人工' },
    input: { ok: '', errors: '有错误', unreadable: '无法读取' },
    converted: ({ records: r, totals: t }: Report) =>
      `读取 ${r.read} 条，写出 ${r.written} 条，退回 ${r.rejected} 条${r.carried ? `，整条另存 ${r.carried} 条` : ''}。` +
      `规范 ${t.changed} 个值，补填 ${t.filled} 个，另存 ${t.carried} 个。`,
    validated: ({ ok, records: r, passRate }: Report) =>
      `${ok ? '通过' : '不通过'}。读取 ${r.read} 条，合格 ${r.valid} 条${rate(passRate, '，合格率 ')}。`,
    problems: ({ totals: t }: Report) => `${t.errors} 个错误，${t.warnings} 个警告。`,
    withheld: (count: number) => `${count} 条合格记录因其他记录有错而未写出；--on-invalid skip 可只写出合格记录。`,
    dryRun: (count: number) => `试运行：未写任何文件；${count} 条记录合格。`,
    records: (count: number) => `${count} 条`,
    more: (count: number) => `……另有 ${count} 项，见报告`,
    corrected: (changed: number, leftOut: number) => `改正 ${changed} 处，不移交 ${leftOut} 条。`,
    correct: (path: string) => `请在 ${path} 中改正，再加上 --corrections 和这个文件重新运行。`,
    report: '报告：',
  },
  en: {
    status: { passed: 'passed', failed: 'FAILED', skipped: 'skipped', 'needs-person': 'needs a person' },
    input: { ok: '', errors: 'has errors', unreadable: 'unreadable' },
    converted: ({ records: r, totals: t }: Report) =>
      `Records: ${r.read} read, ${r.written} written, ${r.rejected} rejected${r.carried ? `, ${r.carried} carried whole` : ''}. ` +
      `Values: ${t.changed} changed, ${t.filled} filled, ${t.carried} carried.`,
    validated: ({ ok, records: r, passRate }: Report) =>
      `${ok ? 'Passed' : 'FAILED'}. Records: ${r.read} read, ${r.valid} valid${rate(passRate, '; pass rate ')}.`,
    problems: ({ totals: t }: Report) => `Errors: ${t.errors}. Warnings: ${t.warnings}.`,
    withheld: (count: number) =>
      `Valid but not written, because others have errors: ${count}. --on-invalid skip writes them.`,
    dryRun: (count: number) => `Dry run: nothing was written. Valid records: ${count}.`,
    records: (count: number) => `${count} record${count === 1 ? '' : 's'}`,
    more: (count: number) => `… and ${count} more, in the report`,
    corrected: (changed: number, leftOut: number) => `Values corrected: ${changed}. Rows left out: ${leftOut}.`,
    correct: (path: string) => `Correct the rows in ${path}, and run again with --corrections and that file.`,
    report: 'Report: ',
  },
};

function rate(share: number | undefined, label: string): string {
  return share === undefined ? '' : label + percentage(share);
}

function capped(rows: string[][], { language }: Report): string[] {
  const rest = rows.length > MOST_LINES ? [`  ${WORDS[language].more(rows.length - MOST_LINES)}`] : [];
  return rows.length ? [columns(rows.slice(0, MOST_LINES), '  '), ...rest] : [];
}

/** One example of each cause. */
export function causeLines(report: Report, errorsOnly: boolean): string[] {
  const causes = report.counts.filter(
    ({ severity, code }) =>
      severity === 'error' || (!errorsOnly && (severity === 'warning' || /^(cross|dbf)\./.test(code))),
  );
  const lines = causes.slice(0, MOST_CAUSES).flatMap(({ code, severity, field, count }) => {
    const example = report.findings.find(
      (finding) => finding.code === code && finding.severity === severity && (!field || finding.field === field),
    );
    return example ? findingText(example, report.language, count - (example.throughout ?? 1)) : [];
  });
  return causes.length > MOST_CAUSES ? [...lines, WORDS[report.language].more(causes.length - MOST_CAUSES)] : lines;
}

export function checkLines(report: Report): string[] {
  const { language } = report;
  return Object.entries(HEADINGS).flatMap(([heading, title]) => {
    const checks = report.checks.filter((check) => check.heading === heading);
    return [
      title[language],
      columns(
        checks.map((check) => [
          WORDS[language].status[check.status].padEnd(language === 'zh' ? 3 : 14, language === 'zh' ? '　' : ' '),
          check.title,
        ]),
        '  ',
      ),
    ];
  });
}

export function outputLines(report: Report, out: string): string[] {
  const words = WORDS[report.language];
  return capped(
    report.outputs.map(({ path, records, bytes }) => [join(out, path), words.records(records), formatSize(bytes)]),
    report,
  );
}

export function closingLines(report: Report, out: string | undefined): string[] {
  const words = WORDS[report.language];
  const { records, command, dryRun, inputs } = report;
  const troubled = inputs.length > 1 ? inputs.filter(({ status }) => status !== 'ok') : [];
  const blocked = blockedByOthers(report);
  return [
    ...capped(
      troubled.map(({ path, status }) => [path, words.input[status]]),
      report,
    ),
    command === 'convert' ? words.converted(report) : words.validated(report),
    ...(report.corrections ? [words.corrected(report.corrections.changed, report.corrections.leftOut)] : []),
    words.problems(report),
    ...(dryRun ? [words.dryRun(records.valid)] : blocked > 0 ? [words.withheld(blocked)] : []),
    ...(out !== undefined && needsCorrections(report) ? [words.correct(join(out, REPORT_FOLDER, WORKBOOK_NAME))] : []),
    ...(out === undefined || dryRun ? [] : [words.report + join(out, REPORT_FOLDER, 'report.html')]),
  ];
}
