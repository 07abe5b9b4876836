const CHUNK_BITS = 14;
const CHUNK_ENTRIES = 1 << CHUNK_BITS;
const WORDS = 4;

let high = 0;
let low = 0;

/** Two independent 32-bit hashes. Among two million keys, the odds that any two agree in both are 1 in 10⁷. */
function hash(key: string): void {
  let a = 0xdeadbeef;
  let b = 0x41c6ce57;
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at);
    a = Math.imul(a ^ code, 2654435761);
    a ^= a >>> 15;
    b = Math.imul(b ^ code, 1597334677);
    b ^= b >>> 13;
  }
  high = Math.imul(a ^ (a >>> 16), 2246822507) ^ Math.imul(b ^ (b >>> 13), 3266489909);
  low = Math.imul(b ^ (b >>> 16), 2246822507) ^ Math.imul(high ^ (high >>> 13), 3266489909);
}

/** Remembers two 32-bit numbers for each key, in about 24 bytes and without the key. */
export class HashIndex {
  size = 0;
  /** An entry's number plus one, or 0. */
  private slots = new Int32Array(1024);
  private readonly chunks: Int32Array[] = [];

  word(entry: number, offset: 0 | 1 | 2 | 3): number {
    return (this.chunks[entry >> CHUNK_BITS] as Int32Array)[(entry & (CHUNK_ENTRIES - 1)) * WORDS + offset] as number;
  }

  setWord(entry: number, offset: 0 | 1, value: number): void {
    (this.chunks[entry >> CHUNK_BITS] as Int32Array)[(entry & (CHUNK_ENTRIES - 1)) * WORDS + offset] = value;
  }

  private slotOf(first: number, second: number): number {
    const mask = this.slots.length - 1;
    let slot = first & mask;
    for (let entry = this.slots[slot] as number; entry; entry = this.slots[slot] as number) {
      if (this.word(entry - 1, 2) === first && this.word(entry - 1, 3) === second) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** The key's entry, or -1. Its numbers are words 0 and 1. */
  find(key: string): number {
    hash(key);
    return (this.slots[this.slotOf(high, low)] as number) - 1;
  }

  /** Adds the key and gives -1, or gives the entry that it already has. */
  add(key: string, first: number, second: number): number {
    hash(key);
    const slot = this.slotOf(high, low);
    if (this.slots[slot]) return (this.slots[slot] as number) - 1;
    const entry = this.size++;
    this.chunks[entry >> CHUNK_BITS] ??= new Int32Array(CHUNK_ENTRIES * WORDS);
    const chunk = this.chunks[entry >> CHUNK_BITS] as Int32Array;
    const at = (entry & (CHUNK_ENTRIES - 1)) * WORDS;
    chunk[at] = first;
    chunk[at + 1] = second;
    chunk[at + 2] = high;
    chunk[at + 3] = low;
    this.slots[slot] = entry + 1;
    if (this.size * 2 > this.slots.length) this.rebuild(this.slots.length * 2);
    return -1;
  }

  /** Forgets all that was added since the index had this size. */
  cutBack(size: number): void {
    while (this.size > size) {
      const entry = --this.size;
      this.slots[this.slotOf(this.word(entry, 2), this.word(entry, 3))] = 0;
    }
  }

  private rebuild(length: number): void {
    this.slots = new Int32Array(length);
    for (let entry = 0; entry < this.size; entry++)
      this.slots[this.slotOf(this.word(entry, 2), this.word(entry, 3))] = entry + 1;
  }
}
