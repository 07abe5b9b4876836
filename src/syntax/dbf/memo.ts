import type { SourceFile } from '../../record/source-file.js';
import type { DbfField, Header } from './header.js';

const PAGE_BYTES = 1024 * 1024;
const CACHED_PAGES = 32;
const LONGEST_MEMO = 16 * 1024 * 1024;
const DBASE_IV_MARK = 0xffff0800;
const FOXPRO_TEXT = 1;
const FOXPRO_OBJECT = 2;

/** The block that a record's memo column points to: 0 for none, NaN for nonsense. */
export function memoBlock(bytes: Buffer, start: number, { offset, length }: DbfField): number {
  const at = start + offset;
  if (length === 4) {
    const block = bytes.readUInt32LE(at);
    return block === 0x20202020 ? 0 : block;
  }
  const digits = bytes.toString('latin1', at, at + length).replaceAll('\0', ' ');
  return /^ *\d* *$/.test(digits) ? Number(digits) : Number.NaN;
}

export function memoExtension({ dialect }: Header): string {
  return dialect.includes('FoxPro') ? 'fpt' : 'dbt';
}

/** A DBT or FPT file, read in large pages because a seek inside a ZIP is slow. */
export class MemoFile {
  private readonly pages = new Map<number, Buffer>();
  private blockSize = 512;

  private constructor(
    private readonly file: SourceFile,
    private readonly isFoxPro: boolean,
  ) {}

  static async beside(table: SourceFile, header: Header): Promise<MemoFile | undefined> {
    for (const extension of new Set([memoExtension(header), 'fpt', 'dbt'])) {
      const file = await table.sibling(extension);
      if (!file) continue;
      const memo = new MemoFile(file, extension === 'fpt');
      const head = await memo.bytes(0, 22);
      if (head.length < 22) return memo;
      if (memo.isFoxPro) memo.blockSize = head.readUInt16BE(6) || 512;
      else if (header.version !== 0x83) memo.blockSize = head.readUInt16LE(20) || 512;
      return memo;
    }
    return undefined;
  }

  async read(block: number): Promise<Buffer | 'binary' | 'damaged'> {
    const position = block * this.blockSize;
    if (!(position >= 8 && position < this.file.size)) return 'damaged';
    const head = await this.bytes(position, 8);
    if (this.isFoxPro) {
      if (head.length < 8 || head.readUInt32BE(0) > FOXPRO_OBJECT) return 'damaged';
      const length = head.readUInt32BE(4);
      if (head.readUInt32BE(0) === FOXPRO_TEXT) return this.exactly(position + 8, length);
      return length ? 'binary' : 'damaged';
    }
    if (head.length === 8 && head.readUInt32BE(0) === DBASE_IV_MARK) {
      return this.exactly(position + 8, head.readUInt32LE(4) - 8);
    }
    for (let length = 1024; length <= LONGEST_MEMO; length *= 4) {
      const bytes = await this.bytes(position, length);
      const end = bytes.indexOf(0x1a);
      if (end >= 0) return bytes.subarray(0, end);
      if (bytes.length < length) break;
    }
    return 'damaged';
  }

  private async exactly(position: number, length: number): Promise<Buffer | 'damaged'> {
    if (length < 0 || length > LONGEST_MEMO || position + length > this.file.size) return 'damaged';
    const bytes = await this.bytes(position, length);
    let end = bytes.length;
    while (end > 0 && bytes[end - 1] === 0) end--;
    return bytes.subarray(0, end);
  }

  private async bytes(position: number, length: number): Promise<Buffer> {
    const end = Math.min(this.file.size, position + length);
    const pieces: Buffer[] = [];
    for (let start = position - (position % PAGE_BYTES); start < end; start += PAGE_BYTES) {
      let page = this.pages.get(start);
      if (!page) {
        page = await this.file.read(start, Math.min(PAGE_BYTES, this.file.size - start));
        if (this.pages.size >= CACHED_PAGES) this.pages.delete(this.pages.keys().next().value as number);
        this.pages.set(start, page);
      }
      pieces.push(page.subarray(Math.max(0, position - start), end - start));
    }
    return pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
  }
}
