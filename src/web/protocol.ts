import type { Language } from '../findings/definition.js';
import type { FormatInfo } from '../jobs/formats.js';
import type { Inspection } from '../jobs/inspect/inspect.js';
import type { Progress } from '../jobs/options.js';
import type { Report } from '../report/report.js';

// Between the page and its server. They are always of one release, so this is no public interface.

export interface Setup {
  formats: FormatInfo[];
  /** The vocabulary's fields for a record. */
  fields: string[];
  uploadLimit: number;
}

/** Uploads are catalogues and packages, or the scans to attach to them. */
export type Area = 'inputs' | 'scans';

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
  failure?: Failure;
}
