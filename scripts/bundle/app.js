// The product and its dependencies as a few files, laid out as the installed package is.
import { cpSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix, sep } from 'node:path';
import { build } from 'esbuild';
import { joinModules, write } from '../join-modules.js';

/** These find WebAssembly or Java beside their own files, so they are copied and not bundled. */
const COPIED_PACKAGES = ['mediainfo.js', 'node-unrar-js', 'xsd-schema-validator', 'which', 'isexe'];
/** The folder of data that a required package expects beside its code. */
const DATA_FOLDERS = { pdfkit: 'js/data' };
/** pdfkit loads these for text, which a PDF of scans never has. They are left empty. */
const UNUSED_PACKAGES = ['fontkit', 'linebreak'];
const NOT_RUN = /\.(map|ts|md)$|[\\/](umd|cjs|compat|debug|devtools|test-utils)$/;
const COMMON = { bundle: true, platform: 'node', target: 'node20', minifyWhitespace: true, charset: 'utf8' };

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
  const { required, others } = await joinModules(dist, join(app, 'dist'), {
    ...COMMON,
    external: COPIED_PACKAGES,
    // With the packages in it, one module would be too large to parse at every start.
    splitting: true,
    plugins: [keepNamedExports(root, dist)],
  });
  for (const name of required) {
    const folder = join(app, 'node_modules', name);
    const stdin = { contents: `module.exports = require('${name}');`, resolveDir: root };
    await build({ ...COMMON, stdin, format: 'cjs', external: UNUSED_PACKAGES, outfile: join(folder, 'index.js') });
    write(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
    const data = DATA_FOLDERS[name];
    if (data) cpSync(join(root, 'node_modules', name, data), join(folder, posix.basename(data)), { recursive: true });
  }
  // PDFKit reads its sRGB profile from beside its code.
  cpSync(join(root, 'node_modules', 'pdfkit', 'js', 'data'), join(app, 'node_modules', 'pdfkit', 'data'), {
    recursive: true,
  });
  for (const name of UNUSED_PACKAGES) write(join(app, 'node_modules', name, 'index.js'), '');
  for (const name of COPIED_PACKAGES) {
    const filter = (path) => !NOT_RUN.test(path);
    cpSync(join(root, 'node_modules', name), join(app, 'node_modules', name), { recursive: true, filter });
  }
  for (const path of others) cpSync(join(dist, path), join(app, 'dist', path));
  for (const folder of ['mappings', 'schemas']) cpSync(join(root, folder), join(app, folder), { recursive: true });
  const { name, version, type } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  write(join(app, 'package.json'), `${JSON.stringify({ name, version, type })}\n`);
}
