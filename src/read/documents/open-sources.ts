import { Fault, type Reporter } from '../../findings/finding.js';
import { detectColumns, positionIn } from '../../mapping/detect.js';
import { type Document, listsOf } from '../../mapping/format.js';
import type { SourceFile } from '../../record/source-file.js';
import { openText, type Text } from '../../syntax/encoding/text.js';
import { openTables } from '../../syntax/open-tables.js';
import { sniff } from '../../syntax/sniff.js';
import type { Table } from '../../syntax/table.js';
import type { Source } from '../source.js';
import { BannerReader } from './banner-text.js';
import { plainHeading } from './bind-columns.js';
import type { ColumnMap } from './column-map.js';
import { jsonlSource } from './jsonl-source.js';
import { TabularSource } from './table-source.js';
import type { XmlMatch } from './xml-detect.js';
import type { XmlListener } from './xml-source.js';

export interface OpenOptions {
  /** What the file may be. */
  documents: readonly Document[];
  /** The user or the package's layout named the format. */
  told: boolean;
  encoding: string | undefined;
  map: ColumnMap;
  report: Reporter;
  /** Sees each table as it is opened. */
  onTable?: (file: SourceFile, table: Table) => Promise<void>;
  onXml?: XmlListener;
}

/** The document that XML is, and where its records are. */
export async function findXmlRecords(
  file: string,
  text: Text,
  { documents, told, map }: Pick<OpenOptions, 'documents' | 'told' | 'map'>,
): Promise<XmlMatch> {
  const { detectXml, sampleXml } = await import('./xml-detect.js');
  const root = await sampleXml(text, file);
  const match = detectXml(root, documents, told, map);
  if (!match) throw new Fault({ code: 'input.unknown-xml', value: root.name, source: { file } });
  map.noteSeen(match.names);
  return match;
}

async function openXml(file: SourceFile, options: OpenOptions): Promise<Source[]> {
  const { XmlReader } = await import('./xml-source.js');
  const text = await openText(file, options);
  const { document, depth } = await findXmlRecords(file.name, text, options);
  return [new XmlReader(document, options.map, options.onXml).source(file.name, text, depth)];
}

async function openTabular(file: SourceFile, options: OpenOptions): Promise<Source[]> {
  const { documents, told, map } = options;
  const lists = documents.filter(({ syntax }) => told || syntax !== 'xml').flatMap(listsOf);
  const isHeading = (text: string): boolean => {
    const heading = plainHeading(text);
    return map.has(text) || lists.some((list) => positionIn(list, heading) !== undefined);
  };
  const readers = documents.filter(({ source }) => source.banners).map((document) => new BannerReader(document));
  const isBanner = (texts: readonly string[]): boolean => readers.some((reader) => reader.recognises(texts));
  const tables = await openTables(file, { encoding: options.encoding, report: options.report, isHeading, isBanner });
  for (const table of tables) await options.onTable?.(file, table);
  return tables.map((table) => {
    const match = detectColumns(documents, table.columns, table.syntax === 'sheet' ? 'xlsx' : table.syntax, told);
    if (!match) throw new Fault({ code: 'input.unknown', source: { file: file.name } });
    return new TabularSource(file.name, table, match, map);
  });
}

/** The catalogues in one file, each with the format that its content shows. */
export async function openSources(file: SourceFile, options: OpenOptions): Promise<Source[]> {
  const kind = await sniff(file);
  const source = { file: file.name };
  if (kind === 'xml') return openXml(file, options);
  if (kind === 'empty') throw new Fault({ code: 'input.empty', source });
  if (kind === 'dbf' || kind === 'csv' || kind === 'sheet' || kind === 'mdb') return openTabular(file, options);
  const document = options.documents.find(({ syntax }) => syntax === kind);
  if (!document) throw new Fault({ code: 'input.unknown', source });
  return [jsonlSource(file.name, await openText(file, options), document, options.map)];
}
