import { escapeRegExp } from '../text.js';

const TOKEN = /'([^']*)'|yyyy|MM?|dd?|HH?|mm|ss|./gs;
/** Where each unit stands in `yyyyMMddHHmmss`. */
const UNITS: Record<string, [start: number, end: number]> = {
  y: [0, 4],
  M: [4, 6],
  d: [6, 8],
  H: [8, 10],
  m: [10, 12],
  s: [12, 14],
};

type Piece = string | { start: number; end: number; padded: boolean };

/** How a format writes a date or time, such as `yyyy-MM-ddTHH:mm:ss`. No time zone is ever applied. */
export class DatePattern {
  /** Why it is no pattern: a letter that means nothing here, or no year. */
  readonly fault: string | undefined;
  /** A regular expression, for XSD too, with a group for each unit. */
  readonly expression: string;
  private readonly pieces: Piece[] = [];
  private readonly compiled: RegExp;

  constructor(text: string) {
    for (const [token, quoted] of text.matchAll(TOKEN)) {
      const unit = /^[yms]$/.test(token) ? undefined : UNITS[token[0] as string];
      this.pieces.push(unit ? { start: unit[0], end: unit[1], padded: token.length > 1 } : (quoted ?? token));
      if (!unit && /^[A-SU-Ya-z]$/.test(token)) this.fault ??= token;
    }
    const starts = this.pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.start));
    if (!starts.includes(0) || new Set(starts).size < starts.length) this.fault ??= text;
    const source = (piece: Piece): string =>
      typeof piece === 'string' ? escapeRegExp(piece) : `([0-9]{${piece.padded ? piece.end - piece.start : '1,2'}})`;
    this.expression = this.pieces.map(source).join('');
    this.compiled = new RegExp(`^${this.expression}$`);
  }

  /** `value` is a neutral date or time. */
  write(value: string): string {
    const digits = value.replace(/\D/g, '').padEnd(14, '0');
    const spell = (piece: Piece): string =>
      typeof piece === 'string' ? piece : digits.slice(piece.start, piece.end).replace(piece.padded ? /^/ : /^0/, '');
    return this.pieces.map(spell).join('');
  }

  /** Fourteen digits; nothing for a text of another form. */
  read(text: string): string | undefined {
    const numbers = this.compiled.exec(text)?.slice(1);
    if (!numbers) return undefined;
    let digits = '0'.repeat(14);
    for (const piece of this.pieces) {
      if (typeof piece === 'string') continue;
      digits = digits.slice(0, piece.start) + (numbers.shift() as string).padStart(2, '0') + digits.slice(piece.end);
    }
    return digits;
  }
}
