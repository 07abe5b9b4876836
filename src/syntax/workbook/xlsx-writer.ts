import { columnLetter } from '../table.js';
import { type CellStyle, STYLE_NUMBERS, STYLES, wraps } from './xlsx-styles.js';

/** Rows in a sheet, the header included. */
export const XLSX_MAX_ROWS = 1_048_576;
/** UTF-16 code units in a cell. */
export const XLSX_MAX_CELL = 32_767;

/** Always text. A note is shown when the pointer rests on the cell. */
export type Cell = string | { text: string; style: CellStyle; note?: string; choices?: Column['choices'] };

export interface Column {
  heading: string;
  /** In digits. The default fits the first rows. */
  width?: number;
  style?: CellStyle;
  hidden?: boolean;
  /** A drop-down list. Other values can still be typed. */
  choices?: readonly string[];
}

export interface Sheet {
  name: string;
  columns: readonly (string | Column)[];
  rows: AsyncIterable<Cell[][]> | Iterable<Cell[][]>;
  /** Without this, its cells may not have notes. */
  hasNotes?: boolean;
  /** The headings have filter buttons, and this many columns stay in view. */
  filter?: { frozenColumns: number };
  /** For A4 paper: these lines and the headings are on every page. `&P` in the footer is the page, `&N` their number. */
  print?: { title: string; subtitle: string; footer: string };
}

interface Part {
  path: string;
  content: AsyncIterable<string>;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const MICROSOFT = 'urn:schemas-microsoft-com';
const PRINTED_HEADING_ROWS = 3;
const LINE_POINTS = 16;
const PRINTED_PADDING_POINTS = 12;
const MOST_ROW_POINTS = 409;
const A4_LANDSCAPE =
  '<printOptions horizontalCentered="1"/>' +
  '<pageMargins left="0.6" right="0.6" top="0.9" bottom="0.7" header="0.3" footer="0.35"/>' +
  '<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const MAY_NEED_ESCAPES = /[^ !#-%'-;=?-^`-\uD7FF\uE000-\uFFFD]/;
/** What XML cannot carry or would alter, and an underscore that would read as the start of an escape. */
const ESCAPED = /[&<>"]|_(?=x[\dA-Fa-f]{1,4})|[^\t\n -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function escapeText(text: string): string {
  if (!MAY_NEED_ESCAPES.test(text)) return text;
  return text.replace(
    ESCAPED,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

const textOf = (cell: Cell = ''): string => (typeof cell === 'string' ? cell : cell.text);
const displayWidth = (text: string) => text.length + text.replace(/[ -\u10FF]+/g, '').length;

/** Widths come from this many rows, however the rows are batched. */
const WIDTH_SAMPLE = 100;
const SPARE_COLUMNS = 30;
/** Each note is a drawn shape, and a spreadsheet with many thousands takes minutes to open. */
const MOST_NOTES = 1000;
/** Excel refuses a longer drop-down list. */
const LONGEST_CHOICES = 255;

/** One sheet's XML. Its notes are known once that has been written. */
class SheetWriter {
  readonly notes: { row: number; column: number; text: string }[] = [];
  private readonly columns: Column[];
  private readonly letters: string[];
  private readonly lists: { cells: string; choices: readonly string[] }[];
  /** The columns that wrap, and the digits that surely fit on a line of each. */
  private readonly wrapping: { at: number; width: number }[];
  private row = 0;

  constructor(private readonly sheet: Sheet) {
    this.columns = sheet.columns.map((column) => (typeof column === 'string' ? { heading: column } : column));
    this.letters = this.columns.map((_, column) => columnLetter(column));
    this.wrapping = this.columns.flatMap(({ style, width }, at) =>
      style && width && wraps(style) ? { at, width: width - 2 } : [],
    );
    this.lists = this.columns.flatMap(({ choices }, at) =>
      choices ? { cells: `${this.letters[at]}2:${this.letters[at]}${XLSX_MAX_ROWS}`, choices } : [],
    );
  }

  private rowXml(cells: readonly Cell[], attributes = ''): string {
    const row = ++this.row;
    if (row > XLSX_MAX_ROWS) throw new RangeError(`A sheet holds at most ${XLSX_MAX_ROWS} rows`);
    // Joined, a row is one flat string, which is encoded far faster than a chain of small ones.
    const xml: (string | number)[] = [`<row r="${row}"${attributes}>`];
    const afterLetter = `${row}" s="`;
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column] ?? '';
      if (!cell && !this.sheet.print) continue;
      const text = textOf(cell);
      if (text.length > XLSX_MAX_CELL) throw new RangeError(`A cell holds at most ${XLSX_MAX_CELL} characters`);
      const style = typeof cell === 'string' ? (this.columns[column]?.style ?? 'text') : cell.style;
      if (typeof cell !== 'string' && cell.note && this.notes.length < MOST_NOTES)
        this.notes.push({ row, column, text: cell.note });
      const letter = this.letters[column] ?? columnLetter(column);
      if (typeof cell !== 'string' && cell.choices) this.lists.push({ cells: letter + row, choices: cell.choices });
      const open = /\s/.test(text) ? '" t="inlineStr"><is><t xml:space="preserve">' : '" t="inlineStr"><is><t>';
      xml.push('<c r="', letter, afterLetter, STYLE_NUMBERS[style]);
      if (text) xml.push(open, escapeText(text), '</t></is></c>');
      else xml.push('"/>');
    }
    return `${xml.join('')}</row>`;
  }

  /** LibreOffice does not fit a row to its wrapped text on opening, so the height is worked out here. */
  private heightOf(cells: readonly Cell[]): string {
    let lines = 1;
    for (const { at, width } of this.wrapping) {
      const paragraphs = textOf(cells[at]).split('\n');
      const needed = paragraphs.reduce((sum, text) => sum + (Math.ceil(displayWidth(text) / width) || 1), 0);
      lines = Math.max(lines, needed);
    }
    if (lines === 1 && !this.sheet.print) return '';
    const height = lines * LINE_POINTS + (this.sheet.print ? PRINTED_PADDING_POINTS : 0);
    return ` ht="${Math.min(height, MOST_ROW_POINTS)}" customHeight="1"`;
  }

  private headingRows(): string {
    const { print } = this.sheet;
    const style = print ? 'ruledHeading' : 'heading';
    const headings = this.columns.map(({ heading }): Cell => ({ text: heading, style }));
    if (!print) return this.rowXml(headings);
    return (
      this.rowXml([{ text: print.title, style: 'title' }], ' ht="36" customHeight="1"') +
      this.rowXml([{ text: print.subtitle, style: 'text' }], ' ht="20" customHeight="1"') +
      this.rowXml(headings, ' ht="24" customHeight="1"')
    );
  }

  private start(sample: readonly Cell[][]): string {
    const { print, filter } = this.sheet;
    const widths = this.columns.map(({ heading, width, hidden }, at) => {
      const widest = Math.max(displayWidth(heading), ...sample.map((cells) => displayWidth(textOf(cells[at]))));
      const fitting = Math.min(60, Math.max(8, widest + (filter ? 4 : 2)));
      const rest = `style="${STYLE_NUMBERS.text}"${hidden ? ' hidden="1"' : ''} customWidth="1"`;
      return `<col min="${at + 1}" max="${at + 1}" width="${width ?? fitting}" ${rest}/>`;
    });
    // What is typed into a column that the user adds stays text too.
    const next = widths.length + 1;
    if (filter)
      widths.push(
        `<col min="${next}" max="${next + SPARE_COLUMNS}" width="14" style="${STYLE_NUMBERS.text}" customWidth="1"/>`,
      );
    const [across, down] = [filter?.frozenColumns ?? 0, print ? PRINTED_HEADING_ROWS : 1];
    return (
      `${DECLARATION}<worksheet xmlns="${MAIN}" xmlns:r="${RELATIONS}">` +
      `${print ? '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>' : ''}<sheetViews><sheetView workbookViewId="0">` +
      `<pane ${across ? `xSplit="${across}" ` : ''}ySplit="${down}" topLeftCell="${columnLetter(across)}${down + 1}" ` +
      `activePane="${across ? 'bottomRight' : 'bottomLeft'}" state="frozen"/></sheetView></sheetViews>` +
      `${widths.length ? `<cols>${widths.join('')}</cols>` : ''}<sheetData>`
    );
  }

  /** The schema fixes the order of these elements. */
  private end(): string {
    const { print, filter } = this.sheet;
    const last = this.letters.at(-1);
    const lists = this.lists.flatMap(({ cells, choices }) => {
      const list = choices.join();
      if (!list || list.length > LONGEST_CHOICES) return [];
      return `<dataValidation type="list" allowBlank="1" sqref="${cells}"><formula1>"${escapeText(list)}"</formula1></dataValidation>`;
    });
    return [
      '</sheetData>',
      filter && `<autoFilter ref="A1:${last}${this.row}"/>`,
      print && `<mergeCells count="2"><mergeCell ref="A1:${last}1"/><mergeCell ref="A2:${last}2"/></mergeCells>`,
      lists.length && `<dataValidations count="${lists.length}">${lists.join('')}</dataValidations>`,
      print && `${A4_LANDSCAPE}<headerFooter><oddFooter>${escapeText(`&C${print.footer}`)}</oddFooter></headerFooter>`,
      (print || filter) &&
        `<ignoredErrors><ignoredError sqref="A1:${last}${this.row}" numberStoredAsText="1"/></ignoredErrors>`,
      this.notes.length && '<legacyDrawing r:id="rId1"/>',
      '</worksheet>',
    ]
      .filter(Boolean)
      .join('');
  }

  async *xml(): AsyncIterable<string> {
    const sample: Cell[][] = [];
    let started = false;
    let xml = this.headingRows();
    for await (const batch of this.sheet.rows) {
      for (const cells of batch) {
        if (sample.length < WIDTH_SAMPLE) sample.push(cells);
        xml += this.rowXml(cells, this.heightOf(cells));
      }
      if (sample.length < WIDTH_SAMPLE) continue;
      yield started ? xml : this.start(sample) + xml;
      started = true;
      xml = '';
    }
    yield `${started ? '' : this.start(sample)}${xml}${this.end()}`;
  }
}

/** A note is its text in one part, and its box in another. */
function noteParts({ notes }: SheetWriter, number: number): Part[] {
  const texts = (): string[] =>
    notes.map(
      ({ row, column, text }) =>
        `<comment ref="${columnLetter(column)}${row}" authorId="0"><text><r><t xml:space="preserve">${escapeText(text)}</t></r></text></comment>`,
    );
  const boxes = (): string[] =>
    notes.map(
      ({ row, column }, at) =>
        `<v:shape id="_x0000_s${number * 1024 + at + 1}" type="#_x0000_t202" fillcolor="#ffffe1" ` +
        'style="position:absolute;width:240pt;height:90pt;visibility:hidden"><v:textbox/><x:ClientData ObjectType="Note">' +
        `<x:MoveWithCells/><x:SizeWithCells/><x:Anchor>${column + 1}, 15, ${row - 1}, 2, ${column + 4}, 15, ${row + 3}, 2</x:Anchor>` +
        `<x:AutoFill>False</x:AutoFill><x:Row>${row - 1}</x:Row><x:Column>${column}</x:Column></x:ClientData></v:shape>`,
    );
  const [comments, drawing] = [`comments${number}.xml`, `drawings/notes${number}.vml`];
  const related = [['vmlDrawing', `../${drawing}`] as const, ['comments', `../${comments}`] as const];
  return [
    part(`xl/worksheets/_rels/sheet${number}.xml.rels`, () => relationships(notes.length ? related : [])),
    part(
      `xl/${comments}`,
      () =>
        `<comments xmlns="${MAIN}"><authors><author>dangqiao</author></authors><commentList>${texts().join('')}</commentList></comments>`,
    ),
    part(
      `xl/${drawing}`,
      () =>
        `<xml xmlns:v="${MICROSOFT}:vml" xmlns:o="${MICROSOFT}:office:office" xmlns:x="${MICROSOFT}:office:excel">` +
        `<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="${number}"/></o:shapelayout>` +
        '<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe"/>' +
        `${boxes().join('')}</xml>`,
    ),
  ];
}

/** Excel refuses a workbook whose sheet names are long, alike, or hold certain signs. */
function sheetNames(sheets: readonly Sheet[]): string[] {
  const taken = new Set<string>();
  return sheets.map((sheet) => {
    const base = sheet.name.replace(/[\\/?*[\]:]|^'|'$/g, '_') || 'Sheet';
    let name = base.slice(0, 31);
    for (let use = 2; taken.has(name.toLowerCase()); use++) name = `${base.slice(0, 25)} (${use})`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** Its text is made when its turn comes. */
function part(path: string, xml: () => string): Part {
  async function* content(): AsyncIterable<string> {
    yield DECLARATION + xml();
  }
  return { path, content: content() };
}

function relationships(targets: readonly (readonly [type: string, target: string])[]): string {
  const items = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${items.join('')}</Relationships>`;
}

/** The entries of an XLSX file, in order. Every cell is text. */
export function xlsxParts(sheets: Sheet[]): Part[] {
  const paths = sheets.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const override = (path: string, type: string) =>
    `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`;
  const types =
    `<Types xmlns="${PACKAGE}/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    '<Default Extension="vml" ContentType="application/vnd.openxmlformats-officedocument.vmlDrawing"/>' +
    sheets.map(({ hasNotes }, at) => (hasNotes ? override(`comments${at + 1}.xml`, 'comments') : '')).join('') +
    `${override('workbook.xml', 'sheet.main')}${override('styles.xml', 'styles')}` +
    `${paths.map((path) => override(path, 'worksheet')).join('')}</Types>`;
  const names = sheetNames(sheets);
  const repeated = names.flatMap((name, at) => {
    const rows = `'${escapeText(name.replaceAll("'", "''"))}'!$1:$${PRINTED_HEADING_ROWS}`;
    return sheets[at]?.print ? `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${rows}</definedName>` : [];
  });
  const entries = names.map(
    (name, index) => `<sheet name="${escapeText(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const workbook =
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>` +
    `<sheets>${entries.join('')}</sheets>${repeated.length ? `<definedNames>${repeated.join('')}</definedNames>` : ''}</workbook>`;
  const parts = relationships([...paths.map((path) => ['worksheet', path] as const), ['styles', 'styles.xml']]);
  return [
    part('[Content_Types].xml', () => types),
    part('_rels/.rels', () => relationships([['officeDocument', 'xl/workbook.xml']])),
    part('xl/workbook.xml', () => workbook),
    part('xl/_rels/workbook.xml.rels', () => parts),
    part('xl/styles.xml', () => `<styleSheet xmlns="${MAIN}">${STYLES}</styleSheet>`),
    ...sheets.flatMap((sheet, at) => {
      const writer = new SheetWriter(sheet);
      return [{ path: `xl/${paths[at]}`, content: writer.xml() }, ...(sheet.hasNotes ? noteParts(writer, at + 1) : [])];
    }),
  ];
}
