// The Chinese guide and the pages that it links to, for a machine that has a browser and no Markdown viewer.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Marked } from 'marked';

const RENAMED = { 'README.zh-CN.md': '使用指南.html', 'README.md': 'docs/README.html' };
const STYLE = `body{max-width:52rem;margin:2rem auto;padding:0 1rem;font:16px/1.7 system-ui,"Microsoft YaHei",sans-serif;color:#222}
pre{overflow:auto;padding:.8rem;background:#f4f4f2}code{font-size:.9em}img{max-width:100%;border:1px solid #ccc}
table{border-collapse:collapse}td,th{padding:.3rem .6rem;border:1px solid #ccc;text-align:left;vertical-align:top}`;

function placeOf(path) {
  if (path === 'LICENSE') return 'licences/dangqiao.txt';
  if (/^(mappings|schemas)(\/|$)/.test(path)) return `app/${path}`;
  return RENAMED[path] ?? path.replace(/^(docs\/.*)\.md$/, '$1.html');
}

function render(root, page) {
  const renderer = {
    heading({ tokens, depth, text }) {
      const id = text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} -]/gu, '')
        .replaceAll(' ', '-');
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    // The source is not in a bundle.
    link({ href, tokens }) {
      return /^(\.\.\/)*(src|test|bench|scripts)\//.test(href) && this.parser.parseInline(tokens);
    },
  };
  const walkTokens = (token) => {
    if (!token.href || /^(\w+:|#)/.test(token.href)) return;
    const [path, anchor] = token.href.split('#');
    const target = placeOf(posix.join(page, '..', path));
    token.href = posix.relative(posix.dirname(placeOf(page)), target) + (anchor ? `#${anchor}` : '');
  };
  // A line break between two Chinese characters would show as a space.
  const text = readFileSync(join(root, page), 'utf8');
  const body = new Marked({ renderer, walkTokens })
    .parse(text)
    .replace(/<(p|li)>[\s\S]*?<\/\1>/g, (block) =>
      block.includes('<pre>') ? block : block.replace(/(?<=[\u3000-\uffef])\n(?=[\u3000-\uffef])/g, ''),
    );
  const language = page.includes('zh-CN') ? 'zh-CN' : 'en';
  const title = /^# (.*)/m.exec(text)[1];
  return `<!doctype html>\n<html lang="${language}"><meta charset="utf-8"><title>${title}</title><style>${STYLE}</style>\n${body}</html>\n`;
}

export function writeManual(root, folder) {
  cpSync(join(root, 'docs'), join(folder, 'docs'), { recursive: true, filter: (path) => !path.endsWith('.md') });
  const pages = readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
  for (const page of [...Object.keys(RENAMED), ...pages])
    writeFileSync(join(folder, placeOf(page)), render(root, page));
}
