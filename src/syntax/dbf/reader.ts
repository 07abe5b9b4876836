import type { Finding } from '../../findings/finding.js';
import type { SourceFile } from '../../record/source-file.js';
import { decodeBeforeCut, decodeLoosely, decodeStrict } from '../encoding/codecs.js';
import { BATCH_ROWS, distinctNames, type Row, type Table, type TableOptions } from '../table.js';
import { storageOf } from './field-types.js';
import { readHeader } from './header.js';
import { MemoFile, memoExtension } from './memo.js';
import { liveRecords } from './records.js';
import { type Column, RowDecoder } from './row-decoder.js';
import { tableEncoding } from './table-encoding.js';

/** Ten bytes often end within a character. */
function columnName(bytes: Buffer, encoding: string): string {
  return (decodeStrict(bytes, encoding) ?? decodeBeforeCut(bytes, encoding) ?? decodeLoosely(bytes, encoding)).trim();
}

export async function openDbf(file: SourceFile, options: TableOptions): Promise<Table> {
  const source = { file: file.name };
  const header = await readHeader(file);
  const { fields, dialect, recordLength, usedLength } = header;
  const storages = fields.map((field) => storageOf(field, dialect));
  const isInMemoFile = storages.map((storage) => storage === 'memo' || storage === 'object');
  const needsMemo = isInMemoFile.includes(true);
  const memo = needsMemo ? await MemoFile.beside(file, header) : undefined;
  const encoding = await tableEncoding(file, header, memo, options);
  const names = distinctNames(fields.map((field) => columnName(field.name, encoding)));
  const columns = fields.map(
    (field, index) => ({ index, field, name: names[index], storage: storages[index] }) as Column,
  );

  if (needsMemo && !memo) {
    const lost = names.filter((_, index) => isInMemoFile[index]).join(', ');
    options.report({ code: 'dbf.memo-missing', params: { extension: memoExtension(header), columns: lost }, source });
  }
  if (usedLength < recordLength) {
    options.report({ code: 'dbf.record-length', params: { length: recordLength, used: usedLength }, source });
  }
  const capacity = Math.floor((file.size - header.dataStart) / recordLength);

  return {
    syntax: 'dbf',
    encoding,
    dialect,
    columns: names,
    rowCount: Math.min(header.count, capacity),
    async *batches({ only, report, progress } = {}) {
      const wanted = only ? columns.filter((column) => only.includes(column.index)) : columns;
      const decoder = new RowDecoder({ file: file.name, encoding, width: columns.length, memo }, wanted);
      // Findings about the end of the file wait until its last rows have gone out.
      const closing: Finding[] = [];
      let batch: Row[] = [];
      for await (const block of liveRecords(file, header, (finding) => closing.push(finding))) {
        batch = batch.concat(await decoder.decode(block));
        if (batch.length < BATCH_ROWS / 4) continue;
        yield batch;
        progress?.((block.numbers.at(-1) as number) / capacity);
        batch = [];
      }
      if (batch.length) yield batch;
      progress?.(1);
      if (!report) return;
      decoder.reportTallies(report);
      for (const finding of closing) report(finding);
    },
  };
}
