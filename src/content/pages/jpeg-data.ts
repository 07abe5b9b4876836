// ITU-T T.81, annexes C, F.2 and G. The codes are only counted off: no coefficient or pixel is worked out.
import { isFrame, MARKER, readSegments, type Segment } from './jpeg-segments.js';
import { DamagedImage, UnsupportedImage } from './page.js';

const LAST_COEFFICIENT = 63;
const LONGEST_CODE = 16;
/** Most codes are this short, and their table stays in the processor's cache. */
const SHORT_CODE = 12;
/** Encoders may flush a little more than they need. */
const SLACK_BYTES = 2;
/** What a lost sector leaves. As codes it can be a blank stretch of paper, but no other picture. */
const ZEROS = Buffer.alloc(256);
/** Room for reading a block past the end of the data, which is noticed only after that block. */
const SPARE_BYTES = 512;
const MOST_TABLES_KEPT = 16;

/** By the next bits of the data: the length of the code that they begin with, times 256, plus its symbol. */
interface HuffmanTable {
  short: Uint16Array;
  long: Uint16Array;
  /** For all the AC codes that lie within the short bits: the coefficients that they pass times 256, plus their bits. */
  several: Uint16Array;
}

/** In an entry of `several`: the last code ends the block. */
const ENDS_BLOCK = 0x80;

function severalCodes(short: Uint16Array): Uint16Array {
  return short.map((_, next) => {
    let [bits, coefficients] = [0, 0];
    while (bits < SHORT_CODE) {
      const entry = short[(next << bits) & (short.length - 1)] as number;
      if (!entry || bits + (entry >> 8) > SHORT_CODE) break;
      bits += (entry >> 8) + (entry & 15);
      if ((entry & 0xff) === 0) return (coefficients << 8) | ENDS_BLOCK | bits;
      coefficients += ((entry >> 4) & 15) + 1;
    }
    return (coefficients << 8) | bits;
  });
}

/** One scanner gives every page the same tables. */
const knownTables = new Map<string, HuffmanTable>();

/** `definition` is the number of codes of each length, and then their symbols. */
function huffmanTable(definition: Buffer): HuffmanTable {
  const key = definition.toString('latin1');
  const known = knownTables.get(key);
  if (known) return known;
  const table = { short: new Uint16Array(1 << SHORT_CODE), long: new Uint16Array(1 << LONGEST_CODE) };
  for (let length = 1, code = 0, at = LONGEST_CODE; length <= LONGEST_CODE; length++, code *= 2) {
    const [entries, spare] =
      length > SHORT_CODE ? [table.long, LONGEST_CODE - length] : [table.short, SHORT_CODE - length];
    for (let count = definition.readUInt8(length - 1); count > 0; count--)
      entries.fill((length << 8) | definition.readUInt8(at++), code << spare, ++code << spare);
  }
  if (knownTables.size === MOST_TABLES_KEPT) knownTables.clear();
  const whole = { ...table, several: severalCodes(table.short) };
  knownTables.set(key, whole);
  return whole;
}

/** `next` is the next 32 bits of the data. */
function entryOf({ short, long }: HuffmanTable, next: number): number {
  const entry = (short[next >>> (32 - SHORT_CODE)] as number) || (long[next >>> (32 - LONGEST_CODE)] as number);
  if (!entry) throw new DamagedImage();
  return entry;
}

interface BlockTables {
  dc: HuffmanTable;
  ac: HuffmanTable;
}

/** A block of a scan's unit. `tables` names its DC and its AC table. */
interface Block {
  component: Component;
  tables: number;
}

/** Passes over `count` units of a scan, of which `first` is the first. */
type UnitReader = (first: number, count: number) => void;

interface Component {
  id: number;
  /** Its blocks in one unit of an interleaved scan. */
  across: number;
  down: number;
  /** Its blocks in a scan of its own. */
  blocks: number;
  /** Of a progressive JPEG: a bit for each coefficient of each block, set once it is not zero. */
  nonZero?: Uint8Array;
  seen: boolean;
}

/** The coded data between two markers, without its stuffed bytes. */
class CodedBits {
  #bytes = Buffer.alloc(0);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;
  /** In bits. */
  #at = 0;
  /** How many more blocks of a progressive scan have nothing new. */
  #emptyBlocks = 0;

  /** Gives the position of the marker that ends the data. */
  load(jpeg: Buffer, start: number): number {
    if (this.#bytes.length < jpeg.length + SPARE_BYTES) {
      this.#bytes = Buffer.alloc(jpeg.length + SPARE_BYTES);
      this.#view = new DataView(this.#bytes.buffer);
    }
    const bytes = this.#bytes;
    let [from, to] = [start, 0];
    for (let stuffed = true; stuffed; ) {
      const found = jpeg.indexOf(0xff, from);
      let end = found < 0 ? jpeg.length : found;
      to += jpeg.copy(bytes, to, Math.min(from, end), end);
      while (jpeg[end + 1] === 0xff) end++;
      stuffed = jpeg[end + 1] === 0;
      if (stuffed) bytes[to++] = 0xff;
      from = stuffed ? end + 2 : end;
    }
    bytes.fill(0, to, to + SPARE_BYTES);
    this.#length = to;
    this.#at = this.#emptyBlocks = 0;
    return from;
  }

  get overrun(): boolean {
    return this.#at > this.#length * 8;
  }

  get passedZeros(): boolean {
    return this.#bytes.subarray(0, this.#at >>> 3).includes(ZEROS);
  }

  /** Whether more is left than padding. */
  get surplus(): boolean {
    const rest = this.#bytes.subarray(((this.#at + 7) >>> 3) + SLACK_BYTES, this.#length);
    return rest.some((byte) => byte !== 0 && byte !== 0xff);
  }

  take(count: number): number {
    const next = this.#view.getUint32(this.#at >>> 3) << (this.#at & 7);
    this.#at += count;
    return count && next >>> (32 - count);
  }

  #symbol(table: HuffmanTable): number {
    const entry = entryOf(table, this.#view.getInt32(this.#at >>> 3) << (this.#at & 7));
    this.#at += entry >> 8;
    return entry & 0xff;
  }

  skipDc(table: HuffmanTable): void {
    const size = this.#symbol(table);
    this.#at += size & 15;
  }

  /** Units of a sequential scan. Nearly all of the time goes here, so it keeps its position in a variable. */
  skipUnits(unit: readonly BlockTables[], count: number): void {
    const view = this.#view;
    const end = this.#length * 8;
    let at = this.#at;
    for (let block = 0, left = count * unit.length; left > 0; left--) {
      const { dc, ac } = unit[block] as BlockTables;
      if (++block === unit.length) block = 0;
      const first = entryOf(dc, view.getInt32(at >>> 3) << (at & 7));
      at += (first >> 8) + (first & 15);
      const { several } = ac;
      let done = 0;
      while (done < LAST_COEFFICIENT) {
        const next = view.getInt32(at >>> 3) << (at & 7);
        const leap = several[next >>> (32 - SHORT_CODE)] as number;
        // A full block has no code for its end, so the last coefficients are taken one by one.
        if (leap && done + (leap >> 8) < LAST_COEFFICIENT) {
          at += leap & (ENDS_BLOCK - 1);
          if (leap & ENDS_BLOCK) break;
          done += leap >> 8;
          continue;
        }
        const entry = entryOf(ac, next);
        at += (entry >> 8) + (entry & 15);
        if ((entry & 0xff) === 0) break;
        done += ((entry >> 4) & 15) + 1;
      }
      if (done > LAST_COEFFICIENT || at > end) throw new DamagedImage();
    }
    this.#at = at;
  }

  /** Coefficients `first` to `last` of a progressive block. A refining scan has a bit for each that is not zero. */
  skipBand(table: HuffmanTable, nonZero: Uint8Array, block: number, { first, last, refining }: Band): void {
    let at = first;
    const passZeros = (count: number): void => {
      for (let left = count; at <= last; at++) {
        if (refining && (nonZero[block * 8 + (at >> 3)] as number) & (1 << (at & 7))) this.#at++;
        else if (left-- === 0) return;
      }
    };
    for (; !this.#emptyBlocks && at <= last; at++) {
      const symbol = this.#symbol(table);
      const [zeros, size] = [symbol >> 4, symbol & 15];
      if (!size && zeros < 15) {
        this.#emptyBlocks = (1 << zeros) + this.take(zeros);
        break;
      }
      this.#at += size;
      passZeros(zeros);
      if (at > last) throw new DamagedImage();
      if (size) nonZero[block * 8 + (at >> 3)] = (nonZero[block * 8 + (at >> 3)] as number) | (1 << (at & 7));
    }
    if (!this.#emptyBlocks) return;
    this.#emptyBlocks--;
    if (refining) passZeros(LAST_COEFFICIENT);
  }
}

/** What one scan holds of each block. */
interface Band {
  first: number;
  last: number;
  refining: boolean;
}

const bits = new CodedBits();

class JpegData {
  surplus = false;
  readonly components: Component[] = [];
  readonly #tables = new Map<number, HuffmanTable>();
  #progressive = false;
  /** In a scan of several components. */
  #units = 0;
  #restartInterval = 0;
  /** Every table of the scan spells a blank block with zeros. In a progressive JPEG that is taken for granted. */
  #zerosAreBlank = true;

  constructor(private readonly jpeg: Buffer) {}

  define(segment: Segment): void {
    const { marker, body } = segment;
    if (isFrame(segment)) this.#defineFrame(segment);
    if (marker === MARKER.restartInterval) this.#restartInterval = body.readUInt16BE();
    for (let at = 0; marker === MARKER.huffmanTables && at + LONGEST_CODE < body.length; ) {
      const start = at + 1;
      at = body.subarray(start, start + LONGEST_CODE).reduce((end, count) => end + count, start + LONGEST_CODE);
      this.#tables.set(body[start - 1] as number, huffmanTable(body.subarray(start, at)));
    }
  }

  #defineFrame({ marker, body }: Segment): void {
    if (this.components.length) throw new DamagedImage();
    const [height, width] = [body.readUInt16BE(1), body.readUInt16BE(3)];
    for (let at = 6; at < 6 + 3 * body.readUInt8(5); at += 3) {
      const sampling = body.readUInt8(at + 1);
      this.components.push({
        id: body.readUInt8(at),
        across: sampling >> 4,
        down: sampling & 15,
        blocks: 0,
        seen: false,
      });
    }
    const widest = Math.max(...this.components.map(({ across }) => across));
    const highest = Math.max(...this.components.map(({ down }) => down));
    const blocksOf = (across: number, down: number): number =>
      Math.ceil((width * across) / widest / 8) * Math.ceil((height * down) / highest / 8);
    for (const component of this.components) component.blocks = blocksOf(component.across, component.down);
    if (this.components.some(({ blocks }) => !(blocks > 0))) throw new DamagedImage();
    this.#units = blocksOf(1, 1);
    this.#progressive = marker === MARKER.progressive;
  }

  #table(id: number): HuffmanTable {
    // As in a frame of a film, which leaves them to the player.
    if (this.#tables.size === 0) throw new UnsupportedImage('Motion JPEG');
    const table = this.#tables.get(id);
    if (!table) throw new DamagedImage();
    return table;
  }

  #sequentialReader(unit: readonly Block[]): UnitReader {
    const blocks = unit.map(({ component, tables }) => {
      component.seen = true;
      return { dc: this.#table(tables >> 4), ac: this.#table(0x10 | (tables & 15)) };
    });
    this.#zerosAreBlank = blocks.every(({ ac }) => ((ac.short[0] as number) & 0xff) === 0);
    return (_, count) => bits.skipUnits(blocks, count);
  }

  #progressiveReader(unit: readonly Block[], band: Band): UnitReader {
    const readers = unit.map(({ component, tables }): ((block: number) => void) => {
      if (band.first > 0) {
        const ac = this.#table(0x10 | (tables & 15));
        component.nonZero ??= new Uint8Array(component.blocks * 8);
        return (block) => bits.skipBand(ac, component.nonZero as Uint8Array, block, band);
      }
      component.seen = true;
      if (band.refining) return () => bits.take(1);
      const dc = this.#table(tables >> 4);
      return () => bits.skipDc(dc);
    });
    return (first, count) => {
      for (let at = first; at < first + count; at++) {
        for (const read of readers) {
          read(at);
          if (bits.overrun) throw new DamagedImage();
        }
      }
    };
  }

  #endData(): void {
    if (!this.#zerosAreBlank && bits.passedZeros) throw new DamagedImage();
    this.surplus ||= bits.surplus;
  }

  /** Gives the position of the marker after the scan's data. */
  readScan(header: Buffer, start: number): number {
    const count = header.readUInt8(0);
    const [first = 0, last = 0, approximation = 0] = header.subarray(1 + 2 * count);
    const band = { first, last: Math.min(last, LAST_COEFFICIENT), refining: approximation >> 4 > 0 };
    const unit: Block[] = [];
    let units = this.#units;
    // Some writers give every component the same id.
    const left = [...this.components];
    for (let at = 1; at < 1 + 2 * count; at += 2) {
      const index = left.findIndex(({ id }) => id === header[at]);
      if (index < 0) throw new DamagedImage();
      const [component] = left.splice(index, 1) as [Component];
      const block = { component, tables: header.readUInt8(at + 1) };
      if (count === 1) units = component.blocks;
      for (let blocks = count === 1 ? 1 : component.across * component.down; blocks > 0; blocks--) unit.push(block);
    }
    const read = this.#progressive ? this.#progressiveReader(unit, band) : this.#sequentialReader(unit);
    const interval = this.#restartInterval || units;
    let end = bits.load(this.jpeg, start);
    for (let done = 0; done < units; done += interval) {
      if (done > 0) {
        if (this.jpeg[end + 1] !== MARKER.firstRestart + ((done / interval - 1) % 8)) throw new DamagedImage();
        end = bits.load(this.jpeg, end + 2);
      }
      read(done, Math.min(interval, units - done));
      this.#endData();
    }
    while (((this.jpeg[end + 1] ?? 0) & ~7) === MARKER.firstRestart) end = bits.load(this.jpeg, end + 2);
    return end;
  }
}

/**
 * Throws unless the coded data holds every block of the picture and reaches its end marker. Says whether it holds more
 * than that, which is either damage or a scanner's habit.
 */
export function checkJpegData(jpeg: Buffer, header = readSegments(jpeg)): { surplus: boolean } {
  const data = new JpegData(jpeg);
  let { segments, end } = header;
  for (let scan = segments.at(-1); scan?.marker === MARKER.startOfScan; scan = segments.at(-1)) {
    for (const segment of segments) data.define(segment);
    ({ segments, end } = readSegments(jpeg, data.readScan(scan.body, end)));
  }
  if (jpeg[end + 1] !== MARKER.endOfImage || data.components.some(({ seen }) => !seen)) throw new DamagedImage();
  return data;
}
