import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { convert, readRecords } from '../../dist/index.js';
import { pdf } from './content.ts';
import { root, scratch } from './environment.ts';

export const main = join(root, 'dist', 'cli', 'main.js');
export const samples = join(root, 'samples');
export const NOW = '2024-05-06 07:08:09';

export function dangqiao(args, options = {}) {
  return spawnSync(process.execPath, [main, ...args, '--lang', 'en'], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
    ...options,
  });
}

/** Writes files, by relative path, into a new scratch folder. */
export function folderWith(files, folder = scratch()) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);

/** Every file under a folder, by relative path with `/`. */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return paths.map((path) => path.replaceAll('\\', '/')).sort();
}

export const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');
export const digestsIn = (folder) =>
  Object.fromEntries(filesIn(folder).map((path) => [path, md5(readFileSync(join(folder, path)))]));
export const idOf = (number, rest = 'Y-BGS') => `J0042-WS·2021-${rest}-${String(number).padStart(5, '0')}`;

/** An item that every format can hold. */
export function item(number, fields = {}) {
  const usual = {
    ...{ 档号: idOf(number), 机构名称: '办公室', 盒号: '1', 题名: `关于第${number}次检查的通知`, 责任者: '示例局' },
    ...{ 文号: `示发〔2021〕${number}号`, 日期: '20210315', 页数: '2', 份数: '5', 密级: '公开', 开放状态: '开放' },
    ...{
      主题词: '档案；检查',
      主送: '各科室',
      稿本: '正本',
      立档单位名称: '示例局',
      档案馆代码: '441001',
      发文单位: '示例局',
    },
    ...{ 收发文类别: '收文', 创建时间: '2021-03-15 08:30:00', 定稿时间: '2021-03-15 16:00:00' },
  };
  const step = (action) => ({
    业务行为: action,
    处理人员: '经办人',
    处理部门: '办公室',
    处理时间: '2021-03-15 09:00:00',
    处理意见: '同意',
  });
  return { fields: { ...usual, ...fields }, events: [step('收文'), step('阅批')] };
}

export const jsonl = (records) => fileWith('records.jsonl', records.map((record) => JSON.stringify(record)).join('\n'));

/** A document and a routing slip for each record. */
export function scansFor(records, options = {}) {
  const files = records.flatMap(({ fields }, index) => [
    [`${fields.档号}.pdf`, pdf(`document ${index}`, options)],
    [`${fields.档号}_收文签.pdf`, pdf(`slip ${index}`)],
  ]);
  return folderWith(Object.fromEntries(files));
}

/** Converts into a scratch folder. `paths` are the deliverables, and `text` reads a file of the report. */
export async function converted(inputs, to, options = {}) {
  const out = options.out ?? join(scratch(), 'out');
  const report = await convert(inputs, { to, out, now: NOW, lang: 'en', ...options });
  const paths = report.outputs.map(({ path }) => join(out, path));
  return {
    report,
    out,
    paths,
    restore: join(out, 'report'),
    text: (name) => readFileSync(join(out, 'report', name), 'utf8'),
  };
}

export async function packaged(records, to, options = {}) {
  return converted(jsonl(records), to, { files: scansFor(records), ...options });
}

export async function recordsIn(paths, options = {}) {
  const records = [];
  for await (const record of readRecords(paths, options)) records.push(record);
  return records;
}

export const fieldsIn = async (paths, name, options) =>
  (await recordsIn(paths, options)).map(({ fields }) => fields[name]);

/** The errors and warnings of a report, each as often as it was found. */
export const codesIn = (report, severities = ['error', 'warning']) =>
  report.counts
    .filter(({ severity }) => severities.includes(severity))
    .flatMap(({ code, count }) => Array(count).fill(code))
    .sort();

export function edit(path, from, to) {
  const text = readFileSync(path, 'utf8');
  if (!text.match(from) && !text.includes(from)) throw new Error(`${path} does not hold ${from}`);
  writeFileSync(path, text.replace(from, to));
}
