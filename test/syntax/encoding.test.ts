import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decodeStrict } from '../../dist/syntax/encoding/codecs.js';
import { canonicalEncoding, guessEncoding } from '../../dist/syntax/encoding/detect.js';
import {
  cutToBytes,
  encodedLength,
  encodeText,
  firstUnencodable,
  gb18030Length,
} from '../../dist/syntax/encoding/encode.js';
import { openText } from '../../dist/syntax/encoding/text.js';
import { memoryFile } from './tables.js';

async function readText(bytes, { encoding, chunkSize } = {}) {
  const codes = [];
  const opened = await openText(memoryFile(bytes, { chunkSize }), { encoding, report: ({ code }) => codes.push(code) });
  let text = '';
  for await (const chunk of opened.chunks()) text += chunk;
  return { text, codes, encoding: opened.encoding };
}

describe('guessing', () => {
  test.each([
    ['目录', 'gbk'],
    ['图片', 'gbk'],
    ['永久', 'gbk'],
    ['WS·2018', 'gbk'],
    ['國民政府檔案目錄', 'gbk'],
    ['ᠮᠣᠩᠭᠣᠯ', 'gb18030'],
    ['WS·2018', 'utf-8'],
    ['café', 'utf-8'],
    ['Номер', 'utf-8'],
    ['档', 'utf-8'],
    ['國民政府檔案目錄', 'big5'],
  ])('%s in %s', (text, encoding) => {
    expect(guessEncoding([iconv.encode(text, encoding)])).toBe(encoding);
  });

  test.each([
    ['Müller', 'cp1252'],
    ['образовательное учреждение', 'cp1251'],
    ['日本語のファイル', 'shift_jis'],
    ['檔案', 'big5'],
    ['會議', 'big5'],
  ])('%s in %s is not taken for GBK', (text, encoding) => {
    expect([undefined, encoding]).toContain(guessEncoding([iconv.encode(text, encoding)]));
  });

  test('labels', () => {
    const labels = ['GB2312', 'cp936', 'UTF8', 'Shift-JIS', 'windows-1252', 'IBM437', '65001', 'x-gbk'];
    expect(labels.map(canonicalEncoding).join()).toBe('gbk,gbk,utf-8,shift_jis,cp1252,cp437,utf-8,gbk');
    expect(() => canonicalEncoding('base64')).toThrow(/base64/);
  });
});

describe('text', () => {
  const line = '<题名>关于𠮷镕同志的通知</题名>\r\n';

  test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'gb18030'])('%s across chunks', async (encoding) => {
    const text = line.repeat(3000);
    for (const start of encoding === 'utf-32le' ? ['\uFEFF'] : ['', '\uFEFF']) {
      const read = await readText(iconv.encode(start + text, encoding), { chunkSize: 1021 });
      expect(read).toEqual({ text, encoding, codes: [] });
    }
  });

  test.each([
    ['GB2312', 'gb18030', []],
    ['UTF-8', 'gb18030', ['encoding.mislabelled']],
    ['GBK', 'utf-8', ['encoding.mislabelled']],
    ['UTF-16', 'utf-8', ['encoding.mislabelled']],
  ])('declared %s and saved as %s', async (label, encoding, codes) => {
    const text = `<?xml version="1.0" encoding="${label}"?>${line}`;
    expect(await readText(iconv.encode(text, encoding))).toMatchObject({ text, codes });
  });

  test('the option wins, with a warning when the content disagrees', async () => {
    const read = await readText(Buffer.from('档案目录'), { encoding: 'gbk' });
    expect(read).toMatchObject({ encoding: 'gbk', codes: ['encoding.doubtful'] });
  });

  test('evidence at the end of a long file', async () => {
    const text = `${'plain text\n'.repeat(50_000)}会议纪要`;
    expect((await readText(iconv.encode(text, 'gbk'))).text).toBe(text);
  });

  test('UTF-8 appended to GBK is not read as GBK', async () => {
    const bytes = Buffer.concat([iconv.encode(line.repeat(5000), 'gb18030'), Buffer.from('会议纪要')]);
    await expect(readText(bytes)).rejects.toMatchObject({ finding: { source: { line: 5001 } } });
  });

  test('a bad byte is located', async () => {
    const bytes = Buffer.concat([Buffer.from(line.repeat(5000)), Buffer.of(0xff)]);
    await expect(readText(bytes)).rejects.toMatchObject({
      finding: { code: 'encoding.undecodable', source: { line: 5001 } },
    });
  });
});

describe('writing', () => {
  test.each(['gbk', 'gb18030'])('whatever %s accepts reads back, at the stated length', (encoding) => {
    const all = Array.from({ length: 0x10100 }, (_, code) => String.fromCodePoint(code));
    const accepted = all.filter((character) => !firstUnencodable(character, encoding));
    const text = accepted.join('');
    const bytes = encodeText(text, encoding);
    expect(accepted.length).toBeGreaterThan(encoding === 'gbk' ? 23_000 : 63_700);
    expect(decodeStrict(bytes, encoding) === text).toBe(true);
    expect(encodedLength(text, encoding)).toBe(bytes.length);
  });

  test('GBK is what Windows reads', () => {
    expect(encodeText('€镕', 'gbk').toString('hex')).toBe('80e946');
    expect(firstUnencodable('镕䶮', 'gbk')).toBe('䶮');
    expect(firstUnencodable('a\uD800', 'utf-8')).toBe('\uD800');
  });

  test('lengths and cuts', () => {
    expect(gb18030Length('a档𠮷ᠮ€')).toBe(13);
    expect([4, 6, 7].map((bytes) => cutToBytes('a档𠮷', bytes, 'gb18030'))).toEqual(['a档', 'a档', 'a档𠮷']);
  });
});
