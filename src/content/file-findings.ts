import type { Finding } from '../findings/finding.js';
import { damageIn } from '../record/content.js';
import { splitName } from '../record/file-names.js';
import { type ArchiveRecord, addFinding, type ContentFile } from '../record/record.js';
import { FURTHER_DIGESTS, sameDigest } from '../values/digest.js';
import { formatSize, sizeAgrees } from '../values/size.js';

export const placeOf = (file: ContentFile): Finding['source'] => (file.label ? { file: file.label } : undefined);

/** Whether a stated format, such as `PDF` or `image/jpeg`, names the type of any of the files. */
export function formatAgrees(stated: string, files: readonly ContentFile[]): boolean {
  const short = (text: string): string =>
    text.toUpperCase().replace('JPEG', 'JPG').replace('TIFF', 'TIF').replace('MPEG', 'MP3').replace('WORD', 'DOC');
  return files.some(({ name }) => short(stated).includes(short(splitName(name).extension).slice(0, 3)));
}

/** The first stated digest that is not the measured one. */
function wrongDigest({ md5, facts, statedDigests, digests }: ContentFile): Finding['params'] {
  if (md5 && facts && !sameDigest(md5, facts.md5)) return { algorithm: 'MD5', actual: facts.md5, stated: md5 };
  for (const name of statedDigests ? FURTHER_DIGESTS : []) {
    const [stated, actual] = [statedDigests?.[name], digests?.[name]];
    if (stated && actual && !sameDigest(stated, actual)) return { algorithm: name.toUpperCase(), actual, stated };
  }
  return undefined;
}

/** What reading a file's bytes showed. `lenient` is for a conversion, which copies a doubtful file as it is. */
export function checkBytes(record: ArchiveRecord, file: ContentFile, lenient: boolean): void {
  const { facts, md5, statedSize, name: value } = file;
  if (!facts) return;
  const source = placeOf(file);
  const damage = damageIn(facts);
  const wrong = wrongDigest(file);
  if (damage) addFinding(record, { ...damage, source });
  else if (wrong) addFinding(record, { code: 'digest.file', value, params: wrong, source });
  else if (
    statedSize &&
    /^\d+$/.test(statedSize) &&
    Number(statedSize) !== facts.size &&
    !sizeAgrees(`${statedSize}KB`, facts.size) &&
    !md5 &&
    !file.statedDigests &&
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
