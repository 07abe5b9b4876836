// Writes the XSDs and the reference pages that derive from the mappings and definitions.
import { mkdirSync, writeFileSync } from 'node:fs';
import { generatedFiles } from './generated.js';

for (const [path, text] of await generatedFiles()) {
  const url = new URL(`../${path}`, import.meta.url);
  mkdirSync(new URL('.', url), { recursive: true });
  writeFileSync(url, text);
}
