import type { Format } from '../../mapping/format.js';
import { NameKeys } from '../../mapping/name-keys.js';
import { compareNaturally, detach } from '../../values/text.js';

/** The first and last 档号 of a package. A description may mean the catalogue's order or the order of the numbers. */
export class ItemsSeen {
  first = '';
  last = '';
  private least = '';
  private greatest = '';

  constructor(private readonly format: Format) {}

  add(identifier: string): void {
    this.last = detach(identifier);
    this.first ||= this.last;
    if (!this.least || compareNaturally(identifier, this.least) < 0) this.least = this.last;
    if (compareNaturally(identifier, this.greatest) > 0) this.greatest = this.last;
  }

  private isOneOf(text: string, identifiers: readonly string[]): boolean {
    const keys = new NameKeys(this.format.vocabulary);
    return identifiers.some((identifier) => keys.of(identifier) === keys.of(text));
  }

  startsWith(text: string): boolean {
    return this.isOneOf(text, [this.first, this.least]);
  }

  endsWith(text: string): boolean {
    return this.isOneOf(text, [this.last, this.greatest]);
  }

  /** Whether the text is the two ends with any joint between them, or the only 档号. */
  span(text: string): boolean {
    if (this.first === this.last && this.startsWith(text)) return true;
    for (let end = 1; end < text.length; end++) {
      if (!this.startsWith(text.slice(0, end))) continue;
      for (let start = end + 1; start < Math.min(end + 6, text.length); start++)
        if (this.endsWith(text.slice(start))) return true;
    }
    return false;
  }
}
