import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';

const TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.bcmap': 'application/octet-stream',
};

export interface Assets {
  files: Map<string, { type: string; body: string | Buffer; policy?: string }>;
  /** Lets the page load from its own origin and nowhere else. */
  policy: string;
}

/** Every file that the page needs, as the build made them. */
export function loadAssets(): Assets {
  const folder = new URL('./page/', import.meta.url);
  const files: Assets['files'] = new Map();
  for (const name of readdirSync(folder)) {
    const type = TYPES[extname(name)];
    if (type) files.set(name, { type, body: readFileSync(new URL(name, folder)) });
  }
  // PDF.js decodes JPEG 2000 in WebAssembly. Its thread has a policy of its own, which reaches no server.
  const worker = files.get('pdf.worker.js');
  if (worker) worker.policy = "default-src 'none'; script-src 'wasm-unsafe-eval'";
  // The grid keeps its columns' widths in a style sheet of its own.
  const nonce = randomBytes(18).toString('base64');
  const body = readFileSync(new URL('index.html', folder), 'utf8').replace('{nonce}', nonce);
  files.set('', { type: 'text/html; charset=utf-8', body });
  const sources = `default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self' 'nonce-${nonce}'; connect-src 'self'; img-src data: blob:`;
  return { files, policy: `${sources}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'` };
}
