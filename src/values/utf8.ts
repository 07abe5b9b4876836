const SCRATCH_BYTES = 1 << 20;
let scratch: Buffer | undefined;

/**
 * The text's bytes, valid only until the next call. `Buffer.from` first measures the text, which for Chinese
 * takes longer than encoding it, and then allocates.
 */
export function passingUtf8(text: string): Buffer {
  if (text.length * 3 > SCRATCH_BYTES) return Buffer.from(text);
  scratch ??= Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  return scratch.subarray(0, scratch.write(text));
}
