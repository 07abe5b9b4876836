// Finding a PDF's objects: by its cross-reference (ISO 32000, 7.5), or else by reading it from end to end.
import { readText } from '../search.js';
import { LARGEST_STREAM } from './filters.js';
import type { PdfObject, PdfObjects, Place } from './objects.js';
import { Broken, type Dictionary, listOf, Unsupported } from './syntax.js';

const ENTRY_SIZE = 20;
const SEARCH_STEP = 1 << 12;
const LONGEST_MARK = 32;
const MARK = /(?<!\d)(\d{1,10})\s{1,4}\d{1,5}\s{0,4}obj|trailer/;

/** Consecutive entries. They are decoded when asked for, as most never are. */
interface Subsection {
  first: number;
  count: number;
  place(index: number): Place | undefined;
}

/** Reads the sections, newest first. Offsets count from `origin`, the header, which need not be the first byte. */
class CrossReference {
  readonly subsections: Subsection[] = [];

  constructor(
    private readonly objects: PdfObjects,
    private readonly origin: number,
  ) {}

  /** Gives the section's trailer. */
  async readSection(offset: number): Promise<Dictionary> {
    const position = this.origin + offset;
    const table = /^\s*xref/.exec(await readText(this.objects.content, position, 32));
    return table ? this.#readTable(position + table[0].length) : this.#readStream(position);
  }

  async #readTable(position: number): Promise<Dictionary> {
    const { content } = this.objects;
    for (let at = position; ; ) {
      const line = /^\s*(?:trailer|(\d+) +(\d+)\s+)/.exec(await readText(content, at, 64));
      if (!line) throw new Broken();
      at += line[0].length;
      if (line[1] === undefined) {
        const { value } = await this.objects.readAt(at);
        if (value instanceof Map) return value;
        throw new Broken();
      }
      const count = Number(line[2]);
      if (at + count * ENTRY_SIZE > content.size) throw new Broken();
      if (count * ENTRY_SIZE > LARGEST_STREAM) throw new Unsupported();
      const entries = await readText(content, at, count * ENTRY_SIZE);
      const place = (index: number): Place | undefined => {
        const kind = entries[index * ENTRY_SIZE + 17];
        const offset = Number(entries.slice(index * ENTRY_SIZE, index * ENTRY_SIZE + 10));
        // macOS lists unused objects as in use at 0.
        return kind === 'f' || offset === 0 ? undefined : this.origin + offset;
      };
      this.subsections.push({ first: Number(line[1]), count, place });
      at += entries.length;
    }
  }

  async #readStream(position: number): Promise<Dictionary> {
    const stream = await this.objects.readAt(position);
    const data = await this.objects.data(stream);
    const trailer = stream.value as Dictionary;
    const [kindWidth = 0, placeWidth = 0, restWidth = 0] = listOf(trailer.get('/W')).map(Number);
    const width = kindWidth + placeWidth + restWidth;
    if (!(placeWidth > 0)) throw new Broken();
    const field = (at: number, length: number): number =>
      data.subarray(at, at + length).reduce((value, byte) => value * 256 + byte, 0);
    const ranges = listOf(trailer.get('/Index') ?? [0, trailer.get('/Size') ?? 0]).map(Number);
    for (let range = 0, next = 0; range + 1 < ranges.length; range += 2) {
      const [first, count, start] = [ranges[range] as number, ranges[range + 1] as number, next];
      const place = (index: number): Place | undefined => {
        const at = start + index * width;
        const kind = kindWidth ? field(at, kindWidth) : 1;
        const value = field(at + kindWidth, placeWidth);
        return kind === 2 ? { stream: value } : kind === 1 && value > 0 ? this.origin + value : undefined;
      };
      this.subsections.push({ first, count, place });
      next += count * width;
    }
    return trailer;
  }

  readonly placeOf = (number: number): Place | undefined => {
    for (const { first, count, place } of this.subsections) {
      const found = number >= first && number < first + count ? place(number - first) : undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  };
}

/** Tells `objects` their places, and gives the trailer. */
export async function followCrossReference(objects: PdfObjects, offset: number, origin: number): Promise<Dictionary> {
  const reference = new CrossReference(objects, origin);
  objects.placeOf = reference.placeOf;
  let trailer: Dictionary = new Map();
  const offsets = new Set([offset]);
  for (const each of offsets) {
    const section = await reference.readSection(each);
    trailer = new Map([...section, ...trailer]);
    for (const next of [section.get('/XRefStm'), section.get('/Prev')])
      if (typeof next === 'number' && Number.isSafeInteger(next) && next > 0) offsets.add(next);
  }
  return trailer;
}

/**
 * What readers do when the cross-reference is wrong. An object that `listed` knows and that is not found stays broken.
 * `intact` says that every object could be read and every stream has its stated length, so that no bytes were lost.
 */
export async function searchForObjects(
  objects: PdfObjects,
  listed: PdfObjects['placeOf'],
): Promise<{ trailer: Dictionary; intact: boolean; streams: PdfObject[] }> {
  const { content } = objects;
  const places = new Map<number, Place>();
  objects.placeOf = (number) => places.get(number) ?? listed(number);
  const streams: PdfObject[] = [];
  let trailer: Dictionary = new Map();
  let intact = true;
  const forgive = (error: unknown): void => {
    if (!(error instanceof Broken)) throw error;
    intact = false;
  };

  for (let at = 0; at < content.size; ) {
    const mark = MARK.exec(await readText(content, at, SEARCH_STEP + LONGEST_MARK));
    if (!mark || mark.index > SEARCH_STEP) {
      at += SEARCH_STEP;
      continue;
    }
    const start = at + mark.index;
    at = start + mark[0].length;
    try {
      const object = await objects.readAt(mark[1] ? start : at);
      const dictionary: Dictionary = object.value instanceof Map ? object.value : new Map();
      if (!mark[1] || dictionary.get('/Type') === '/XRef') trailer = new Map([...trailer, ...dictionary]);
      if (mark[1]) places.set(Number(mark[1]), start);
      if (!object.isStream) continue;
      at = await objects.endOfData(object);
      const kept = [...dictionary].filter(([key]) => ['/Length', '/Type', '/Filter'].includes(key));
      streams.push({ ...object, value: new Map(kept) });
    } catch (error) {
      forgive(error);
    }
  }
  if (trailer.has('/Encrypt')) return { trailer, intact, streams };

  for (const { number, value, end } of streams) {
    if (number === undefined || (value as Dictionary).get('/Type') !== '/ObjStm') continue;
    for (const member of (await objects.objectStream(number).catch(forgive))?.starts.keys() ?? []) {
      const other = places.get(member);
      if (typeof other !== 'number' || other < end) places.set(member, { stream: number });
    }
  }
  for (const stream of streams) if ((await objects.ending(stream).catch(forgive)) !== 'in-place') intact = false;
  return { trailer, intact, streams };
}
