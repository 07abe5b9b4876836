import { AppendFile, readLines } from '../storage/disk/append-file.js';
import { remove } from '../storage/disk/file-operations.js';

/** A file of the report that exists only once something is written to it. Without a path, nothing is. */
export class OptionalFile {
  private file: AppendFile | undefined;

  /** `size` is where an interrupted run had got to. */
  constructor(
    private readonly path: string | undefined,
    size = 0,
    private readonly start = '',
  ) {
    if (path && size) this.file = new AppendFile(path, size);
    else if (path) remove(path);
  }

  write(text: string): void {
    if (this.path && !this.file) {
      this.file = new AppendFile(this.path);
      this.file.write(this.start);
    }
    this.file?.write(text);
  }

  /** Gives the file's size. */
  flush(): number {
    return this.file?.flush() ?? 0;
  }

  cutBack(size: number): void {
    this.file?.cutBack(size);
  }

  *lines(): Generator<string> {
    if (this.file?.flush()) for (const [line] of readLines(this.file.path)) yield line;
  }
}
