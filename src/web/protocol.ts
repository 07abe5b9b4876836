import type { Language } from '../findings/definition.js';
import type { Job } from '../jobs/convert/job-file.js';
import type { FormatInfo } from '../jobs/formats.js';
import type { Inspection } from '../jobs/inspect/inspect.js';
import type { Progress } from '../jobs/options.js';
import type { Review } from '../jobs/review/review.js';
import type { Corrections } from '../read/corrections/corrections.js';
import type { Report } from '../report/report.js';

// Between the page and its server. `Settings`, `TaskKind` and the routes that take them stay as they were released.

export interface Setup {
  formats: FormatInfo[];
  /** The vocabulary's fields for a record. */
  fields: string[];
  uploadLimit: number;
  /** The names of the fields that the page treats apart. */
  roles: Record<'identifier' | 'title' | 'fonds' | 'number' | 'contentReference', string>;
  /** The fields that name the unit. */
  unitFields: string[];
  /** By field, the words that it may hold. */
  choices: Record<string, string[]>;
  /** By format, the documents that a receiver's own may replace. */
  fixedDocuments: Record<string, string[]>;
  /** The formats that are for looking at records, not for a transfer. */
  neutral: string[];
}

/** Uploads are catalogues and packages, the scans to attach to them, or a workbook of corrections. */
export type Area = 'inputs' | 'scans' | 'corrections';

export interface Settings {
  lang: Language;
  /** Of this machine; blank for uploads. */
  inputPath: string;
  scansPath: string;
  outPath: string;
  encoding: string;
  to: string;
  catalogueOnly: boolean;
  renumber: boolean;
  onInvalid: 'fail' | 'skip' | 'keep';
  map: Record<string, string>;
  defaults: Record<string, string>;
}

export type TaskKind = 'inspect' | 'preview' | 'convert' | 'check' | 'validate';

export interface Failure {
  code: string;
  text: string;
}

export interface TaskState {
  progress?: Progress;
  inspection?: Inspection;
  report?: Report;
  /** What was written is being validated. */
  validating?: boolean;
  /** Of what a transfer wrote, or why there is none. */
  validation?: Report | Failure;
  failure?: Failure;
}

/** For each value of one column, the value of another field; or a new value of the same. */
export interface LookupTable {
  from: string;
  to: string;
  pairs: Record<string, string>;
}

/** All that the user has said of one job. Relative inputs are uploads. */
export interface Draft {
  id: string;
  job: Omit<Job, 'corrections'>;
  corrections: Corrections;
  lookups: LookupTable[];
}

export interface UnitDetails {
  name: string;
  fonds: string;
  archive: string;
  /** The 全宗号 of the source that the name was first given for. */
  namedFor?: string;
}

export interface Remembered {
  unit: UnitDetails;
  /** The latest first. */
  jobs: { id: string; inputs: readonly string[]; to?: string; corrections: number; saved: string }[];
}

export interface OpenedJob {
  draft: Draft;
  /** With the job's own mappings. */
  setup: Setup;
  /** The inputs that are not where they were. */
  missing: string[];
}

export interface FolderListing {
  path: string;
  /** From the root down to `path`. */
  trail: { name: string; path: string }[];
  entries: { name: string; path: string; folder: boolean; size: number }[];
  /** How many files and folders are not listed. */
  more: number;
  places: { name: 'home' | 'desktop' | 'documents' | 'downloads' | 'start' | 'drive'; path: string }[];
}

/** What the page may ask of the last check. */
export type ReviewQueries = Pick<Review, 'select' | 'rows' | 'tables' | 'values' | 'unpaired'>;
