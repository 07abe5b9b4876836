import { Fault, type Finding } from '../findings/finding.js';
import { compileField } from '../mapping/fields.js';
import { type Field, type Format, fieldsOf, type Table } from '../mapping/format.js';
import { loadRegistry } from '../mapping/registry.js';
import { NO_CELLS } from '../mapping/rows/cells.js';
import type { Term } from '../mapping/vocabulary.js';
import { Adjuster } from '../read/adjust/adjust.js';
import { FieldNames } from '../read/adjust/field-names.js';
import { Interpreter } from '../read/normalise/interpret.js';
import { plainScheme } from '../read/normalise/reconcile.js';
import { NO_HINTS } from '../read/source.js';
import { type ArchiveRecord, hasErrors } from '../record/record.js';
import { reported } from '../report/finding-log.js';
import type { ReportedFinding } from '../report/report.js';
import { type ReadingOptions, systemLanguage } from './options.js';

export interface NormalizerOptions extends Pick<ReadingOptions, 'from' | 'mappings' | 'lang'> {
  /** The format whose spelling is wanted. The default is the neutral one. */
  to?: string;
}

export interface Normalized {
  /** Absent when there is an error. */
  value?: string;
  findings: ReportedFinding[];
}

function fieldOf(format: Format, term: Term): Field {
  const plain = format.catalogue.tables.find(
    ({ scheme, when }) => scheme === plainScheme(format.vocabulary) && when.length === 0,
  );
  const own = [...(plain?.fields ?? []), ...fieldsOf(format)].find((field) => field.term === term);
  return own ?? compileField({ name: term.name }, format.vocabulary, format.source);
}

function spell(record: ArchiveRecord, term: Term, target: Format): string | Finding[] {
  if (term.type === 'identifier') {
    const params = { target: target.id, kind: record.scheme };
    return (
      target.identifiers.own.get(record.scheme)?.render(record.values, true) ?? [{ code: 'record.unholdable', params }]
    );
  }
  const { vocabulary } = target;
  const value =
    term.source.ends?.map((name) => record.values[vocabulary.term(name).slot]).join('-') ??
    (record.values[term.slot] as string);
  const { rule, source } = fieldOf(target, term);
  const written = value ? rule.write(value, '') : (record.raw[term.slot] && source.blank) || '';
  return typeof written === 'string' ? written : [{ ...(written.finding as Finding), field: term.name, value }];
}

/** Gives a function that spells single values as a format writes them, exactly as a conversion would. */
export async function createNormalizer(
  options: NormalizerOptions = {},
): Promise<(field: string, value: string) => Normalized> {
  const registry = await loadRegistry(options.mappings);
  const { vocabulary, formats } = registry;
  const target = options.to ? registry.target(options.to) : (formats.find(({ neutral }) => neutral) as Format);
  const source = options.from
    ? registry.format(options.from)
    : (formats.find(({ catalogue }) => catalogue.source.detect === 'fallback') as Format);
  const names = new FieldNames(vocabulary, [target, source]);
  const adjuster = await Adjuster.create({}, registry, names, target);
  const interpreter = new Interpreter(vocabulary, adjuster.reader);
  const language = options.lang ?? systemLanguage();
  return (name, text) => {
    const term = names.find(name);
    if (!term) throw new Fault({ code: 'usage.field', value: name, params: { option: 'normalize' } });
    const document = source.catalogue;
    const table = { ...(document.tables[0] as Table), scheme: undefined, when: [], fields: [fieldOf(source, term)] };
    const part = { document, table, place: { file: '' }, cells: [text], events: NO_CELLS, files: NO_CELLS };
    const record = interpreter.interpret({ parts: [part], hints: NO_HINTS, findings: undefined }, 0);
    if (term.type === 'identifier') adjuster.adjust(record, source);
    const spelled = hasErrors(record) ? [] : spell(record, term, target);
    const findings = [...record.findings, ...(typeof spelled === 'string' ? [] : spelled)];
    const worded = findings.map((finding) => reported({ ...finding, source: undefined }, language));
    return typeof spelled === 'string' ? { value: spelled, findings: worded } : { findings: worded };
  };
}
