export interface RandomAccess {
  readonly size: number;
  /** Up to `length` bytes at `position`, which must not be changed. */
  read(position: number, length: number): Buffer | Promise<Buffer>;
}
