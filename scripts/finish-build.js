// What tsc does not do.
import { chmodSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { cacheShipped } from '../dist/mapping/load/shipped.js';
import { savePrebuiltXml } from '../dist/mapping/prebuilt-xml.js';
import { loadRegistry } from '../dist/mapping/registry.js';
import { schemasOf } from '../dist/mapping/xsd/generate.js';
import { renderTree } from '../dist/write/documents/fixed-tree.js';
import { buildPage } from './build-page.js';
import { joinModules, packagesOnDemand } from './join-modules.js';

await cacheShipped();
for (const format of (await loadRegistry()).formats) {
  schemasOf(format);
  for (const document of format.documents.values()) if (document.source.tree) renderTree(document);
}
savePrebuiltXml();
await buildPage();
const dist = fileURLToPath(new URL('../dist', import.meta.url));
await joinModules(dist, dist, { plugins: [packagesOnDemand] });
chmodSync(new URL('../dist/cli/main.js', import.meta.url), 0o755);
