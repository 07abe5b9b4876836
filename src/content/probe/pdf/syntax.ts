// The objects of ISO 32000, 7.3, read from text that has a character for each byte.

/** The structure contradicts itself. */
export class Broken extends Error {}
/** The structure may be right, but is beyond what is read here. */
export class Unsupported extends Error {}
/** The text ended inside a value. */
export class OutOfText extends Broken {}

export class Reference {
  constructor(readonly number: number) {}
}

export type Dictionary = Map<string, Value>;
/** Names keep their slash and strings their brackets, undecoded. Booleans read as null. */
export type Value = number | string | null | Reference | Dictionary | Value[];

const DEEPEST = 200;
const BLANK = /[\0\t\n\f\r ]*(?:%[^\r\n]*[\0\t\n\f\r ]*)*/y;
const TOKEN = /(\d+)\s+\d+\s+R\b|<<|>>|<[^>]*>?|\/?[^\0\t\n\f\r ()<>[\]/%]+|[\s\S]/y;
const STRING_MARK = /\\[\s\S]|[()]/g;
const STREAM = /stream(?: *\r\n| *[\r\n])?/y;
const CLOSING = Symbol('closing bracket');

const unescapeName = (name: string): string =>
  name.includes('#') ? name.replace(/#([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))) : name;

export class Parser {
  constructor(
    private readonly text: string,
    public at = 0,
  ) {}

  value(): Value {
    const value = this.#next(0);
    return value === CLOSING ? null : value;
  }

  /** Moves to the data of the stream that follows, if one does. */
  entersStream(): boolean {
    this.#match(BLANK);
    return this.#match(STREAM) !== null;
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  #next(depth: number): Value | typeof CLOSING {
    if (depth > DEEPEST) throw new Unsupported();
    if (this.text.charCodeAt(this.at) === 32) this.at++;
    const first = this.text.charCodeAt(this.at);
    if (first <= 32 || first === 37) this.#match(BLANK);
    const match = this.#match(TOKEN);
    if (!match) throw new OutOfText();
    if (match[1]) return new Reference(Number(match[1]));
    const token = match[0];
    if (token[0] === '/') return unescapeName(token);
    if (token === '<<') return this.#dictionary(depth + 1);
    if (token === '[') return this.#array(depth + 1);
    if (token === '>>' || token === ']') return CLOSING;
    if (token === '(') return this.#string();
    if (token[0] === '<') return token;
    if (token === 'endobj' && depth > 0) throw new Broken();
    const number = Number(token);
    return Number.isNaN(number) ? null : number;
  }

  #array(depth: number): Value[] {
    const values: Value[] = [];
    for (let value = this.#next(depth); value !== CLOSING; value = this.#next(depth)) values.push(value);
    return values;
  }

  /** Like other readers, this passes over a key that is no name, and a last key without a value. */
  #dictionary(depth: number): Dictionary {
    const dictionary: Dictionary = new Map();
    for (let key = this.#next(depth); key !== CLOSING; key = this.#next(depth)) {
      if (typeof key !== 'string' || key[0] !== '/') continue;
      const value = this.#next(depth);
      if (value === CLOSING) break;
      if (value !== null) dictionary.set(key, value);
    }
    return dictionary;
  }

  #string(): string {
    const start = this.at - 1;
    for (let open = 1; open > 0; ) {
      const mark = this.#match(STRING_MARK)?.[0];
      if (!mark) throw new OutOfText();
      if (mark === '(') open++;
      else if (mark === ')') open--;
    }
    return this.text.slice(start, this.at);
  }
}

export const listOf = (value: Value | undefined): Value[] =>
  Array.isArray(value) ? value : value === null || value === undefined ? [] : [value];
