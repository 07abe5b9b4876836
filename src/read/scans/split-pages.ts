/** A file of a volume's pages. */
export interface PageFile {
  /** The number in its name. */
  number: number;
  /** Absent when they cannot be counted. */
  pages: number | undefined;
}

/** An item's pages as the catalogue gives them. `last` comes from a range, and `count` is its 页数. */
export interface ItemPages {
  first: number | undefined;
  last: number | undefined;
  count: number | undefined;
}

/** The page at which each file starts, if the names are page numbers or merely count the files. */
function startsOf(files: readonly PageFile[]): number[] {
  const counted = files.every(({ number }, at) => number === at + 1);
  let next = 1;
  return files.map(({ number, pages = 0 }) => {
    const start = counted ? next : number;
    next = start + pages;
    return start;
  });
}

/**
 * For each item, the indexes of its files, which are sorted by number. Nothing when they disagree with the catalogue in
 * any way, since one stray image would shift every later item. Only an item that has no page at all may be missing, and
 * only where later pages show by their numbers that it was skipped.
 */
export function splitPages(
  files: readonly PageFile[],
  items: readonly ItemPages[],
  total: number | undefined,
): number[][] | undefined {
  if (files.some(({ pages }) => !pages) || items.some(({ first }) => !first)) return undefined;
  const starts = startsOf(files);
  const end = (starts.at(-1) as number) + (files.at(-1)?.pages as number) - 1;
  if (total !== undefined && total !== end) return undefined;
  const order = [...items.keys()].sort((a, b) => (items[a]?.first as number) - (items[b]?.first as number));
  const split: number[][] = [];
  let file = 0;
  for (const [place, at] of order.entries()) {
    const { first = 0, last, count } = items[at] as ItemPages;
    const until = (items[order[place + 1] as number]?.first ?? end + 1) - 1;
    if (until < first || (last ?? until) !== until || (count ?? until - first + 1) !== until - first + 1)
      return undefined;
    const own: number[] = [];
    let page = first;
    for (; file < files.length && (starts[file] as number) <= until; file++) {
      if (starts[file] !== page) return undefined;
      page += files[file]?.pages as number;
      own.push(file);
    }
    if (own.length && page !== until + 1) return undefined;
    split[at] = own;
  }
  return split;
}
