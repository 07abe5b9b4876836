import { parseTemplate, placeholders } from '../../values/template.js';
import { identifierShapes } from '../compile.js';
import type { MappingSource, OwnSchemeSource } from '../source/mapping.js';
import type { Vocabulary } from '../vocabulary.js';
import { checkDocument, checkTable } from './check-documents.js';
import { checkCodes, checkExpressions } from './check-fields.js';
import { checkLayout } from './check-layout.js';
import { MappingCheck } from './mapping-check.js';

function checkScheme(
  check: MappingCheck,
  name: string,
  { pattern, level = 'item', within, when }: OwnSchemeSource,
): void {
  const path = ['schemes', name];
  const { schemes } = check.vocabulary.source;
  const partsOf = (text = ''): string[] => placeholders(parseTemplate(text)).map((part) => part.name);
  const known = schemes[name];
  if (known?.level !== level || partsOf(known.patterns[0]).join() !== partsOf(pattern).join())
    check.cannot(path, 'scheme-taken', name);
  check.condition([...path, 'when'], when);
  if (!within) return;
  const volumes = Object.keys(schemes).filter((other) => schemes[other]?.level === 'volume' && level === 'item');
  check.oneOf([...path, 'within'], within, volumes);
  for (const part of partsOf(schemes[within]?.patterns[0]))
    if (!partsOf(pattern).includes(part)) check.missing([...path, 'pattern'], `{${part}}`);
}

/** What a JSON Schema cannot see: that every name in a mapping refers to something. */
export function checkMeaning(mapping: MappingSource, vocabulary: Vocabulary, report: MappingCheck['report']): void {
  const check = new MappingCheck(mapping, vocabulary, report);
  if (!mapping.documents?.catalogue) check.missing(['documents'], 'documents.catalogue');
  if (mapping.key) check.term(['key'], mapping.key);
  check.condition(['implied'], mapping.implied);
  for (const [name, spelling] of Object.entries(mapping.values ?? {})) {
    checkExpressions(check, ['values', name], spelling);
    checkCodes(check, ['values', name], check.term(['values', name], name), spelling);
  }
  for (const [scheme, shape] of Object.entries(identifierShapes(mapping, vocabulary))) {
    const short = ['values', vocabulary.roles.identifier.name, 'pattern'];
    const listed = typeof mapping.identifiers === 'object' && mapping.identifiers[scheme] === shape;
    const path = listed ? ['identifiers', scheme] : mapping.schemes?.[scheme] ? ['schemes', scheme] : short;
    const shaped = Object.entries(vocabulary.source.schemes).filter(([, { opaque }]) => !opaque);
    check.oneOf(
      path,
      scheme,
      shaped.map(([name]) => name),
    );
    check.template(path, shape);
    if (shape.includes(`{${vocabulary.roles.identifier.name}}`)) check.cannot(path, 'self-identifier', shape);
  }
  for (const [name, scheme] of Object.entries(mapping.schemes ?? {})) checkScheme(check, name, scheme);
  for (const [id, table] of Object.entries(mapping.tables ?? {})) checkTable(check, ['tables', id], table, 'record');
  for (const [id, document] of Object.entries(mapping.documents ?? {}))
    checkDocument(check, ['documents', id], document);
  if (mapping.output) check.template(['output'], mapping.output);
  if (mapping.package) checkLayout(check, mapping.package);
}
