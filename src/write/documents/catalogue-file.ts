import { closeSync, openSync, statSync } from 'node:fs';
import type { Table } from '../../mapping/format.js';
import { delimiterOf, plainColumns, SheetSpool, sheetOrder } from '../../mapping/rows/sheet-spool.js';
import { isForVolumes } from '../../mapping/xml-shape.js';
import type { Pair, Values } from '../../record/record.js';
import { AppendFile, readPieces } from '../../storage/disk/append-file.js';
import { writeFully } from '../../storage/disk/descriptor.js';
import { discard } from '../../storage/disk/file-operations.js';
import { attempt } from '../../storage/disk/io-fault.js';
import { writeDeflatedZip } from '../../storage/zip/deflated.js';
import { XLSX_MAX_ROWS, xlsxParts } from '../../syntax/workbook/xlsx-writer.js';
import type { PackageFacts } from './description.js';
import type { Encoder } from './encoder.js';

const BUFFER_BYTES = 64 * 1024;

/** A catalogue that is being written. */
export class CatalogueFile {
  private readonly counts = { items: 0, volumes: 0 };
  private buffer: Buffer | undefined;
  private buffered = 0;
  private bodyBytes = 0;
  private readonly file: AppendFile;
  private readonly sheets = new Map<Table, SheetSpool[]>();
  private readonly isSheet: boolean;

  constructor(
    private readonly encoder: Encoder,
    readonly path: string,
    /** Of its first record, for what stands in its head. */
    private readonly values: Values,
    private readonly tempFile: () => string,
  ) {
    this.isSheet = encoder.document.syntax === 'csv' || encoder.document.syntax === 'xlsx';
    // A header is known only after the last record, so the records wait in a file of their own.
    const { header } = encoder.document;
    this.file = new AppendFile(header ? tempFile() : path);
    if (!header) this.file.writeBytes(encoder.stored(encoder.head(values, 0)));
  }

  /** The bytes are in the document's own encoding. */
  append(bytes: Buffer): void {
    if (this.isSheet) {
      for (const line of bytes.toString().split('\n'))
        if (line) this.addToSheet(...(JSON.parse(line) as [number, Pair[]]));
      return;
    }
    this.bodyBytes += bytes.length;
    if (this.buffered + bytes.length > BUFFER_BYTES) this.flush();
    if (bytes.length > BUFFER_BYTES) this.file.writeBytes(bytes);
    else {
      this.buffer ??= Buffer.allocUnsafeSlow(BUFFER_BYTES);
      this.buffered += bytes.copy(this.buffer, this.buffered);
    }
  }

  /** Counts a record for the header, as a reader would: only a table of volumes shows that a record is one. */
  count(scheme: string): void {
    const { document } = this.encoder;
    if (!document.header) return;
    const isVolume =
      document.format.vocabulary.isVolume(scheme) && document.tables.some((table) => isForVolumes(table, document));
    this.counts[isVolume ? 'volumes' : 'items']++;
  }

  /** Gives up its buffer, for when there are very many catalogues at once. */
  releaseBuffer(): void {
    this.flush();
    this.buffer = undefined;
  }

  private flush(): void {
    if (this.buffer && this.buffered) this.file.writeBytes(this.buffer.subarray(0, this.buffered));
    this.buffered = 0;
  }

  private addToSheet(index: number, pairs: Pair[]): void {
    const { document } = this.encoder;
    const table = document.tables[document.syntax === 'csv' ? 0 : index] as Table;
    const spools = this.sheets.get(table) ?? [];
    this.sheets.set(table, spools);
    // A sheet that is full goes on in another.
    if (spools.length === 0 || (document.syntax === 'xlsx' && spools.at(-1)?.rows === XLSX_MAX_ROWS - 1)) {
      const order = sheetOrder(document, table);
      spools.push(
        new SheetSpool(this.tempFile(), order, { used: document.format.neutral ? [] : order, size: 0, rows: 0 }),
      );
    }
    spools.at(-1)?.add(pairs);
  }

  /** Gives the file's size. A header takes the name and the common values of the deliverable. */
  async finish(name: string, common: Values): Promise<number> {
    const { encoder, path } = this;
    const { document } = encoder;
    if (document.syntax === 'csv')
      [...this.sheets.values()][0]?.[0]?.writeCsv(
        path,
        encoder.encoding,
        plainColumns(document),
        delimiterOf(document),
      );
    else if (document.syntax === 'xlsx') await this.writeWorkbook();
    else {
      this.flush();
      this.file.writeBytes(encoder.stored(encoder.tail));
    }
    // Only now is the record count known.
    if (encoder.dbf) attempt(path, () => this.rewriteHead());
    if (document.header) this.writeWithHeader(name, common);
    return statSync(path).size;
  }

  private writeWithHeader(name: string, common: Values): void {
    const { encoder, counts } = this;
    const facts: PackageFacts = { $package: name, $records: String(counts.items), $volumes: String(counts.volumes) };
    const whole = new AppendFile(this.path);
    whole.writeBytes(encoder.stored(encoder.head(common, 0, facts)));
    for (const piece of readPieces(this.file.path)) whole.writeBytes(piece);
    discard(this.file.path);
  }

  private rewriteHead(): void {
    const descriptor = openSync(this.path, 'r+');
    try {
      writeFully(descriptor, this.encoder.head(this.values, this.bodyBytes), 0);
    } finally {
      closeSync(descriptor);
    }
  }

  private async writeWorkbook(): Promise<void> {
    const sheets = this.encoder.document.tables.flatMap((table) =>
      (this.sheets.get(table) ?? []).map((spool, at) => ({
        name: at ? `${table.title} (${at + 1})` : table.title,
        columns: spool.columns,
        rows: (async function* () {
          yield* spool.batches();
        })(),
      })),
    );
    discard(this.path);
    await writeDeflatedZip(this.path, xlsxParts(sheets), this.encoder.now);
  }
}
