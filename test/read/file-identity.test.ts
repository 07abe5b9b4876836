import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validate } from '../../dist/index.js';
import { jpeg, pdf } from '../support/content.ts';
import {
  codesIn,
  converted,
  digestsIn,
  edit,
  filesIn,
  folderWith,
  idOf,
  item,
  jsonl,
  md5,
  recordsIn,
} from '../support/product.ts';

const PACKAGES = ['henan-yj', 'henan-ygd', 'zhejiang-xml', 'zhejiang-dbf', 'neimenggu'];
const bytesOf = (name) => (name.endsWith('.jpg') ? jpeg(300, { text: name }) : pdf(name));
const scanByDigest = new Map();
/** A list of names for each record. Each scan has bytes of its own. */
function scans(...lists) {
  const files = lists.flatMap((names, at) =>
    names.map((name) => {
      const bytes = bytesOf(`${at + 1}/${name}`);
      scanByDigest.set(md5(bytes), { owner: at + 1, name });
      return [`${idOf(at + 1)}/${name}`, bytes];
    }),
  );
  return folderWith(Object.fromEntries(files));
}
const scanAt = (folder, path) => scanByDigest.get(md5(readFileSync(join(folder, path))));
const contentIn = (folder) => filesIn(folder).filter((path) => /\.(pdf|jpg|docx)$/i.test(path));
/** Each stored name, with the name of the scan whose bytes it has. */
const storedIn = (folder) =>
  Object.fromEntries(contentIn(folder).map((path) => [basename(path), scanAt(folder, path).name]));

async function into(input, to, options = {}) {
  const result = await converted(input, to, { zip: false, renumber: true, onInvalid: 'keep', ...options });
  // YGD takes no page images, but has to name them all the same.
  const errors = codesIn(result.report, ['error']).filter((code) => code !== 'file.format' || to !== 'henan-ygd');
  expect(errors, `to ${to}`).toEqual([]);
  return { ...result, folder: result.paths[0] };
}

const packageOf = (names, to, fields = {}) => into(jsonl([item(1, fields)]), to, { files: scans(names) });

/** For each record, in their order: the scan that each file is, its role, and its number, stated or by counting. */
async function identities(folder) {
  const stored = contentIn(folder);
  return (await recordsIn(folder)).map(({ files }) =>
    files.map(({ path, fields, number }) => {
      const tail = `/${path.replaceAll('\\', '/').replace(/^\//, '')}`;
      const [own, ...others] = stored.filter((candidate) => `/${candidate}`.endsWith(tail));
      expect(others).toEqual([]);
      const { owner, name } = scanAt(folder, own);
      return [`${owner}/${name}`, fields.文件角色, number];
    }),
  );
}

/** Lists the files in another order in whatever document lists them. */
function shuffleListing(folder, ranks) {
  const element = /<电子全文>.*?<\/电子全文>|<object type="电子文件".*?<\/object>/gs;
  const list = /(?:<电子全文>.*?<\/电子全文>\s*|<object type="电子文件".*?<\/object>\s*)+/gs;
  const shuffle = (text) => {
    const shuffled = text
      .match(element)
      .map((listed, at) => [ranks[at % ranks.length], listed])
      .sort(([a], [b]) => a - b);
    return text.replace(element, () => shuffled.shift()[1]);
  };
  for (const path of filesIn(folder).filter((name) => /(文件元数据|-WS)\.xml$/i.test(name))) {
    const text = readFileSync(join(folder, path), 'utf8');
    expect(text).toMatch(list);
    writeFileSync(join(folder, path), text.replace(list, shuffle));
  }
  const digests = filesIn(folder).filter((name) => name.endsWith('.MD5'));
  for (const path of digests.sort((a, b) => b.length - a.length)) {
    const { [basename(path)]: _, ...others } = digestsIn(join(folder, dirname(path)));
    writeFileSync(join(folder, path), md5(Object.values(others).join('')));
  }
}

const numbers = (minLength) =>
  fc
    .uniqueArray(fc.integer({ min: 1, max: 12 }), { minLength, maxLength: 3 })
    .map((list) => list.sort((a, b) => a - b));
const NUMERALS = ['', ...'一二三四五六七八九十', '十一', '十二'];
/** A scan's name, role and number, in the order that they must keep. */
const documents = fc
  .record({
    pages: fc.option(numbers(2)),
    draft: fc.boolean(),
    attached: numbers(0),
    chinese: fc.boolean(),
    paged: fc.boolean(),
  })
  .map(({ pages, draft, attached, chinese, paged }) => [
    ...(pages?.map((page) => page - pages[0] + 1).map((page) => [`${page}.jpg`, '版式文件', page]) ?? [
      ['正文.pdf', '版式文件', 1],
    ]),
    ...(draft ? [['定稿.pdf', '签发稿', 1]] : []),
    ['承办单.pdf', '收文签', 1],
    ...attached.flatMap((n, at) =>
      (paged && at === 0 ? ['-1.jpg', '-2.jpg'] : [' 名单.pdf']).map((end) => [
        `附件${chinese ? NUMERALS[n] : n}${end}`,
        '附件',
        n,
      ]),
    ),
  ]);
/** What the catalogue of one province lacks and another's needs. */
const { 档号, 页数, ...usual } = item(1).fields;
const FILL = { default: { ...usual, 机构: 'BGS', 保管期限: '永久', 全宗名称: '示例局', 处理部门: '办公室' } };

/** A conversion costs far more than a record, so all the cases of a format share one package. */
const CASES = 4;

test.each(PACKAGES)(
  'from %s to every package, in any listing order, each file keeps its bytes, role, number and order',
  async (from) => {
    const seed = 13 + PACKAGES.indexOf(from);
    const expected = fc.sample(documents, { seed, numRuns: CASES });
    const [order] = fc.sample(fc.array(fc.nat(99), { minLength: 9, maxLength: 9 }), { seed, numRuns: 1 });
    const files = scans(...expected.map((own) => own.map(([name]) => name)));
    const source = await into(jsonl(expected.map((_, at) => item(at + 1))), from, { files });
    shuffleListing(source.folder, order);
    const check = async (folder, where) => {
      const owned = expected.map((own, at) => own.map(([name, ...rest]) => [`${at + 1}/${name}`, ...rest]));
      expect(await identities(folder), where).toEqual(owned);
    };
    await check(source.folder, from);
    for (const to of PACKAGES) await check((await into(source.folder, to, FILL)).folder, to);
    const [neutral] = (await into(source.folder, 'jsonl')).paths;
    await check((await into(neutral, 'henan-yj', { files: source.folder, ...FILL })).folder, 'through jsonl');
    const restored = await recordsIn((await into(source.folder, 'jsonl', { restore: source.restore })).paths);
    expect(
      restored.map((record) => record.files.map(({ name, fields, number }) => [name, fields.文件角色, number])),
    ).toEqual(expected);
  },
);

test('a version 1 jsonl, which states no numbers, gets them from its names', async () => {
  const files = ['附件三.pdf', '版式文件.pdf'].map((name) => ({
    name,
    path: `a/${name}`,
    文件角色: name.replace(/三|\.pdf/g, ''),
  }));
  const [record] = await recordsIn(jsonl([{ version: 1, ...item(1), files }]));
  expect(record.files.map(({ number, position }) => [number, position])).toEqual([
    [3, 1],
    [1, 2],
  ]);
});

test('a YJ file that is stored by its UUID has the role of its 文件名称, and paths that repeat 文件路径 follow it', async () => {
  const { folder } = await packageOf(['正文.pdf', '定稿.pdf', '承办单.pdf', '附件1 办法（定稿）.pdf'], 'henan-yj');
  const listing = join(
    folder,
    filesIn(folder).find((path) => path.endsWith('文件元数据.XML')),
  );
  for (const [at, path] of contentIn(folder).entries()) {
    renameSync(join(folder, path), join(folder, dirname(path), `AB${at}.pdf`));
    edit(listing, `/${basename(path)}</文件路径>`, `/AB${at}.pdf</文件路径>`);
  }
  edit(listing, /<文件路径>([^<]+)<\/文件路径>/g, '$&<绝对路径>$1</绝对路径>');
  shuffleListing(folder, [3, 2, 1, 0]);
  expect(storedIn((await into(folder, 'zhejiang-xml')).folder)).toEqual({
    '版式文件.PDF': '正文.pdf',
    '签发稿.PDF': '定稿.pdf',
    '承办单.PDF': '承办单.pdf',
    '附件1.PDF': '附件1 办法（定稿）.pdf',
  });
  const [{ files }] = await recordsIn((await into(folder, 'henan-yj', { set: { 全宗号: 'J0099' } })).folder);
  expect(files.filter(({ fields }) => fields.绝对路径.startsWith('/J0099-'))).toHaveLength(4);
});

test("Inner Mongolia's document takes the record's 稿本, and is the document again when read", async () => {
  const { folder } = await packageOf(['正文.pdf', '承办单.pdf'], 'neimenggu', { 稿本: '草稿' });
  expect(readFileSync(join(folder, 'J042-WS.xml'), 'utf8')).not.toContain('正本');
  const [{ fields, files }] = await recordsIn(folder);
  expect([fields.稿本, files[0].fields.文件角色]).toEqual(['草稿', '版式文件']);
});

test('an unlabelled or unknown file comes after the real attachments, and a guess fails no rule', async () => {
  const { folder } = await packageOf(['正文.pdf', '定稿.pdf', '处理单.pdf', '附件.pdf'], 'neimenggu');
  edit(join(folder, 'J042-WS.xml'), /<property name="稿本" value="定稿"\/>/, '');
  expect(codesIn(await validate(folder))).toContain('file.role-unstated');
  expect(codesIn(await validate(folder), ['error'])).toEqual([]);
  expect(codesIn((await converted(folder, 'zhejiang-xml')).report, ['error'])).toEqual(['file.name-undecided']);
  expect(storedIn((await into(folder, 'zhejiang-xml', { default: { 收发文类别: '发文' } })).folder)).toEqual({
    '版式文件.PDF': '正文.pdf',
    '拟稿单.PDF': '处理单.pdf',
    '附件1.PDF': '附件.pdf',
    '附件2.PDF': '定稿.pdf',
  });
});

test('a missing page is reported and leaves its gap', async () => {
  const { folder, report } = await packageOf(['1.jpg', '3.jpg'], 'neimenggu');
  expect(Object.keys(storedIn(folder)).map((name) => name.slice(-8))).toEqual(['0001.jpg', '0003.jpg']);
  for (const { findings } of [report, await validate(folder)])
    expect(findings).toContainEqual(expect.objectContaining({ code: 'file.gap', value: '2' }));
});

test('a document whose 稿本 is 定稿 is the document again when read, beside its own draft', async () => {
  const { folder } = await packageOf(['正文.pdf', '定稿.pdf'], 'neimenggu', { 稿本: '定稿' });
  const [{ fields, files }] = await recordsIn(folder);
  expect([fields.稿本, ...files.map((file) => file.fields.文件角色)]).toEqual(['定稿', '版式文件', '签发稿']);
  expect(codesIn(await validate(folder))).toContain('file.role-assumed');
});

test('a guessed role stays a guess through jsonl, until the user states another', async () => {
  const files = scans(['正文.pdf', '不明.pdf']);
  const [neutral] = (await into(jsonl([item(1)]), 'jsonl', { files })).paths;
  const { folder, report } = await into(neutral, 'neimenggu', { files });
  expect(codesIn(report)).toContain('file.role-unstated');
  expect(readFileSync(join(folder, 'J042-WS.xml'), 'utf8')).not.toContain('value="附件"');
  edit(neutral, '"文件角色":"附件"', '"文件角色":"签发稿"');
  expect(codesIn((await into(neutral, 'jsonl')).report)).not.toContain('file.role-unstated');
});
