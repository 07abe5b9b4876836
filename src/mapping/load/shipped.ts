import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { Fault } from '../../findings/finding.js';
import { installedPath } from '../installed-path.js';
import type { VocabularySource } from '../source/mapping.js';
import type { Definitions } from './load.js';

// Parsing and checking the YAML takes longer than a small conversion, so the build does it once.
const CACHE = installedPath('dist', 'mappings.json');

function checksum(): number {
  const names = readdirSync(installedPath('mappings'), { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => name.endsWith('.yaml')).sort();
  return files.reduce((sum, name) => crc32(readFileSync(installedPath('mappings', name)), sum), 0);
}

async function parseShipped(): Promise<Definitions> {
  const { loadMappings, mappingFilesIn } = await import('./load.js');
  const { readYamlFile } = await import('./yaml-file.js');
  const vocabulary = readYamlFile(installedPath('mappings', 'vocabulary.yaml')).file.data as VocabularySource;
  const { formats, findings } = loadMappings(mappingFilesIn(installedPath('mappings')), { vocabulary, formats: [] });
  if (findings[0]) throw new Fault(findings[0]);
  return { vocabulary, formats };
}

export async function cacheShipped(): Promise<void> {
  writeFileSync(CACHE, JSON.stringify({ checksum: checksum(), ...(await parseShipped()) }));
}

/** The formats in the package's own mappings folder. An edited file takes effect without a build. */
export async function loadShipped(): Promise<Definitions> {
  try {
    const cached = JSON.parse(readFileSync(CACHE, 'utf8')) as Definitions & { checksum: number };
    if (cached.checksum === checksum()) return cached;
  } catch {
    // No usable cache: the YAML is the truth anyway.
  }
  return parseShipped();
}
