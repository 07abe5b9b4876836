import { splitName } from '../record/record.js';
import { escapeRegExp } from '../values/text.js';
import type { Format } from './format.js';
import type { Vocabulary } from './vocabulary.js';

/** The roles of content files, and how a file's name shows its role. */
export class FileRoles {
  /** The document itself. */
  readonly main: string;
  /** For a file that shows no role. */
  readonly other: string;
  private readonly order: string[];
  private readonly words = new Map<string, string>();
  private readonly patterns: RegExp[];

  constructor(vocabulary: Vocabulary, format?: Format) {
    const codes = vocabulary.roles.fileRole.source.codes ?? {};
    this.order = Object.keys(codes);
    this.main = this.order[0] as string;
    this.other = this.order.at(-1) as string;
    for (const [role, others] of Object.entries(codes))
      for (const word of [role, ...others]) this.words.set(word, role);
    for (const { name, roles } of format?.layout?.item.names ?? []) {
      const word = name.replace(/\{n(:\d+)?\}$/, '');
      if (roles?.[0] && !word.includes('{') && !this.words.has(word)) this.words.set(word, roles[0]);
    }
    const word = `(${[...this.words.keys()]
      .sort((a, b) => b.length - a.length)
      .map(escapeRegExp)
      .join('|')})`;
    const counter = '[-_\\s(（]*\\d*[)）]?';
    // A word after a separator at the end comes first: it is how a misleading name is set right.
    this.patterns = [
      new RegExp(`[-_\\s(（\\d]${word}${counter}$`),
      new RegExp(`^${word}(?=$|[-_\\s(（:：.、\\d一二三四五六七八九十])`),
    ];
  }

  /** Nothing when the name does not say. */
  named(name: string): string | undefined {
    const { stem } = splitName(name);
    for (const pattern of this.patterns) {
      const word = pattern.exec(stem)?.[1];
      if (word) return this.words.get(word);
    }
    return undefined;
  }

  isKnown(role: string): boolean {
    return this.order.includes(role);
  }

  rank(role: string): number {
    const rank = this.order.indexOf(role);
    return rank < 0 ? this.order.length : rank;
  }
}

/** The role that a package's file has by its name: a role's word, or the 档号 itself for the document. */
export function roleInPackage(name: string, identifier: string, roles: FileRoles, format: Format): string | undefined {
  const named = roles.named(name);
  if (named || !identifier) return named;
  const { stem } = splitName(name);
  if (stem === identifier) return roles.main;
  const key = format.identifiers.key(identifier);
  const stems = [stem, stem.replace(/[-_\s]\(?\d+\)?$/, '')];
  return key && stems.some((candidate) => format.identifiers.key(candidate) === key) ? roles.main : undefined;
}
