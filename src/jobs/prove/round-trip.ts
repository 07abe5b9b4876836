import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FindingCode } from '../../findings/catalogue.js';
import { definitionOf, Fault, type Finding } from '../../findings/finding.js';
import type { Field, Format } from '../../mapping/format.js';
import { fieldPath } from '../../mapping/load/limits.js';
import type { KeyPath } from '../../mapping/load/yaml-file.js';
import type { Registry } from '../../mapping/registry.js';
import type { Term } from '../../mapping/vocabulary.js';
import type { Values } from '../../record/record.js';
import { reported } from '../../report/finding-log.js';
import type { Report, ReportedFinding } from '../../report/report.js';
import { makeFolder } from '../../storage/disk/file-operations.js';
import { valueIn } from '../../values/outcome.js';
import { convert } from '../convert/convert.js';
import type { ReadingOptions } from '../options.js';
import { byName, type NeutralRecord, readRecords } from '../read-records.js';
import { validate } from '../validate/validate.js';
import { type MadeUpRecord, MadeUpRecords } from './made-up.js';

/** A made-up file is always a blank PDF, whatever the format asks for. */
const ABOUT_CONTENT = ['content', 'formats', 'quality'];

/** A finding, and the key of the mapping that it points to. */
export type Disproof = [path: KeyPath, finding: Finding];

/** Writes made-up records in one format, validates them, reads them back and compares. */
export class RoundTrip {
  /** What was written. */
  outputs: string[] = [];
  private readonly madeUp: MadeUpRecords;

  constructor(
    private readonly format: Format,
    registry: Registry,
    private readonly folder: string,
    private readonly options: Pick<ReadingOptions, 'mappings'> & { lang: 'zh' | 'en' },
  ) {
    this.madeUp = new MadeUpRecords(format, registry);
  }

  /** It stops at the first stage that fails, since the later ones would only repeat it. */
  async run(): Promise<Disproof[]> {
    const { format, options, folder } = this;
    const out = join(folder, 'out');
    const written = await this.stage('mapping.proof-write', async () => {
      const files = format.layout && join(folder, 'files');
      const report = await convert(this.writeInput(), { ...options, to: format.id, out, files, onInvalid: 'keep' });
      this.outputs = report.outputs.map(({ path }) => join(out, path));
      return report;
    });
    if (written.length || this.outputs.length === 0) return written;
    const reading = { ...options, from: format.id };
    const validated = await this.stage('mapping.proof-validate', () => validate(this.outputs, reading));
    if (validated.length) return validated;
    const back: NeutralRecord[] = [];
    for await (const record of readRecords(this.outputs, { ...reading, onFinding: () => {} })) back.push(record);
    const differences = this.madeUp.records.flatMap((record) => [...this.compare(record, back)]);
    return [...new Map(differences.reverse().map((found) => [found[1].code + found[1].field, found])).values()];
  }

  private writeInput(): string {
    const { vocabulary } = this.format;
    makeFolder(join(this.folder, 'files'));
    const lines = this.madeUp.records.map(({ scheme, values, events, files }, at) => {
      const home = `r${String.fromCharCode(97 + (at % 26)).repeat(1 + Math.floor(at / 26))}`;
      makeFolder(join(this.folder, 'files', home));
      for (const { name, bytes } of files) writeFileSync(join(this.folder, 'files', home, name), bytes);
      return JSON.stringify({
        level: vocabulary.scheme(scheme).level,
        fields: byName(values, vocabulary.scopes.record),
        events: events.map((event) => byName(event, vocabulary.scopes.event)),
        files: files.map(({ name, role, values: own }) => ({
          name,
          path: `${home}/${name}`,
          ...byName(own, vocabulary.scopes.file),
          [vocabulary.roles.fileRole.name]: role,
        })),
      });
    });
    const path = join(this.folder, 'records.jsonl');
    writeFileSync(path, lines.join('\n'));
    return path;
  }

  private async stage(code: FindingCode, run: () => Promise<Report>): Promise<Disproof[]> {
    let findings: ReportedFinding[];
    try {
      ({ findings } = await run());
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      findings = [reported(error.finding, this.options.lang)];
    }
    const errors = findings.filter(
      (finding) =>
        finding.severity === 'error' &&
        !ABOUT_CONTENT.includes(definitionOf(finding.code as FindingCode).check ?? '') &&
        !this.madeUp.unsuited.has(finding.field ?? ''),
    );
    const distinct = new Map(errors.reverse().map((finding) => [finding.code + finding.field, finding]));
    return [...distinct.values()].map((finding) => [
      this.pathOf(finding),
      { code, params: { detail: finding.message } },
    ]);
  }

  private pathOf({ code, field }: { code: string; field?: string }): KeyPath {
    const { source, documents, layout } = this.format;
    if (/^(id\.|record\.unholdable)/.test(code) && (source.identifiers || source.schemes))
      return [source.identifiers ? 'identifiers' : 'schemes'];
    for (const { id, tables, events, files, source: own } of field ? documents.values() : []) {
      const lists = [
        ...tables.map(
          (table) =>
            [table, own.tables ? ['tables', table.id] : ['documents', id], source.tables?.[table.id] ?? own] as const,
        ),
        [events, ['documents', id, 'events'], own.events] as const,
        [files, ['documents', id, 'files'], own.files] as const,
      ];
      for (const [list, path, written] of lists) {
        const found = list?.fields.find(({ title, name }) => title === field || name === field);
        if (found && written) return fieldPath(path, written, found.name);
      }
    }
    return layout && /^(file|package|digest|input|output)\.|files$/.test(code)
      ? ['package', 'item']
      : ['documents', 'catalogue'];
  }

  /** The fields that are written for this record, in any document but the package's description. */
  private fieldsFor({ table, scheme }: MadeUpRecord): Field[] {
    const { layout, vocabulary } = this.format;
    const own =
      layout?.entriesOf(scheme).flatMap(({ document }) => (document?.tables.length === 1 && document.tables) || []) ??
      [];
    return [table, ...own.filter((other) => vocabulary.serves(other.scheme, scheme))].flatMap(({ fields }) => fields);
  }

  private *compare(record: MadeUpRecord, all: readonly NeutralRecord[]): Generator<Disproof> {
    const { format } = this;
    const { vocabulary, identifiers } = format;
    const { values, name, scheme } = record;
    const fields = this.fieldsFor(record);
    const parts = identifiers.own.get(scheme)?.parts.map(({ term }) => term) ?? [];
    const held = fields.flatMap(({ term }) => (term && term.type !== 'identifier' ? term : []));
    const isListed = fields.some(({ type }) => type === 'identifier');
    const telling: Term[] =
      isListed && parts.length ? parts : held.filter(({ type }) => type === 'text' || type === 'integer');
    const back = all.find(
      ({ level, fields: own }) =>
        level === vocabulary.scheme(scheme).level &&
        telling.every(({ name: key, slot }) => !values[slot] || own[key] === values[slot]),
    );
    if (!back) {
      yield [this.pathOf({ code: 'id.' }), { code: 'mapping.proof-lost', value: name }];
      return;
    }
    const differences = (list: readonly Field[], mine: Values, theirs: Record<string, string> = {}): Disproof[] =>
      list.flatMap(({ term, rule, type, source }): Disproof[] => {
        const value = term && type !== 'identifier' && !term.source.ends && mine[term.slot];
        if (!term || !value || this.madeUp.unsuited.has(term.name)) return [];
        // A code or a pattern may be coarser than the value, and then the original is carried.
        const coarse =
          type === 'code' || source.format || source.column
            ? valueIn(rule.read(valueIn(rule.write(value, '')) ?? '', ''))
            : value;
        const other = theirs[term.name] ?? '';
        const params = { record: name, other };
        return other === value || other === coarse
          ? []
          : [
              [
                this.pathOf({ code: '', field: term.name }),
                { code: 'mapping.proof-value', field: term.name, value, params },
              ],
            ];
      });
    yield* differences(fields, values, back.fields);
    const written = [...format.catalogues, ...(format.layout?.entriesOf(scheme).map(({ document }) => document) ?? [])];
    const stepFields = written.flatMap((document) => document?.events?.fields ?? []);
    for (const [at, event] of record.events.entries()) yield* differences(stepFields, event, back.events[at]);
    // Each file is known by its size.
    const label = (size: number | undefined): string => {
      const owner = this.madeUp.records.find(({ files }) => files.some(({ bytes }) => bytes.length === size));
      const file = owner?.files.find(({ bytes }) => bytes.length === size);
      return file ? `${owner === record ? '' : `${owner?.name}/`}${file.name}` : '?';
    };
    const mine = record.files
      .map(({ name: own }) => own)
      .sort()
      .join(', ');
    const theirs = format.layout
      ? back.files
          .map(({ size }) => label(size))
          .sort()
          .join(', ')
      : '';
    if (mine !== theirs)
      yield [
        ['package', 'item'],
        { code: 'mapping.proof-files', value: mine, params: { record: name, other: theirs || '-' } },
      ];
  }
}
