// What tsc does not do.
import { chmodSync, copyFileSync } from 'node:fs';
import { cacheShipped } from '../dist/mapping/load/shipped.js';

await cacheShipped();
for (const name of ['index.html', 'style.css']) {
  copyFileSync(
    new URL(`../src/web/page/${name}`, import.meta.url),
    new URL(`../dist/web/page/${name}`, import.meta.url),
  );
}
chmodSync(new URL('../dist/cli/main.js', import.meta.url), 0o755);
