const FIRST_CAPACITY = 1024;
/** A pair is four words: two hashes of the key, the number, and the pair before it in its bucket. */
const WORDS = 4;

function hash(key: string, seed: number, prime: number): number {
  let value = seed;
  for (let at = 0; at < key.length; at++) {
    value = Math.imul(value ^ key.charCodeAt(at), prime);
    value ^= value >>> 15;
  }
  return value;
}

const hashesOf = (key: string): [number, number] => [
  hash(key, 0x811c9dc5, 0x01000193),
  hash(key, 0x2545f491, 0x5bd1e995),
];

/** From keys to lists of numbers, at 20 bytes a pair. Only 64 bits of a key are kept. */
export class KeyIndex {
  private pairs = new Int32Array(FIRST_CAPACITY * WORDS);
  /** The newest pair of each bucket, counted from 1. */
  private buckets = new Int32Array(FIRST_CAPACITY);
  private size = 0;

  add(key: string, number: number): void {
    if (this.size === this.buckets.length) this.grow();
    this.pairs.set([...hashesOf(key), number], this.size * WORDS);
    this.link(this.size++);
  }

  /** In the order in which they were added. */
  get(key: string): number[] {
    const { pairs, buckets } = this;
    const [first, second] = hashesOf(key);
    const numbers: number[] = [];
    for (let pair = buckets[first & (buckets.length - 1)] as number; pair; pair = pairs[pair * WORDS - 1] as number) {
      const at = (pair - 1) * WORDS;
      if (pairs[at] === first && pairs[at + 1] === second) numbers.push(pairs[at + 2] as number);
    }
    return numbers.reverse();
  }

  private link(pair: number): void {
    const bucket = (this.pairs[pair * WORDS] as number) & (this.buckets.length - 1);
    this.pairs[pair * WORDS + 3] = this.buckets[bucket] as number;
    this.buckets[bucket] = pair + 1;
  }

  private grow(): void {
    const pairs = new Int32Array(this.pairs.length * 2);
    pairs.set(this.pairs);
    this.pairs = pairs;
    this.buckets = new Int32Array(this.buckets.length * 2);
    for (let pair = 0; pair < this.size; pair++) this.link(pair);
  }
}
