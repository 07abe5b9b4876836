/** `1-3, 5` for ascending spans of numbers, joining those that touch. */
export function spans(list: Iterable<readonly [first: number, last: number]>): string {
  const joined: [number, number][] = [];
  for (const [first, last] of list) {
    const open = joined.at(-1);
    if (open && open[1] + 1 === first) open[1] = last;
    else joined.push([first, last]);
  }
  return joined.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
}
