// The local page as a few plain files, which an old browser runs and which need no package at run time.
import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const [source, page] = ['src', 'dist'].map((top) => join(root, top, 'web', 'page'));
const pdfjs = join(root, 'node_modules', 'pdfjs-dist');
/** A PDF that does not embed its Chinese fonts needs these. */
const CHINESE_CMAPS = /^(Adobe-GB1-UCS2|GB-EUC|GBK-EUC|GBK2K|GBpc-EUC|UniGB-(UCS2|UTF16))\b/;

export async function buildPage() {
  // tsc has checked the page; what it made of it is not used.
  rmSync(page, { recursive: true, force: true });
  mkdirSync(page);
  await build({
    entryPoints: [join(source, 'app.tsx'), join(source, 'style.css')],
    outdir: page,
    bundle: true,
    minify: true,
    charset: 'utf8',
    target: ['chrome84', 'firefox78'],
    logLevel: 'warning',
  });
  copyFileSync(join(source, 'index.html'), join(page, 'index.html'));
  for (const name of ['pdf', 'pdf.worker'])
    copyFileSync(join(pdfjs, 'legacy', 'build', `${name}.min.mjs`), join(page, `${name}.js`));
  for (const name of readdirSync(join(pdfjs, 'cmaps')).filter((own) => CHINESE_CMAPS.test(own)))
    copyFileSync(join(pdfjs, 'cmaps', name), join(page, name));
  copyFileSync(join(pdfjs, 'LICENSE'), join(page, 'LICENSE-pdfjs.txt'));
  copyFileSync(join(pdfjs, 'cmaps', 'LICENSE'), join(page, 'LICENSE-cmaps.txt'));
}
