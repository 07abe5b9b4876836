import type { Attributes } from './xlsx-package.js';

/** A pattern for XML text that needs no decoding and no checking. */
export const PLAIN_TEXT = '[^<>&\\0-\\x08\\x0b-\\x1f\\ufffe\\uffff]*';

export const isTrue = (value: string | undefined) => value === '1' || value === 'true';

export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Gathers the runs of a shared or inline string, without its phonetic guide. */
export class RichText {
  private text = '';
  private struck = '';
  private inText = false;
  private inPhonetics = false;
  private inStruckRun = false;

  open(name: string, { val = '1' }: Attributes): void {
    if (name === 'rPh') this.inPhonetics = true;
    if (name === 'strike') this.inStruckRun = isTrue(val);
    this.inText = name === 't' && !this.inPhonetics;
  }

  add(text: string): void {
    if (!this.inText) return;
    this.text += text;
    if (this.inStruckRun) this.struck += text;
  }

  close(name: string): void {
    this.inText = false;
    if (name === 'rPh') this.inPhonetics = false;
    if (name === 'r') this.inStruckRun = false;
  }

  take(): { text: string; struck: string } {
    const taken = { text: unescapeText(this.text), struck: unescapeText(this.struck).trim() };
    this.text = this.struck = '';
    return taken;
  }
}
