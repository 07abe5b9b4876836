import { Fault, type Finding } from '../../findings/finding.js';
import { positionIn } from '../../mapping/detect.js';
import type { Document } from '../../mapping/format.js';
import { type Hint, NameTemplate } from '../../mapping/name-template.js';
import { outerNames } from '../../mapping/xml-shape.js';
import { isDestroyed } from '../../syntax/encoding/destroyed.js';
import type { Text } from '../../syntax/encoding/text.js';
import { type RecordEnd, type XmlBatch, XmlBatcher } from '../../syntax/xml/batches.js';
import type { XmlNode } from '../../syntax/xml/node.js';
import { XmlTreeBuilder } from '../../syntax/xml/tree.js';
import { escapeRegExp } from '../../values/text.js';
import type { Part, ReadOptions, Source, SourceItem } from '../source.js';
import type { ColumnMap } from './column-map.js';
import { EnclosingVolume } from './enclosing-volume.js';
import { XmlHeader } from './xml-header.js';
import { takesAnyNames, XmlRecordReader } from './xml-record.js';

/** What became of one record's element. */
export interface RecordElement {
  parts: Part[];
  /** The reader has reported it as out of place. */
  refused: boolean;
}

/** Some of an XML file as it is spelled. */
export interface XmlExcerpt extends XmlBatch<RecordElement> {
  document: Document;
  file: string;
  encoding: string;
}

/** Sees all the text of each well-formed XML document, or undefined in place of what is too large for an excerpt. */
export type XmlListener = (excerpt: XmlExcerpt | undefined) => void;

function rootHints(root: XmlNode, { source, format }: Document): Hint[] {
  return Object.entries(source.rootAttributes ?? {}).flatMap(([name, template]) => {
    return new NameTemplate(template, format).match(root.attributes?.[name]?.trim() ?? '') ?? [];
  });
}

function destroyedText({ cells, table }: Part): Finding[] | undefined {
  const damaged = cells.flatMap((value, at): Finding[] =>
    isDestroyed(value) ? [{ code: 'encoding.destroyed', field: table.fields[at]?.title, value }] : [],
  );
  return damaged.length ? damaged : undefined;
}

function* leavesOf(node: XmlNode): Generator<XmlNode> {
  if (node.text.trim()) yield node;
  for (const child of node.children ?? []) yield* leavesOf(child);
}

/** The attributes around the records that are named for a field, and so may be values and not mere structure. */
function* fieldAttributes(node: XmlNode, document: Document, isRoot = true): Generator<XmlNode> {
  const declared = (isRoot && document.source.rootAttributes) || {};
  for (const [name, text] of Object.entries(node.attributes ?? {})) {
    const isField =
      document.format.vocabulary.find(name) || document.tables.some((table) => positionIn(table, name) !== undefined);
    if (isField && !(name in declared)) yield { ...node, name: `${node.name}/@${name}`, text, children: undefined };
  }
  for (const child of node.children ?? []) yield* fieldAttributes(child, document, false);
}

async function holdsWord(text: Text, word: string): Promise<boolean> {
  const wide = word.replace(/[!-~]/g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));
  const alone = new RegExp(
    `(?<![\\w\\u4e00-\\u9fa5])(${escapeRegExp(word)}|${wide})(?![\\w\\u4e00-\\u9fa5])|&#(?!9;|1[03];)`,
    'i',
  );
  let tail = '';
  for await (const piece of text.chunks()) {
    if (alone.test(piece) || alone.test(tail + piece.slice(0, word.length))) return true;
    tail = piece.slice(-word.length);
  }
  return false;
}

/** Reads one document's records from XML files. It is made once and used for every item of a package. */
export class XmlReader {
  readonly records: XmlRecordReader;

  constructor(
    readonly document: Document,
    map: ColumnMap,
    private readonly onXml?: XmlListener,
  ) {
    const tables = document.tables.map((table) => map.extend(table, document.format));
    this.records = new XmlRecordReader(document, tables);
  }

  /** `depth` is that of the records. A fault in the XML ends the reading after the records before it. */
  async *items(
    file: string,
    text: Text,
    depth: number,
    { report, progress }: ReadOptions,
  ): AsyncGenerator<SourceItem[]> {
    const { document, records } = this;
    const onXml = document.syntax === 'xml' && !document.source.about ? this.onXml : undefined;
    const batcher =
      onXml && new XmlBatcher<RecordElement>((batch) => onXml({ ...batch, document, file, encoding: text.encoding }));
    const ends: RecordEnd[] = [];
    const header = document.header && new XmlHeader(document.header, file, report);
    const names = outerNames(document);
    const builder = new XmlTreeBuilder(file, depth, batcher && ((end) => void ends.push(end)), header?.holds);
    const outside = (node: XmlNode): void => {
      for (const { name, text: value, line } of leavesOf(node)) {
        report({ code: 'xml.outside', field: name, value: value.trim(), source: { file, line } });
      }
    };
    let hints: Hint[] | undefined;
    let damaged = false;
    const read = (node: XmlNode, items: SourceItem[], findings: Finding[]): void => {
      const root = builder.root as XmlNode;
      hints ??= [...rootHints(root, document), ...(header?.read(root).hints ?? [])];
      const strange = root.name !== document.path[0] || !names.includes(node.name);
      if (strange && !takesAnyNames(document)) {
        const value = `${root.name}/${node.name}`;
        findings.push({ code: 'xml.unexpected', value, source: { file, line: node.line } });
        return;
      }
      const parts = records.read(node, file, hints, findings);
      const volume = parts.length > 1 ? new EnclosingVolume(parts[0] as Part) : undefined;
      for (const part of parts) {
        header?.count(part);
        if (!part.cells.some(Boolean) && !part.events.length && !part.files.length) outside(node);
        else if (volume && part !== parts[0]) {
          const own = [...volume.check(part), ...((damaged && destroyedText(part)) || [])];
          items.push({ parts: [part], hints: [...hints, ...volume.hints], findings: own });
        } else items.push({ parts: [part], hints, findings: damaged ? destroyedText(part) : undefined });
      }
    };
    const take = (): SourceItem[] => {
      const items: SourceItem[] = [];
      const findings: Finding[] = [];
      let at = 0;
      for (const node of document.source.about ? [] : builder.take()) {
        const [firstItem, firstFinding] = [items.length, findings.length];
        read(node, items, findings);
        batcher?.add(
          {
            parts: items.slice(firstItem).map(({ parts }) => parts[0] as Part),
            refused: findings.length > firstFinding,
          },
          ends[at++] as RecordEnd,
        );
      }
      ends.length = 0;
      for (const finding of findings) report(finding);
      return items;
    };
    try {
      for await (const piece of text.chunks(progress)) {
        damaged ||= isDestroyed(piece);
        batcher?.write(piece);
        builder.write(piece);
        yield take();
      }
      builder.end();
      header?.finish(builder.root as XmlNode, !!onXml);
      batcher?.end();
      if (batcher?.gaveUp) onXml?.(undefined);
    } catch (error) {
      if (!(error instanceof Fault) || !error.finding.source) throw error;
      yield take();
      report(error.finding);
    }
    if (depth > 0 && builder.root) [builder.root, ...fieldAttributes(builder.root, document)].forEach(outside);
    if (builder.root && builder.namespace !== document.source.namespace && !takesAnyNames(document)) {
      report({ code: 'xml.namespace', value: builder.namespace ?? '', source: { file, line: builder.root.line } });
    }
  }

  source(name: string, text: Text, depth: number): Source {
    const { document, records } = this;
    const items = (options: ReadOptions): AsyncIterable<SourceItem[]> => this.items(name, text, depth, options);
    const mayHold = (word: string): Promise<boolean> => holdsWord(text, word);
    const { encoding } = text;
    return { name, format: document.format, document, syntax: 'xml', encoding, tables: records.tables, items, mayHold };
  }
}
