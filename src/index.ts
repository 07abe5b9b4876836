// The public API. What is exported here keeps working in every later release, so it is kept small.

export { Fault as DangqiaoError } from './findings/finding.js';
export { convert } from './jobs/convert/convert.js';
export { type FormatInfo, loadFormats } from './jobs/formats.js';
export { type Inspection, inspect } from './jobs/inspect/inspect.js';
export { createNormalizer } from './jobs/normalize.js';
export type { ConvertOptions, Progress, ValidateOptions } from './jobs/options.js';
export { type NeutralRecord, readRecords } from './jobs/read-records.js';
export { validate } from './jobs/validate/validate.js';
export type { Report, ReportedFinding } from './report/report.js';
