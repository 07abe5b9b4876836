import type { ShownRow } from '../../../jobs/review/shapes.js';
import type { Work } from '../client.js';

const PAGE_ROWS = 100;
const MOST_PAGES = 30;
const ROWS_A_REQUEST = 2000;

/** The rows of one selection, fetched a page at a time as they come into view. */
export class RowPages {
  private readonly pages = new Map<number, { rows: ShownRow[]; round: number }>();
  private readonly asked = new Set<string>();
  private round = 0;

  constructor(
    private readonly work: Work,
    private readonly selection: number,
    readonly length: number,
  ) {}

  get(position: number): ShownRow | undefined {
    return this.pages.get(Math.floor(position / PAGE_ROWS))?.rows[position % PAGE_ROWS];
  }

  /** After a check. The old rows stay in view until the new have come. */
  outdate(): void {
    this.round++;
  }

  /** Gives whether anything new came. */
  async load(from: number, to: number): Promise<boolean> {
    const { round } = this;
    const loading: Promise<void>[] = [];
    for (
      let page = Math.floor(Math.max(from, 0) / PAGE_ROWS);
      page * PAGE_ROWS <= Math.min(to, this.length - 1);
      page++
    ) {
      const key = `${round} ${page}`;
      if (this.pages.get(page)?.round === round || this.asked.has(key)) continue;
      this.asked.add(key);
      const keep = (rows: ShownRow[]): void => {
        if ((this.pages.get(page)?.round ?? -1) > round) return;
        this.pages.delete(page);
        this.pages.set(page, { rows, round });
        for (const old of [...this.pages.keys()].slice(0, -MOST_PAGES)) this.pages.delete(old);
      };
      const rows = this.work.query('rows', this.selection, page * PAGE_ROWS, PAGE_ROWS);
      loading.push(rows.then(keep).finally(() => this.asked.delete(key)));
    }
    await Promise.all(loading);
    return loading.length > 0;
  }

  /** The rows of a stretch, in view or not, for as long as `wanted` holds. */
  async take(
    from: number,
    to: number,
    wanted: (row: ShownRow, before?: ShownRow) => boolean = () => true,
  ): Promise<ShownRow[]> {
    const taken: ShownRow[] = [];
    for (let at = from; at <= Math.min(to, this.length - 1); at += ROWS_A_REQUEST) {
      for (const row of await this.work.query('rows', this.selection, at, Math.min(ROWS_A_REQUEST, to - at + 1))) {
        if (!wanted(row, taken[taken.length - 1])) return taken;
        taken.push(row);
      }
    }
    return taken;
  }
}
