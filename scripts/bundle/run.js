// Writes the bundles to release/. Name some platforms to build only those.
import { hash } from 'node:crypto';
import {
  cpSync,
  createWriteStream,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { TarArchive, ZipArchive } from 'archiver';
import { buildApp } from './app.js';
import { dependencyLicences } from './licences.js';
import { writeManual } from './manual.js';
import { fetchRuntime, nodeLicence, PLATFORMS } from './runtimes.js';

const NO_RUNTIME = 'no-runtime';
const LARGEST_BYTES = 60_000_000;
/** By their names in launchers/. */
const LAUNCHERS = {
  cmd: { 'command.cmd': 'dangqiao.cmd', 'page.cmd': '启动档桥.cmd' },
  sh: { 'command.sh': 'dangqiao', 'page.sh': '启动档桥.sh' },
};
/** Fixed, so that the same source gives the same bundle. */
const date = new Date('2000-01-01T00:00:00Z');

const root = fileURLToPath(new URL('../..', import.meta.url));
const release = join(root, 'release');
const common = join(release, 'common');
const cache = join(root, 'node_modules', '.cache', 'runtimes');
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

async function gatherCommonFiles() {
  await buildApp(root, join(common, 'app'));
  writeManual(root, common);
  cpSync(join(root, 'samples'), join(common, 'samples'), { recursive: true });
  cpSync(join(root, 'LICENSE'), join(common, 'licences', 'dangqiao.txt'));
  writeFileSync(join(common, 'licences', 'dependencies.txt'), dependencyLicences(root));
  const paths = readdirSync(common, { recursive: true }).filter((path) => statSync(join(common, path)).isFile());
  return paths.sort().map((path) => ({ name: path.replaceAll(sep, '/'), bytes: readFileSync(join(common, path)) }));
}

function filesOf(platform) {
  const kind = platform.startsWith('win') ? 'cmd' : 'sh';
  const launchers = Object.entries(LAUNCHERS[kind]).map(([source, name]) => {
    const text = readFileSync(new URL(`launchers/${source}`, import.meta.url), 'utf8');
    return { name, bytes: Buffer.from(text.replace(/\r?\n/g, kind === 'cmd' ? '\r\n' : '\n')), mode: 0o755 };
  });
  if (platform === NO_RUNTIME) return launchers;
  const runtime = fetchRuntime(platform, cache);
  return [
    ...launchers,
    { name: `runtime/${runtime.name}`, bytes: readFileSync(runtime.path), mode: 0o755 },
    { name: 'licences/node.txt', bytes: readFileSync(nodeLicence(cache)) },
  ];
}

async function pack(platform, files) {
  const top = `dangqiao-${version}-${platform}`;
  const [archive, fileName] = platform.startsWith('win')
    ? [new ZipArchive(), `${top}.zip`]
    : [new TarArchive({ gzip: true }), `${top}.tar.gz`];
  const written = pipeline(archive, createWriteStream(join(release, fileName)));
  for (const { name, bytes, mode = 0o644 } of files) archive.append(bytes, { name: `${top}/${name}`, mode, date });
  await Promise.all([archive.finalize(), written]);
  const bytes = readFileSync(join(release, fileName));
  console.log(`${fileName}  ${(bytes.length / 1e6).toFixed(1)} MB, ${files.length} files`);
  if (bytes.length > LARGEST_BYTES) throw new Error(`${fileName} is larger than ${LARGEST_BYTES} bytes`);
  return `${hash('sha256', bytes)}  ${fileName}\n`;
}

const known = [...PLATFORMS, NO_RUNTIME];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
if (wanted.some((platform) => !known.includes(platform))) throw new Error(`The platforms are ${known.join(', ')}`);
rmSync(release, { recursive: true, force: true });
mkdirSync(common, { recursive: true });
const shared = await gatherCommonFiles();
rmSync(common, { recursive: true });
const sums = await Promise.all(wanted.map((platform) => pack(platform, [...filesOf(platform), ...shared])));
writeFileSync(join(release, 'SHA256SUMS'), sums.join(''));
