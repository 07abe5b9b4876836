import { Fault } from '../../findings/finding.js';
import { best, type Match, matchTable, positionIn } from '../../mapping/detect.js';
import type { Document, Table } from '../../mapping/format.js';
import { outerNames } from '../../mapping/xml-shape.js';
import type { Text } from '../../syntax/encoding/text.js';
import type { XmlNode } from '../../syntax/xml/node.js';
import { XmlTreeBuilder } from '../../syntax/xml/tree.js';
import type { ColumnMap } from './column-map.js';
import { takesAnyNames, XmlRecordReader } from './xml-record.js';

const SAMPLE_CHARACTERS = 60_000;
const SAMPLE_RECORDS = 20;

export interface XmlMatch extends Match {
  /** Of the records; the root is 0. */
  readonly depth: number;
  readonly names: readonly string[];
}

/** The start of the document as a tree. A fault after the first elements is left for the reading to report. */
export async function sampleXml(text: Text, file: string): Promise<XmlNode> {
  const builder = new XmlTreeBuilder(file);
  let seen = 0;
  try {
    for await (const piece of text.chunks()) {
      builder.write(piece);
      seen += piece.length;
      if (seen > SAMPLE_CHARACTERS && builder.root?.children) return builder.root;
    }
    builder.end();
  } catch (error) {
    const readable = error instanceof Fault && error.code !== 'xml.limit' && builder.root?.children?.[0]?.children;
    if (!readable) throw error;
  }
  return builder.root as XmlNode;
}

const childrenOf = (nodes: XmlNode[]): XmlNode[] => nodes.flatMap((node) => node.children ?? []);

/** The shallowest elements whose own attributes and leaves are mostly fields of the document. */
function locateAnyNames(root: XmlNode, reader: XmlRecordReader): { nodes: XmlNode[]; depth: number } {
  let found = { nodes: [] as XmlNode[], depth: 1, known: 0 };
  for (let depth = 0, level = [root]; level.length; depth++, level = childrenOf(level).slice(0, 2000)) {
    const count = (node: XmlNode): number => {
      const names = reader.names({ ...node, children: node.children?.filter((child) => !child.children) });
      return new Set(names.filter((name) => positionIn(reader.tables[0] as Table, name) !== undefined)).size;
    };
    const counts = level.slice(0, 200).map(count);
    const known = Math.max(...counts);
    if (known > found.known) found = { nodes: level.filter((_, at) => counts[at]), depth, known };
  }
  return found;
}

function matchXml(root: XmlNode, document: Document, map: ColumnMap): XmlMatch | undefined {
  const { path, source, format } = document;
  const tables = document.tables.map((table) => map.extend(table, format));
  const atRoot = root.name === path[0];
  if (source.about) {
    return atRoot
      ? { document, table: tables[0] as Table, known: 1, complete: true, score: 1, sure: true, depth: 0, names: [] }
      : undefined;
  }
  const reader = new XmlRecordReader(document, tables);
  let located = { nodes: atRoot ? [root] : [], depth: path.length - 1 };
  const levels = path.map((name, depth) => (depth < path.length - 1 ? [name] : outerNames(document)));
  for (const names of levels.slice(1))
    located.nodes = childrenOf(located.nodes).filter(({ name }) => names.includes(name));
  const onPath = located.nodes.length > 0 || (atRoot && (!root.children || !!document.header));
  if (takesAnyNames(document)) {
    const anywhere = locateAnyNames(root, reader);
    if (anywhere.nodes.length || !onPath) located = anywhere;
  } else if (!onPath) return undefined;
  const names = [...new Set(located.nodes.slice(0, SAMPLE_RECORDS).flatMap((node) => reader.names(node)))];
  const match = best(tables.map((table) => matchTable(document, table, names))) as Match;
  // Its own root and record names count for a document, so long as most of the fields are its own too.
  const alike = onPath && (!!source.pairs || match.complete || match.known * 4 >= names.length * 3);
  const sure = match.sure || (alike && source.detect !== 'exact');
  return { ...match, sure, score: match.score + (onPath ? 0.5 : 0), depth: located.depth, names };
}

/** The document that this XML is. `told` is for a format that the user named. */
export function detectXml(
  root: XmlNode,
  documents: readonly Document[],
  told: boolean,
  map: ColumnMap,
): XmlMatch | undefined {
  const candidates = documents.filter(
    ({ syntax, source }) => syntax === 'xml' || syntax === 'any' || (told && !source.about),
  );
  const matches = candidates.flatMap((document) => matchXml(root, document, map) ?? []);
  const lastResort = matches.filter(
    ({ document, known }) => known > 0 && (told || document.source.detect === 'fallback'),
  );
  return best(matches.filter((match) => match.sure)) ?? best(lastResort);
}
