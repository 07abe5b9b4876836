// The product and its dependencies as a few files, laid out as the installed package is.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, posix, relative, sep } from 'node:path';
import { build } from 'esbuild';

const COMMAND = 'cli/main.js';
/** These find WebAssembly or Java beside their own files, so they are copied and not bundled. */
const COPIED_PACKAGES = ['mediainfo.js', 'node-unrar-js', 'xsd-schema-validator', 'which', 'isexe', 'preact'];
/** The folder of data that a required package expects beside its code. */
const DATA_FOLDERS = { pdfkit: 'js/data' };
const NOT_RUN = /\.(map|ts|md)$|[\\/](umd|cjs|compat|debug|devtools|test-utils)$/;
/** Bundled CommonJS expects this of its module. */
const REQUIRE =
  "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);";
const COMMON = { bundle: true, platform: 'node', target: 'node20', minifyWhitespace: true, charset: 'utf8' };

const withSlashes = (path) => path.replaceAll(sep, '/');

function write(path, text) {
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

/** Of CommonJS behind `import()`, esbuild gives only the default export, where Node gives the named ones too. */
function keepNamedExports(root, dist) {
  const resolve = ({ path, kind, importer }) =>
    kind === 'dynamic-import' && importer.startsWith(dist + sep) && !isBuiltin(path) && !COPIED_PACKAGES.includes(path)
      ? { path: `${path}.mjs`, namespace: 'exports', pluginData: path }
      : undefined;
  const load = async ({ pluginData: name }) => {
    const names = Object.keys(await import(name)).filter((key) => /^\w+$/.test(key));
    return { contents: `export { ${names} } from '${name}';`, resolveDir: root };
  };
  const setup = (builder) => {
    builder.onResolve({ filter: /^[^.]/ }, resolve);
    builder.onLoad({ filter: /./, namespace: 'exports' }, load);
  };
  return { name: 'keep-named-exports', setup };
}

export async function buildApp(root, app) {
  const dist = join(root, 'dist');
  const built = readdirSync(dist, { recursive: true })
    .filter((path) => statSync(join(dist, path)).isFile() && !path.endsWith('.d.ts'))
    .map(withSlashes);
  const isModule = (path) => path.endsWith('.js') && !path.startsWith('web/page/');
  const { entries, required } = findLoaded(dist, built.filter(isModule));
  const bundledName = (entry) => entry.slice(0, -'.js'.length).replaceAll('/', '-');
  await build({
    ...COMMON,
    entryPoints: Object.fromEntries(entries.map((entry) => [bundledName(entry), join(dist, entry)])),
    outdir: join(app, 'dist', 'bundled'),
    format: 'esm',
    splitting: true,
    external: COPIED_PACKAGES,
    banner: { js: REQUIRE },
    plugins: [keepAddresses(dist), keepNamedExports(root, dist)],
  });
  for (const entry of entries) {
    const path = posix.relative(posix.dirname(entry), `bundled/${bundledName(entry)}.js`);
    write(join(app, 'dist', entry), `import '${path}';\n`);
  }
  for (const name of required) {
    const folder = join(app, 'node_modules', name);
    const stdin = { contents: `module.exports = require('${name}');`, resolveDir: root };
    await build({ ...COMMON, stdin, format: 'cjs', outfile: join(folder, 'index.js') });
    write(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
    const data = DATA_FOLDERS[name];
    if (data) cpSync(join(root, 'node_modules', name, data), join(folder, posix.basename(data)), { recursive: true });
  }
  // PDFKit reads its sRGB profile from beside its code.
  cpSync(join(root, 'node_modules', 'pdfkit', 'js', 'data'), join(app, 'node_modules', 'pdfkit', 'data'), {
    recursive: true,
  });
  for (const name of COPIED_PACKAGES) {
    const filter = (path) => !NOT_RUN.test(path);
    cpSync(join(root, 'node_modules', name), join(app, 'node_modules', name), { recursive: true, filter });
  }
  for (const path of built.filter((own) => !isModule(own))) cpSync(join(dist, path), join(app, 'dist', path));
  for (const folder of ['mappings', 'schemas']) cpSync(join(root, folder), join(app, folder), { recursive: true });
  const { name, version, type } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  write(join(app, 'package.json'), `${JSON.stringify({ name, version, type })}\n`);
}
