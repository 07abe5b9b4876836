/** Half the spacing of the samples, so that any run of 1.5 KiB is found. */
export const ZEROS = Buffer.alloc(512);
const SPACING = 1024;
const MOST_STRETCHES = 4096;

/** Where content has long runs of zeros, as a failed copy or a bad disc leaves. It is noted while the content is hashed. */
export class ZeroStretches {
  /** In order. Each starts and ends in a run. */
  readonly #stretches: { from: number; to: number }[] = [];
  #seen = 0;

  observe(chunk: Buffer): void {
    const { length } = ZEROS;
    for (let at = (SPACING - (this.#seen % SPACING)) % SPACING; at + length <= chunk.length; at += SPACING) {
      if (chunk[at] || chunk[at + length - 1] || chunk.compare(ZEROS, 0, length, at, at + length)) continue;
      const from = this.#seen + at;
      const last = this.#stretches.at(-1);
      if (last && (from - last.to < SPACING || this.#stretches.length === MOST_STRETCHES)) last.to = from + length;
      else this.#stretches.push({ from, to: from + length });
    }
    this.#seen += chunk.length;
  }

  /** Those that reach into this range. */
  within(start: number, end: number): { from: number; to: number }[] {
    return this.#stretches.filter(({ from, to }) => from < end && to > start);
  }
}
