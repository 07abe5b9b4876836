import { detach, escapeRegExp } from '../../values/text.js';
import type { XmlNode } from './node.js';

const NAME = '[A-Za-z_\\u4e00-\\u9fa5][\\w.\\u4e00-\\u9fa5-]*';
const SPACE = '(?:[ \\t\\n]|\\r\\n){0,40}';
/** At most one, and one that needs no decoding. */
const ATTRIBUTE = `(?: (?!xml)(${NAME})="([\\w.\\u4e00-\\u9fa5-]{0,40})")?`;
/** Text that needs no decoding and no checking. */
const TEXT = '[^<>&\\0-\\x08\\n-\\x1f\\x7f-\\x9f\\u2028\\ud800-\\udfff\\ufffe\\uffff]*';

const START = new RegExp(`${SPACE}<(${NAME})${ATTRIBUTE}>`, 'y');
const LEAF = new RegExp(`(${SPACE}<(${NAME})${ATTRIBUTE}(?: ?/)?>)(?:(?<=/>)|${TEXT}</\\2>)`, 'y');
const END = new RegExp(`${SPACE}</(${NAME})>`, 'y');
const MOST_LESSONS = 50;
const MOST_LEAVES = 200;

interface Tag {
  /** With the white space before it. */
  text: string;
  newlines: number;
  name: string;
  empty: boolean;
  attributes: Record<string, string> | undefined;
}

function tagOf(text: string, name = '', attribute?: string, value = ''): Tag {
  const attributes = attribute ? Object.assign(Object.create(null), { [attribute]: detach(value) }) : undefined;
  // As a key, a name becomes the one shared copy of its text, which is the quickest to look up.
  return {
    text: detach(text),
    newlines: text.split('\n').length - 1,
    name: Object.keys({ [name]: 0 })[0] as string,
    empty: text.endsWith('/>'),
    attributes,
  };
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/**
 * A short cut past the parser for the usual record: one element of plain leaves. Records repeat their tags, so these
 * are learned into one regular expression, which is several times faster. It takes only a small, surely well-formed
 * subset of XML, and stops before the first record that is anything else.
 */
export class FlatRecords {
  /** Where the last scan stopped, and the line there. */
  end = 0;
  line = 0;
  private shape: { start: Tag; leaves: Tag[]; end: Tag; pattern: RegExp } | undefined;
  private lessons = 0;

  /** Adds the records that stand at `from`, which is between two records. `ended` is told where each ends. */
  scan(text: string, from: number, line: number, records: XmlNode[], ended?: (end: number) => void): void {
    this.end = from;
    this.line = line;
    for (;;) {
      const record = this.record(text) ?? (this.learn(text) ? this.record(text) : undefined);
      if (!record) return;
      records.push(record);
      ended?.(this.end);
    }
  }

  private record(text: string): XmlNode | undefined {
    const match = this.shape && matchAt(this.shape.pattern, text, this.end);
    if (!match || !this.shape) return undefined;
    const { start, leaves, end, pattern } = this.shape;
    const children: XmlNode[] = [];
    const first = this.line + start.newlines;
    let line = first;
    for (let at = 0; at < leaves.length; at++) {
      const value = match[at + 1];
      if (value === undefined) continue;
      const { name, attributes, newlines } = leaves[at] as Tag;
      line += newlines;
      children.push({ name, attributes, text: value, children: undefined, line });
    }
    if (children.length === 0) return undefined;
    this.end = pattern.lastIndex;
    this.line = line + end.newlines;
    return { name: start.name, attributes: start.attributes, text: '', children, line: first };
  }

  /** Widens the shape to take the record at hand, if that is a plain one. */
  private learn(text: string): boolean {
    const opening = this.lessons < MOST_LESSONS && matchAt(START, text, this.end);
    if (!opening) return false;
    const matches: RegExpExecArray[] = [];
    let at = START.lastIndex;
    for (let leaf = matchAt(LEAF, text, at); leaf && matches.length < MOST_LEAVES; leaf = matchAt(LEAF, text, at)) {
      matches.push(leaf);
      at = LEAF.lastIndex;
    }
    const closing = matchAt(END, text, at);
    if (!closing || closing[1] !== opening[1]) return false;
    const own = matches.map((leaf) => tagOf(leaf[1] as string, leaf[2], leaf[3], leaf[4]));
    this.lessons++;
    // A tag that came twice would let the expression backtrack without end.
    if (new Set(own.map((tag) => tag.text)).size < own.length) return false;
    const leaves = [...(this.shape?.leaves ?? [])];
    let place = 0;
    for (const tag of own) {
      const known = leaves.findIndex((leaf) => leaf.text === tag.text);
      if (known < 0) leaves.splice(place++, 0, tag);
      else place = known + 1;
    }
    if (leaves.length > MOST_LEAVES) return false;
    const [start, end] = [tagOf(opening[0], opening[1], opening[2], opening[3]), tagOf(closing[0])];
    const rest = ({ name, empty }: Tag): string => (empty ? '()' : `(${TEXT})</${escapeRegExp(name)}>`);
    const optional = leaves.map((leaf) => `(?:${escapeRegExp(leaf.text)}${rest(leaf)})?`);
    this.shape = {
      start,
      leaves,
      end,
      pattern: new RegExp(escapeRegExp(start.text) + optional.join('') + escapeRegExp(end.text), 'y'),
    };
    return true;
  }
}
