import { join } from 'node:path';
import type { Language } from '../findings/definition.js';
import type { ArchiveRecord } from '../record/record.js';
import { AppendFile } from '../storage/disk/append-file.js';
import { CSV_BOM, csvLine } from '../syntax/csv/writer.js';

const HEADINGS = {
  zh: ['档号', 'PDF', 'PDF 的 MD5', '起始页', '页数', '来源图像', '字节数', '图像的 MD5'],
  en: ['档号', 'PDF', 'MD5 of the PDF', 'first page', 'pages', 'source image', 'bytes', 'MD5 of the image'],
};

/** pages.csv: every image that went into a merged PDF. */
export class PageList {
  readonly file: AppendFile;

  constructor(folder: string, language: Language, size?: number) {
    this.file = new AppendFile(join(folder, 'pages.csv'), size);
    if (!size) this.file.write(CSV_BOM + csvLine(HEADINGS[language]));
  }

  add({ identifier, files }: ArchiveRecord): void {
    for (const pdf of files) {
      let page = 1;
      for (const { label, path, facts } of pdf.mergedFrom ?? []) {
        const { pages = 1, size, md5 } = facts ?? {};
        const cells = [identifier, pdf.name, pdf.facts?.md5, page, pages, label ?? path, size, md5];
        this.file.write(csvLine(cells.map(String)));
        page += pages;
      }
    }
  }
}
