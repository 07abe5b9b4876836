import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { sniff } from '../../dist/syntax/sniff.js';
import { buildDbf } from '../support/dbf.js';
import { memoryFile, workbookParts, zipOf } from './tables.js';

const utf16 = (text) => iconv.encode(text, 'utf-16le');
const workbook = await zipOf(workbookParts([]));

test.each([
  ['dbf', buildDbf([['A', 'C', 1]], [], { version: 0x30 })],
  ['csv', '0001,0002,0003,0004,0005,0006,0007,0008,0009,0010\n'],
  ['csv', utf16('\uFEFF档号\t题名\r\n')],
  ['csv', iconv.encode('档号,题名', 'gbk')],
  ['xml', '\uFEFF\n<文件目录/>'],
  ['xml', utf16('<?xml version="1.0"?><a/>')],
  ['xml', '<table><row><TM>甲</TM></row></table>'],
  ['jsonl', '{"题名":"甲"}\n'],
  ['sheet', workbook],
  ['sheet', '<table><tr><td>甲'],
  ['zip', await zipOf({ '目录.xlsx': workbook }, { store: true })],
  ['zip', await zipOf({ '[Content_Types].xml': '<a/>', 'word/document.xml': '<a/>' })],
  ['rar', 'Rar!\x1a\x07\x01\x00'],
  ['mdb', '\0\x01\0\0Standard Jet DB\0'],
  ['empty', ''],
  ['empty', '\uFEFF \r\n'],
  ['unknown', '%PDF-1.4\n1 0 obj'],
  ['unknown', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')],
  ['unknown', Buffer.alloc(20_000)],
  ['unknown', '<html><body>no table</body></html>'],
])('%s (%#)', async (kind, content) => {
  expect(await sniff(memoryFile(content, { name: 'misleading.dbf' }))).toBe(kind);
});
