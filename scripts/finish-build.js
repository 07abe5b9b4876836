// What tsc does not do.
import { chmodSync } from 'node:fs';
import { cacheShipped } from '../dist/mapping/shipped.js';

await cacheShipped();
chmodSync(new URL('../dist/cli/main.js', import.meta.url), 0o755);
