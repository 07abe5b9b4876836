import { Fault } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';
import { isDestroyed } from '../encoding/destroyed.js';
import { joinText, openText, type Text } from '../encoding/text.js';
import { isPicture } from '../grid/cell-values.js';
import { type GridRow, LONGEST_VALUE, MOST_COLUMNS } from '../grid/grid.js';
import { gridTables } from '../grid/grid-tables.js';
import type { IsHeading } from '../grid/headings.js';
import { addRowFinding, BATCH_ROWS, type Table, type TableOptions } from '../table.js';
import { unguard } from './formula-guard.js';
import { CsvParser } from './parser.js';

const DELIMITERS: Readonly<Record<string, string>> = {
  '\t': 'tab',
  ',': 'comma',
  ';': 'semicolon',
  '|': 'bar',
  '，': 'full-width comma',
};
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;
/** A noncharacter, so it is never part of a real value. */
const UNDECODABLE = '\uFFFF';
const LONGEST_ROW = 4 * LONGEST_VALUE;
const SAMPLE_ROWS = 50;
const SAMPLE_CHARACTERS = 16_384;

/** The delimiter that shows the most known headings, and then the most rows of one length. */
function detectDelimiter(sample: string, isHeading: IsHeading): string {
  let best = { delimiter: ',', score: 0 };
  for (const delimiter of Object.keys(DELIMITERS)) {
    const rows = new CsvParser(delimiter)
      .parse(sample, true)
      .filter((row) => row.cells.join('').trim())
      .slice(0, SAMPLE_ROWS);
    const lengths = new Map<number, number>();
    let known = 0;
    for (const { cells } of rows) {
      lengths.set(cells.length, (lengths.get(cells.length) ?? 0) + 1);
      known = Math.max(known, cells.filter((text) => text.length < 60 && isHeading(text.trim())).length);
    }
    const shares = [...lengths].map(([length, count]) => (length > 1 ? count / rows.length + length / 1000 : 0));
    // Chinese prose is full of these commas: only headings can show that they are the delimiter.
    if (delimiter === '，' && known < 2) continue;
    const score = known * 10 + Math.max(0, ...shares);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

const SCIENTIFIC = /^-?\d(?:[.,]\d+)?E\+\d\d$/;

function cleanCells(row: GridRow, delimiter: string): void {
  const { cells } = row;
  for (let column = 0; column < cells.length; column++) {
    if (cells[column] === '') continue;
    const value = withoutFiller(cells[column] as string).trim();
    cells[column] = value[0] === "'" || value[0] === '=' ? unguard(value) : value;
    if (isPicture(value)) {
      cells[column] = '';
      addRowFinding(row, { code: 'sheet.picture', value, column });
    }
    if (value[value.length - 3] === '+' && SCIENTIFIC.test(value)) {
      addRowFinding(row, { code: 'sheet.digits-lost', value, column });
    }
    // Two stray quotes that happen to pair up take the rows between them into one cell.
    if (value.length > cells.length && cells.length > 2 && value.includes('\n')) {
      if (value.split(delimiter).length >= cells.length) addRowFinding(row, { code: 'csv.stray-quote', value, column });
    }
  }
}

function flagDamage(row: GridRow, encoding: string): void {
  row.cells.forEach((text, column) => {
    if (text.includes(UNDECODABLE)) {
      const value = text.replaceAll(UNDECODABLE, '\uFFFD');
      row.cells[column] = value;
      addRowFinding(row, { code: 'encoding.undecodable', params: { encoding }, value, column });
    } else if (isDestroyed(text)) addRowFinding(row, { code: 'encoding.destroyed', value: text, column });
  });
}

/** Without a DOS end mark or NUL padding. */
function withoutFiller(chunk: string): string {
  let end = chunk.length;
  while (chunk.charCodeAt(end - 1) === 0 || chunk.charCodeAt(end - 1) === 0x1a) end--;
  return end === chunk.length ? chunk : chunk.slice(0, end);
}

async function* csvRows(
  file: SourceFile,
  text: Text,
  { delimiter, skip }: { delimiter: string; skip: number },
  progress?: (fraction: number) => void,
): AsyncIterable<GridRow[]> {
  const parser = new CsvParser(delimiter);
  let previous: GridRow | undefined;
  let isDamaged = false;
  const refuse = (limit: string, row: number) =>
    new Fault({ code: 'table.too-large', params: { limit }, source: { file: file.name, row } });
  const parse = (chunk: string, isLast: boolean) => {
    isDamaged ||= chunk.includes(UNDECODABLE) || isDestroyed(chunk);
    const rows = parser.parse(isLast ? withoutFiller(chunk) : chunk, isLast);
    for (const row of rows) {
      if (row.cells.length > MOST_COLUMNS) throw refuse(`${MOST_COLUMNS} columns`, row.row);
      cleanCells(row, delimiter);
      if (isDamaged) flagDamage(row, text.encoding);
    }
    const last = rows.at(-1);
    const before = rows.at(-2) ?? previous;
    if (isLast && last && before && last.cells.length < before.cells.length && !/[\r\n]$/.test(withoutFiller(chunk))) {
      if (last.cells.some(Boolean)) addRowFinding(last, { code: 'csv.cut-short' });
    }
    previous = last ?? previous;
    if (parser.pending > LONGEST_ROW) throw refuse(`${LONGEST_ROW} characters a row`, (previous?.row ?? 0) + 1);
    return rows;
  };
  function* inBatches(rows: GridRow[]): Iterable<GridRow[]> {
    for (let at = 0; at < rows.length; at += BATCH_ROWS) yield rows.slice(at, at + BATCH_ROWS);
  }

  // One chunk is held back, so that the last is known to be the last.
  let held: string | undefined;
  for await (const chunk of text.chunks(progress)) {
    if (held === undefined) held = chunk.slice(skip);
    else if (chunk.length < 1024) held += chunk;
    else {
      yield* inBatches(parse(held, false));
      held = chunk;
    }
  }
  yield* inBatches(parse(held ?? '', true));
}

export async function openCsv(file: SourceFile, options: TableOptions): Promise<Table[]> {
  const text = await openText(file, { ...options, replacement: UNDECODABLE });
  const sample = await joinText(text, SAMPLE_CHARACTERS);
  const declared = SEPARATOR_LINE.exec(sample);
  const delimiter = declared?.[1] ?? detectDelimiter(sample, options.isHeading);
  const dialect = { delimiter, skip: declared?.[0].length ?? 0 };
  return gridTables(
    { rows: (progress) => csvRows(file, text, dialect, progress) },
    file.name,
    { syntax: 'csv', encoding: text.encoding, dialect: DELIMITERS[delimiter] ?? delimiter },
    options,
  );
}
