import { Paragraph, Table, TableCell, TableRow, TextRun, convertMillimetersToTwip as twips } from 'docx';
import type { BlockSource, CellSource, RowSource } from '../../mapping/source/forms.js';
import { fillFormText, type Scope } from './placeholders.js';

const ROW_HEIGHT_MM = 9;
/** Sizes are in half points. */
const STYLES = { title: { size: 32, bold: true }, heading: { size: 24, bold: true }, small: { size: 18 } };
/** Word refuses to open a document that holds one of these. */
const NOT_IN_XML = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;
/** LibreOffice takes `2012、2014` for one word, and breaks it between any two digits. */
const BETWEEN_NUMBERS = /(?<=\d)[、，；](?=\w)/g;
/** A digest longer than MD5's goes on lines of that length, since no cell is wide enough for it. */
const LONG_DIGEST = /\b[\da-f]{40,}\b/gi;

export function layOut(scope: Scope): (Paragraph | Table)[] {
  return scope.form.blocks.flatMap((block) =>
    repeat(block, scope).flatMap((inner) => [titleOf(block, inner), tableOf(block, inner)]),
  );
}

function repeat({ each }: BlockSource | RowSource, scope: Scope): Scope[] {
  if (!each) return [scope];
  const first = scope.position ?? 1;
  return scope.carriers.map((carrier, index) => ({ ...scope, carriers: [carrier], position: first + index }));
}

/** Present even when empty: Word joins tables that have no paragraph between them. */
function titleOf({ title = '' }: BlockSource, scope: Scope): Paragraph {
  return new Paragraph({
    alignment: 'center',
    keepNext: true,
    spacing: title ? { before: 240, after: 160 } : {},
    children: [new TextRun({ text: fillFormText(title, scope).replace(NOT_IN_XML, ' '), ...STYLES.title })],
  });
}

function tableOf(block: BlockSource, scope: Scope): Table {
  const columnWidths = block.columns.map(twips);
  const rows = block.rows.flatMap((row) => repeat(row, scope).map((inner) => ({ row, inner })));
  return new Table({
    alignment: 'center',
    layout: 'fixed',
    columnWidths,
    width: { type: 'dxa', size: columnWidths.reduce((sum, width) => sum + width) },
    margins: { top: 30, bottom: 30, left: 100, right: 100 },
    rows: rows.map(({ row, inner }, index) => {
      // A repeated block is cut out and used alone, so it stays on one page.
      const keepNext = row.keepWithNext ?? (Boolean(block.each) && index < rows.length - 1);
      return new TableRow({
        cantSplit: true,
        tableHeader: row.onEveryPage,
        height: { rule: 'atLeast', value: twips(row.height ?? ROW_HEIGHT_MM) },
        children: row.cells.map((cell) => cellOf(typeof cell === 'string' ? { text: cell } : cell, inner, keepNext)),
      });
    }),
  });
}

function cellOf(
  { text, across, down, align = 'center', style }: CellSource,
  scope: Scope,
  keepNext: boolean,
): TableCell {
  const lines = fillFormText(text, scope)
    .replace(LONG_DIGEST, (digest) => digest.replace(/.{32}(?=.)/g, '$&\n'))
    .split(/\r?\n/);
  return new TableCell({
    columnSpan: across,
    rowSpan: down,
    verticalAlign: 'center',
    children: lines.map((line) => {
      const run = new TextRun({
        text: line.replace(NOT_IN_XML, '\uFFFD').replace(BETWEEN_NUMBERS, '$& '),
        ...(style && STYLES[style]),
      });
      return new Paragraph({ alignment: align, keepNext, children: [run] });
    }),
  });
}
