import { SaxesParser } from 'saxes';
import { Fault } from '../../findings/finding.js';
import type { RecordEnd } from './batches.js';
import { FlatRecords } from './flat-records.js';
import type { XmlNode } from './node.js';

const LIMITS = {
  depth: 64,
  /** Characters in one value, tag or comment. */
  value: 4_000_000,
  /** Elements held at once: one record, or one volume with its items. */
  elements: 1_000_000,
};

export const localName = (name: string): string => (name.includes(':') ? name.slice(name.indexOf(':') + 1) : name);

function ownAttributes(all: Record<string, string>): Record<string, string> | undefined {
  let own: Record<string, string> | undefined;
  for (const name in all) {
    if (/^(xmlns|xsi:|xml:)/.test(name)) continue;
    own ??= Object.create(null) as Record<string, string>;
    own[localName(name)] = all[name] as string;
  }
  return own;
}

/**
 * Builds a tree from pieces of text. Elements at `recordDepth` (the root is 0) are handed over as they close
 * and not kept, so memory does not grow. No DTD is read and no entity but XML's own five is known.
 */
export class XmlTreeBuilder {
  root: XmlNode | undefined;
  /** Of the root element. */
  namespace: string | undefined;
  private readonly parser = new SaxesParser();
  private readonly open: XmlNode[] = [];
  private finished: XmlNode[] = [];
  private held = 0;
  private started = false;
  private skippedLines = 0;
  private quietCharacters = 0;
  /** How many characters the parser was given. */
  private fed = 0;
  /** How many it was spared. */
  private skipped = 0;
  /** Of the latest element that holds records. */
  private parent = { headEnd: 0, closing: '' };
  private lastRecord: { end: number; closing: string | undefined } | undefined;
  private readonly flat: FlatRecords | undefined;

  constructor(
    private readonly file: string,
    recordDepth = -1,
    /** Told of each element at `recordDepth`, in the order in which `take` gives them. */
    private readonly onRecordEnd?: (end: RecordEnd) => void,
    /** By its path below the root: an element at `recordDepth` that is no record, and stays in the tree. */
    stays?: (path: string) => boolean,
  ) {
    this.flat = recordDepth > 0 ? new FlatRecords() : undefined;
    const { parser, open } = this;
    let current: XmlNode | undefined;
    let hasAttributes = false;
    /** None inside an element that stays. */
    let splitDepth = recordDepth;
    const endTags: string[] = [];
    parser.on('attribute', () => {
      hasAttributes = true;
    });
    parser.on('opentag', (tag) => {
      const attributes = hasAttributes ? ownAttributes(tag.attributes) : undefined;
      const line = parser.line + this.skippedLines;
      const node = { name: localName(tag.name), attributes, text: '', children: undefined, line };
      hasAttributes = false;
      this.quietCharacters = 0;
      if (++this.held > LIMITS.elements) this.exceed('elements');
      if (stays && open.length === splitDepth && stays([...open.slice(1), node].map(({ name }) => name).join('/')))
        splitDepth = -1;
      if (!current) {
        this.root = node;
        this.namespace =
          tag.attributes[tag.name === node.name ? 'xmlns' : `xmlns:${tag.name.split(':')[0]}`] || undefined;
      } else if (open.length !== splitDepth) {
        if (current.children) current.children.push(node);
        else current.children = [node];
      }
      if (open.length < splitDepth) {
        endTags[open.length] = `</${tag.name}>${endTags[open.length - 1] ?? ''}`;
        this.parent = { headEnd: parser.position + this.skipped, closing: endTags[open.length] as string };
      }
      if (open.push(node) > LIMITS.depth) this.exceed('depth');
      current = node;
    });
    const addText = (text: string): void => {
      if (current && ((!current.children && open.length !== splitDepth) || text.trim())) current.text += text;
    };
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('closetag', () => {
      const node = open.pop() as XmlNode;
      current = open[open.length - 1];
      if (open.length !== recordDepth) return;
      if (splitDepth !== recordDepth) {
        splitDepth = recordDepth;
        return;
      }
      this.finished.push(node);
      onRecordEnd?.({ end: parser.position + this.skipped, ...this.parent });
      this.held = 0;
      this.lastRecord = { end: parser.position, closing: current ? `</${node.name}>` : undefined };
    });
    parser.on('doctype', (text) => {
      if (text.includes('<!ENTITY')) throw new Fault({ code: 'xml.entities', source: this.place() });
    });
    parser.on('error', (error) => {
      const detail = error.message.replace(/^\d+:\d+: /, '');
      throw new Fault({ code: 'xml.malformed', params: { detail }, source: this.place() });
    });
  }

  private place(): { file: string; line: number } {
    return { file: this.file, line: this.parser.line + this.skippedLines };
  }

  private exceed(what: keyof typeof LIMITS): never {
    throw new Fault({ code: 'xml.limit', params: { what, limit: LIMITS[what] }, source: this.place() });
  }

  write(piece: string): void {
    let text = piece;
    if (!this.started) {
      // Editors leave blank lines before the declaration.
      text = piece.trimStart();
      this.skippedLines += piece.slice(0, piece.length - text.length).split('\n').length - 1;
      this.started = text !== '';
      this.skipped += piece.length - text.length;
    }
    const start = this.fed + this.skipped;
    const length = text.length;
    const ended = this.onRecordEnd && ((end: number) => this.onRecordEnd?.({ end: start + end, ...this.parent }));
    // DOS tools end a file with Ctrl-Z, and some pad it.
    for (let last = text.charCodeAt(text.length - 1); last === 26 || last === 0; ) {
      text = text.slice(0, -1);
      last = text.charCodeAt(text.length - 1);
    }
    for (let at = 0; at < text.length; ) {
      const { flat, lastRecord, parser } = this;
      const closing = flat && lastRecord?.closing;
      if (closing && lastRecord.end === this.fed) {
        flat.scan(text, at, parser.line + this.skippedLines, this.finished, ended);
        this.skipped += flat.end - at;
        this.skippedLines = flat.line - parser.line;
        at = flat.end;
      }
      // The parser goes only to the end of a record, where the short cut may take over again.
      const found = closing ? text.indexOf(closing, at) : -1;
      const end = found < 0 ? text.length : found + (closing as string).length;
      this.feed(text.slice(at, end));
      at = end;
    }
    this.skipped += length - text.length;
  }

  private feed(text: string): void {
    this.fed += text.length;
    this.quietCharacters += text.length;
    this.parser.write(text);
    if (this.quietCharacters > LIMITS.value) this.exceed('value');
  }

  end(): void {
    this.parser.close();
  }

  /** The elements at `recordDepth` that have closed since the last call. */
  take(): XmlNode[] {
    const nodes = this.finished;
    this.finished = [];
    return nodes;
  }
}
