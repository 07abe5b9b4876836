import { Fault, type Finding } from '../../findings/finding.js';
import type { Document, Table } from '../../mapping/format.js';
import { NO_CELLS } from '../../mapping/rows/cells.js';
import { readKeyValues } from '../../mapping/rows/key-value.js';
import type { Pair } from '../../record/record.js';
import type { SourceFile } from '../../record/source-file.js';
import { joinText, openText, type Text } from '../../syntax/encoding/text.js';
import { sniff } from '../../syntax/sniff.js';
import { findXmlRecords, type OpenOptions, openSources } from '../documents/open-sources.js';
import { takesAnyNames } from '../documents/xml-record.js';
import { XmlReader } from '../documents/xml-source.js';
import { NO_HINTS, type Part, type SourceItem } from '../source.js';

const LONGEST_COMPARED = 60_000;
/** Between two tags, and with nothing in it that could be a part of one. */
const PLAIN_TEXT = />[^<>"']+</g;

/** Reads the small documents in items' folders. */
export class ItemDocuments {
  private readonly readers = new Map<Document, XmlReader>();
  private readonly lastFound = new Map<Document, { tags: string; depth: number }>();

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
    if (takesAnyNames(document) && (await sniff(file)) !== 'xml') {
      const sources = await openSources(file, { ...this.options, documents: [document], told: true, report });
      return sources.map((source) => source.items({ report }));
    }
    const reader = this.readers.get(document) ?? new XmlReader(document, this.options.map, this.options.onXml);
    this.readers.set(document, reader);
    const text = await openText(file, { encoding: this.options.encoding, report });
    const depth = takesAnyNames(document) ? await this.depthIn(file, text, document) : document.path.length - 1;
    return [reader.items(file.name, text, depth, { report })];
  }

  /** How deep the records are. Only the tags tell, and one item's are mostly those of the item before. */
  private async depthIn(file: SourceFile, text: Text, document: Document): Promise<number> {
    const start = await joinText(text, LONGEST_COMPARED);
    const tags = start.replace(PLAIN_TEXT, '><');
    const last = this.lastFound.get(document);
    if (last?.tags === tags && start.length <= LONGEST_COMPARED) return last.depth;
    const { depth } = await findXmlRecords(file.name, text, { ...this.options, documents: [document], told: true });
    this.lastFound.set(document, { tags, depth });
    return depth;
  }
}
