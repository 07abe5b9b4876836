import { readdirSync } from 'node:fs';
import { Fault, type Finding } from '../../findings/finding.js';
import type { Format } from '../../mapping/format.js';
import { installedPath } from '../../mapping/installed-path.js';
import { limitsOf } from '../../mapping/load/limits.js';
import { Registry, readDefinitions } from '../../mapping/registry.js';
import { XsdValidator } from '../../mapping/xsd/validator.js';
import { TempFolder } from '../../storage/disk/temp-folder.js';
import { withOpenedInput } from '../inspect/inspect.js';
import { type Disproof, RoundTrip } from './round-trip.js';

export interface Proof {
  /** The ids of the formats that the files define. */
  formats: string[];
  findings: Finding[];
}

/** A pattern can be good JavaScript and bad XSD, which only the validator can tell. */
async function compileSchemas({ documents }: Format): Promise<void> {
  const validator = new XsdValidator();
  try {
    for (const document of documents.values()) if (document.syntax === 'xml') await validator.check(document, []);
  } finally {
    await validator.close();
  }
}

/** The formats that an input is taken for; none where it cannot be opened. */
async function detect(path: string, mappings: readonly string[]): Promise<string[]> {
  const found = new Set<string>();
  try {
    await withOpenedInput(path, { mappings }, async ({ sources }) => {
      for (const { format } of sources) found.add(format.id);
    });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
  return [...found];
}

/** Each shipped format whose sample is now taken for another, with that other. Samples are named for their formats. */
async function capturedSamples(registry: Registry, mappings: readonly string[]): Promise<[string, string][]> {
  const captured: [string, string][] = [];
  for (const id of readdirSync(installedPath('samples'))) {
    if (!registry.formats.some((format) => format.id === id)) continue;
    const found = await detect(installedPath('samples', id), mappings);
    const other = found.find((candidate) => candidate !== id) ?? (found.length ? undefined : '-');
    if (other) captured.push([id, other]);
  }
  return captured;
}

async function disprove(
  format: Format,
  registry: Registry,
  mappings: readonly string[],
  lang: 'zh' | 'en',
): Promise<Disproof[]> {
  const limits = [...limitsOf(format)].map(
    ({ path, cause, value }): Disproof => [path, { code: `mapping.${cause}`, value }],
  );
  if (limits.length) return limits;
  await compileSchemas(format);
  if (!format.writable || format.neutral) return [];
  const folder = new TempFolder();
  try {
    const trip = new RoundTrip(format, registry, folder.path, { mappings, lang });
    const found = await trip.run();
    const [output] = found.length ? [] : trip.outputs;
    const [other = '-'] = output ? await detect(output, mappings) : [format.id];
    if (other !== format.id)
      found.push([['documents', 'catalogue'], { code: 'mapping.undetected', value: format.id, params: { other } }]);
    return found;
  } finally {
    folder.remove();
  }
}

/** Checks mapping files, tries their formats on made-up records, and sees that the shipped ones are still detected. */
export async function proveMappings(mappings: readonly string[], lang: 'zh' | 'en'): Promise<Proof> {
  const definitions = await readDefinitions(mappings);
  const { own: formats, findings, origins } = definitions;
  if (findings.length || formats.length === 0) return { formats, findings };
  const registry = new Registry(definitions);
  const add = (id: string, [path, finding]: Disproof): void =>
    void findings.push({ ...finding, source: origins?.get(id)?.locate(path) });
  for (const id of formats)
    for (const found of await disprove(registry.format(id), registry, mappings, lang)) add(id, found);
  for (const [value, other] of await capturedSamples(registry, mappings)) {
    // A variant of a format is meant to read that format's files.
    if (origins?.get(other)?.extended.includes(value)) continue;
    add(formats.includes(other) ? other : (formats[0] as string), [
      ['documents', 'catalogue'],
      { code: 'mapping.captures', value, params: { other } },
    ]);
  }
  return { formats, findings };
}
