// What tsc does not do.
import { chmodSync, copyFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { cacheShipped } from '../dist/mapping/load/shipped.js';
import { savePrebuiltXml } from '../dist/mapping/prebuilt-xml.js';
import { loadRegistry } from '../dist/mapping/registry.js';
import { schemasOf } from '../dist/mapping/xsd/generate.js';
import { renderTree } from '../dist/write/documents/fixed-tree.js';
import { joinModules, packagesOnDemand } from './join-modules.js';

await cacheShipped();
for (const format of (await loadRegistry()).formats) {
  schemasOf(format);
  for (const document of format.documents.values()) if (document.source.tree) renderTree(document);
}
savePrebuiltXml();
for (const name of ['index.html', 'style.css']) {
  copyFileSync(
    new URL(`../src/web/page/${name}`, import.meta.url),
    new URL(`../dist/web/page/${name}`, import.meta.url),
  );
}
const dist = fileURLToPath(new URL('../dist', import.meta.url));
await joinModules(dist, dist, { plugins: [packagesOnDemand] });
chmodSync(new URL('../dist/cli/main.js', import.meta.url), 0o755);
