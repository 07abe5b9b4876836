import { once } from 'node:events';
import type { Language } from '../findings/definition.js';
import { wordPlace } from '../findings/finding.js';
import type { Progress } from '../jobs/options.js';
import type { ReportedFinding } from '../report/report.js';

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/gu;
const SEVERITIES = {
  zh: { error: '错误', warning: '警告', info: '提示' },
  en: { error: 'error', warning: 'warning', info: 'note' },
};
const PHASES = {
  zh: { read: '读取', files: '校验文件', write: '写出' },
  en: { read: 'reading', files: 'checking files', write: 'writing' },
};
const BAR_WIDTH = 24;
const QUIET_START_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;

/** Data must not be able to send escape sequences to the terminal. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, ' ');

export function say(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export async function print(text: string): Promise<void> {
  if (!process.stdout.write(`${printable(text)}\n`)) await once(process.stdout, 'drain');
}

/** JSON escapes its own control characters, all but these. */
export function printJson(value: unknown, indent = 2): Promise<void> {
  return print(jsonText(value, indent));
}

export function jsonText(value: unknown, indent = 0): string {
  return JSON.stringify(value, null, indent).replace(
    /[\u007f-\u009f]/g,
    (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
  );
}

/** Columns that line up although Chinese characters are twice as wide. */
export function columns(rows: readonly (readonly string[])[], margin = ''): string {
  const widthOf = (text: string): number => [...text].length + (text.match(WIDE)?.length ?? 0);
  const widths = rows[0]?.map((_, at) => Math.max(...rows.map((row) => widthOf(row[at] ?? '')))) ?? [];
  const line = (row: readonly string[]): string =>
    row.map((cell, at) => cell + ' '.repeat((widths[at] ?? 0) - widthOf(cell))).join('  ');
  return rows.map((row) => (margin + line(row)).replaceAll('\n', ' ').trimEnd()).join('\n');
}

export function findingText(
  { severity, code, message, remedy, source, identifier, clause }: ReportedFinding,
  language: Language,
  more = 0,
): string {
  const where = [source && wordPlace(source, language), identifier].filter(Boolean).join(' ');
  const others = more > 0 ? (language === 'zh' ? `（另有 ${more} 处）` : ` (and ${more} more)`) : '';
  const head = `${SEVERITIES[language][severity]} [${code}${clause ? `, ${clause}` : ''}] ${where}`.trimEnd();
  return `${head}\n  ${message}${others}\n  ${remedy}`;
}

/** Shown only in a terminal, and only once the work has turned out to be long. */
export function progressBar(
  language: Language,
  quiet: boolean | undefined,
): { update?: (progress: Progress) => void; clear(): void } {
  if (quiet || !process.stderr.isTTY) return { clear() {} };
  let next = performance.now() + QUIET_START_MILLISECONDS;
  let shown = false;
  return {
    update({ phase, fraction, records, input, inputs }) {
      if (performance.now() < next) return;
      next = performance.now() + REDRAW_MILLISECONDS;
      shown = true;
      const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
      const which = inputs > 1 ? ` ${input}/${inputs}` : '';
      process.stderr.write(
        `\r[${bar}] ${Math.floor(fraction * 100)}% ${PHASES[language][phase]}${which}  ${records}\u001b[K`,
      );
    },
    clear() {
      if (shown) process.stderr.write('\r\u001b[K');
    },
  };
}
