import { hash } from 'node:crypto';
import type { Language } from '../findings/definition.js';
import { wordPlace } from '../findings/finding.js';
import type { Vocabulary } from '../mapping/vocabulary.js';
import type { ArchiveRecord } from '../record/record.js';
import { AppendFile } from '../storage/disk/append-file.js';
import { SortedSpool } from '../storage/disk/sorted-spool.js';
import { CSV_BOM, csvLine } from '../syntax/csv/writer.js';

/** One item in this many is inspected by hand: 5%. */
const ONE_IN = 20;
const HEADINGS = {
  zh: ['档号', '题名', '来源', '电子文件', '抽检结果'],
  en: ['档号', 'title', 'source', 'files', 'result'],
};

export const sampleSizeOf = (items: number): number => Math.ceil(items / ONE_IN);

/** The items whose 档号 have the lowest digests: spread like a random draw, and the same for anyone who repeats it. */
export class Sample {
  private readonly spool: SortedSpool;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly language: Language,
    private readonly tempFile: () => string,
  ) {
    this.spool = new SortedSpool(tempFile);
  }

  add({ raw, values, files, place }: ArchiveRecord): void {
    const { identifier, key, title } = this.vocabulary.roles;
    const name = raw[identifier.slot] || values[identifier.slot] || raw[key.slot] || '';
    const cells = [name, values[title.slot], wordPlace(place, this.language), files[0]?.path ?? '', ''];
    this.spool.add(hash('md5', name || (values[title.slot] as string)).slice(0, 12), JSON.stringify(cells));
  }

  write(path: string): void {
    const chosen = new SortedSpool(this.tempFile);
    const size = sampleSizeOf(this.spool.count);
    for (const line of this.spool.sorted()) {
      if (chosen.count === size) break;
      chosen.add(line, line);
    }
    const file = new AppendFile(path);
    file.write(CSV_BOM + csvLine(HEADINGS[this.language]));
    for (const line of chosen.sorted()) file.write(csvLine(JSON.parse(line)));
    file.flush();
  }
}
