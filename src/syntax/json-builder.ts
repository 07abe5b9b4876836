import { ByteBuilder, type Literal, literal } from './byte-builder.js';

const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;
const [QUOTE, COMMA, OPEN_OBJECT, OPEN_LIST] = [...Buffer.from('",{[')] as [number, number, number, number];

/** The start of an object's member. */
export const label = (name: string): Literal => literal(`${JSON.stringify(name)}:`);

/** Builds JSON as bytes, which is several times faster than serialising objects or joining strings. */
export class JsonBuilder extends ByteBuilder {
  /** Starts a member, or without a label an element of a list. Gives the place to come back to if it stays empty. */
  next(name?: Literal): number {
    const { length, last } = this;
    if (last !== OPEN_OBJECT && last !== OPEN_LIST) this.byte(COMMA);
    if (name) this.literal(name);
    return length;
  }

  string(name: Literal, value: string): void {
    this.next(name);
    if (NEEDS_ESCAPE.test(value)) this.text(JSON.stringify(value));
    else {
      this.byte(QUOTE);
      this.text(value);
      this.byte(QUOTE);
    }
  }

  /** A member that is rare enough not to be prepared. */
  any(name: string, value: string | boolean): void {
    this.next();
    this.text(`${JSON.stringify(name)}:${JSON.stringify(value)}`);
  }

  /** Starts an object, and gives what `close` needs. */
  open(name?: Literal): number {
    const start = this.next(name);
    this.byte(OPEN_OBJECT);
    return start;
  }

  /** An object without members is left out. */
  close(start: number): void {
    if (this.last === OPEN_OBJECT) this.cutBack(start);
    else this.text('}');
  }
}
