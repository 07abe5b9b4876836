import { Fault } from '../findings/finding.js';
import type { Corrections } from '../read/corrections/corrections.js';
import { localTime } from '../storage/timestamps.js';
import { readTime } from '../values/dates/date.js';

export interface Progress {
  /** `files` is the reading and hashing of content; `write` is its copying. */
  phase: 'read' | 'files' | 'write';
  /** Of this phase of this input, from 0 to 1. */
  fraction: number;
  /** Read so far, in the whole run. */
  records: number;
  /** The input at hand, counted from 1. */
  input: number;
  inputs: number;
}

export interface ReadingOptions {
  /** The source's format, where detection is not wanted. */
  from?: string;
  /** Of tables, text and names in archives, where detection is not wanted. */
  encoding?: string;
  /** Source column to field. An empty field carries the column unread. */
  map?: Readonly<Record<string, string>>;
  /** Folders or files with mappings of your own. */
  mappings?: readonly string[];
  /** Of the messages. The default is the system's. */
  lang?: 'zh' | 'en';
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface ConvertOptions extends ReadingOptions {
  to: string;
  /** Not needed for a dry run. */
  out?: string;
  catalogueOnly?: boolean;
  files?: string;
  /** Merges each item's page images into one PDF, without loss. */
  pages?: 'pdf';
  /** The files are scans of paper, so rules for born-digital documents are skipped. */
  paper?: boolean;
  set?: Readonly<Record<string, string>>;
  default?: Readonly<Record<string, string>>;
  lookup?: readonly string[];
  /** The path of a report's corrections.xlsx, filled in; or the same as data. */
  corrections?: string | Corrections;
  /** Writes the delivered records into `report/` as lists for paper. */
  printCatalogue?: boolean;
  renumber?: boolean;
  onInvalid?: 'fail' | 'skip' | 'keep';
  restore?: string | readonly string[];
  /** Earlier outputs of the same transfer, which numbers and serials go on from. */
  after?: string | readonly string[];
  outEncoding?: string;
  zip?: boolean;
  /** Bytes, or a text such as `700MB`. */
  maxSize?: number | string;
  digest?: 'md5' | 'sha256' | 'sm3';
  /** A fixed document of the package, by name, to the file that replaces it. */
  replace?: Readonly<Record<string, string>>;
  serial?: number | string;
  /** `yyyy-MM-dd HH:mm:ss`. */
  now?: string;
  dryRun?: boolean;
  resume?: boolean;
  force?: boolean;
}

export interface ValidateOptions extends ReadingOptions {
  /** Where `report/` goes. Without it nothing is written. */
  out?: string;
  /** The files are scans of paper, so rules for born-digital documents are skipped. */
  paper?: boolean;
  crossCheck?: boolean;
  /** A ClamAV command, with its arguments. */
  virusScan?: string;
  now?: string;
}

export function badOption(option: string, value: unknown, expected: string): Fault {
  return new Fault({ code: 'usage.option', value: String(value), params: { option, expected } });
}

export function missingOption(value: string): Fault {
  return new Fault({ code: 'usage.missing', value, params: { help: 'dangqiao convert --help' } });
}

export function timeOf(now: string | undefined): string {
  const time = now === undefined ? localTime(new Date()) : readTime(now.replace(/^\d{12}$/, '$&00'), '');
  if (typeof time !== 'string') throw badOption('--now', now, '"2024-01-31 09:00:00"');
  return time;
}

export function systemLanguage(): 'zh' | 'en' {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  // Windows has none of these; asking Intl takes longer, so it comes last.
  const locale =
    LC_ALL ||
    LC_MESSAGES ||
    LANG ||
    (process.platform === 'linux' ? '' : Intl.DateTimeFormat().resolvedOptions().locale);
  return /^zh/i.test(locale) ? 'zh' : 'en';
}
