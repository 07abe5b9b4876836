import { Fault, type Finding } from '../../findings/finding.js';
import type { Document, Table } from '../../mapping/format.js';
import { NO_CELLS } from '../../mapping/rows/cells.js';
import { readKeyValues } from '../../mapping/rows/key-value.js';
import type { Pair } from '../../record/record.js';
import type { SourceFile } from '../../record/source-file.js';
import { openText } from '../../syntax/encoding/text.js';
import { type OpenOptions, openSources } from '../documents/open-sources.js';
import { takesAnyNames } from '../documents/xml-record.js';
import { XmlReader } from '../documents/xml-source.js';
import { NO_HINTS, type Part, type SourceItem } from '../source.js';

/** Reads the small documents in items' folders. */
export class ItemDocuments {
  private readonly readers = new Map<Document, XmlReader>();

  constructor(
    private readonly options: Pick<OpenOptions, 'map' | 'onTable' | 'onXml'> & { encoding: string | undefined },
  ) {}

  /** Whatever goes wrong is a finding of this item alone. */
  async read(file: SourceFile, document: Document, findings: Finding[]): Promise<Part[]> {
    const parts: Part[] = [];
    const report = (finding: Finding): void => void findings.push(finding);
    try {
      for (const batches of await this.open(file, document, report)) {
        for await (const items of batches) {
          for (const item of items) {
            parts.push(...item.parts);
            findings.push(...(item.findings ?? []).map((finding) => ({ source: item.parts[0]?.place, ...finding })));
          }
        }
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      report({ source: { file: file.name }, ...error.finding });
    }
    return parts;
  }

  private async *keyValues(
    file: SourceFile,
    document: Document,
    report: OpenOptions['report'],
  ): AsyncGenerator<SourceItem[]> {
    const unclaimed: Pair[] = [];
    const cells = await readKeyValues(file, document, { report, encoding: this.options.encoding }, unclaimed);
    const row = { table: document.tables[0] as Table, cells, unclaimed, events: NO_CELLS, files: NO_CELLS };
    yield [{ parts: [{ ...row, document, place: { file: file.name } }], hints: NO_HINTS, findings: undefined }];
  }

  private async open(
    file: SourceFile,
    document: Document,
    report: OpenOptions['report'],
  ): Promise<AsyncIterable<SourceItem[]>[]> {
    if (document.syntax === 'text') return [this.keyValues(file, document, report)];
    if (takesAnyNames(document)) {
      const sources = await openSources(file, { ...this.options, documents: [document], told: true, report });
      return sources.map((source) => source.items({ report }));
    }
    const reader = this.readers.get(document) ?? new XmlReader(document, this.options.map, this.options.onXml);
    this.readers.set(document, reader);
    const text = await openText(file, { encoding: this.options.encoding, report });
    return [reader.items(file.name, text, document.path.length - 1, { report })];
  }
}
