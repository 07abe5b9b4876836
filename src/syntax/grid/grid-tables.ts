import type { Place } from '../../findings/finding.js';
import { addRowFinding, columnLetter, distinctNames, type Row, type Table, type TableOptions } from '../table.js';
import { type Grid, type GridRow, ownTexts } from './grid.js';
import type { Section } from './section.js';
import { isBlank, Survey } from './survey.js';

type Kind = Pick<Table, 'syntax' | 'encoding' | 'dialect'>;

/** A sheet of up to this many cells is kept from the survey; a larger one is read again. */
const KEPT_CELLS = 200_000;

/** Reads the whole grid once, since a later row can begin another table or fill a column that has no heading. */
export async function gridTables(grid: Grid, file: string, kind: Kind, options: TableOptions): Promise<Table[]> {
  const place: Place = grid.name === undefined ? { file } : { file, sheet: grid.name };
  const survey = new Survey(options, (finding, row) => options.report({ ...finding, source: { ...place, row } }));
  const kept: GridRow[][] = [];
  let cells = grid.keepsRows ? Number.POSITIVE_INFINITY : 0;
  for await (const batch of grid.rows()) {
    for (const row of batch) {
      survey.add(row);
      cells += row.cells.length + 1;
    }
    if (cells <= KEPT_CELLS) kept.push(batch);
    else kept.length = 0;
  }
  const source = cells <= KEPT_CELLS ? { name: grid.name, rows: () => kept } : grid;
  const sections = survey.finish();
  for (const { row, text } of grid.comments ?? []) {
    // On a header, it only tells how to fill in the column.
    const severity = sections.some(({ header }) => header.some((each) => each.row === row)) ? 'info' : 'warning';
    options.report({ code: 'sheet.comment', severity, value: text, source: { ...place, row } });
  }
  return sections.map((section, at) => ({
    ...sectionTable(source, section, place, kind),
    bannersBefore: sections[at - 1]?.banners,
    spareHeadings: section.spareHeadings(options.isHeading),
  }));
}

function sectionTable(grid: Grid, section: Section, place: Place, kind: Kind): Table {
  const { headings, firstRow, lastRow, skipped, rowCount } = section;
  // In a CSV, a cell beyond the header means that a delimiter inside some value has pushed the rest along.
  const edge = kind.syntax === 'csv' && headings.length ? headings.length : Number.POSITIVE_INFINITY;
  const isUsuallyEven = section.evenRows * 2 > rowCount;
  const positions = section.used.flatMap((isUsed, position) => (isUsed && position < edge ? [position] : []));
  const columns = distinctNames(positions.map((position) => headings[position] || columnLetter(position)));

  /** A cell that is merged down is the same for both rows, but one merged across two columns is seldom both. */
  function noteMerges(result: Row, copies: ReadonlyMap<number, number>): void {
    positions.forEach((position, column) => {
      const origin = copies.get(position);
      if (origin === position) result.repeated = [...(result.repeated ?? []), column];
      else if (origin !== undefined) {
        const source = { ...place, row: result.row };
        addRowFinding(result, {
          code: 'sheet.merged-value',
          value: result.cells[column],
          column,
          field: columns[column],
          source,
        });
      }
    });
  }

  function toRow(gridRow: GridRow): Row {
    const { cells, row, findings, copies } = gridRow;
    const result: Row = { cells: positions.map((position) => cells[position] ?? ''), row };
    if (copies) noteMerges(result, copies);
    if (section.sparse.has(row)) {
      addRowFinding(result, {
        code: 'sheet.sparse-row',
        value: ownTexts(gridRow).join(' | '),
        source: { ...place, row },
      });
    }
    for (const { column: position = -1, ...finding } of findings ?? []) {
      const column = positions.indexOf(position);
      const cell = column < 0 ? {} : { column, field: columns[column] };
      addRowFinding(result, { ...finding, ...cell, source: { ...place, row } });
    }
    if (cells.length > edge) {
      const value = cells.slice(edge).filter(Boolean).join(' | ');
      const source = { ...place, row };
      if (value) addRowFinding(result, { code: 'csv.extra-cells', value, source });
      else if (isUsuallyEven) addRowFinding(result, { code: 'csv.extra-cells', severity: 'warning', value, source });
    }
    return result;
  }

  return {
    ...kind,
    name: grid.name,
    columns,
    rowCount,
    banners: section.banners,
    mayDropZeros: positions.flatMap((position, column) => (section.mayDropZeros(position) ? column : [])),
    async *batches({ progress } = {}) {
      for await (const batch of grid.rows(progress)) {
        const rows = batch
          .filter((row) => row.row >= firstRow && row.row <= lastRow && !skipped.has(row.row) && !isBlank(row))
          .map(toRow);
        if (rows.length) yield rows;
        if ((batch.at(-1)?.row ?? 0) > lastRow) break;
      }
      progress?.(1);
    },
  };
}
