import { resolve } from 'node:path';
import type { NameKeys } from '../../mapping/name-keys.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { pathSegments, splitName } from '../../record/file-names.js';
import type { Values } from '../../record/record.js';
import type { Entry, Store } from '../../storage/store.js';
import { valueIn } from '../../values/outcome.js';
import { fold } from '../../values/text.js';
import { KeyIndex } from './key-index.js';

/** A scan that a path names, itself or by its folder. */
export interface Referenced {
  at: number;
  /** The folder in which the named file or folder stands. */
  home: string;
  /** What of the scan's path lies below a named folder; blank when the file itself is named. */
  below: string;
}

/** Finds scans by the paths that records give. Every part that both paths have must agree. */
export class ReferenceIndex {
  private readonly byName = new KeyIndex();
  /** The folders above the scans, which an absolute path goes on to name. */
  private readonly outside: string[];

  constructor(
    private readonly store: Store,
    private readonly vocabulary: Vocabulary,
    private readonly keys: NameKeys,
  ) {
    this.outside = pathSegments(resolve(store.name));
    let previous: string[] = [];
    for (let at = 0; at < store.entries.length; at++) {
      const segments = (store.entries[at] as Entry).path.split('/');
      this.byName.add(keys.of(splitName(segments.pop() as string).stem), at);
      // Entries are sorted, so a folder's follow its first.
      const shared = segments.findIndex((segment, depth) => segment !== previous[depth]);
      if (shared >= 0) for (const segment of segments.slice(shared)) this.byName.add(`/${keys.of(segment)}`, at);
      previous = segments;
    }
  }

  /** `values` are the record's, whose year and retention a folder that the path leaves out must not contradict. */
  find(path: string, values: Values): Referenced[] {
    const wanted = pathSegments(path.normalize('NFC'));
    const name = wanted.at(-1);
    if (!name) return [];
    const { stem, extension } = splitName(name);
    const found: (Referenced & { exact: boolean; whole: boolean })[] = [];
    const consider = (at: number, segments: string[], depth: number, exact: boolean): boolean => {
      const above = segments.slice(0, depth);
      if (!this.agrees(wanted.slice(0, -1), above, values)) return false;
      const whole = above.length === wanted.length - 1;
      return found.push({ at, home: above.join('/'), below: segments.slice(depth + 1).join('/'), exact, whole }) > 0;
    };
    for (const at of new Set([name, stem].flatMap((text) => this.byName.get(this.keys.of(text))))) {
      const segments = this.segmentsOf(at);
      const own = splitName(segments.at(-1) as string);
      const withoutType = this.keys.of(own.stem) === this.keys.of(name);
      if (withoutType || fold(own.extension) === fold(extension))
        consider(at, segments, segments.length - 1, fold(own.stem) === fold(withoutType ? name : stem));
    }
    const key = this.keys.of(name);
    for (const start of new Set(this.byName.get(`/${key}`))) {
      const segments = this.segmentsOf(start);
      const depth = segments.slice(0, -1).findLastIndex((segment) => this.keys.of(segment) === key);
      const folder = `${segments.slice(0, depth + 1).join('/')}/`;
      if (this.store.entries[start - 1]?.path.startsWith(folder)) continue;
      const exact = fold(segments[depth] as string) === fold(name);
      for (let at = start; this.store.entries[at]?.path.startsWith(folder); at++)
        if (!consider(at, this.segmentsOf(at), depth, exact)) break;
    }
    const exact = found.some((one) => one.exact) ? found.filter((one) => one.exact) : found;
    // A path with folders that starts at the scans' own folder leaves no doubt.
    return wanted.length > 1 && exact.some((one) => one.whole) ? exact.filter((one) => one.whole) : exact;
  }

  private segmentsOf(at: number): string[] {
    return (this.store.entries[at] as Entry).path.split('/');
  }

  private agrees(wanted: readonly string[], own: readonly string[], values: Values): boolean {
    const { year, retention } = this.vocabulary.roles;
    const same = (a: string, b: string): boolean => a === b || this.keys.of(`0-${a}-`) === this.keys.of(`0-${b}-`);
    for (let back = 1; back <= wanted.length; back++) {
      const stated = wanted.at(-back) as string;
      if (back <= own.length) {
        if (!same(stated, own.at(-back) as string)) return false;
        continue;
      }
      // Further up, the path may be another machine's, but it may not name another year or retention.
      const outer = this.outside.at(own.length - back) ?? '';
      for (const term of [year, retention]) {
        const [named, actual] = [this.partIn(stated, term), this.partIn(outer, term)];
        if (named && actual && named !== actual) return false;
      }
    }
    return own.slice(0, Math.max(own.length - wanted.length, 0)).every(
      (segment) =>
        !this.isOtherFonds(segment, values) &&
        [year, retention].every((term) => {
          const named = this.partIn(segment, term);
          return !named || !values[term.slot] || named === values[term.slot];
        }),
    );
  }

  /** Only a number with the letter of the record's own 全宗号 is taken for one: others may count boxes. */
  private isOtherFonds(segment: string, values: Values): boolean {
    const { slot, rule } = this.vocabulary.roles.fonds;
    const own = values[slot] as string;
    return /^[A-Z]\d{3,4}$/.test(segment) && segment[0] === own[0] && valueIn(rule.read(segment, '')) !== own;
  }

  /** The year or the retention that a folder is named for. A bare 10 or a D: is neither. */
  private partIn(segment: string, { rule, type }: Vocabulary['roles']['year']): string | undefined {
    if (type === 'year') return /^((?:19|20)\d\d)(?:年度?)?$/.exec(segment)?.[1];
    return /^\d*$/.test(segment) ? undefined : valueIn(rule.read(segment, ''));
  }
}
