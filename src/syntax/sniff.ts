import type { SourceFile } from '../record/source-file.js';
import { archiveKind } from './archive-kind.js';
import { compoundHeader, HEADER_BYTES } from './compound-file.js';
import { dbfLayout } from './dbf/signature.js';
import { decodeLoosely, unitSize } from './encoding/codecs.js';
import { unicodeForm } from './encoding/unicode-form.js';

type Kind = 'dbf' | 'csv' | 'sheet' | 'mdb' | 'xml' | 'jsonl' | 'zip' | 'rar' | 'empty' | 'unknown';

const HEAD_BYTES = 8192;
/** An HTML export can carry a long style sheet before its table. */
const HTML_HEAD_BYTES = 256 * 1024;
const ZIP_TAIL_BYTES = 66_000;

/** What a file is, by its content. Any other text counts as 'csv', since a table may have one column. */
export async function sniff(file: SourceFile): Promise<Kind> {
  const head = await file.read(0, Math.min(file.size, HEAD_BYTES));
  const magic = head.toString('hex', 0, 8);
  const archive = archiveKind(head);
  if (archive) return archive === 'zip' && (await isZippedWorkbook(file, head)) ? 'sheet' : archive;
  if (magic === 'd0cf11e0a1b11ae1') return (await isCompoundWorkbook(file, head)) ? 'sheet' : 'unknown';
  // Excel 2 to 4 wrote their records with no container.
  if (/^09(0004|0206|0406|0808|0810)00/.test(magic)) return 'sheet';
  if (/^Standard (Jet|ACE) DB/.test(head.toString('latin1', 4, 20))) return 'mdb';
  if (dbfLayout(head)) return 'dbf';

  const text = roughText(head);
  if (!text) return file.size > head.length && !head.includes(0) ? 'csv' : head.includes(0, 4) ? 'unknown' : 'empty';
  if (/^(%PDF-|%!PS|\{\\rtf|GIF8|\[\s*[{[\]])/.test(text) || isBinary(text)) return 'unknown';
  // A comment or a code fence above the records is then a bad line, not a header.
  if (/^(?:(?:\/\/|#|```).*[\r\n]+)*\{\s*["}]/.test(text)) return 'jsonl';
  if (/^(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*){0,8}MIME-Version:/i.test(text)) return 'sheet';
  if (!/^<[^\s\d=]/.test(text)) return 'csv';
  if (/<(\w+:)?Workbook\b[^>]*urn:schemas-microsoft-com:office:spreadsheet/.test(text)) return 'sheet';
  const root = /<(?![?!])([^\s>/]+)/.exec(text.replace(/<!--[\s\S]*?-->/g, ''))?.[1] ?? '';
  if (/^table$/i.test(root)) return /<t[dh][\s>]/i.test(text) ? 'sheet' : 'xml';
  if (!/^(html|head|body|meta|style|div)$/i.test(root)) return 'xml';
  if (/<table/i.test(roughText(await file.read(0, Math.min(file.size, HTML_HEAD_BYTES))))) return 'sheet';
  return /^html$/i.test(root) ? 'unknown' : 'xml';
}

/** Only the ASCII in it can be trusted. */
function roughText(head: Buffer): string {
  const { encoding = 'utf-8', markLength = 0 } = unicodeForm(head) ?? {};
  const bytes = head.subarray(markLength);
  const text = unitSize(encoding) > 1 ? decodeLoosely(bytes, encoding) : bytes.toString('latin1');
  let end = text.length;
  // DOS ends a file with Ctrl-Z, and some programs pad it with NUL.
  while (end > 0 && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(0, end).trimStart();
}

function isBinary(text: string): boolean {
  const controls = text.replace(/[\t-\r -\uFFFF]+/g, '').length;
  return (
    controls > 2 + text.length / 50 || /[^\t-\r -\uFFFF]/.test(text[0] as string) || /^\x89PNG|^\xFF\xD8/.test(text)
  );
}

async function isZippedWorkbook(file: SourceFile, head: Buffer): Promise<boolean> {
  if (head.length < 30) return false;
  const firstName = head.toString('latin1', 30, 30 + head.readUInt16LE(26));
  if (/^(mimetype$|META-INF\/)/.test(firstName)) return head.includes('opendocument.spreadsheet');
  // Workbooks begin with one of their own parts, which spares other archives a read at the far end.
  if (!/^(\[Content_Types\]\.xml$|(_rels|docProps|xl|customXml|docMetadata)[/\\])/i.test(firstName)) return false;
  if (/^xl[/\\]./.test(firstName)) return true;
  const start = Math.max(0, file.size - ZIP_TAIL_BYTES);
  return /xl[/\\](workbook|worksheets)/i.test((await file.read(start, file.size - start)).toString('latin1'));
}

/** Word documents and Thumbs.db use the same container: the names of the streams tell them apart. */
async function isCompoundWorkbook(file: SourceFile, head: Buffer): Promise<boolean> {
  if (head.length < HEADER_BYTES) return false;
  const header = compoundHeader(head);
  const directory = (header.directory + 1) * header.sectorBytes;
  const names = directory < file.size ? (await file.read(directory, HEAD_BYTES)).toString('utf16le') : '';
  if (/WordDocument|PowerPoint Document/.test(names)) return false;
  return /Workbook|Book\0|EncryptedPackage|DataSpaces/i.test(names) || /\.(xls|et)$/i.test(file.name);
}
