import { shorten } from '../../findings/finding.js';
/** HTML that is safe to place in the page. Only the `html` tag makes it from users' text. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const LONGEST_TEXT = 400;
/** Characters that show nothing, or that reorder the text around them. */
const INVISIBLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069]/gu;

/** A template whose every value is escaped, unless it is Markup already. */
export function html(pieces: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(pieces.map((piece, index) => piece.replace(/\n\s*/g, '\n') + render(values[index])).join(''));
}

function render(content: Content): string {
  if (content === undefined || content === false) return '';
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(render).join('');
  return shorten(String(content), LONGEST_TEXT)
    .replace(INVISIBLE, (character) => `[#${character.charCodeAt(0)}]`)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function grouped(count: number): string {
  // Not toLocaleString, whose first call takes longer than the whole page.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export interface Column<Row> {
  title: string;
  numeric?: boolean;
  cell: (row: Row) => Content;
}

/** Columns that are empty in every row are left out. */
export function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Markup {
  const used = columns.filter(({ cell }) => rows.some((row) => render(cell(row))));
  const kind = ({ numeric }: Column<Row>): Content => numeric && html` class="number"`;
  const head = used.map((column) => html`<th${kind(column)}>${column.title}</th>`);
  const body = rows.map(
    (row) => html`<tr>${used.map((column) => html`<td${kind(column)}>${column.cell(row)}</td>`)}</tr>`,
  );
  return html`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

export function note(text: string | false): Content {
  return text && html`<p class="note">${text}</p>`;
}
