import type { Finding } from '../findings/finding.js';
import { type ArchiveRecord, addFinding, type ContentFile, splitName } from '../record/record.js';
import { sameDigest } from '../values/digest.js';
import { formatSize, sizeAgrees } from '../values/size.js';

export const placeOf = (file: ContentFile): Finding['source'] => (file.label ? { file: file.label } : undefined);

/** Whether a stated format, such as `PDF` or `image/jpeg`, names the type of any of the files. */
export function formatAgrees(stated: string, files: readonly ContentFile[]): boolean {
  const short = (text: string): string =>
    text.toUpperCase().replace('JPEG', 'JPG').replace('TIFF', 'TIF').replace('MPEG', 'MP3').replace('WORD', 'DOC');
  return files.some(({ name }) => short(stated).includes(short(splitName(name).extension).slice(0, 3)));
}

/** What reading a file's bytes showed. `lenient` is for a conversion, which copies a doubtful file as it is. */
export function checkBytes(record: ArchiveRecord, file: ContentFile, lenient: boolean): void {
  const { facts, md5, statedSize, name: value } = file;
  if (!facts) return;
  const source = placeOf(file);
  const damage = facts.findings.find(({ code }) => !code.startsWith('content.'));
  if (damage) addFinding(record, { ...damage, source });
  else if (md5 && !sameDigest(md5, facts.md5)) {
    addFinding(record, { code: 'digest.file', value, params: { actual: facts.md5, stated: md5 }, source });
  } else if (
    statedSize &&
    /^\d+$/.test(statedSize) &&
    Number(statedSize) !== facts.size &&
    !sizeAgrees(`${statedSize}KB`, facts.size) &&
    !md5 &&
    facts.findings.length === 0
  ) {
    addFinding(record, { code: 'file.size', value, params: { actual: facts.size, stated: statedSize }, source });
  } else {
    if (file.statedFormat && !formatAgrees(file.statedFormat, [file])) {
      addFinding(record, {
        code: 'package.stated',
        field: value,
        value: file.statedFormat,
        params: { actual: splitName(value).extension },
        source,
      });
    }
    for (const finding of facts.findings)
      addFinding(record, { value, ...finding, source, ...(lenient && { severity: 'warning' }) });
    if (!lenient && !facts.recognised && !facts.findings.length)
      addFinding(record, { code: 'file.unprobed', value, source });
    if (statedSize && !sizeAgrees(statedSize, facts.size) && !facts.findings.length) {
      record.findings.push({
        code: 'package.stated',
        field: value,
        value: statedSize,
        params: { actual: formatSize(facts.size) },
        source,
      });
    }
  }
}
