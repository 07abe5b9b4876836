import { tidyIdentifier } from '../../mapping/identifiers.js';
import type { NameKeys } from '../../mapping/name-keys.js';
import type { Registry } from '../../mapping/registry.js';
import { splitName } from '../../record/file-names.js';
import type { Entry } from '../../storage/store.js';
import { memoiseRecent } from '../../values/memo.js';
import { KeyIndex } from './key-index.js';

/** 全宗号, the six pieces of a 类别号, 案卷号 and 件号. */
const LONGEST_IDENTIFIER_WORDS = 9;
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

/** Words of a path that have the shape of a 档号. */
interface Span {
  text: string;
  level: keyof PathKeys;
}

interface Folder {
  path: string;
  words: string[][];
  keys: PathKeys;
  /** By the width of a number that names a file here: what it ends a 档号 after. Its value makes no difference. */
  beforeNumber: Span[][];
}

/** The scans of a folder, by the 档号 of the item or volume that their names or folders hold. */
export class IdentifierIndex {
  readonly items = new KeyIndex();
  readonly volumes = new KeyIndex();
  hasVolumes = false;
  private readonly schemeOf = memoiseRecent((text) => this.registry.identifiers.schemeOfName(text) ?? '');

  /** `root` is the folder's own name, which may be the start of a 档号. */
  constructor(
    entries: readonly Entry[],
    root: string,
    private readonly registry: Registry,
    private readonly keys: NameKeys,
  ) {
    const readName = memoiseRecent((name) => {
      const words = wordsOf(splitName(name).stem);
      return { words, keys: this.keysOf([], words, true) };
    });
    let folder: Folder | undefined;
    for (let at = 0; at < entries.length; at++) {
      const { path } = entries[at] as Entry;
      const folderPath = path.slice(0, path.lastIndexOf('/') + 1);
      if (folder?.path !== folderPath) folder = this.readFolder(root, folderPath);
      const { words, keys: own } = readName(path.slice(folderPath.length));
      const found = { items: [...own.items], volumes: [...own.volumes] };
      // The first key is the whole name. Any other is a 档号 in it, which beats its folder's.
      if (found.items.length === 1) {
        // In an item's own folder, a bare number is a page.
        if (words.length === 1 && folder.keys.volumes.length) found.items = [];
        else for (const { text, level } of this.spansBelow(folder, words)) found[level].push(keys.of(text));
        found.items.push(...folder.keys.items);
        found.volumes.push(...folder.keys.volumes);
      }
      for (const key of new Set(found.items)) this.items.add(key, at);
      for (const key of new Set(found.volumes)) this.volumes.add(key, at);
      this.hasVolumes ||= found.volumes.length > 0;
    }
  }

  private readFolder(root: string, path: string): Folder {
    const words = [root, ...path.split('/').slice(0, -1)].map(wordsOf);
    const each = words.map((own, depth) => this.keysOf(words.slice(0, depth), own, false));
    const volumes = each.flatMap((keys) => keys.volumes);
    // Each key costs memory for every file below, so those that no item can have are left out.
    const items = each
      .flatMap((keys) => keys.items)
      .filter((key) => /\d/.test(key) && !volumes.includes(key) && !(volumes.length && /^\d+$/.test(key)));
    return { path, words, keys: { items, volumes }, beforeNumber: [] };
  }

  private spansBelow(folder: Folder, name: readonly string[]): Span[] {
    const [number = ''] = name;
    if (name.length > 1 || !/^\d+$/.test(number)) return this.spans(folder.words, name, true);
    folder.beforeNumber[number.length] ??= this.spans(folder.words, name, true).map(({ text, level }) => ({
      text: text.slice(0, -number.length),
      level,
    }));
    return (folder.beforeNumber[number.length] as Span[]).map(({ text, level }) => ({ text: text + number, level }));
  }

  private keysOf(above: readonly string[][], own: readonly string[], isFile: boolean): PathKeys {
    const found: PathKeys = { items: [this.keys.of(own.join('-'))], volumes: [] };
    // Without punctuation a 档号 is one word, perhaps before a page number.
    if (/^\w*\d[A-Z]+\d+$/.test(own[0] ?? '')) found.items.push(this.keys.of(own[0] as string));
    for (const { text, level } of this.spans(above, own, isFile)) found[level].push(this.keys.of(text));
    return found;
  }

  /** The 档号 that end in the name `own`: all in it, or spread over the folders above. */
  private spans(above: readonly string[][], own: readonly string[], isFile: boolean): Span[] {
    const { vocabulary } = this.registry;
    const all = [...above.flat(), ...own];
    const first = all.length - own.length;
    const opensName = [...above, own].flatMap((words) => words.map((_, at) => at === 0));
    const spans: Span[] = [];
    let begun = false;
    for (let start = Math.max(0, first + 1 - LONGEST_IDENTIFIER_WORDS); start < all.length; start++) {
      // The tail of one 档号, with a page number after it, is not another.
      begun &&= !opensName[start] && /\d$/.test(all[start - 1] as string);
      if (begun) continue;
      const last = Math.min(all.length, start + LONGEST_IDENTIFIER_WORDS);
      for (let end = Math.max(first + 1, start + SHORTEST_IDENTIFIER_WORDS); end <= last; end++) {
        if (!/\d$/.test(all[end - 1] as string)) continue;
        const text = all.slice(start, end).join('-');
        const scheme = this.schemeOf(text);
        if (!scheme) continue;
        const { level, within } = vocabulary.scheme(scheme);
        // The numbered files in a volume's folder are its pages, not its items.
        if (within && isFile && start < first) continue;
        spans.push({ text, level: level === 'volume' ? 'volumes' : 'items' });
        begun ||= level === 'item';
      }
    }
    return spans;
  }
}
