// Loading some hundred modules one by one is a third of a small conversion, so the command and each thread get one.
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
import { build } from 'esbuild';

const COMMAND = 'cli/main.js';
/** Bundled CommonJS expects this of its module. */
const REQUIRE =
  "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);";
const AWAITS_AT_TOP = ['libxml2-wasm'];

const withSlashes = (path) => path.replaceAll(sep, '/');

export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** What the code loads by other means than `import`: its threads and processes, and packages that it requires. */
function findLoaded(dist, modules) {
  const [entries, required] = [new Set([COMMAND]), new Set()];
  for (const path of modules) {
    const text = readFileSync(join(dist, path), 'utf8');
    for (const [, target] of text.matchAll(/new URL\('(\.[^']+\.js)', import\.meta\.url\)/g))
      entries.add(posix.join(path, '..', target));
    for (const [, name] of text.matchAll(/createRequire\(import\.meta\.url\)\('([^']+)'\)/g)) required.add(name);
  }
  return { entries: [...entries], required: [...required] };
}

/** A module finds its neighbours from its own address, so it keeps the one that it had. */
function keepAddresses(dist) {
  const load = ({ path }) => {
    if (!path.startsWith(dist + sep)) return undefined;
    const address = `new URL('../${withSlashes(relative(dist, path))}', import.meta.url).href`;
    return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', address) };
  };
  return { name: 'keep-addresses', setup: (builder) => builder.onLoad({ filter: /\.js$/ }, load) };
}

/**
 * Leaves packages outside. An `import` statement would load one at every start, wherever it stood, so the package is
 * required when the module that wants it first runs. The same goes for Node's own.
 */
export const packagesOnDemand = {
  name: 'packages-on-demand',
  setup(builder) {
    builder.onResolve({ filter: /^[@\w]/ }, ({ path, kind, namespace }) => {
      if (kind === 'entry-point') return undefined;
      if (kind !== 'import-statement' || AWAITS_AT_TOP.includes(path)) return { external: true };
      return { path, namespace: namespace === 'file' ? 'imported' : 'required' };
    });
    builder.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
    builder.onLoad({ filter: /./, namespace: 'imported' }, ({ path }) => ({
      contents: `export * from '${path}';
        const whole = require('${path}');
        export default whole[Symbol.toStringTag] === 'Module' ? whole.default : whole;`,
    }));
  },
};

/**
 * Joins the command and its threads into `target`/joined, and leaves a line at each one's own path that leads there.
 * Gives the packages that are required at run time, and the files that are not modules.
 */
export async function joinModules(dist, target, { plugins = [], ...options }) {
  const built = readdirSync(dist, { recursive: true })
    .filter((path) => statSync(join(dist, path)).isFile() && !path.endsWith('.d.ts'))
    .map(withSlashes);
  const isModule = (path) => path.endsWith('.js') && !path.startsWith('web/page/');
  const { entries, required } = findLoaded(
    dist,
    built.filter((path) => isModule(path) && !path.startsWith('joined/')),
  );
  const joinedName = (entry) => entry.slice(0, -'.js'.length).replaceAll('/', '-');
  // The build replaces each entry, and a bundle starts from it again.
  const original = (entry) => join(dist, entry.replace(/js$/, 'unjoined.js'));
  if (target === dist) for (const entry of entries) renameSync(join(dist, entry), original(entry));
  await build({
    ...{ bundle: true, platform: 'node', target: 'node20', format: 'esm', minifyWhitespace: true },
    entryPoints: Object.fromEntries(entries.map((entry) => [joinedName(entry), original(entry)])),
    outdir: join(target, 'joined'),
    banner: { js: REQUIRE },
    plugins: [keepAddresses(dist), ...plugins],
    ...options,
  });
  for (const entry of entries) {
    const path = posix.relative(posix.dirname(entry), `joined/${joinedName(entry)}.js`);
    write(join(target, entry), `${entry === COMMAND ? '#!/usr/bin/env node\n' : ''}import '${path}';\n`);
  }
  return { required, others: built.filter((path) => !isModule(path)) };
}
