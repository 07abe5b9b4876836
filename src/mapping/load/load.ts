import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Fault, type Finding, type Place } from '../../findings/finding.js';
import { asFault } from '../../storage/disk/io-fault.js';
import { isObject } from '../../values/object.js';
import type { MappingSource, VocabularySource } from '../source/mapping.js';
import { Vocabulary } from '../vocabulary.js';
import { checkMeaning } from './check-meaning.js';
import { type KeyPath, readYamlFile, type YamlFile } from './yaml-file.js';

/** Everything that a run knows of formats, with `extends` resolved. Plain data. */
export interface Definitions {
  vocabulary: VocabularySource;
  formats: MappingSource[];
}

export interface Loaded extends Definitions {
  /** The ids of the formats that were added. */
  own: string[];
  findings: Finding[];
  /** For each of them: where a key is written, and the formats that it extends. */
  origins?: Map<string, { locate(path: KeyPath): Place; extended: string[] }>;
}

/** Changes to a list of fields. They add up, until the list itself is replaced. */
const CHANGES = ['add', 'remove'];

/** Maps merge key by key; anything else is replaced. */
function merge(base: unknown, over: unknown): unknown {
  if (!isObject(base) || !isObject(over)) return over;
  const merged = new Map(Object.entries(base));
  if (Array.isArray(over.fields)) for (const key of CHANGES) merged.delete(key);
  for (const [key, value] of Object.entries(over)) {
    const earlier = merged.get(key);
    const addsUp = CHANGES.includes(key) && Array.isArray(earlier) && Array.isArray(value);
    merged.set(key, addsUp ? [...earlier, ...value] : merge(earlier, value));
  }
  return Object.fromEntries(merged);
}

export function mappingFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    const mappings = names.filter((name) => /\.ya?ml$/i.test(name) && name !== 'vocabulary.yaml');
    return mappings.sort().map((name) => join(folder, name));
  } catch (error) {
    throw asFault(error, folder);
  }
}

class Loader {
  readonly findings: Finding[] = [];
  private readonly files = new Map<string, YamlFile>();

  constructor(private readonly known: readonly MappingSource[]) {}

  read(path: string): YamlFile {
    let file = this.files.get(resolve(path));
    if (!file) {
      const result = readYamlFile(path, 'mapping');
      file = result.file;
      this.findings.push(...result.findings);
      this.files.set(resolve(path), file);
    }
    return file;
  }

  /** The merged mapping, and the files that it came from, nearest first. */
  extend(file: YamlFile, below: YamlFile[] = []): { source: MappingSource; chain: YamlFile[] } {
    const own = file.data as MappingSource;
    const chain: YamlFile[] = [];
    let base: unknown = {};
    for (const name of [own.extends ?? []].flat()) {
      const parent = this.parent(file, name, [...below, file]);
      base = merge(base, parent.source);
      chain.unshift(...parent.chain);
    }
    const { extends: _, ...source } = merge(base, own) as MappingSource;
    return { source, chain: [file, ...chain] };
  }

  /** `extends` names a file beside this one, or a format. */
  private parent(file: YamlFile, name: string, below: YamlFile[]): { source: MappingSource; chain: YamlFile[] } {
    const path = join(dirname(file.path), name);
    const sibling = [...this.files.values()].find(
      (other) => other !== file && (other.data as MappingSource).id === name,
    );
    const parent = /\.ya?ml$/i.test(name) && existsSync(path) ? this.read(path) : sibling;
    if (parent && !below.includes(parent)) return this.extend(parent, below);
    const format = this.known.find(({ id }) => id === name);
    if (format) return { source: format, chain: [] };
    const source = { file: file.path, line: file.locate(['extends']).line };
    throw new Fault({ code: 'mapping.extends', value: name, source });
  }
}

/** Adds the formats of these files to what is known. A format with a known id replaces it. */
export function loadMappings(paths: readonly string[], known: Definitions): Loaded {
  const loader = new Loader(known.formats);
  const files = paths.map((path) => loader.read(path));
  const { findings } = loader;
  const named = findings.length ? [] : files.filter((file) => (file.data as MappingSource).id);
  const loaded = named.map((file) => loader.extend(file));
  // The user's own come first, so that they win a tie in detection.
  const formats = new Map(loaded.map(({ source }) => [source.id, source]));
  for (const format of known.formats) if (!formats.has(format.id)) formats.set(format.id, format);
  const vocabulary = new Vocabulary(known.vocabulary, [...formats.values()]);
  const origins: Loaded['origins'] = new Map();
  for (const [index, { source, chain }] of findings.length ? [] : loaded.entries()) {
    const locate = (path: KeyPath): Place => {
      const file = chain.find((candidate) => candidate.locate(path).exact) ?? (chain[0] as YamlFile);
      return { file: file.path, line: file.locate(path).line };
    };
    const report = (path: KeyPath, finding: Finding): void => void findings.push({ ...finding, source: locate(path) });
    const extended = chain.flatMap(({ data }) => (data as MappingSource).extends ?? []);
    origins.set(source.id as string, { locate, extended });
    if (loaded.findIndex((other) => other.source.id === source.id) < index) {
      report(['id'], { code: 'mapping.repeated', value: source.id as string });
    }
    checkMeaning(source, vocabulary, report);
  }
  return {
    vocabulary: known.vocabulary,
    formats: [...formats.values()],
    own: loaded.map(({ source }) => source.id as string),
    findings,
    origins,
  };
}
