/** Enough that a batch's overhead is small, and little enough for a validator that holds it whole. */
const BATCH_CHARACTERS = 1 << 17;
const LONGEST_BATCH = 1 << 25;

/** Where a record ends in its file's text, and what stands open around it. */
export interface RecordEnd {
  end: number;
  /** Where the start tag of the record's parent ends. */
  headEnd: number;
  /** The end tags of the parent and of all above it. */
  closing: string;
}

/** A well-formed document that holds some of a file's records, character for character, within the file's own root. */
export interface XmlBatch<Record> {
  xml: string;
  /** Stretches of `xml` in order, each with its first line there and in the file. Each starts on a line of its own. */
  spans: { line: number; fileLine: number; record?: Record }[];
}

function newlinesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Cuts a file's text between records. Nothing is respelled; only a line break is put between one record and the next. */
export class XmlBatcher<Record> {
  /** Some part could not be cut small enough, and the text from there on was dropped. */
  gaveUp = false;
  #unused = '';
  #offset = 0;
  #fileLine = 1;
  #head: { text: string; end: number } | undefined;
  #batch: XmlBatch<Record> = { xml: '', spans: [] };
  #line = 1;

  constructor(private readonly emit: (batch: XmlBatch<Record>) => void) {}

  write(piece: string): void {
    this.gaveUp ||= this.#unused.length + this.#batch.xml.length > LONGEST_BATCH;
    if (!this.gaveUp) this.#unused += piece;
  }

  add(record: Record, { end, headEnd, closing }: RecordEnd): void {
    if (this.gaveUp) return;
    if (!this.#head && closing) this.#head = { text: this.#move(headEnd), end: headEnd };
    this.#move(closing ? end : Infinity, record);
    // Under another parent than the first, the head would not fit.
    if (this.#batch.xml.length < BATCH_CHARACTERS || this.#head?.end !== headEnd) return;
    this.emit({ xml: this.#batch.xml + closing, spans: this.#batch.spans });
    this.#batch = { xml: this.#head.text, spans: [{ line: 1, fileLine: 1 }] };
    this.#line = 1 + newlinesIn(this.#head.text);
  }

  end(): void {
    if (this.gaveUp) return;
    if (this.#unused) this.#move(Infinity);
    this.emit(this.#batch);
  }

  #move(end: number, record?: Record): string {
    const text = this.#unused.slice(0, end - this.#offset);
    this.#unused = this.#unused.slice(text.length);
    this.#offset += text.length;
    const batch = this.#batch;
    if (batch.xml) this.#line++;
    batch.xml += batch.xml ? `\n${text}` : text;
    batch.spans.push({ line: this.#line, fileLine: this.#fileLine, record });
    const newlines = newlinesIn(text);
    this.#line += newlines;
    this.#fileLine += newlines;
    return text;
  }
}
