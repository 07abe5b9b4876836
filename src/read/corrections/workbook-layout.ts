import type { Bilingual } from '../../findings/definition.js';
import type { RowIdentity } from './corrections.js';

// What the writer and the reader of corrections.xlsx share. docs/stored-files.md describes the format.

export const WORKBOOK_NAME = 'corrections.xlsx';
export const WORKBOOK_VERSION = 1;
/** With the version after it, the heading of the hidden column that ties each row to its record. */
export const KEY_HEADING = '#dangqiao-corrections';

/** A workbook is read in either language, whichever it was written in. */
export const LABELS = {
  position: { zh: '#源数据行', en: '#source row' },
  leaveOut: { zh: '不移交', en: 'leave out' },
  problems: { zh: '#问题', en: '#problems' },
  file: { zh: '#源文件', en: '#source file' },
  yes: { zh: '是', en: 'yes' },
  field: { zh: '字段', en: 'field' },
  value: { zh: '原值', en: 'value' },
  by: { zh: '改为', en: 'replace by' },
  count: { zh: '#有问题的行数', en: '#rows at fault' },
  blank: { zh: '（空）', en: '(blank)' },
  above: { zh: '（上一行的值）', en: '(the value above)' },
} satisfies Record<string, Bilingual>;

export const isLabel = (label: keyof typeof LABELS, text = ''): boolean =>
  text === LABELS[label].zh || text === LABELS[label].en;

/** The hidden cell: which record a row is, and the checksum of each cell that was not blank in the source. */
export interface RowKey {
  row: RowIdentity;
  checksums: Record<string, string>;
}

export const positionOf = ({ place }: Pick<RowIdentity, 'place'>): string => String(place.line ?? place.row ?? '');

export function spellKey({ row: { place, fields, cells, nth, alike }, checksums }: RowKey): string {
  return JSON.stringify([place, fields, cells, nth, alike, checksums]);
}

export function parseKey(text: string): RowKey | undefined {
  try {
    const [place, fields, cells, nth, alike, checksums] = JSON.parse(text);
    const whole = [place.file, fields, cells].every((value) => typeof value === 'string') && nth < alike && checksums;
    return whole ? { row: { place, fields, cells, nth, alike }, checksums } : undefined;
  } catch {
    return undefined;
  }
}
