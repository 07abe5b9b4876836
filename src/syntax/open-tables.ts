import { Fault } from '../findings/finding.js';
import type { SourceFile } from '../record/source-file.js';
import { sniff } from './sniff.js';
import type { Table, TableOptions } from './table.js';

/** Every table in a file. Each reader is loaded only when a file needs it. */
export async function openTables(file: SourceFile, options: TableOptions): Promise<Table[]> {
  switch (await sniff(file)) {
    case 'dbf':
      return [await (await import('./dbf/reader.js')).openDbf(file, options)];
    case 'csv':
      return (await import('./csv/reader.js')).openCsv(file, options);
    case 'sheet':
      return (await import('./workbook/reader.js')).openWorkbook(file, options);
    case 'mdb':
      return (await import('./access/reader.js')).openMdb(file, options);
    case 'empty':
      return [];
    default:
      throw new Fault({ code: 'table.unrecognised', source: { file: file.name } });
  }
}
