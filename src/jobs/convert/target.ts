import { readFileSync } from 'node:fs';
import { readFixedText } from '../../checks/field-lists.js';
import { Fault, type Reporter } from '../../findings/finding.js';
import type { Document, Format, LayoutEntry } from '../../mapping/format.js';
import { limitsOf } from '../../mapping/load/limits.js';
import { XsdQueue } from '../../mapping/xsd/queue.js';
import { nameOf } from '../../record/file-names.js';
import { openDiskFile } from '../../storage/disk/disk-file.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { foldName } from '../../storage/safe-name.js';
import { writableEncoding } from '../../syntax/encoding/encode.js';
import { readLimit } from '../../values/size.js';
import { CatalogueOutput } from '../../write/deliverables/catalogue-output.js';
import { FixedDocuments } from '../../write/deliverables/fixed-documents.js';
import { Grouping, type Output } from '../../write/deliverables/output.js';
import { Encoder, inEncoding } from '../../write/documents/encoder.js';
import { renderTree } from '../../write/documents/fixed-tree.js';
import type { WriteTarget } from '../../write/projection/plan.js';
import { badOption, type ConvertOptions } from '../options.js';
import type { RunContext } from '../run-context.js';

/** The format to write, with the user's options for it checked. */
export class Target implements WriteTarget {
  readonly format: Format;
  readonly content: boolean;
  readonly documents: readonly Document[];
  /** All input goes into one set of deliverables; otherwise each package is converted by itself. */
  readonly merges: boolean;
  private readonly encoding: string | undefined;
  private readonly limit: number;
  private readonly fixed = new Map<LayoutEntry, Buffer>();
  private readonly replaced = new Map<LayoutEntry, string>();

  constructor(
    private readonly run: RunContext,
    private readonly options: ConvertOptions,
  ) {
    this.format = run.registry.target(options.to);
    const { layout, catalogue, catalogues } = this.format;
    for (const { cause, value, harmless } of limitsOf(this.format))
      if (!harmless) throw new Fault({ code: `mapping.${cause}`, value });
    this.content = layout !== undefined && !options.catalogueOnly;
    if (layout?.catalogues.length === 0 && options.catalogueOnly)
      throw new Fault({ code: 'usage.no-catalogue', value: this.format.id });
    const ofItems = this.content ? (layout?.itemEntries.flatMap(({ document }) => document ?? []) ?? []) : [];
    this.documents = [...new Set([...catalogues, ...ofItems])];
    this.merges = !this.content || !layout?.name.uses('serial');
    this.encoding = options.outEncoding && writableEncoding(options.outEncoding);
    const limit =
      options.maxSize === undefined ? (layout?.limit ?? Number.POSITIVE_INFINITY) : readLimit(String(options.maxSize));
    if (!limit) throw badOption('--max-size', options.maxSize, '700MB, 2GB');
    this.limit = limit;
    if (!/^\d+$/.test(String(options.serial ?? 0))) throw badOption('--serial', options.serial, '001');
    // Nothing in a dBase III header can say UTF-8, so other readers would get it wrong.
    if (this.encoding === 'utf-8' && catalogue.syntax === 'dbf')
      throw badOption('--out-encoding', options.outEncoding, 'gbk, gb18030');
    if (this.content) this.prepareFixed();
    if (this.documents.some(({ syntax }) => syntax === 'xml')) run.xsd.start();
  }

  private prepareFixed(): void {
    const entries =
      this.format.layout?.entries.filter(({ document }) => document?.source.about || document?.source.tree) ?? [];
    for (const entry of entries)
      if (entry.document?.source.tree) this.fixed.set(entry, Buffer.from(renderTree(entry.document)));
    for (const [name, path] of Object.entries(this.options.replace ?? {})) {
      const entry = entries.find((candidate) => foldName(nameOf(candidate.path.text)) === foldName(nameOf(name)));
      if (!entry)
        throw badOption(
          '--replace',
          name,
          entries.map((candidate) => `${nameOf(candidate.path.text)}=FILE`).join(', '),
        );
      this.fixed.set(
        entry,
        attempt(path, () => readFileSync(path)),
      );
      this.replaced.set(entry, path);
    }
  }

  private async textOfReplacement(entry: LayoutEntry): Promise<string> {
    if (!entry.document?.source.tree) return '';
    return (await readFixedText(await openDiskFile(this.replaced.get(entry) as string))).xml;
  }

  /** Holds the documents that we generate, and that are the same in every package, to their XSDs. */
  async checkFixed(): Promise<void> {
    for (const [entry, bytes] of this.fixed) {
      const document = entry.document as Document;
      const [violation] = this.replaced.has(entry) ? [] : await this.run.xsd.check(document, [[bytes]]);
      if (violation)
        throw new Fault({ code: 'xsd.failed', value: document.name, params: { detail: violation.message } });
    }
  }

  /** Nothing for UTF-8, which holds every character. */
  encodingOf({ syntax, source }: Document): string | undefined {
    const chosen = this.encoding ?? (source.encoding ?? this.format.source.encoding)?.toLowerCase();
    const narrow = chosen === 'utf-8' || syntax === 'xlsx' || syntax === 'jsonl' ? undefined : chosen;
    return syntax === 'dbf' ? (narrow ?? 'gbk') : narrow;
  }

  async output(now: string, report: Reporter): Promise<Output> {
    const { run, format, options, limit } = this;
    const { tempFile, pool } = run;
    const encoderOf = (document: Document): Encoder => new Encoder(document, this.encodingOf(document) ?? 'utf-8', now);
    const encoders = new Map(this.documents.map((document) => [document, encoderOf(document)]));
    const width = /^\d+$/.test(format.layout?.source.serial ?? '')
      ? (format.layout?.source.serial?.length as number)
      : 0;
    const grouping = new Grouping(
      format,
      options.serial === undefined ? undefined : String(options.serial).padStart(width, '0'),
      now,
    );
    const xsd = new XsdQueue(run.xsd, report);
    if (!this.content) return new CatalogueOutput(format, encoders, grouping, xsd, tempFile);
    const zip = options.zip ?? format.layout?.source.zip ?? false;
    const digest = options.digest ?? format.layout?.source.digest;
    const fixed = new FixedDocuments();
    const descriptions = new Map<LayoutEntry, Encoder>();
    for (const entry of format.layout?.entries ?? []) {
      const { document } = entry;
      if (!document || format.layout?.catalogues.includes(entry)) continue;
      const bytes = this.fixed.get(entry);
      const syntax = document.syntax === 'xml' ? 'xml' : 'text';
      if (!bytes)
        descriptions.set(entry, encoderOf({ ...document, syntax, source: { ...document.source, about: 'package' } }));
      else if (this.replaced.has(entry)) fixed.add(entry, { bytes, text: await this.textOfReplacement(entry) });
      else fixed.add(entry, { encode: (xml) => inEncoding(xml, this.encodingOf(document) ?? 'utf-8') });
    }
    const expect = (bytes: number): void => run.expect('write', bytes);
    const { PackageOutput } = await import('../../write/deliverables/package-output.js');
    return new PackageOutput(
      { format, encoders, descriptions, now, zip, digest, limit, fixed, pool, tempFile, expect },
      grouping,
      xsd,
    );
  }
}
