import { ContentRules } from '../../checks/content-rules.js';
import { RecordRules } from '../../checks/record-rules.js';
import { Sequences } from '../../checks/sequences.js';
import { UniqueFields } from '../../checks/unique-fields.js';
import { measureMd5 } from '../../content/further-digests.js';
import type { ContentPool } from '../../content/pool.js';
import { definitionOf } from '../../findings/finding.js';
import type { Table } from '../../mapping/format.js';
import type { Term } from '../../mapping/vocabulary.js';
import { sourceIdentifierOf } from '../../read/adjust/fed-back.js';
import { damageIn } from '../../record/content.js';
import { type ArchiveRecord, addFinding, hasErrors, isError, isUnread } from '../../record/record.js';
import type { Ledger } from '../../report/ledger.js';
import type { Output } from '../../write/deliverables/output.js';
import { CarriedValues } from '../../write/projection/carried-values.js';
import type { Numbering } from '../../write/projection/numbering.js';
import type { Projection } from '../../write/projection/projection.js';
import { Projector } from '../../write/projection/projector.js';
import type { ConvertOptions } from '../options.js';
import type { Target } from './target.js';

/** The last stage: each record is held to the target's rules, then written, carried or rejected. */
export class RecordWriter {
  accepted = 0;
  carried = 0;
  carriedKind = '';
  private readonly projector: Projector;
  private readonly carriedValues: CarriedValues;
  private readonly rules: ContentRules | undefined;
  private readonly unique: UniqueFields;
  private readonly recordRules: RecordRules;
  private readonly sequences: Sequences;
  private rejected = false;
  /** Rejected, and not yet in rejected.csv. */
  private readonly unlisted: ArchiveRecord[] = [];
  private readonly nameParts: readonly Term[];
  private readonly errorsBefore: number;

  constructor(
    private readonly target: Target,
    private readonly output: Output,
    private readonly ledger: Ledger,
    private readonly numbering: Numbering,
    private readonly policy: NonNullable<ConvertOptions['onInvalid']>,
  ) {
    const { format } = target;
    this.projector = new Projector(target);
    this.carriedValues = new CarriedValues(format.vocabulary, ledger.flows.carried, format.neutral);
    this.rules = target.content ? new ContentRules(format) : undefined;
    this.unique = new UniqueFields(ledger.language);
    this.nameParts = format.layout?.name.needed ?? [];
    this.recordRules = new RecordRules(format);
    this.sequences = new Sequences(format.vocabulary);
    this.errorsBefore = ledger.log.errors;
  }

  get failed(): boolean {
    return this.policy === 'fail' && this.ledger.log.errors > this.errorsBefore;
  }

  async write(records: readonly ArchiveRecord[], pool: ContentPool): Promise<void> {
    const batch = records.filter((record) => {
      const delivered = record.setAside && record.findings.some(({ code }) => code === 'after.delivered');
      if (delivered) this.ledger.close(record, true);
      return !delivered;
    });
    const { vocabulary } = this.target.format;
    for (let at = 0; at < batch.length; ) {
      const first = batch[at++] as ArchiveRecord;
      const family = [first];
      if (this.target.format.keepsFamilies && vocabulary.isVolume(first.scheme) && !first.setAside) {
        const key = first.values[vocabulary.roles.identifier.slot];
        while (key && batch[at]?.volume === key) family.push(batch[at++] as ArchiveRecord);
      }
      if (first.setAside) this.setAside(first);
      else this.writeFamily(family);
    }
    const lines = this.carriedValues.take();
    if (lines.length) this.ledger.carried?.writeBytes(lines);
    if (this.failed) this.output.stopCollecting();
    if (this.unlisted.length) await this.listRejected(pool);
  }

  /** rejected.csv states each file's MD5, which the target may have had no use for. */
  private async listRejected(pool: ContentPool): Promise<void> {
    const records = this.unlisted.splice(0);
    await measureMd5(
      records.flatMap(({ files }) => files),
      pool,
    );
    for (const record of records) this.ledger.rejects?.add(record);
  }

  /** Reports the gaps that `validate` would find in what was written. */
  finish(): void {
    // A rejected record is reason enough for a gap.
    for (const finding of this.rejected ? [] : this.sequences.findings())
      this.ledger.report({ ...finding, severity: this.target.format.neutral ? 'info' : undefined });
  }

  private setAside(record: ArchiveRecord): void {
    const { ledger } = this;
    if (record.findings.some(({ code }) => code === 'id.other-scheme' || code === 'record.unholdable')) {
      this.reject(record);
      return;
    }
    // It is carried as it is, so the target has no rule for it to break.
    record.findings = record.findings.map((finding) =>
      isError(finding) ? { ...finding, severity: 'warning' } : finding,
    );
    addFinding(record, { code: 'record.carried', params: { target: this.target.format.id } });
    this.carriedValues.addWhole(record);
    this.carried++;
    this.carriedKind = record.scheme;
    ledger.close(record, true);
  }

  private project(record: ArchiveRecord): Projection | undefined {
    const { content, format } = this.target;
    if (this.rules) {
      this.rules.check(record);
      // Each of these has its error already.
      record.files = record.files.filter(({ facts }) => facts && !damageIn(facts));
    }
    const projection = this.projector.project(record);
    if (!projection) return undefined;
    this.recordRules.check(record, projection.rows[0]?.table, projection.plan.held);
    for (const { document } of projection.plan.documents) this.unique.checkMembers(record, document, document.id);
    if (!this.hasWholeName(record)) return undefined;
    const derivedToo = !record.values[format.vocabulary.roles.identifier.slot];
    this.unique.check(record, projection.rows[0]?.table as Table, content ? '' : String(record.input), derivedToo);
    if (!hasErrors(record)) return projection;
    if (this.policy !== 'keep' || projection.blocked) return undefined;
    // Without a sound key, an item has no folder of its own.
    const unplaced =
      content &&
      ((format.key.type === 'identifier' && !record.identifier) ||
        record.findings.some((finding) => isError(finding) && definitionOf(finding.code).check === 'identifiers'));
    return unplaced ? undefined : projection;
  }

  /** A package's name tells the receiver whose records these are, so none of it is made up. */
  private hasWholeName(record: ArchiveRecord): boolean {
    if (record.volume && this.target.format.keepsFamilies && !this.target.format.vocabulary.isVolume(record.scheme))
      return true;
    let whole = true;
    for (const { slot, name, type } of this.nameParts) {
      if (type === 'identifier' ? record.identifier : record.values[slot]) continue;
      whole = false;
      // A 档号 that could not be read has its own error, and would have given the part.
      if (!isUnread(record, this.target.format.vocabulary.roles.identifier.slot) || !hasErrors(record))
        addFinding(record, { code: 'field.missing', field: name });
    }
    return whole;
  }

  private writeFamily(records: readonly ArchiveRecord[]): void {
    const first = records[0] as ArchiveRecord;
    const projections = records.map((record) => {
      this.numbering.decide(record);
      const projection = this.project(record);
      if (!projection) this.numbering.release(record);
      return projection;
    });
    let taken = projections[0] ? (projections.filter(Boolean) as Projection[]) : [];
    const refusal = taken.length ? this.output.add(taken) : undefined;
    if (refusal) {
      addFinding(first, refusal);
      taken = [];
    }
    for (const [at, record] of records.entries()) {
      const projection = taken.length ? projections[at] : undefined;
      if (projection) this.accept(projection);
      else if (hasErrors(record)) this.reject(record);
      else if (this.policy === 'fail') this.ledger.close(record, true);
      else {
        addFinding(record, { code: 'volume.rejected', value: first.identifier });
        this.reject(record);
      }
    }
  }

  private accept(projection: Projection): void {
    const { ledger } = this;
    const { record } = projection;
    const { key, vocabulary } = this.target.format;
    const { identifier } = vocabulary.roles;
    const own = key === identifier ? record.identifier : (record.values[key.slot] as string);
    this.accepted++;
    if (record.identifier)
      this.sequences.add(record, projection.rows[0]?.table as Table, record.identifier, record.identifier);
    ledger.flows.written(projection);
    this.carriedValues.add(projection, own, this.target.content);
    const old = sourceIdentifierOf(record, vocabulary) || record.raw[vocabulary.roles.key.slot] || '';
    ledger.printed?.add(record, projection.rows);
    ledger.addToCrosswalk(old, own, record.place);
    ledger.close(record, !hasErrors(record));
  }

  private reject(record: ArchiveRecord): void {
    this.numbering.release(record);
    this.rejected = true;
    this.ledger.records.rejected++;
    if (this.ledger.rejects) this.unlisted.push(record);
    this.ledger.close(record, false);
  }
}
