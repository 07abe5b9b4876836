import { columnLetter } from '../table.js';

/** Rows in a sheet, the header included. */
export const XLSX_MAX_ROWS = 1_048_576;
/** UTF-16 code units in a cell. */
export const XLSX_MAX_CELL = 32_767;

interface Sheet {
  name: string;
  columns: string[];
  rows: AsyncIterable<string[][]>;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const TEXT_STYLE = 1;
const HEADER_STYLE = 2;
const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="宋体"/><charset val="134"/></font>`;
const STYLES =
  `<styleSheet xmlns="${MAIN}"><fonts count="2">${font('')}${font('<b/>')}</fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
  '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>' +
  '<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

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

function rowXml(cells: readonly string[], row: number, letters: readonly string[], style: number): string {
  if (row > XLSX_MAX_ROWS) throw new RangeError(`A sheet holds at most ${XLSX_MAX_ROWS} rows`);
  let xml = `<row r="${row}">`;
  for (let column = 0; column < cells.length; column++) {
    const text = cells[column];
    if (!text) continue;
    if (text.length > XLSX_MAX_CELL) throw new RangeError(`A cell holds at most ${XLSX_MAX_CELL} characters`);
    const open = /\s/.test(text) ? '<t xml:space="preserve">' : '<t>';
    const reference = `${letters[column] ?? columnLetter(column)}${row}`;
    xml += `<c r="${reference}" s="${style}" t="inlineStr"><is>${open}${escapeText(text)}</t></is></c>`;
  }
  return `${xml}</row>`;
}

const displayWidth = (text = '') => text.length + text.replace(/[ -\u10FF]+/g, '').length;

function sheetStart(columns: readonly string[], sample: readonly string[][], letters: readonly string[]): string {
  const widths = columns.map((heading, column) => {
    const widest = sample.reduce((most, cells) => Math.max(most, displayWidth(cells[column])), displayWidth(heading));
    const width = Math.min(60, Math.max(8, widest + 2));
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" style="${TEXT_STYLE}" customWidth="1"/>`;
  });
  return (
    `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `${widths.length ? `<cols>${widths.join('')}</cols>` : ''}<sheetData>${rowXml(columns, 1, letters, HEADER_STYLE)}`
  );
}

/** Widths come from this many rows, however the rows are batched. */
const WIDTH_SAMPLE = 100;

async function* sheetXml({ columns, rows }: Sheet): AsyncIterable<string> {
  const letters = columns.map((_, column) => columnLetter(column));
  const sample: string[][] = [];
  let started = false;
  let row = 1;
  let xml = '';
  for await (const batch of rows) {
    for (const cells of batch) {
      if (sample.length < WIDTH_SAMPLE) sample.push(cells);
      xml += rowXml(cells, ++row, letters, TEXT_STYLE);
    }
    if (sample.length < WIDTH_SAMPLE) continue;
    yield started ? xml : sheetStart(columns, sample, letters) + xml;
    started = true;
    xml = '';
  }
  yield `${started ? '' : sheetStart(columns, sample, letters)}${xml}</sheetData></worksheet>`;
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

async function* fixed(xml: string): AsyncIterable<string> {
  yield DECLARATION + xml;
}

function relationships(targets: readonly (readonly [type: string, target: string])[]): string {
  const items = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${items.join('')}</Relationships>`;
}

/** The entries of an XLSX file, in order. Every cell is text. */
export function xlsxParts(sheets: Sheet[]): { path: string; content: AsyncIterable<string> }[] {
  const paths = sheets.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const override = (path: string, type: string) =>
    `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`;
  const types =
    `<Types xmlns="${PACKAGE}/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `${override('workbook.xml', 'sheet.main')}${override('styles.xml', 'styles')}` +
    `${paths.map((path) => override(path, 'worksheet')).join('')}</Types>`;
  const entries = sheetNames(sheets).map(
    (name, index) => `<sheet name="${escapeText(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const workbook =
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>` +
    `<sheets>${entries.join('')}</sheets></workbook>`;
  const parts = relationships([...paths.map((path) => ['worksheet', path] as const), ['styles', 'styles.xml']]);
  return [
    { path: '[Content_Types].xml', content: fixed(types) },
    { path: '_rels/.rels', content: fixed(relationships([['officeDocument', 'xl/workbook.xml']])) },
    { path: 'xl/workbook.xml', content: fixed(workbook) },
    { path: 'xl/_rels/workbook.xml.rels', content: fixed(parts) },
    { path: 'xl/styles.xml', content: fixed(STYLES) },
    ...sheets.map((sheet, index) => ({ path: `xl/${paths[index]}`, content: sheetXml(sheet) })),
  ];
}
