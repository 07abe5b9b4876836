import { Fault, type Finding, type Place, severityOf } from '../../findings/finding.js';
import { CARRIED_MARK, REMARK_MARK } from '../../mapping/rows/cells.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { openDiskFile } from '../../storage/disk/disk-file.js';
import { HashIndex } from '../../storage/hash-index.js';
import type { GridRow } from '../../syntax/grid/grid.js';
import { asTableFault, readWhole } from '../../syntax/grid/whole-file.js';
import type { Sheet } from '../../syntax/workbook/sheet.js';
import { XlsxPackage } from '../../syntax/workbook/xlsx-package.js';
import { xlsxSheets } from '../../syntax/workbook/xlsx-reader.js';
import { detach } from '../../values/text.js';
import type { FieldNames } from '../adjust/field-names.js';
import { type Corrections, checksumOf, type Replacement, type RowCorrection } from './corrections.js';
import { fieldOfCell } from './row-cells.js';
import { isLabel, KEY_HEADING, parseKey, positionOf, type RowKey, WORKBOOK_VERSION } from './workbook-layout.js';

const MOST_MEGABYTES = 1024;
const BLANK = checksumOf('');
const YES = /^(是|不移交|yes|y|true|1|x|×|√|✓)$/i;
const NO = /^(否|no|n|false|0|)$/i;

type RowReader = (row: GridRow, source: Place) => void;

/** What the user typed, unless the spreadsheet has made something else of it. */
function typedText({ cells, findings = [] }: GridRow, column: number, field: string, source: Place): string {
  const fault = findings.find((finding) => finding.column === column && severityOf(finding) === 'error');
  if (fault) throw new Fault({ ...fault, field, source });
  return cells[column] ?? '';
}

class WorkbookReader {
  readonly corrections: Corrections = { rows: [], replacements: [] };
  hasRows = false;
  /** Of the corrected rows: what they are, and what each held before and holds now. */
  private readonly identities = new HashIndex();
  private readonly before = new HashIndex();
  private readonly after = new HashIndex();
  private lastPlace: Place | undefined;
  private readonly replaced = new Map<string, string>();

  constructor(
    private readonly file: string,
    private readonly vocabulary: Vocabulary,
    private readonly names: FieldNames,
  ) {}

  /** A sheet is known by its headings, since it may have been renamed or moved. */
  async read(sheet: Sheet): Promise<void> {
    let readRow: RowReader | undefined;
    for await (const rows of sheet.rows()) {
      for (const row of rows) {
        const source = { file: this.file, sheet: sheet.name, row: row.row };
        if (readRow) readRow(row, source);
        else readRow = this.rowsUnder(row.cells, source) ?? this.replacementsUnder(row.cells, source);
      }
    }
  }

  private cellName(heading: string): string | undefined {
    if (heading.startsWith(CARRIED_MARK)) return heading;
    const field = fieldOfCell(heading);
    const term = this.names.find(field);
    return term && (term.scope === 'record') === (field === heading)
      ? term.name + heading.slice(field.length)
      : undefined;
  }

  private rowsUnder(headings: string[], at: Place): RowReader | undefined {
    const keyColumn = headings.findIndex((heading) => heading.startsWith(KEY_HEADING));
    if (keyColumn < 0) return undefined;
    const version = headings[keyColumn]?.slice(KEY_HEADING.length).trim();
    if (version !== String(WORKBOOK_VERSION)) throw new Fault({ code: 'config.version', value: version, source: at });
    this.hasRows = true;
    const leaveOut = headings.findIndex((heading) => isLabel('leaveOut', heading));
    const position = headings.findIndex((heading) => isLabel('position', heading));
    const columns = new Map<string, number>();
    for (const [column, heading] of headings.entries()) {
      if (!heading || column === leaveOut || heading.startsWith(REMARK_MARK)) continue;
      const name = this.cellName(heading);
      if (!name || columns.has(name)) throw new Fault({ code: 'corrections.field', value: heading, source: at });
      columns.set(name, column);
    }
    return (row, source) => {
      const { cells } = row;
      if (!cells.some(Boolean)) return;
      const key = parseKey(cells[keyColumn] ?? '');
      // A row emptied with the Delete key keeps nothing but what is hidden.
      if (key && cells.every((cell, column) => !cell || column === keyColumn)) return;
      if (!key || (position >= 0 && (cells[position] ?? '') !== positionOf(key.row)))
        throw new Fault({ code: 'corrections.row', source });
      const stray = cells.find((cell, column) => cell && !headings[column]);
      if (stray) throw new Fault({ code: 'corrections.field', value: stray, source });
      const mark = cells[leaveOut] ?? '';
      if (!YES.test(mark) && !NO.test(mark))
        throw new Fault({ code: 'corrections.leave-out', field: headings[leaveOut], value: mark, source });
      this.readRow(row, source, columns, key, YES.test(mark));
    };
  }

  private readRow(
    row: GridRow,
    source: Place,
    columns: ReadonlyMap<string, number>,
    { row: identity, checksums }: RowKey,
    leftOut: boolean,
  ): void {
    const { identifier, title } = this.vocabulary.roles;
    const edits: RowCorrection['edits'] = {};
    const [seen, known]: [Record<string, string>, Record<string, string>] = [{}, {}];
    let [before, after] = ['', ''];
    for (const [name, column] of columns) {
      const text = typedText(row, column, name, source);
      const [old, present] = [checksums[name] ?? BLANK, checksumOf(text)];
      before += `${old} `;
      after += `${present} `;
      if (present !== old) [edits[name], seen[name]] = [detach(text), old];
      else if (text && (name === identifier.name || name === title.name)) known[name] = detach(text);
    }
    const edited = Object.keys(seen).length;
    if (!edited && !leftOut) return;
    const isCopied = this.identities.add(JSON.stringify(identity), 0, 0) >= 0;
    // Rows that hold what other rows held were sorted without their keys.
    const isMoved = edited > 1 && (this.before.find(after) >= 0 || this.after.find(before) >= 0);
    if (isCopied || isMoved) throw new Fault({ code: 'corrections.row', source });
    if (edited > 1) {
      this.before.add(before, 0, 0);
      this.after.add(after, 0, 0);
    }
    // One copy of a name serves all rows of its table.
    const { place } = identity;
    if (place.file === this.lastPlace?.file) place.file = this.lastPlace.file;
    this.lastPlace = place;
    this.corrections.rows.push({ row: identity, edits, leftOut, seen, known });
  }

  private replacementsUnder(headings: string[], at: Place): RowReader | undefined {
    const [field = -1, value = -1, by = -1] = (['field', 'value', 'by'] as const).map((label) =>
      headings.findIndex((heading) => isLabel(label, heading)),
    );
    const found = [field, value, by].filter((column) => column >= 0).length;
    if (found === 2) throw new Fault({ code: 'corrections.unknown', source: at });
    if (found < 3) return undefined;
    return (row, source) => {
      const heading = row.cells[field] ?? '';
      const [old = '', text = ''] = [value, by].map((column) => detach(typedText(row, column, heading, source)));
      if (!text) return;
      const term = this.names.find(heading);
      const replacement: Replacement = {
        field: term?.name ?? heading,
        value: isLabel('blank', old) ? '' : old,
        by: isLabel('above', text) ? { above: true } : isLabel('blank', text) ? '' : text,
      };
      const refuse = (code: Finding['code'], value: string): Fault =>
        new Fault({ code, field: heading, value, source });
      if (!term || (!replacement.value && (term.type === 'identifier' || typeof replacement.by !== 'string')))
        throw refuse('corrections.field', heading);
      if (!replacement.value) this.names.value(term, replacement.by as string, source);
      const key = `${replacement.field}\n${replacement.value}`;
      const earlier = this.replaced.get(key);
      if (earlier && earlier !== text) throw refuse('corrections.conflict', old);
      if (!earlier) this.corrections.replacements.push(replacement);
      this.replaced.set(key, text);
    };
  }
}

/** The corrections in a corrections.xlsx: the cells that differ from what the source had, and the replacements. */
export async function readCorrections(path: string, vocabulary: Vocabulary, names: FieldNames): Promise<Corrections> {
  const file = await openDiskFile(path);
  const unknown = new Fault({ code: 'corrections.unknown', source: { file: path } });
  if ((await file.read(0, 2)).toString('latin1') !== 'PK') throw unknown;
  const open = async (): Promise<Sheet[]> => {
    const zip = await XlsxPackage.open(file, await readWhole(file, MOST_MEGABYTES));
    if (zip.sizeOf('content.xml')) throw unknown;
    return (await xlsxSheets(zip, true)).sheets;
  };
  const reader = new WorkbookReader(path, vocabulary, names);
  for (const sheet of await open().catch((error) => Promise.reject(asTableFault(error, file))))
    await reader.read(sheet);
  if (!reader.hasRows) throw unknown;
  return reader.corrections;
}
