import { readFileSync } from 'node:fs';
import { Fault, type Reporter } from '../../findings/finding.js';
import type { Document, Format, LayoutEntry } from '../../mapping/format.js';
import { XsdQueue } from '../../mapping/xsd/queue.js';
import { nameOf } from '../../record/record.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { foldName } from '../../storage/safe-name.js';
import { writableEncoding } from '../../syntax/encoding/encode.js';
import { readLimit } from '../../values/size.js';
import { CatalogueOutput } from '../../write/deliverables/catalogue-output.js';
import { Grouping, type Output } from '../../write/deliverables/output.js';
import { Encoder } from '../../write/documents/catalogue-file.js';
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
  private readonly replaced = new Set<LayoutEntry>();

  constructor(
    private readonly run: RunContext,
    private readonly options: ConvertOptions,
  ) {
    this.format = run.registry.target(options.to);
    const { layout, catalogue } = this.format;
    this.content = layout !== undefined && !options.catalogueOnly;
    const ofItems = this.content ? (layout?.itemEntries.flatMap(({ document }) => document ?? []) ?? []) : [];
    this.documents = [...new Set([catalogue, ...ofItems])];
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
    const entries = this.format.layout?.entries.filter(({ document }) => document?.source.about) ?? [];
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
      this.replaced.add(entry);
    }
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

  encodingOf({ syntax }: Document): string | undefined {
    if (syntax === 'dbf') return this.encoding ?? 'gbk';
    return syntax === 'csv' && this.encoding !== 'utf-8' ? this.encoding : undefined;
  }

  async output(now: string, report: Reporter): Promise<Output> {
    const { run, format, options, limit, fixed } = this;
    const { tempFile, pool } = run;
    const encoders = this.documents.map((document) => new Encoder(document, this.encodingOf(document) ?? 'utf-8', now));
    const catalogue = encoders[0] as Encoder;
    const width = /^\d+$/.test(format.layout?.source.serial ?? '')
      ? (format.layout?.source.serial?.length as number)
      : 0;
    const grouping = new Grouping(
      format,
      options.serial === undefined ? undefined : String(options.serial).padStart(width, '0'),
      now,
    );
    const xsd = new XsdQueue(run.xsd, report);
    if (!this.content) return new CatalogueOutput(catalogue, grouping, xsd, tempFile);
    const zip = options.zip ?? format.layout?.source.zip ?? false;
    const digest = options.digest ?? format.layout?.source.digest;
    const expect = (bytes: number): void => run.expect('write', bytes);
    const { PackageOutput } = await import('../../write/deliverables/package-output.js');
    return new PackageOutput(
      { format, catalogue, encoders, zip, digest, limit, fixed, pool, tempFile, expect },
      grouping,
      xsd,
    );
  }
}
