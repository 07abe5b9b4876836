import { DatePattern } from './dates/date-pattern.js';
import { type Outcome, refuse } from './outcome.js';
import type { ValueRule, ValueType } from './rule.js';
import { fold } from './text.js';

/** How a document dresses a value that is already in the format's spelling. */
export interface WrittenForm {
  prefix?: string;
  suffix?: string;
  format?: string;
  /** Between the two dates of a period. */
  join?: string;
  column?: 'C' | 'N' | 'D' | 'L';
  decimals?: number;
}

function around(rule: ValueRule, read: (text: string) => string, write: (text: string) => Outcome): ValueRule {
  return {
    read: (text, year) => rule.read(read(text), year),
    write(value, year) {
      const written = rule.write(value, year);
      return typeof written === 'string' && written ? write(written) : written;
    },
    mayCoarsen: true,
  };
}

/** Any other usual way to write a date is still read. */
function withPattern(rule: ValueRule, type: ValueType, pattern: DatePattern, join = '-'): ValueRule {
  const plain = (text: string): string | undefined => {
    const digits = pattern.read(text);
    return type !== 'time' && digits?.endsWith('000000') ? digits.slice(0, 8) : digits;
  };
  const write = (value: string): string => pattern.write(value);
  if (type !== 'period') return around(rule, (text) => plain(text) ?? text, write);
  const both = (text: string): string => {
    for (let at = text.indexOf(join); at >= 0; at = text.indexOf(join, at + 1)) {
      const ends = [plain(text.slice(0, at)), plain(text.slice(at + join.length))];
      if (ends.every(Boolean)) return ends.join('-');
    }
    return text;
  };
  return around(rule, both, (value) => value.split('-').map(write).join(join));
}

function withAffixes(rule: ValueRule, prefix: string, suffix: string): ValueRule {
  const bare = (text: string): string => {
    const [start, end] = [prefix.trim(), suffix.trim()];
    const rest = start && fold(text.slice(0, start.length)) === fold(start) ? text.slice(start.length) : text;
    return (end && fold(rest.slice(-end.length)) === fold(end) ? rest.slice(0, -end.length) : rest).trim();
  };
  return around(rule, bare, (text) => prefix + text + suffix);
}

/** The texts are those that the DBF reader gives and the writer takes: `2019-03-05`, `true`. */
function inColumn(rule: ValueRule, { column, decimals = 0 }: WrittenForm): ValueRule {
  const unfit = refuse('value.column-type', { column: column as string });
  const same = (text: string): string => text;
  if (column === 'D') return around(rule, same, (text) => (/^0000|-00/.test(text) ? unfit : text));
  if (column === 'L') {
    const letters: Record<string, string> = { true: 'T', false: 'F' };
    const write = (text: string): Outcome => (text === 'T' ? 'true' : text === 'F' ? 'false' : unfit);
    return around(rule, (text) => letters[text] ?? text, write);
  }
  return around(rule, same, (text) => {
    const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(text) ?? [];
    if (whole === undefined || fraction.length > decimals) return unfit;
    return whole.replace(/(?<=^-?)0+(?=\d)/, '') + (decimals ? `.${fraction.padEnd(decimals, '0')}` : '');
  });
}

export function withWrittenForm(plain: ValueRule, type: ValueType, form: WrittenForm): ValueRule {
  const { prefix = '', suffix = '', column = 'C' } = form;
  const format = column === 'D' ? 'yyyy-MM-dd' : form.format;
  let rule = format ? withPattern(plain, type, new DatePattern(format), form.join) : plain;
  if (prefix || suffix) rule = withAffixes(rule, prefix, suffix);
  return column === 'C' ? rule : inColumn(rule, form);
}
