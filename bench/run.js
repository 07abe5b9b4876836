// npm run bench [-- --runs 5] [-- --data DIR] [-- JOB...]. docs/performance.md says what is measured.
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { writeDbf, writePages, writeScans, writeWorkbook } from './data.js';

const RECORDS = 200_000;
const ITEMS = 5000;
const PAGES = 8;
const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '5' }, data: { type: 'string' } },
  allowPositionals: true,
});
const root = fileURLToPath(new URL('..', import.meta.url));
const data = resolve(values.data ?? mkdtempSync(join(tmpdir(), 'dangqiao-bench-')));
const ours = `node "${root}dist/cli/main.js"`;
const supplied = '--default 立档单位名称=示例市档案局 --default 份数=1 --default 机构名称=办公室 --now 20210101';
const toYj = (input, out) => `${ours} convert ${input} --to henan-yj --catalogue-only --out ${out} ${supplied}`;
const pack = (name, out) => `${ours} convert ${name}.dbf --files ${name} --to henan-yj --out ${out} ${supplied}`;
const packPages = (name, out) =>
  `${ours} convert ${name}.dbf --files ${name} --to zhejiang-xml --paper --out ${out} ${supplied}`;
const xmllint = (schema, files) => `xmllint --stream --noout --schema "${root}schemas/${schema}" ${files}`;
const md5sum = (folder) => `find ${folder} -type f -exec md5sum {} +`;

/** The whole command's time, and the peak memory of its largest process. */
function measure(command, status = 0) {
  rmSync(join(data, 'out'), { recursive: true, force: true });
  mkdirSync(join(data, 'out'));
  // One side must not pay for writing back what the other left in the cache.
  spawnSync('sync');
  const start = performance.now();
  const result = spawnSync('/usr/bin/time', ['-f', '%M', '-o', 'peak', 'sh', '-c', `(${command}) >log 2>&1`], {
    cwd: data,
  });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== status)
    throw new Error(`${command}\n${result.error ?? readFileSync(join(data, 'log'), 'utf8').slice(-2000)}`);
  return { seconds, megabytes: Number(readFileSync(join(data, 'peak'), 'utf8').trim().split('\n').at(-1)) / 1024 };
}

async function need(name, make) {
  if (!existsSync(join(data, name))) await make(join(data, name));
}

const catalogue = () => need('items.dbf', (path) => writeDbf(path, RECORDS));

async function yjCatalogue() {
  await catalogue();
  await need('yj', () => measure(toYj('items.dbf', 'yj')));
  await need('items.xml', (path) => {
    writeFileSync(path, '<?xml version="1.0" encoding="UTF-8"?>\n<文件目录>\n');
    for (const name of readdirSync(join(data, 'yj')).filter((folder) => folder !== 'report')) {
      const text = readFileSync(join(data, 'yj', name, '文件目录.XML'), 'utf8');
      appendFileSync(path, text.slice(text.indexOf(' <文件>'), text.lastIndexOf('</文件目录>')));
    }
    appendFileSync(path, '</文件目录>\n');
  });
}

async function scans(name, count, bytes) {
  await need(`${name}.dbf`, (path) => writeDbf(path, count, { years: 1, pages: 1 }));
  await need(name, (path) => writeScans(path, count, bytes));
}

async function pageScans(name, count, bytes) {
  await need(`${name}.dbf`, (path) => writeDbf(path, count, { years: 1, pages: PAGES }));
  await need(name, (path) => writePages(path, count, { pages: PAGES, bytes }));
}

const pages = () => pageScans('pages', ITEMS, 18_000);

const scale = (name, options) => ({
  title: `2,000,000 rows against 200,000, unsorted${options.faulty ? ', an error in every row' : ''}`,
  runs: options.faulty ? 1 : 3,
  status: options.faulty ? 1 : 0,
  async prepare() {
    await need(`${name}-small.dbf`, (path) => writeDbf(path, RECORDS, options));
    await need(`${name}.dbf`, (path) => writeDbf(path, RECORDS * 10, options));
  },
  ours: toYj(`${name}.dbf`, 'out'),
  peer: toYj(`${name}-small.dbf`, 'out'),
});

const fromSheet = (out) => `${ours} convert items.xlsx --to zhejiang-xml --catalogue-only --out ${out} ${supplied}`;

const JOBS = {
  sheet: {
    title: '100,000-row XLSX → Zhejiang catalogue',
    async prepare() {
      await need('items.xlsx', (path) => writeWorkbook(path, RECORDS / 2));
      await need('zj', () => measure(fromSheet('zj')));
    },
    ours: fromSheet('out'),
    peer: `ogr2ogr -f GML out/items.gml items.xlsx && ${xmllint('zhejiang-xml/归档文件目录.xsd', 'zj/*/*/归档文件目录.XML')}`,
  },
  dbf: {
    title: '200,000-row GBK DBF → YJ catalogue',
    prepare: yjCatalogue,
    ours: toYj('items.dbf', 'out'),
    peer: `ogr2ogr -f GML out/items.gml items.dbf && ${xmllint('henan-yj/文件目录.xsd', 'yj/*/文件目录.XML')}`,
  },
  xml: {
    title: '200,000-record YJ XML → Zhejiang XML',
    prepare: yjCatalogue,
    ours: `${ours} convert items.xml --to zhejiang-xml --catalogue-only --out out`,
    peer: `/usr/bin/python3 "${root}bench/peers/iterparse.py" items.xml out/zj.xml && ${xmllint('zhejiang-xml/归档文件目录.xsd', 'out/zj.xml')}`,
  },
  'to-dbf': {
    title: '200,000-record XML → Henan DBF',
    prepare: yjCatalogue,
    ours: `${ours} convert items.xml --to henan-dbf-item --out out --default 档案馆代码=441001`,
    peer: `node "${root}bench/peers/dbffile.js" out/items.dbf ${RECORDS}`,
  },
  pack: {
    title: '5,000 items, 1 GB of PDFs → YJ ZIP',
    prepare: () => scans('scans', ITEMS, 1e9),
    ours: pack('scans', 'out'),
    peer: `zip -q -0 -r out/scans.zip scans && ${md5sum('scans')}`,
  },
  validate: {
    title: '`validate` of that ZIP',
    async prepare() {
      await scans('scans', ITEMS, 1e9);
      await need('packed', () => measure(pack('scans', 'packed')));
    },
    ours: `${ours} validate packed/*.zip`,
    peer: 'unzip -tq packed/*.zip && md5sum packed/*.zip',
  },
  pages: {
    title: '5,000 items, 40,000 JPEGs of 18 KB → Zhejiang ZIP',
    prepare: pages,
    ours: packPages('pages', 'out'),
    peer: `zip -q -0 -r out/pages.zip pages && ${md5sum('pages')}`,
  },
  'validate-pages': {
    title: '`validate` of that ZIP',
    async prepare() {
      await pages();
      await need('packed-pages', () => measure(packPages('pages', 'packed-pages')));
    },
    ours: `${ours} validate packed-pages/*.zip --paper`,
    peer: 'unzip -tq packed-pages/*.zip && md5sum packed-pages/*.zip',
  },
  merge: {
    title: 'The same JPEGs with `--pages pdf`',
    prepare: pages,
    ours: `${packPages('pages', 'out')} --pages pdf`,
    peer: `/usr/bin/python3 "${root}bench/peers/img2pdf_items.py" pages out/pdf && zip -q -0 -r out/pdf.zip out/pdf && ${md5sum('out/pdf')}`,
  },
  'many-pages': {
    title: '50,000 items, 400,000 JPEGs of 2 KB → Zhejiang ZIP',
    runs: 1,
    prepare: () => pageScans('many-pages', ITEMS * 10, 2000),
    ours: packPages('many-pages', 'out'),
    peer: `zip -q -0 -r out/pages.zip many-pages && ${md5sum('many-pages')}`,
  },
  start: {
    title: 'Ten rows → YJ catalogue, against `node -e 0`',
    runs: 15,
    prepare: () => need('ten.dbf', (path) => writeDbf(path, 10)),
    ours: toYj('ten.dbf', 'out'),
    peer: 'node -e 0',
  },
  scale: scale('many', {}),
  'scale-errors': scale('faulty', { faulty: true }),
  split: {
    title: '5 GB of PDFs → YJ ZIPs of 2 GB, against `validate` of them',
    runs: 1,
    prepare: () => scans('large', 2500, 5e9),
    ours: `rm -rf split; ${pack('large', 'split')}`,
    peer: `${ours} validate split`,
  },
};

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function summarise(results) {
  return {
    seconds: median(results.map(({ seconds }) => seconds)),
    megabytes: Math.max(...results.map(({ megabytes }) => megabytes)),
  };
}

mkdirSync(data, { recursive: true });
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}\n`,
);
console.log('| Job | dangqiao | Peer | Ratio | Our memory | Peer memory |\n|---|---|---|---|---|---|');
try {
  for (const name of positionals.length ? positionals : Object.keys(JOBS)) {
    const job = JOBS[name];
    if (!job) throw new Error(`The jobs are: ${Object.keys(JOBS).join(', ')}`);
    await job.prepare();
    const pairs = Array.from({ length: job.runs ?? Number(values.runs) }, () => [
      measure(job.ours, job.status),
      measure(job.peer, job.status),
    ]);
    const [own, peer] = [0, 1].map((side) => summarise(pairs.map((pair) => pair[side])));
    const times = [own, peer].map(({ seconds }) => `${seconds.toFixed(2)} s`);
    const memory = [own, peer].map(({ megabytes }) => `${Math.round(megabytes)} MB`);
    console.log(`| ${[job.title, ...times, `${(own.seconds / peer.seconds).toFixed(2)} ×`, ...memory].join(' | ')} |`);
  }
} finally {
  if (!values.data) rmSync(data, { recursive: true, force: true });
}
