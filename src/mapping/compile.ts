import { amended, compileList, meaningOf } from './fields.js';
import type { Document, Format, Group, Table } from './format.js';
import { Identifiers, type Shapes } from './identifiers.js';
import { compileLayout } from './layout.js';
import type { DocumentSource, FieldSource, GroupSource, MappingSource, Scope, TableSource } from './source/mapping.js';
import type { Vocabulary } from './vocabulary.js';

const FILE_FACTS: FieldSource[] = [
  { name: 'name', is: '$originalName' },
  { name: 'path', is: '$originalPath' },
  { name: 'size', is: '$bytes' },
  { name: 'md5', is: '$md5' },
  { name: 'sha256', is: '$sha256' },
  { name: 'sm3', is: '$sm3' },
  { name: 'modified', is: '$modified' },
];

/** Neutral and catch-all documents know every field of the vocabulary by its own name. */
function withVocabulary(source: DocumentSource, vocabulary: Vocabulary): DocumentSource {
  const all = (scope: Scope): FieldSource[] => vocabulary.scopes[scope].map(({ name }) => ({ name }));
  if (source.neutral) {
    return {
      ...source,
      fields: all('record'),
      events: { element: source.neutral.events, fields: all('event') },
      files: { element: source.neutral.files, fields: [...FILE_FACTS, ...all('file')] },
    };
  }
  if (source.detect !== 'fallback') return source;
  const listed = new Set(amended(source).map((field) => meaningOf(field, vocabulary)));
  return { ...source, fields: [...(source.fields ?? []), ...all('record').filter(({ name }) => !listed.has(name))] };
}

function compileDocument(id: string, written: DocumentSource, format: Format): Document {
  const { vocabulary, source: mapping } = format;
  const source = withVocabulary(written, vocabulary);
  const table = (tableId: string, own: TableSource): Table => {
    const kept = amended(own).filter((field) => source.only?.includes(field.name) ?? true);
    // A document may change the shared lists for itself alone.
    const fields = own === source ? kept : amended({ ...source, fields: kept });
    return {
      ...compileList({ ...own, fields, add: undefined, remove: undefined, amend: undefined }, vocabulary, mapping),
      id: tableId,
      title: own.title ?? source.name ?? tableId,
      scheme: own.scheme ?? source.scheme,
      when: vocabulary.condition(own.when ?? source.when),
      refuses: (own.refuses ?? []).map((rule) => ({ ...rule, condition: vocabulary.condition(rule.when) })),
    };
  };
  const group = (own: GroupSource | undefined): Group | undefined =>
    own && { ...compileList(own, vocabulary, mapping), element: own.element, after: own.after };
  const tables = source.tables?.map((name) => table(name, mapping.tables?.[name] ?? {})) ?? [table(id, source)];
  const path = source.record?.split('/') ?? Object.keys(source.tree ?? {});
  const holdsVolumes = tables.some(({ scheme }) => scheme && vocabulary.isVolume(scheme));
  const { header, name, namespace, rootAttributes, labelAttribute } = source;
  const ofRoot = { name, namespace, rootAttributes, labelAttribute, record: path[0], items: path.slice(1).join('/') };
  return {
    format,
    id,
    name: source.name ?? path[0] ?? id,
    syntax: source.syntax,
    tables,
    events: group(source.events),
    files: group(source.files),
    path,
    nested: source.syntax === 'xml' && holdsVolumes && tables.length > 1,
    inner: source.items?.split('/') ?? path.slice(-1),
    header: header && compileDocument(id, { ...header, ...ofRoot, syntax: 'xml', about: 'package' }, format),
    source,
  };
}

/** The shape of each scheme's 档号. `values.档号.pattern` is short for `identifiers.item`. */
export function identifierShapes(source: MappingSource, vocabulary: Vocabulary): Record<string, string> {
  const short = source.values?.[vocabulary.roles.identifier.name]?.pattern;
  const own = Object.entries(source.schemes ?? {}).map(([scheme, { pattern }]) => [scheme, pattern]);
  const listed = typeof source.identifiers === 'object' ? source.identifiers : {};
  return { ...Object.fromEntries(own), ...listed, ...(short && { item: short }) };
}

function shapesOf(source: MappingSource, vocabulary: Vocabulary): Shapes {
  if (typeof source.identifiers === 'string') return source.identifiers;
  const shapes = identifierShapes(source, vocabulary);
  if (Object.keys(shapes).length || (source.key && source.key !== vocabulary.roles.identifier.name)) return shapes;
  // A format that is keyed by 档号 and gives it no shape writes the neutral one.
  return source.documents?.catalogue?.neutral ? 'neutral' : 'usual';
}

export function compileFormat(source: MappingSource, vocabulary: Vocabulary): Format {
  const documents = new Map<string, Document>();
  const catalogue = source.documents?.catalogue as DocumentSource;
  const key = source.key ? vocabulary.term(source.key) : vocabulary.roles.identifier;
  const format: { -readonly [K in keyof Format]: Format[K] } = {
    id: source.id as string,
    title: source.title ?? (source.id as string),
    vocabulary,
    identifiers: new Identifiers(vocabulary, shapesOf(source, vocabulary), source.values ?? {}),
    documents,
    catalogue: undefined as never,
    catalogues: [],
    keepsFamilies: false,
    key,
    implied: Object.entries(source.implied ?? {}).map(([name, value]) => [vocabulary.term(name), value] as const),
    layout: undefined,
    writable: catalogue.syntax !== 'any',
    neutral: catalogue.neutral !== undefined,
    source,
  };
  for (const [id, document] of Object.entries(source.documents ?? {})) {
    documents.set(id, compileDocument(id, document, format));
  }
  format.catalogue = documents.get('catalogue') as Document;
  if (source.package) format.layout = compileLayout(source.package, format);
  const listed = format.layout?.catalogues.flatMap(({ document }) => document ?? []) ?? [];
  format.catalogues = [...new Set([format.catalogue, ...listed])];
  format.keepsFamilies = format.catalogue.nested || (format.catalogues.length > 1 && !format.layout?.single);
  return format;
}
