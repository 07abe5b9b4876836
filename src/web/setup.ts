import { describeFormat } from '../jobs/formats.js';
import type { Format } from '../mapping/format.js';
import { loadRegistry } from '../mapping/registry.js';
import { nameOf } from '../record/file-names.js';
import type { Setup } from './protocol.js';

const fixedDocumentsOf = ({ layout }: Format): string[] =>
  layout?.entries.flatMap(({ document, path }) =>
    document?.source.about || document?.source.tree ? nameOf(path.text) : [],
  ) ?? [];

/** What the page has to know of the formats and the vocabulary. */
export async function loadSetup(mappings: readonly string[] | undefined, uploadLimit: number): Promise<Setup> {
  const { formats, vocabulary } = await loadRegistry(mappings);
  const { identifier, title, fonds, number, contentReference } = vocabulary.roles;
  const coded = vocabulary.terms.filter(({ type }) => type === 'code');
  return {
    formats: formats.map(describeFormat),
    fields: vocabulary.scopes.record.map(({ name }) => name),
    uploadLimit,
    roles: {
      ...{ identifier: identifier.name, title: title.name, fonds: fonds.name, number: number.name },
      contentReference: contentReference.name,
    },
    unitFields: vocabulary.source.unitFields,
    choices: Object.fromEntries(
      coded.map(({ name, source }) => [name, Object.keys(source.codes ?? {}).filter((code) => !code.includes('{'))]),
    ),
    fixedDocuments: Object.fromEntries(formats.map((format) => [format.id, fixedDocumentsOf(format)])),
    neutral: formats.flatMap(({ id, neutral }) => (neutral ? id : [])),
  };
}
