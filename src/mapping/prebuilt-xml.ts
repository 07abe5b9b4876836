import { hash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { renderXml, type XmlElement } from '../syntax/xml/small-document.js';
import { installedPath } from './installed-path.js';

// Loading xmlbuilder2 takes a fifth of a small conversion, so the build renders the shipped XSDs and fixed documents.
// They are found by their content, so an edited mapping cannot get a stale one.
const PREBUILT = installedPath('dist', 'prebuilt-xml.json');

let rendered: Record<string, string> | undefined;

function readPrebuilt(): Record<string, string> {
  try {
    return JSON.parse(readFileSync(PREBUILT, 'utf8'));
  } catch {
    return {};
  }
}

export function renderMappingXml(root: XmlElement, comment?: string): string {
  rendered ??= readPrebuilt();
  const key = hash('sha256', JSON.stringify([root, comment]));
  rendered[key] ??= renderXml(root, comment);
  return rendered[key];
}

/** For the build: keeps all that has been rendered so far. */
export function savePrebuiltXml(): void {
  writeFileSync(PREBUILT, JSON.stringify(rendered ?? {}));
}
