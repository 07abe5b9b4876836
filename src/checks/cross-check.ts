import { createWriteStream, writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { type Reporter, shorten } from '../findings/finding.js';
import type { Document } from '../mapping/format.js';
import { generateXsd } from '../mapping/xsd/generate.js';
import type { SourceFile } from '../record/source-file.js';
import { AppendFile } from '../storage/disk/append-file.js';
import { discard } from '../storage/disk/file-operations.js';
import type { Table } from '../syntax/table.js';
import { escapeXml, XML_DECLARATION } from '../syntax/xml/escape.js';

type Xerces = { validateXML(xml: { file: string }, schema: string): Promise<unknown> };
/** Held in a variable because the package is optional, and the build must not need it. */
const XERCES_PACKAGE = 'xsd-schema-validator';
const WRAPPER = 'dangqiao-documents';
const PROLOGUE = /^\s*<\?xml\s[^>]*>|<!DOCTYPE[^>[]*(?:\[[^\]]*\]\s*)?>(?=\s*<)/g;
/** Xerces words every fault, so it is shown only the first documents that libxml2 refused. */
const MOST_REFUSED = 3;

/** Documents of one kind on which libxml2 gave one verdict, in one file. */
interface Collection {
  document: Document;
  accepted: boolean;
  file: AppendFile;
  count: number;
}

const wrapperOf = ({ source }: Document): string => (source.namespace ? `dangqiao:${WRAPPER}` : WRAPPER);

/** A second opinion from readers that are not ours: Xerces for XML, dbffile for DBF. */
export class CrossCheck {
  private readonly collections: Collection[] = [];
  private tables = 0;

  constructor(
    private readonly tempFile: () => string,
    private readonly report: Reporter,
  ) {}

  /** Starting Java is slow, so all documents of one kind go into one file. */
  readonly collect = (document: Document, xml: string, accepted: boolean): void => {
    let collection = this.collections.find((each) => each.document === document && each.accepted === accepted);
    if (!collection) {
      collection = { document, accepted, file: new AppendFile(this.tempFile()), count: 0 };
      // A prefix, because the documents would inherit a default namespace.
      const { namespace } = document.source;
      const declared = namespace ? ` xmlns:dangqiao="${escapeXml(namespace)}"` : '';
      collection.file.write(`${XML_DECLARATION}<${wrapperOf(document)}${declared}>\n`);
      this.collections.push(collection);
    }
    if (accepted || collection.count < MOST_REFUSED) collection.file.write(xml.replace(PROLOGUE, ''));
    collection.count++;
  };

  readonly compareTable = async (file: SourceFile, table: Table): Promise<void> => {
    if (table.syntax !== 'dbf') return;
    const about = { params: { reader: 'dbffile', detail: '' }, source: { file: file.name } };
    // dbffile reads only from a path.
    const copy = `${this.tempFile()}.dbf`;
    await pipeline(file.stream(), createWriteStream(copy));
    try {
      const difference = await firstDifference(copy, table);
      if (difference)
        this.report({ code: 'cross.disagree', ...about, params: { ...about.params, detail: difference } });
      else this.tables++;
    } catch (error) {
      this.report({
        code: 'cross.unable',
        ...about,
        params: { ...about.params, detail: (error as Error).message.replace(copy, file.name) },
      });
    }
    discard(copy);
  };

  async finish(): Promise<void> {
    if (this.tables)
      this.report({ code: 'cross.agreed', field: 'dbffile', params: { reader: 'dbffile', count: this.tables } });
    let agreed = 0;
    for (const { document, accepted, file, count } of this.collections) {
      file.write(`</${wrapperOf(document)}>\n`);
      file.flush();
      const schema = `${this.tempFile()}.xsd`;
      const members = `<xs:sequence><xs:element ref="${document.path[0]}" maxOccurs="unbounded"/></xs:sequence>`;
      const wrapper = `<xs:element name="${WRAPPER}"><xs:complexType>${members}</xs:complexType></xs:element>`;
      writeFileSync(schema, generateXsd(document).replace('</xs:schema>', `${wrapper}</xs:schema>`));
      try {
        const xerces = (await import(XERCES_PACKAGE)).default as Xerces;
        await xerces.validateXML({ file: file.path }, schema);
        if (accepted) agreed += count;
      } catch (error) {
        const { messages } = error as { messages?: string[] };
        // With nothing said, Java could not start the validator.
        if (!messages?.length) return this.report({ code: 'cross.no-java' });
        this.report({
          code: accepted ? 'cross.disagree' : 'cross.refused',
          field: document.name,
          params: { reader: 'Xerces', detail: shorten(messages[0]?.replace(/ \(\d+:\d+\)/g, '') ?? '') },
        });
      }
    }
    if (agreed) this.report({ code: 'cross.agreed', field: 'Xerces', params: { reader: 'Xerces', count: agreed } });
  }
}

async function firstDifference(path: string, table: Table): Promise<string | undefined> {
  const { DBFFile } = await import('dbffile');
  const other = await DBFFile.open(path, { encoding: table.encoding === 'gbk' ? 'gb18030' : table.encoding });
  for await (const rows of table.batches()) {
    const theirs = await other.readRecords(rows.length);
    for (const [at, { cells, row, findings }] of rows.entries()) {
      const record = theirs[at];
      if (!record) return `row ${row}: —`;
      // Other types are compared by nobody's spelling, and a damaged cell has its own finding.
      for (const [column, { name, type }] of findings ? [] : other.fields.entries()) {
        const value = String(record[name] ?? '')
          .replace(/\0+$/, '')
          .trim();
        const unique = other.fields.filter((field) => field.name === name).length === 1;
        if (type === 'C' && unique && value !== cells[column]?.trim())
          return `row ${row}, ${name}: "${value}" ≠ "${cells[column]}"`;
      }
    }
  }
  return undefined;
}
