import { closeSync, openSync, readSync } from 'node:fs';
import { AppendFile } from '../../storage/disk/append-file.js';
import { discard } from '../../storage/disk/file-operations.js';
import { attempt } from '../../storage/disk/io-fault.js';

/** An array of plain data that lives in a file, at sixteen bytes of memory an item. */
export class JsonLines<Item> {
  private readonly file: AppendFile;
  private readonly descriptor: number;
  private readonly starts: number[];
  private readonly lengths: number[];
  private size = 0;

  constructor(path: string, expected = 0) {
    this.file = new AppendFile(path);
    this.descriptor = attempt(path, () => openSync(path, 'r'));
    this.starts = new Array(expected).fill(0);
    this.lengths = new Array(expected).fill(0);
  }

  get length(): number {
    return this.starts.length;
  }

  set(index: number, item: Item): void {
    const line = `${JSON.stringify(item)}\n`;
    const length = Buffer.byteLength(line);
    this.starts[index] = this.size;
    this.lengths[index] = length;
    this.size += length;
    this.file.write(line);
  }

  get(index: number): Item | undefined {
    const length = this.lengths[index];
    if (!length) return undefined;
    this.file.flush();
    const bytes = Buffer.allocUnsafe(length);
    readSync(this.descriptor, bytes, 0, length, this.starts[index] as number);
    return JSON.parse(bytes.toString());
  }

  remove(): void {
    closeSync(this.descriptor);
    discard(this.file.path);
  }
}
