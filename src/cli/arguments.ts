import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Language } from '../findings/definition.js';
import { badOption, type ReadingOptions } from '../jobs/options.js';
import { escapeRegExp } from '../values/text.js';

/** The parsed command line. */
export class Arguments {
  constructor(
    private readonly given: Record<string, unknown>,
    readonly language: Language,
    readonly signal: AbortSignal,
  ) {}

  list(name: string): string[] | undefined {
    const values = [this.given[name] ?? []].flat().map(String);
    return values.length ? values : undefined;
  }

  /** Of a repeated option, the last counts. */
  text(name: string): string | undefined {
    return this.list(name)?.at(-1);
  }

  flag(name: string): boolean | undefined {
    return this.given[name] as boolean | undefined;
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !/^\d+(\.\d+)?$/.test(text)) throw badOption(`--${name}`, text, '30');
    return text === undefined ? undefined : Number(text);
  }

  pairs(name: string): Record<string, string> | undefined {
    const pairs = this.list(name)?.map((text) => {
      // A Chinese input method types the full-width sign.
      const match = /^([^=＝]+)[=＝](.*)$/s.exec(text);
      if (!match) throw badOption(`--${name}`, text, this.language === 'zh' ? '名称=值' : 'NAME=VALUE');
      return [match[1]?.trim(), match[2]];
    });
    return pairs && Object.fromEntries(pairs);
  }

  /** Windows shells leave `*.zip` to the program. */
  paths(name: string): string[] | undefined {
    return this.list(name)?.flatMap((path) => {
      if (!/[*?]/.test(basename(path)) || existsSync(path) || !existsSync(dirname(path))) return path;
      const pattern = new RegExp(
        `^${escapeRegExp(basename(path)).replaceAll('\\*', '.*').replaceAll('\\?', '.')}$`,
        'i',
      );
      const matches = readdirSync(dirname(path)).filter((file) => pattern.test(file));
      return matches.length ? matches.sort().map((file) => join(dirname(path), file)) : path;
    });
  }

  get reading(): ReadingOptions {
    const { language: lang, signal } = this;
    return {
      from: this.text('from'),
      encoding: this.text('encoding'),
      map: this.pairs('map'),
      mappings: this.list('mappings'),
      lang,
      signal,
    };
  }
}
