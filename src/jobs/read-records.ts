import { Fault, type Finding } from '../findings/finding.js';
import type { Scope } from '../mapping/source/mapping.js';
import type { Term } from '../mapping/vocabulary.js';
import { Adjuster } from '../read/adjust/adjust.js';
import type { Values } from '../record/record.js';
import { type Entity, isError } from '../record/record.js';
import { reported } from '../report/finding-log.js';
import { FlowTally } from '../report/flows.js';
import type { ReportedFinding } from '../report/report.js';
import { adjustRecords } from './input/adjust-records.js';
import { discover } from './input/discover.js';
import { RecordReader } from './input/record-reader.js';
import type { ReadingOptions } from './options.js';
import { RunContext } from './run-context.js';

/** A record as the library gives it: plain data, by vocabulary name. */
export interface NeutralRecord {
  level: 'volume' | 'item';
  /** Normalised, by vocabulary name. A value that could not be read is as it was, with an error in `findings`. */
  fields: Record<string, string>;
  events: Record<string, string>[];
  /** In their order. `number` counts within a file's role, and `position` among all of them; both keep gaps. */
  files: {
    name: string;
    path: string;
    size?: number;
    number?: number;
    position?: number;
    fields: Record<string, string>;
  }[];
  /** The source's values that no field claimed. */
  extra: Record<string, string>;
  source: { file: string; sheet?: string; row?: number; line?: number };
  findings: ReportedFinding[];
}

export interface RecordsOptions extends ReadingOptions {
  /** Hears of what concerns a whole input, such as a file that is cut short. Without it, such an error is thrown. */
  onFinding?: (finding: ReportedFinding) => void;
}

/** Of these terms, the values that are not blank. */
export function byName(values: Values, terms: readonly Term[]): Record<string, string> {
  return Object.fromEntries(
    terms.filter(({ slot }) => values[slot]).map(({ name, slot }) => [name, values[slot] as string]),
  );
}

/** The records of catalogues and packages, in the order that they stand in. Content files are not read. */
export async function* readRecords(
  paths: string | readonly string[],
  options: RecordsOptions = {},
): AsyncGenerator<NeutralRecord> {
  const run = await RunContext.open(options);
  const { registry, language } = run;
  const { vocabulary } = registry;
  let unheard: Finding | undefined;
  const report = (finding: Finding): void => {
    if (options.onFinding) options.onFinding(reported(finding, language));
    else if (isError(finding)) unheard ??= finding;
  };
  const named = ({ values }: Entity, scope: Scope): Record<string, string> => byName(values, vocabulary.scopes[scope]);
  try {
    const inputs = await discover([paths].flat(), run, report);
    const adjuster = await Adjuster.create({}, registry, run.names);
    const reader = new RecordReader(run, inputs, adjuster.reader);
    const ledger = { inputs: [], report, flows: new FlowTally(vocabulary) };
    const read = reader.records(inputs, { ledger, depth: 'none', takesAnyColumns: true });
    for await (const batch of adjustRecords(read, adjuster, true)) {
      for (const record of batch) {
        yield {
          level: vocabulary.scheme(record.scheme).level,
          fields: named(record, 'record'),
          events: record.events.map((event) => named(event, 'event')),
          files: record.files.map((file) => ({
            name: file.name,
            path: file.path,
            size: file.size,
            number: file.number,
            position: file.position,
            fields: named(file, 'file'),
          })),
          extra: Object.fromEntries(record.extra ?? []),
          source: record.place,
          findings: record.findings.map((finding) => reported({ source: record.place, ...finding }, language)),
        };
      }
    }
    if (unheard) throw new Fault(unheard);
  } finally {
    await run.close();
  }
}
