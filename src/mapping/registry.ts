import { statSync } from 'node:fs';
import { Fault } from '../findings/finding.js';
import { compileFormat } from './compile.js';
import type { Format } from './format.js';
import { Identifiers } from './identifiers.js';
import type { Definitions, Loaded } from './load/load.js';
import { loadShipped } from './load/shipped.js';
import { Vocabulary } from './vocabulary.js';

/** The formats that a run knows. */
export class Registry {
  readonly vocabulary: Vocabulary;
  readonly formats: readonly Format[];
  /** The neutral spelling of a 档号. */
  readonly identifiers: Identifiers;

  constructor(readonly definitions: Definitions) {
    this.vocabulary = new Vocabulary(definitions.vocabulary, definitions.formats);
    this.formats = definitions.formats.map((source) => compileFormat(source, this.vocabulary));
    this.identifiers = new Identifiers(this.vocabulary, 'neutral', {});
  }

  format(id: string): Format {
    const format = this.formats.find((candidate) => candidate.id === id);
    if (format) return format;
    const choices = this.formats.map((known) => known.id).join(', ');
    throw new Fault({ code: 'usage.format', value: id, params: { choices } });
  }

  target(id: string): Format {
    const format = this.format(id);
    if (!format.writable) throw new Fault({ code: 'usage.read-only', value: id });
    return format;
  }
}

/** The shipped definitions with those of the user's folders or files, and whatever is wrong with the latter. */
export async function readDefinitions(paths: readonly string[]): Promise<Loaded> {
  const shipped = await loadShipped();
  if (paths.length === 0) return { ...shipped, own: [], findings: [] };
  const { loadMappings, mappingFilesIn } = await import('./load/load.js');
  const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  const files = [...new Set(paths.flatMap((path) => (isFile(path) ? [path] : mappingFilesIn(path))))];
  return loadMappings(files, shipped);
}

export async function loadRegistry(paths: readonly string[] = []): Promise<Registry> {
  const { findings, vocabulary, formats } = await readDefinitions(paths);
  if (findings[0]) throw new Fault(findings[0]);
  return new Registry({ vocabulary, formats });
}
