/** A file on disk or inside an archive. Every method may be called many times. */
export interface SourceFile {
  /** As findings show it: the path that the user gave, then the entry's path inside an archive. */
  readonly name: string;
  readonly size: number;
  /** The bytes from the start, in chunks that the caller may keep. Stopping early releases the file. */
  stream(): AsyncIterable<Buffer>;
  /** Up to `length` bytes at `position`. */
  read(position: number, length: number): Promise<Buffer>;
  /** The file beside this one that has the same stem and this extension (no dot), in any letter case. */
  sibling(extension: string): Promise<SourceFile | undefined>;
}
