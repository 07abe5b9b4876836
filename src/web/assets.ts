import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';

const TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
const LIBRARIES = ['preact', 'preact/hooks', 'preact/jsx-runtime'];

export interface Assets {
  files: Map<string, { type: string; body: string }>;
  /** Lets the page load from its own origin and nowhere else. */
  policy: string;
}

/** Every file that the page needs, all from the installed package. */
export function loadAssets(): Assets {
  const folder = new URL('./page/', import.meta.url);
  const files: Assets['files'] = new Map();
  const add = (name: string, url: URL): void =>
    void files.set(name, { type: `${TYPES[extname(name)]}; charset=utf-8`, body: readFileSync(url, 'utf8') });
  for (const name of readdirSync(folder)) if (extname(name) in TYPES) add(name, new URL(name, folder));
  const fileOf = (library: string): string => `${library.replace('/', '-')}.js`;
  for (const library of LIBRARIES) add(fileOf(library), new URL(import.meta.resolve(library)));
  const importMap = JSON.stringify({
    imports: Object.fromEntries(LIBRARIES.map((library) => [library, `./${fileOf(library)}`])),
  });
  const page = files.get('index.html') as { type: string; body: string };
  files.set('', {
    ...page,
    body: page.body.replace('<!-- import map -->', `<script type="importmap">${importMap}</script>`),
  });
  files.delete('index.html');
  const sources = `default-src 'none'; script-src 'self' 'sha256-${hash('sha256', importMap, 'base64')}'; style-src 'self'; connect-src 'self'; img-src data:`;
  return { files, policy: `${sources}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'` };
}
