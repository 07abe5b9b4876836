import type { Finding, Reporter } from '../../findings/finding.js';
import type { Document } from '../../mapping/format.js';
import { isForVolumes } from '../../mapping/xml-shape.js';
import type { XmlNode } from '../../syntax/xml/node.js';
import { Statements } from '../package/statements.js';
import type { Part } from '../source.js';
import { XmlRecordReader } from './xml-record.js';

function forget(node: XmlNode): void {
  node.text = '';
  node.attributes = undefined;
  node.children?.forEach(forget);
}

/** What one XML catalogue says before its records: it fills their blanks, and its counts are held against them. */
export class XmlHeader {
  private statements: Statements | undefined;
  private readonly counts = { items: 0, volumes: 0 };

  constructor(
    private readonly header: Document,
    private readonly file: string,
    private readonly report: Reporter,
  ) {}

  /** Whether the element at this path below the root is the header's, and no record. */
  readonly holds = (path: string): boolean => {
    const { inner, tables } = this.header;
    const [top] = path.split('/');
    const own = top === inner[0] ? path : top;
    return path !== inner.join('/') && !!tables[0]?.fields.some(({ name }) => `${name}/`.startsWith(`${own}/`));
  };

  /** The first call takes the values out of the tree, so that only what comes later is left over. */
  read(root: XmlNode): Statements {
    if (this.statements) return this.statements;
    const { header, file, report } = this;
    const { cells, unclaimed = [] } = new XmlRecordReader(header, header.tables).read(root, file, [], [])[0] as Part;
    forget(root);
    for (const [field, value] of unclaimed)
      report({ code: 'xml.outside', field, value, source: { file, line: root.line } });
    this.statements = new Statements();
    this.statements.add(cells, header, file, report);
    return this.statements;
  }

  count({ table, document }: Part): void {
    this.counts[isForVolumes(table, document) ? 'volumes' : 'items']++;
  }

  /** What a header reads from the element around the records would not be true of a second such element. */
  private furtherLists(root: XmlNode): Finding[] {
    const { inner, tables } = this.header;
    if (!tables[0]?.fields.some(({ name }) => name.startsWith(`${inner[0]}/`))) return [];
    let lists = [root];
    for (const name of inner.slice(0, -1))
      lists = lists.flatMap(({ children = [] }) => children.filter((child) => child.name === name));
    return lists
      .slice(1)
      .map(({ name, line }) => ({ code: 'xml.second-list', value: name, source: { file: this.file, line } }));
  }

  finish(root: XmlNode, validating: boolean): void {
    const statements = this.read(root);
    const { items, volumes } = this.counts;
    const findings = [
      ...this.furtherLists(root),
      ...statements.omissions(validating, false),
      ...statements.checkCount('$records', [items]),
      ...statements.checkCount('$volumes', [volumes]),
    ];
    for (const finding of findings) this.report(finding);
  }
}
