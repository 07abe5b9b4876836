// The public API. What is exported here keeps working in every later release, so it is kept small.

export { Fault as DangqiaoError } from './findings/finding.js';
export { convert } from './pipeline/convert.js';
export { type FormatInfo, loadFormats } from './pipeline/formats.js';
export { type Inspection, inspect } from './pipeline/inspect.js';
export { createNormalizer } from './pipeline/normalize.js';
export type { ConvertOptions, Progress, ValidateOptions } from './pipeline/options.js';
export { type NeutralRecord, readRecords } from './pipeline/records.js';
export { validate } from './pipeline/validate.js';
export type { Report, ReportedFinding } from './report/report.js';
