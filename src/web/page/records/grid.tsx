import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type Column, type GridOption, SlickCellSelectionModel, SlickGrid } from 'slickgrid';
import type { ReviewTable, ShownRow } from '../../../jobs/review/shapes.js';
import type { Draft } from '../../protocol.js';
import { correctionOf, textOf } from '../draft.js';
import { headingOf } from '../names.js';
import { words } from '../words.js';
import { drawCell, editorFor } from './cells.js';
import type { RowPages } from './row-pages.js';

const [POSITION, PACKAGE] = ['#position', '#package'];
const ROWS_AHEAD = 40;
const SCROLL_PAUSE_MILLISECONDS = 30;
/** Stands in for a row that is on its way. */
const AWAITED = {} as ShownRow;

/** The active cell, and the rows and columns that are selected with it. */
export interface Cursor {
  row: ShownRow;
  /** Absent on a column that is no cell of the source. */
  name: string | undefined;
  /** The selected columns that are cells of the source. */
  names: string[];
  from: number;
  to: number;
}

interface Props {
  table: ReviewTable;
  names: readonly string[];
  /** The column to start in. */
  start: string | undefined;
  /** The least width of some columns. */
  widths: Record<string, number>;
  pages: RowPages;
  draft: Draft;
  /** Changes with each check. */
  checked: unknown;
  onCursor(cursor: Cursor | undefined): void;
  onEdit(row: ShownRow, name: string, text: string): void;
  onKey(event: KeyboardEvent): boolean;
}

const widthOf = (text: string): number => [...text].reduce((sum, own) => sum + (own > '\u2e7f' ? 14 : 8), 26);

/** Joins SlickGrid, which draws only the rows in view, to the pages of a selection. */
class GridView {
  private readonly grid: SlickGrid<ShownRow>;
  private readonly editor = editorFor({
    textOf: (row, name) => textOf(this.props.draft, row, name),
    commit: (row, name, text) => this.props.onEdit(row, name, text),
    closed: () => setTimeout(() => this.draw()),
  });
  private shown: { pages?: RowPages; columns?: string } = {};
  private readonly resized = new Map<string, number>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly observer = new ResizeObserver(() => this.resize());
  private ended = false;
  /** While a mouse button is down on a cell. */
  private press: { drawAfter: boolean } | undefined;

  constructor(
    element: HTMLElement,
    private props: Props,
  ) {
    const data = {
      getLength: () => this.shown.pages?.length ?? 0,
      getItem: (at: number) => this.shown.pages?.get(at) ?? AWAITED,
      getItemMetadata: (at: number) => {
        const row = this.shown.pages?.get(at);
        return row && correctionOf(this.props.draft, row)?.leftOut ? { cssClasses: 'left-out' } : null;
      },
    };
    const options: GridOption = {
      ...{ editable: true, autoEdit: false, enableCellNavigation: true, enableColumnReorder: false },
      ...{ rowHeight: 30, enableHtmlRendering: false, enableMouseWheelScrollHandler: false },
      nonce: document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.content,
    };
    const grid = new SlickGrid<ShownRow>(element, data, [], options);
    this.grid = grid;
    grid.setSelectionModel(new SlickCellSelectionModel());
    grid.getSelectionModel()?.onSelectedRangesChanged.subscribe(() => this.tellCursor());
    grid.onActiveCellChanged.subscribe(() => this.tellCursor());
    grid.onBeforeEditCell.subscribe((_, { item }) => item !== AWAITED);
    grid.onColumnsResized.subscribe(() => {
      for (const { id, width = 0 } of grid.getColumns()) this.resized.set(String(id), width);
    });
    grid.onViewportChanged.subscribe(() => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.load(), SCROLL_PAUSE_MILLISECONDS);
    });
    element.addEventListener('keydown', (event) => this.onKey(event), true);
    element.addEventListener('mousedown', (event) => this.onPress(event), true);
    this.observer.observe(element);
  }

  private onPress({ button, target }: MouseEvent): void {
    // Some browsers tell of no release from a scroll bar or a menu.
    if (button !== 0 || !(target as HTMLElement).closest('.slick-cell')) return;
    const press = { drawAfter: !!this.press?.drawAfter };
    this.press = press;
    const release = (): void => {
      if (this.press !== press) return;
      this.press = undefined;
      if (press.drawAfter) this.draw();
    };
    addEventListener('mouseup', () => setTimeout(release), { once: true, capture: true });
  }

  private resize(): void {
    if (this.grid.getCellEditor() || !this.grid.getContainerNode().offsetParent) return;
    this.grid.resizeCanvas();
    void this.load();
  }

  private onKey(event: KeyboardEvent): void {
    if (this.grid.getCellEditor()) return;
    // Tab leaves the grid, which the arrows move in.
    if (event.key === 'Tab') event.stopPropagation();
    else if (this.props.onKey(event)) {
      event.preventDefault();
      event.stopPropagation();
    } else if (event.key === 'F2') {
      event.stopPropagation();
      this.grid.editActiveCell(this.editor);
    }
  }

  private columns(): Column<ShownRow>[] {
    const { table, names, widths } = this.props;
    const column = (
      id: string,
      name: string,
      width: number,
      draw: (row: ShownRow) => HTMLElement | string,
    ): Column<ShownRow> => ({
      ...{ id, name, field: 'index', width: this.resized.get(id) ?? width },
      formatter: (_row, _cell, _value, _column, row) => (row === AWAITED ? '' : draw(row)),
    });
    const position = column(
      POSITION,
      words.row,
      Math.max(34 + 8 * String(table.rows).length, widthOf(words.row)),
      ({ place, problems }) => {
        const element = document.createElement('span');
        element.className = `position ${['error', 'warning'].find((own) => problems.some(({ severity }) => severity === own)) ?? ''}`;
        element.textContent = String(place.row ?? place.line ?? '');
        return element;
      },
    );
    const cells = names.map((name) => {
      const { example = '', heading = name } = table.columns.find((own) => own.name === name) ?? {};
      const width = Math.min(Math.max(widthOf(example), widthOf(name), example ? 76 : 130, widths[name] ?? 0), 270);
      const own = column(name, headingOf(name), width, (row) => drawCell(this.props.draft, row, name));
      return { ...own, editor: this.editor, toolTip: heading };
    });
    const inPackage = column(PACKAGE, words.inPackage, 250, ({ place }) => place.file.split('/')[0] ?? '');
    return [position, ...cells.slice(0, 3), ...(table.ofPackages ? [inPackage] : []), ...cells.slice(3)];
  }

  update(props: Props): void {
    const before = this.props;
    this.props = props;
    if (before.checked !== props.checked) props.pages.outdate();
    const same = (['pages', 'draft', 'checked'] as const).every((key) => before[key] === props[key]);
    if (!same || this.shown.columns !== this.columnsKey) this.draw();
  }

  private get columnsKey(): string {
    return [words.language, this.props.table.title, ...this.props.names].join('\n');
  }

  /** Drawing would close an open editor, and lose a click that is half made, so it waits for those. */
  private draw(): void {
    const { grid, props } = this;
    if (this.ended || grid.getCellEditor()) return;
    const isOther = this.shown.pages !== props.pages;
    if (this.press && !isOther) {
      this.press.drawAfter = true;
      return;
    }
    const active = grid.getActiveCell();
    const name = isOther ? props.start : active && grid.getColumns()[active.cell]?.id;
    const hasOtherColumns = this.shown.columns !== this.columnsKey;
    this.shown = { pages: props.pages, columns: this.columnsKey };
    if (isOther) grid.resetActiveCell();
    if (hasOtherColumns) grid.setColumns(this.columns());
    grid.invalidate();
    if (isOther) grid.scrollCellIntoView(0, 0);
    if ((isOther || hasOtherColumns) && props.pages.length) {
      const cell = grid.getColumns().findIndex(({ id }) => id === name);
      grid.setActiveCell(isOther ? 0 : (active?.row ?? 0), Math.max(cell, 1), false);
    }
    this.tellCursor();
    void this.load();
  }

  private async load(): Promise<void> {
    const { pages } = this.shown;
    if (this.ended || !pages) return;
    const { top, bottom } = this.grid.getViewport();
    const active = this.grid.getActiveCell()?.row ?? top;
    const loading = [pages.load(top - ROWS_AHEAD, bottom + ROWS_AHEAD), pages.load(active, active)];
    // What keeps rows from coming keeps the next check from coming too, and is shown there.
    if ((await Promise.all(loading).catch((): boolean[] => [])).includes(true)) this.draw();
  }

  private tellCursor(): void {
    const { row: at = -1, cell = 0 } = this.grid.getActiveCell() ?? {};
    const row = this.shown.pages?.get(at);
    const namesOf = (first: number, last: number): string[] =>
      this.grid
        .getColumns()
        .slice(first, last + 1)
        .flatMap(({ id }) => (id === POSITION || id === PACKAGE ? [] : String(id)));
    const [range] = this.grid.getSelectionModel()?.getSelectedRanges() ?? [];
    const {
      fromRow: from = at,
      toRow: to = at,
      fromCell = cell,
      toCell = cell,
    } = range?.contains(at, cell) ? range : {};
    this.props.onCursor(row && { row, name: namesOf(cell, cell)[0], names: namesOf(fromCell, toCell), from, to });
  }

  end(): void {
    this.ended = true;
    this.observer.disconnect();
    this.grid.destroy();
    this.props.onCursor(undefined);
  }
}

export function Grid(props: Props): JSX.Element {
  const element = useRef<HTMLElement>(null);
  const view = useRef<GridView | undefined>(undefined);
  useLayoutEffect(() => {
    view.current = new GridView(element.current as HTMLElement, props);
    return () => view.current?.end();
  }, []);
  useLayoutEffect(() => view.current?.update(props));
  return <section class="grid" aria-label={words.grid} ref={element} />;
}
