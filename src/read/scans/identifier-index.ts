import { tidyIdentifier } from '../../mapping/identifiers.js';
import type { NameKeys } from '../../mapping/name-keys.js';
import type { Registry } from '../../mapping/registry.js';
import { nameOf, splitName } from '../../record/record.js';
import type { Entry } from '../../storage/store.js';
import { KeyIndex } from './key-index.js';

const LONGEST_IDENTIFIER_WORDS = 7;
const SHORTEST_IDENTIFIER_WORDS = 3;
/** A title may follow the number with nothing between. */
const WORD_BREAK =
  /[()（）[\]【】\s]+|(?<=\d)(?=(?!年|永久|[长短定]期)\p{sc=Han})|(?<=\p{sc=Han})(?=[A-Za-z]\d|\d{3,}-)/gu;

const wordsOf = (segment: string): string[] =>
  tidyIdentifier(segment.replace(WORD_BREAK, '-')).split('-').filter(Boolean);

/** The keys of the 档号 that a path may hold. */
interface PathKeys {
  items: string[];
  volumes: string[];
}

/** The scans of a folder, by the 档号 of the item or volume that their names or folders hold. */
export class IdentifierIndex {
  readonly items = new KeyIndex();
  readonly volumes = new KeyIndex();
  hasVolumes = false;

  /** `root` is the folder's own name, which may be the start of a 档号. */
  constructor(
    entries: readonly Entry[],
    root: string,
    private readonly registry: Registry,
    private readonly keys: NameKeys,
  ) {
    let folder: { path: string; words: string[][]; keys: PathKeys } | undefined;
    for (let at = 0; at < entries.length; at++) {
      const { path } = entries[at] as Entry;
      const folderPath = path.slice(0, path.lastIndexOf('/') + 1);
      if (folder?.path !== folderPath) {
        const words = [root, ...folderPath.split('/').slice(0, -1)].map(wordsOf);
        folder = { path: folderPath, words, keys: { items: [], volumes: [] } };
        for (const [depth, own] of words.entries()) this.collect(words.slice(0, depth), own, false, folder.keys);
        // Each key costs memory for every file below, so those that no item can have are left out.
        const { items, volumes } = folder.keys;
        folder.keys.items = items.filter(
          (key) => /\d/.test(key) && !volumes.includes(key) && !(volumes.length && /^\d+$/.test(key)),
        );
      }
      const name = wordsOf(splitName(nameOf(path)).stem);
      const found: PathKeys = { items: [], volumes: [] };
      this.collect([], name, true, found);
      // The first key is the whole name. Any other is a 档号 in it, which beats its folder's.
      if (found.items.length === 1) {
        // In an item's own folder, a bare number is a page.
        if (name.length === 1 && folder.keys.volumes.length) found.items = [];
        else this.collect(folder.words, name, true, found);
        found.items.push(...folder.keys.items);
        found.volumes.push(...folder.keys.volumes);
      }
      for (const key of new Set(found.items)) this.items.add(key, at);
      for (const key of new Set(found.volumes)) this.volumes.add(key, at);
      this.hasVolumes ||= found.volumes.length > 0;
    }
  }

  /** Adds the 档号 that end in the name `own`: all in it, or spread over the folders above. */
  private collect(above: readonly string[][], own: readonly string[], isFile: boolean, found: PathKeys): void {
    const { identifiers, vocabulary } = this.registry;
    const all = [...above.flat(), ...own];
    const first = all.length - own.length;
    const opensName = [...above, own].flatMap((words) => words.map((_, at) => at === 0));
    found.items.push(this.keys.of(own.join('-')));
    // Without punctuation a 档号 is one word, perhaps before a page number.
    if (/^\w*\d[A-Z]+\d+$/.test(own[0] ?? '')) found.items.push(this.keys.of(own[0] as string));
    let begun = false;
    for (let start = Math.max(0, first + 1 - LONGEST_IDENTIFIER_WORDS); start < all.length; start++) {
      // The tail of one 档号, with a page number after it, is not another.
      begun &&= !opensName[start] && /\d$/.test(all[start - 1] as string);
      if (begun) continue;
      const last = Math.min(all.length, start + LONGEST_IDENTIFIER_WORDS);
      for (let end = Math.max(first + 1, start + SHORTEST_IDENTIFIER_WORDS); end <= last; end++) {
        if (!/\d$/.test(all[end - 1] as string)) continue;
        const text = all.slice(start, end).join('-');
        const scheme = identifiers.schemeOfName(text);
        if (!scheme) continue;
        const { level, within } = vocabulary.scheme(scheme);
        // The numbered files in a volume's folder are its pages, not its items.
        if (within && isFile && start < first) continue;
        (level === 'volume' ? found.volumes : found.items).push(this.keys.of(text));
        begun ||= level === 'item';
      }
    }
  }
}
