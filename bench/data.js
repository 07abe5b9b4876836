// Seeded, realistic inputs: a large 全宗 over thirty years, in no order.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { utils, write } from '@e965/xlsx';
import { loadFormats } from '../dist/index.js';
import { DbfWriter } from '../dist/syntax/dbf/writer.js';

const ISSUERS = [
  '示例市人民政府',
  '示例市人民政府办公室',
  '示例市财政局',
  '示例市教育局',
  '示例市水利局',
  '示例市档案局',
];
const VERBS = ['进一步加强', '认真做好', '组织开展', '印发', '转发', '调整', '公布', '推进'];
const SUBJECTS = [
  '防汛抗旱',
  '义务教育经费',
  '安全生产',
  '档案移交',
  '城乡规划',
  '干部培训',
  '农田水利建设',
  '预算执行',
  '生态环境保护',
];
const KINDS = ['通知', '意见', '批复', '请示', '报告', '函', '决定'];
const DEPARTMENTS = ['BGS', 'RSC', 'CWC', 'YWC'];
const RETENTIONS = ['Y', 'D30', 'D10'];

export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

const pad = (number, width) => String(number).padStart(width, '0');

/** Rows of Henan's table 3, by column name. Numbers run on across departments, so they do not collide in Zhejiang. */
export function* rows(count, { years = 30, faulty = false, pages } = {}) {
  const random = seeded(count);
  const pick = (list) => list[random(list.length)];
  const numbers = new Map();
  for (let index = 0; index < count; index++) {
    const [year, retention, department] = [2020 - random(years), pick(RETENTIONS), pick(DEPARTMENTS)];
    const number = (numbers.get(year + retention) ?? 0) + 1;
    numbers.set(year + retention, number);
    const [issuer, subject, kind] = [pick(ISSUERS), pick(SUBJECTS), pick(KINDS)];
    yield {
      DH: `J0042-WS·${year}-${retention}-${department}-${pad(number, 5)}`,
      QZH: 'J0042',
      DAMLDM: 'WS',
      BGQX: retention,
      ND: String(year),
      JG: department,
      HH: pad(Math.ceil(number / 25), 4),
      JH: pad(number, 5),
      ZRZ: random(10) ? issuer : `${issuer}；${pick(ISSUERS)}`,
      WJBH: `示政${random(2) ? '办' : '发'}〔${year}〕${1 + random(900)}号`,
      ZTM: `${issuer}关于${pick(VERBS)}${year}年第${1 + random(40)}批${subject}和${pick(SUBJECTS)}工作的${kind}`,
      GB: '正本',
      WJXCSJ: `${year}${pad(faulty ? 13 : 1 + random(12), 2)}${pad(1 + random(28), 2)}`,
      YS: String(pages ?? 1 + random(60)),
      BZ: random(20) ? '' : '原件字迹不清',
      MJ: random(15) ? '公开' : '内部',
      DAGDM: '441001',
      ZTC: `${subject}；${kind}`,
      KZBS: random(5) ? '开放' : '控制',
    };
  }
}

export async function dbfColumns() {
  const { fields } = (await loadFormats()).find(({ id }) => id === 'henan-dbf-item').tables[0];
  return fields.map(({ name, length }) => ({ name, length }));
}

export async function writeDbf(path, count, options) {
  const columns = await dbfColumns();
  const writer = new DbfWriter(columns, 'gbk');
  writeFileSync(path, writer.header(count, { year: 2021, month: 1, day: 1 }));
  let batch = [];
  for (const row of rows(count, options)) {
    if (batch.push(columns.map(({ name }) => row[name] ?? '')) < 2000) continue;
    appendFileSync(path, writer.rows(batch));
    batch = [];
  }
  appendFileSync(path, Buffer.concat([writer.rows(batch), writer.footer()]));
}

/** As Excel saves a clerk's catalogue: shared strings, and dates and counts as numbers. */
export function writeWorkbook(path, count) {
  const columns = {
    档号: 'DH',
    年度: 'ND',
    保管期限: 'BGQX',
    机构: 'JG',
    件号: 'JH',
    责任者: 'ZRZ',
    文号: 'WJBH',
    题名: 'ZTM',
  };
  Object.assign(columns, { 日期: 'WJXCSJ', 页数: 'YS', 密级: 'MJ', 备注: 'BZ' });
  const cellOf = (name, text) => {
    if (name !== 'WJXCSJ') return ['ND', 'JH', 'YS'].includes(name) ? Number(text) : text || undefined;
    const days = Date.UTC(text.slice(0, 4), text.slice(4, 6) - 1, text.slice(6)) / 86_400_000;
    return { t: 'n', v: days + 25569, z: 'yyyy-mm-dd' };
  };
  const body = Array.from(rows(count), (row) => Object.values(columns).map((name) => cellOf(name, row[name])));
  const book = utils.book_new(utils.aoa_to_sheet([Object.keys(columns), ...body], { dense: true }), 'Sheet1');
  writeFileSync(path, write(book, { type: 'buffer', bookSST: true, compression: true }));
}

/** One page that shows `pixels` as a row of grey. */
function scanPdf(title, pixels) {
  const stream = (keys, data) => [`<<${keys}/Length ${data.length}>>\nstream\n`, data, '\nendstream'];
  const objects = [
    ['<</Type/Catalog/Pages 2 0 R>>'],
    ['<</Type/Pages/Kids[3 0 R]/Count 1>>'],
    ['<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</XObject<</P 4 0 R>>>>/Contents 5 0 R>>'],
    stream(`/Subtype/Image/Width ${pixels.length}/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8`, pixels),
    stream('', '595 0 0 842 0 0 cm /P Do'),
    [`<</Title(${title})>>`],
  ];
  const pieces = ['%PDF-1.4\n'];
  const size = () => pieces.reduce((sum, piece) => sum + Buffer.byteLength(piece), 0);
  let table = 'xref\n0 7\n0000000000 65535 f \n';
  for (const [index, object] of objects.entries()) {
    table += `${String(size()).padStart(10, '0')} 00000 n \n`;
    pieces.push(`${index + 1} 0 obj\n`, ...object, '\nendobj\n');
  }
  pieces.push(`${table}trailer\n<</Size 7/Root 1 0 R/Info 6 0 R>>\nstartxref\n${size()}\n%%EOF\n`);
  return Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
}

/** One scan a row, named by its 档号, of 20% to 180% of the mean size. Like real scans, they do not compress. */
export function writeScans(folder, count, totalBytes) {
  mkdirSync(folder, { recursive: true });
  const random = seeded(7);
  const mean = Math.floor(totalBytes / count);
  const noise = Buffer.from(Uint8Array.from({ length: mean * 4 }, () => random(256)));
  for (const { DH } of rows(count, { years: 1, pages: 1 })) {
    const start = random(mean * 2);
    const body = noise.subarray(start, start + Math.floor(mean * 0.2) + random(mean * 1.6));
    writeFileSync(join(folder, `${DH}.pdf`), scanPdf(DH, body));
  }
}

/** A folder a row, named by its 档号, of JPEG pages. A comment in each makes them all differ. */
export function writePages(folder, count, { pages, bytes }) {
  const script = fileURLToPath(new URL('page.py', import.meta.url));
  const models = Array.from({ length: 5 }, (_, seed) => execFileSync('/usr/bin/python3', [script, seed, bytes]));
  let serial = 0;
  for (const { DH } of rows(count, { years: 1, pages })) {
    mkdirSync(join(folder, DH), { recursive: true });
    for (let page = 1; page <= pages; page++) {
      const model = models[serial++ % models.length];
      const afterJfif = 4 + model.readUInt16BE(4);
      const comment = Buffer.from(`\xff\xfe\0\x0a${pad(serial, 8)}`, 'latin1');
      const jpeg = Buffer.concat([model.subarray(0, afterJfif), comment, model.subarray(afterJfif)]);
      writeFileSync(join(folder, DH, `${pad(page, 4)}.jpg`), jpeg);
    }
  }
}
