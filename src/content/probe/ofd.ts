// GB/T 33190: OFD.xml names each document's root, which names each page's file.
import { posix } from 'node:path';
import { Fault } from '../../findings/finding.js';
import type { RandomAccess } from '../../storage/random-access.js';
import type { XmlNode } from '../../syntax/xml/node.js';
import { XmlTreeBuilder } from '../../syntax/xml/tree.js';
import type { Examination } from './verdict.js';
import { xmlDecoder } from './xml.js';
import { partName, readPart, type ZipPart } from './zip-parts.js';

const LARGEST_INDEX = 1 << 24;

/** The parts of a document that has passed its CRCs, by name, each with its last few bytes. */
export type CheckedParts = ReadonlyMap<string, { part: ZipPart; tail: string }>;

class Stopped extends Error {
  constructor(readonly verdict: 'truncated' | 'undecided') {
    super();
  }
}

const childrenNamed = (nodes: XmlNode[], name: string): XmlNode[] =>
  nodes.flatMap((node) => node.children?.filter((child) => child.name === name) ?? []);

/** Pages are most of a document, so one that ends with its root's end is not parsed. */
const endsAs = (root: string): RegExp => new RegExp(`</(?:\\w+:)?${root}\\s*>\\s*$`);
const PAGE_END = endsAs('Page');

function find(parts: CheckedParts, folder: string, location = ''): { part: ZipPart; tail: string } {
  const name = partName(location.trim());
  const [relative, absolute] = [posix.join(folder, name), posix.normalize(name)];
  // Writers confuse the two kinds of path, and readers try both.
  const found = /^\s*[\\/]/.test(location)
    ? (parts.get(absolute) ?? parts.get(relative))
    : (parts.get(relative) ?? parts.get(absolute));
  // A name beyond ASCII may be there in another encoding.
  if (!found) throw new Stopped(/[^ -~]/.test(name) ? 'undecided' : 'truncated');
  return found;
}

async function parse(content: RandomAccess, part: ZipPart, root: string): Promise<XmlNode> {
  if (part.size > LARGEST_INDEX) throw new Stopped('undecided');
  const chunks: Buffer[] = [];
  await readPart(content, part, (chunk) => chunks.push(chunk));
  const bytes = Buffer.concat(chunks);
  const text = xmlDecoder(bytes).decode(bytes);
  const builder = new XmlTreeBuilder(part.name);
  try {
    builder.write(text);
    builder.end();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    // Readers differ in what careless XML they take.
    throw new Stopped(error.code !== 'xml.malformed' || endsAs(root).test(text) ? 'undecided' : 'truncated');
  }
  if (builder.root?.name !== root) throw new Stopped('undecided');
  return builder.root;
}

export async function examineOfd(content: RandomAccess, parts: CheckedParts): Promise<Examination> {
  try {
    const bodies = childrenNamed([await parse(content, find(parts, '', 'OFD.xml').part, 'OFD')], 'DocBody');
    let pages = 0;
    for (const body of bodies) {
      const [location] = childrenNamed([body], 'DocRoot');
      // A document may be given by its versions alone.
      if (!location) return childrenNamed([body], 'Versions').length ? 'undecided' : 'truncated';
      const { part: root } = find(parts, '', location.text);
      for (const page of childrenNamed(childrenNamed([await parse(content, root, 'Document')], 'Pages'), 'Page')) {
        const { part, tail } = find(parts, posix.dirname(root.name), page.attributes?.BaseLoc);
        if (!PAGE_END.test(tail)) await parse(content, part, 'Page');
        pages++;
      }
    }
    return pages > 0 ? { verdict: 'sound', pages } : 'truncated';
  } catch (error) {
    if (error instanceof Stopped) return error.verdict;
    throw error;
  }
}
