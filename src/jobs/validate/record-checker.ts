import { Conformance } from '../../checks/conformance.js';
import { ContentRules, isMeasured } from '../../checks/content-rules.js';
import type { CrossCheck } from '../../checks/cross-check.js';
import { DuplicateIndex, duplicateFinding } from '../../checks/duplicates.js';
import { FieldListCheck } from '../../checks/field-lists.js';
import { InputSchemaCheck } from '../../checks/input-schema.js';
import { PackageRules } from '../../checks/package-rules.js';
import { PageCounts } from '../../checks/pages.js';
import { RecordRules } from '../../checks/record-rules.js';
import { Sequences } from '../../checks/sequences.js';
import { UniqueFields } from '../../checks/unique-fields.js';
import type { CheckId } from '../../findings/definition.js';
import type { Format } from '../../mapping/format.js';
import { partsOfScheme } from '../../mapping/identifiers.js';
import type { Adjuster } from '../../read/adjust/adjust.js';
import { PackageReader } from '../../read/package/package-reader.js';
import type { Part, Source, SourceItem } from '../../read/source.js';
import { type ArchiveRecord, addFinding, hasErrors, isUnread } from '../../record/record.js';
import { Inventory } from '../../report/inventory.js';
import type { Ledger } from '../../report/ledger.js';
import type { Deliverable } from '../../report/report.js';
import type { Sample } from '../../report/sample.js';
import { openDiskFile } from '../../storage/disk/disk-file.js';
import { adjustRecords } from '../input/adjust-records.js';
import type { Input } from '../input/discover.js';
import { joinVolumes } from '../input/join-volumes.js';
import type { ReadStageOptions, RecordReader } from '../input/record-reader.js';
import type { RunContext } from '../run-context.js';

const NEED_EVERY_RECORD: CheckId[] = [
  'identifiers',
  'fields',
  'schema',
  'dates',
  'agreement',
  'steps',
  'classified',
  'sequence',
  'formats',
  'quality',
];

/** Holds each record to the rules of its own format, and keeps track of which checks were really made. */
export class RecordChecker {
  readonly ran = new Set<CheckId>();
  /** Checks that no correction would let a program finish. */
  readonly leftToPerson = new Set<CheckId>();
  readonly packages: Deliverable[] = [];
  readonly items = { all: 0, valid: 0 };
  private readonly fieldLists = new FieldListCheck();
  private readonly conformance = new Conformance();
  private readonly schema: InputSchemaCheck;
  private readonly identifiers: DuplicateIndex;
  private readonly unique: UniqueFields;
  private readonly sequences: Sequences;
  private readonly pageCounts: PageCounts;
  /** Checks that some record or file escaped through an error, and that so cannot have passed. */
  private readonly escaped = new Set<CheckId>();
  private someSecrecyUnstated = false;
  private readonly recordRules = new Map<Format, RecordRules>();
  private readonly rules = new Map<Format, ContentRules>();
  private inventory: Inventory | undefined;
  private packageRules: PackageRules | undefined;

  constructor(
    private readonly run: RunContext,
    private readonly reader: RecordReader,
    private readonly adjuster: Adjuster,
    private readonly ledger: Ledger,
    private readonly extras: { cross: CrossCheck | undefined; sample: Sample | undefined; paper: boolean | undefined },
  ) {
    this.schema = new InputSchemaCheck(
      run.xsd,
      (finding) => ledger.report(finding, ledger.inputs.length - 1),
      extras.cross?.collect,
    );
    this.identifiers = new DuplicateIndex(run.language);
    this.sequences = new Sequences(run.registry.vocabulary);
    this.pageCounts = new PageCounts(run.registry.vocabulary);
    this.unique = new UniqueFields(run.language);
  }

  private note(...checks: CheckId[]): void {
    for (const check of checks) this.ran.add(check);
  }

  private rulesOf(format: Format): ContentRules {
    if (!this.rules.has(format)) this.rules.set(format, new ContentRules(format));
    return this.rules.get(format) as ContentRules;
  }

  private readonly each = (record: ArchiveRecord, item: SourceItem, source: Source): void => {
    const { document, table } = item.parts[0] as Part;
    const { format } = source;
    this.conformance.check(record, item);
    this.unique.check(record, table, `${document.id} ${record.input}`, true);
    for (const part of item.parts)
      this.unique.checkMembers(record, part.document, `${part.document.id} ${record.input}`);
    this.checkIdentity(record, item.parts[0] as Part);
    if (!this.recordRules.has(format)) this.recordRules.set(format, new RecordRules(format));
    if (!item.parts[0]?.rulesOff) this.recordRules.get(format)?.check(record, table);
    // Only a package shows where its records are kept, and only a stated level whether that matters.
    const { vocabulary } = format;
    const placed = source instanceof PackageReader || !vocabulary.isClassified(record.values);
    if (record.values[vocabulary.roles.secrecy.slot]) (placed ? this.ran : this.leftToPerson).add('classified');
    else this.someSecrecyUnstated = true;
    this.schema.add(record, item.parts);
    if (!(source instanceof PackageReader)) return;
    this.fieldLists.add(item.parts, source.name);
    this.packageRules ??= new PackageRules(format);
    this.packageRules.add(record);
    this.inventory ??= new Inventory(format);
    this.inventory.add(record, !source.bare);
    if (source.bare) return;
    const rules = this.rulesOf(format);
    if (this.extras.paper) record.onPaper = true;
    rules.check(record);
    this.pageCounts.check(record, false);
    rules.checkNames(record);
    const steps = format.layout?.item.steps;
    if (steps && !(steps.bornDigital && record.onPaper)) this.note('steps');
    for (const file of record.files) {
      const { facts } = file;
      const sound = facts?.recognised && facts.findings.length === 0;
      const unchecked = facts?.findings.length === 0 ? this.leftToPerson : this.escaped;
      (facts ? this.ran : this.escaped).add('content');
      (sound ? this.ran : unchecked).add('encryption');
      const rule = rules.formatRuleFor(record, file);
      if (rule) this.ran.add('formats');
      if (rule && isMeasured(rule)) (sound && facts.media ? this.ran : unchecked).add('quality');
    }
  };

  /** Two documents of one item, given side by side, are no duplicates, so keys are compared within one kind. */
  private checkIdentity(record: ArchiveRecord, { document: { format, id }, table }: Part): void {
    const kind = `${format.id} ${id}`;
    const { vocabulary, identifiers } = this.run.registry;
    const { identifier, date, year } = vocabulary.roles;
    const { values, raw, place } = record;
    if (values[date.slot] && values[year.slot]) this.ran.add('dates');
    if (raw[vocabulary.roles.key.slot] || raw[identifier.slot]) this.ran.add('identifiers');
    const stated =
      raw[identifier.slot] && (isUnread(record, identifier.slot) ? raw[identifier.slot] : this.keyOf(record, format));
    const own = stated || identifiers.own.get(record.scheme)?.render(values);
    if (typeof own !== 'string') return;
    const earlier = this.identifiers.claim(`${kind} ${own}`, place);
    if (earlier) addFinding(record, duplicateFinding(identifier.name, raw[identifier.slot] || own, earlier));
    if (this.sequences.add(record, table, `${kind} ${own}`, raw[identifier.slot] || own)) this.ran.add('sequence');
  }

  /** The parts that the record's own format puts in its 档号, the number last. */
  private keyOf({ scheme, values }: ArchiveRecord, format: Format): string {
    const { vocabulary } = format;
    const terms =
      format.identifiers.own.get(scheme)?.parts.map(({ term }) => term) ?? partsOfScheme(vocabulary, scheme);
    const { number } = vocabulary.roles;
    return [...terms.filter((term) => term !== number), number].map(({ slot }) => values[slot]).join('-');
  }

  private readonly after = async (source: Source, input: number): Promise<void> => {
    if (source.document.source.tree) await this.schema.addFixed(await openDiskFile(source.name), source.document);
    await this.schema.finishChecks();
    this.note('readable', 'fields');
    if (!(source instanceof PackageReader)) return;
    const described = (this.inventory ?? new Inventory(source.format)).describe(source.name, source.bytes);
    this.inventory = undefined;
    this.packages.push({ ...described, name: source.packageName, digest: source.digest });
    for await (const finding of this.fieldLists.finish(source.name)) this.ledger.report(finding, input);
    for (const finding of this.packageRules?.findings(source.packageName) ?? [])
      this.ledger.report({ ...finding, source: { file: source.name } }, input);
    this.packageRules = undefined;
  };

  async validate(unit: readonly Input[]): Promise<void> {
    const { run, reader, ledger, schema } = this;
    const { vocabulary } = run.registry;
    const reading: ReadStageOptions = {
      ledger,
      depth: 'validate',
      media: (format) => this.rulesOf(format).measures,
      each: this.each,
      after: this.after,
      onTable: this.extras.cross?.compareTable,
      onXml: schema.addExcerpt,
      onFixedDocument: (file, document) => {
        this.fieldLists.open(file, document);
        return schema.addFixed(file, document);
      },
      ran: (...checks) => this.note(...checks),
    };
    const joining = { adjuster: undefined, wanted: () => reader.mayHoldVolumes, expectsVolumes: false };
    const adjusted = adjustRecords(reader.records(unit, reading), this.adjuster, true);
    for await (const batch of joinVolumes(adjusted, run, joining)) {
      for (const record of batch) {
        const valid = !hasErrors(record);
        if (!valid) ledger.records.rejected++;
        ledger.close(record, valid);
        if (record.volume) this.note('dates', 'totals');
        if (vocabulary.isVolume(record.scheme)) continue;
        this.items.all++;
        if (valid) this.items.valid++;
        this.extras.sample?.add(record);
      }
      await schema.waitForChecks();
    }
    await schema.finishChecks();
    this.inventory = this.packageRules = undefined;
    ledger.endUnit();
    await reader.closeStores();
  }

  finish(): void {
    if (this.schema.used && !this.schema.leftOut) this.note('schema');
    if (this.schema.tooLarge) this.leftToPerson.add('schema');
    if (this.someSecrecyUnstated && this.ran.has('classified')) this.leftToPerson.add('classified');
    // What could not be read was not checked.
    const unread = this.ledger.log.countFor('readable', 'error') ? NEED_EVERY_RECORD : [];
    for (const check of [...this.escaped, ...unread]) this.ran.delete(check);
    for (const finding of this.sequences.findings()) this.ledger.report(finding);
    if (this.extras.paper) this.ledger.report({ code: 'paper.rules-skipped' });
  }

  async scanForViruses(command: string, paths: string[]): Promise<void> {
    const { scanForViruses } = await import('../../content/virus-scan.js');
    const { tempFolder, options } = this.run;
    for (const finding of await scanForViruses(command, paths, { tempFolder, signal: options.signal }))
      this.ledger.report(finding);
    this.note('viruses');
  }
}
