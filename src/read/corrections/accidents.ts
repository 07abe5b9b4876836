import { checksumOf, type RowCorrection } from './corrections.js';

// Edits that a spreadsheet may have made, and not the user.

const NUMERAL = /^\d+(\.\d+)?(E\+\d+)?$/i;
/** A spreadsheet keeps this many digits of a number. */
const DIGITS = 15;

/** 007 has become 7, 2021.10 has become 2021.1, or a long number has lost its last digits. */
export function isRetyped(old: string, text: string): boolean {
  if (old === text || !NUMERAL.test(old) || !NUMERAL.test(text)) return false;
  if (old.length <= DIGITS) return Number(old) === Number(text) && text.length < old.length;
  return /E/i.test(text) || text === old.slice(0, DIGITS).padEnd(old.length, '0');
}

/** Knows the values that edits took away, which turn up in other rows when a column has moved by itself. */
export class ShiftedCells {
  /** By cell name and checksum: a correction that took the value away. */
  private readonly takenBy = new Map<string, Map<string, RowCorrection>>();

  constructor(corrections: readonly RowCorrection[]) {
    const typed = new Set<string>();
    for (const { edits } of corrections) for (const name in edits) if (edits[name]) typed.add(checksumOf(edits[name]));
    for (const correction of corrections) {
      for (const [name, checksum] of Object.entries(correction.seen ?? {})) {
        if (!typed.has(checksum)) continue;
        const taken = this.takenBy.get(name) ?? new Map();
        this.takenBy.set(name, taken.set(checksum, correction));
      }
    }
  }

  /** The correction of the row that had `text`, if this row's `old` has gone to another too. Less is common chance. */
  originOf(name: string, old: string, text: string): RowCorrection | undefined {
    const taken = this.takenBy.get(name);
    return taken?.has(checksumOf(old)) ? taken.get(checksumOf(text)) : undefined;
  }
}
