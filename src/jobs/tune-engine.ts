import { setFlagsFromString } from 'node:v8';

/** For our own processes only: the library leaves its host's settings alone. No result depends on these. */
export function tuneEngine(): void {
  // Our own threads keep the cores busy, and a collector that waits for helpers then stalls.
  setFlagsFromString('--no-parallel-scavenge');
  // V8 has a dozen layouts for strings, and past four it looks up even `length` afresh on every call.
  setFlagsFromString('--max-valid-polymorphic-map-count=16');
  // Reading one XSD would have libxml2 optimised, which a small job waits for and never gains by.
  setFlagsFromString('--wasm-tiering-budget=40000000');
  // Our time is spread over many functions, and compiling each with all that it calls takes a core from the work.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // With memory to spare, V8 lets garbage grow to three times what is live, and a listing of scans is live throughout.
  setFlagsFromString('--heap-growing-percent=40');
}
