import { Conformance } from '../../checks/conformance.js';
import { ContentRules } from '../../checks/content-rules.js';
import type { CrossCheck } from '../../checks/cross-check.js';
import { DuplicateIndex, duplicateFinding } from '../../checks/duplicates.js';
import { GapFinder } from '../../checks/gaps.js';
import { InputSchemaCheck } from '../../checks/input-schema.js';
import { UniqueFields } from '../../checks/unique-fields.js';
import type { CheckId } from '../../findings/definition.js';
import type { Document, Format } from '../../mapping/format.js';
import { partsOfScheme } from '../../mapping/identifiers.js';
import { holds } from '../../mapping/vocabulary.js';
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

/** Holds each record to the rules of its own format, and keeps track of which checks were really made. */
export class RecordChecker {
  readonly ran = new Set<CheckId>();
  readonly packages: Deliverable[] = [];
  readonly items = { all: 0, valid: 0 };
  private readonly conformance = new Conformance();
  private readonly schema: InputSchemaCheck;
  private readonly identifiers: DuplicateIndex;
  private readonly unique: UniqueFields;
  private readonly gaps = new GapFinder();
  private readonly rules = new Map<Format, ContentRules>();
  private inventory: Inventory | undefined;
  /** The package at hand has unclassified records. */
  private mixed = false;
  private inClassifiedVolume = false;

  constructor(
    private readonly run: RunContext,
    private readonly reader: RecordReader,
    private readonly adjuster: Adjuster,
    private readonly ledger: Ledger,
    private readonly extras: { cross: CrossCheck | undefined; sample: Sample | undefined },
  ) {
    this.schema = new InputSchemaCheck(
      run.xsd,
      (finding) => ledger.report(finding, ledger.inputs.length - 1),
      extras.cross?.collect,
    );
    this.identifiers = new DuplicateIndex(run.language);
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
    this.checkIdentity(record, document);
    this.schema.add(record, item.parts);
    if (!(source instanceof PackageReader)) return;
    // The items of a classified volume travel with it.
    const { vocabulary } = format;
    if (!this.inventory) this.mixed = this.inClassifiedVolume = false;
    if (vocabulary.isVolume(record.scheme)) this.inClassifiedVolume = vocabulary.isClassified(record.values);
    this.mixed ||=
      !vocabulary.isClassified(record.values) && !(this.inClassifiedVolume && vocabulary.scheme(record.scheme).within);
    this.inventory ??= new Inventory(format);
    this.inventory.add(record, !source.bare);
    if (source.bare) return;
    const rules = this.rulesOf(format);
    rules.check(record);
    rules.checkNames(record);
    if (format.layout?.item.steps) this.note('steps');
    for (const rule of rules.formats) {
      if (holds(rule.condition, record.values))
        this.note('formats', ...(rule.dpi || rule.sampleRate || rule.bitRate ? ['quality' as const] : []));
    }
  };

  /** Two documents of one item, given side by side, are no duplicates, so keys are compared within one kind. */
  private checkIdentity(record: ArchiveRecord, { format, id }: Document): void {
    const kind = `${format.id} ${id}`;
    const { vocabulary, identifiers } = this.run.registry;
    const { identifier, number, date, year, secrecy } = vocabulary.roles;
    const { values, raw, place } = record;
    if (values[date.slot] && values[year.slot]) this.ran.add('dates');
    if (values[secrecy.slot]) this.ran.add('classified');
    if (raw[vocabulary.roles.key.slot] || raw[identifier.slot]) this.ran.add('identifiers');
    const stated =
      raw[identifier.slot] && (isUnread(record, identifier.slot) ? raw[identifier.slot] : this.keyOf(record, format));
    const own = stated || identifiers.own.get(record.scheme)?.render(values);
    if (typeof own !== 'string') return;
    const earlier = this.identifiers.claim(`${kind} ${own}`, place);
    if (earlier) addFinding(record, duplicateFinding(identifier.name, raw[identifier.slot] || own, earlier));
    const serial = Number(values[number.slot]);
    if (!serial || vocabulary.isVolume(record.scheme)) return;
    this.ran.add('sequence');
    this.gaps.add(`${kind} ${own.replace(/\d+$/, '')}`, serial, raw[identifier.slot] || own, { file: place.file });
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
    if (described.classified && this.mixed) {
      const severity = source.format.layout?.classifiedName ? undefined : 'warning';
      this.ledger.report(
        {
          code: 'package.mixed-secrecy',
          params: { count: described.classified },
          severity,
          source: { file: source.name },
        },
        input,
      );
    }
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
      onFixedDocument: (file, document) => schema.addFixed(file, document),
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
    this.inventory = undefined;
    ledger.endUnit();
    await reader.closeStores();
  }

  finish(): void {
    if (this.schema.used && !this.schema.leftOut) this.note('schema');
    // What could not be read was not checked.
    if (this.ledger.log.countFor('readable', 'error'))
      for (const check of ['identifiers', 'fields', 'schema', 'dates', 'agreement', 'steps', 'classified'] as const)
        this.ran.delete(check);
    for (const finding of this.gaps.findings(this.run.registry.vocabulary.roles.number.name))
      this.ledger.report(finding);
  }
}
