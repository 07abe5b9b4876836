import type { RandomAccess } from '../../../storage/random-access.js';
import { findForward, readText } from '../search.js';
import { decodeStream, LARGEST_STREAM } from './filters.js';
import { Broken, type Dictionary, OutOfText, Parser, Reference, Unsupported, type Value } from './syntax.js';

const USUAL_OBJECT = 512;
/** Enough to see `stream` and its line break after a dictionary. */
const LOOK_AHEAD = 32;
const KEPT_TEXT = 1 << 23;
const HEADER = /^\s*(\d+)\s+\d+\s*obj/;
const END_OF_STREAM = Buffer.from('endstream');

/** Where an object is: at a position in the file, or inside an object stream. */
export type Place = number | { stream: number };

export interface PdfObject {
  /** Absent where the value has no header, as a trailer has none. */
  number?: number;
  value: Value;
  /** The position after the value, which for a stream is that of its data. */
  end: number;
  isStream: boolean;
}

interface ObjectStream {
  text: string;
  starts: Map<number, number>;
}

/** The objects of a PDF, read when they are asked for. */
export class PdfObjects {
  placeOf: (number: number) => Place | undefined = () => undefined;
  readonly #streams = new Map<number, ObjectStream>();
  readonly #opening = new Set<number>();
  #kept = 0;

  constructor(readonly content: RandomAccess) {}

  async readAt(position: number): Promise<PdfObject> {
    if (!Number.isSafeInteger(position)) throw new Broken();
    for (let length = USUAL_OBJECT; length <= LARGEST_STREAM; length *= 4) {
      const text = await readText(this.content, position, length);
      const isAll = text.length < length;
      const header = HEADER.exec(text);
      const parser = new Parser(text, header?.[0].length);
      try {
        const value = parser.value();
        const isStream = value instanceof Map && parser.entersStream();
        const number = header ? Number(header[1]) : undefined;
        if (isAll || parser.at + LOOK_AHEAD < length) return { number, value, end: position + parser.at, isStream };
      } catch (error) {
        if (isAll || !(error instanceof OutOfText)) throw error;
      }
      if (text.endsWith('\0'.repeat(USUAL_OBJECT))) throw new Broken();
    }
    throw new Unsupported();
  }

  /** Undefined if the file does not list it, which the standard allows and reads as null. */
  async object({ number }: Reference): Promise<PdfObject | undefined> {
    const place = this.placeOf(number);
    if (place === undefined) return undefined;
    if (typeof place === 'number') {
      const object = await this.readAt(place);
      if (object.number !== number) throw new Broken();
      return object;
    }
    const { text, starts } = await this.objectStream(place.stream);
    const start = starts.get(number);
    if (start === undefined) throw new Broken();
    return { number, value: new Parser(text, start).value(), end: 0, isStream: false };
  }

  async resolve(value: Value | undefined): Promise<Value> {
    return (value instanceof Reference ? (await this.object(value))?.value : value) ?? null;
  }

  async dictionary(value: Value | undefined): Promise<Dictionary | undefined> {
    const resolved = await this.resolve(value);
    return resolved instanceof Map ? resolved : undefined;
  }

  /** Whether a stream ends where its length says, give or take a line break, and what stands there if not. */
  async ending({ value, end }: PdfObject): Promise<'in-place' | 'elsewhere' | 'zeros'> {
    const length = await this.resolve((value as Dictionary).get('/Length'));
    if (!Number.isSafeInteger(length)) return 'elsewhere';
    const bytes = await this.content.read(end + (length as number) - 2, LOOK_AHEAD);
    if (bytes.includes(END_OF_STREAM)) return 'in-place';
    return bytes.length > 0 && bytes.subarray(0, END_OF_STREAM.length).every((byte) => byte === 0)
      ? 'zeros'
      : 'elsewhere';
  }

  /** Where a stream's data stops. A length that is wrong, or kept in another object, is not needed for that. */
  async endOfData(stream: PdfObject): Promise<number> {
    const length = (stream.value as Dictionary).get('/Length');
    const stated = typeof length === 'number' && length > 2 && (await this.ending(stream)) === 'in-place';
    const end = await findForward(this.content, END_OF_STREAM, stream.end + (stated ? length - 2 : 0));
    if (end < 0) throw new Broken();
    return end;
  }

  async data(stream: PdfObject): Promise<Buffer> {
    if (!stream.isStream) throw new Broken();
    const length = (await this.endOfData(stream)) - stream.end;
    if (length > LARGEST_STREAM) throw new Unsupported();
    return decodeStream(await this.content.read(stream.end, length), stream.value as Dictionary);
  }

  async objectStream(number: number): Promise<ObjectStream> {
    const known = this.#streams.get(number);
    if (known) return known;
    // One that is needed to open itself would never end.
    if (this.#opening.has(number)) throw new Broken();
    this.#opening.add(number);
    const stream = await this.object(new Reference(number));
    if (!stream) throw new Broken();
    const text = (await this.data(stream)).toString('latin1');
    const first = Number(await this.resolve((stream.value as Dictionary).get('/First')));
    this.#opening.delete(number);
    const index = text.slice(0, first).match(/\d+/g) ?? [];
    const starts = new Map<number, number>();
    for (let at = 0; at + 1 < index.length; at += 2) starts.set(Number(index[at]), first + Number(index[at + 1]));
    if (this.#kept > KEPT_TEXT) {
      this.#streams.clear();
      this.#kept = 0;
    }
    this.#kept += text.length;
    this.#streams.set(number, { text, starts });
    return { text, starts };
  }
}
