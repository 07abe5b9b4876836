import type { Finding } from '../../findings/finding.js';
import type { Cause } from '../../findings/mappings.js';
import { DatePattern } from '../../values/date-pattern.js';
import { valueIn } from '../../values/outcome.js';
import { readLimit } from '../../values/size.js';
import { parseTemplate, placeholders } from '../../values/template.js';
import { identifierShapes } from '../compile.js';
import { amended, compileField, elementOf, meaningOf } from '../fields.js';
import { BUILTINS, type Field } from '../format.js';
import { listsRecords } from '../layout.js';
import type {
  ConditionSource,
  DocumentSource,
  EntrySource,
  FieldSource,
  FieldsSource,
  MappingSource,
  OwnSchemeSource,
  PackageSource,
  TableSource,
  ValueSource,
} from '../source/mapping.js';
import type { Term, Vocabulary } from '../vocabulary.js';
import { OWN_TEXT } from '../xml-shape.js';
import { fieldPath } from './limits.js';
import { lossyCodes } from './lossy-codes.js';
import type { KeyPath } from './yaml-file.js';

type Report = (path: KeyPath, finding: Finding) => void;
type Context = keyof typeof BUILTINS;

const NAME = '[\\p{L}_][\\p{L}\\p{N}_.-]*';
const XML_PATH = new RegExp(`^(${NAME}/)*${NAME}$`, 'u');
const XML_FIELD = new RegExp(`^(${NAME}/)*@?${NAME}$`, 'u');
const DBF_NAME = /^([A-Za-z]\w{0,9}|[\u4e00-\u9fa5\w]{1,5})$/;
const DBF_LONGEST_COLUMN = 254;
/** These follow from the output, so they cannot become a field's value. */
const KNOWN_LATE = ['$index', '$fileNames', '$filePaths'];
const FILE_NAME_VARIABLES = ['role', 'original', 'n', 'index'];

function isExpression(pattern: string): boolean {
  try {
    return !!new RegExp(pattern, 'u');
  } catch {
    return false;
  }
}

/** What a JSON Schema cannot see: that every name in a mapping refers to something. */
class MeaningCheck {
  constructor(
    private readonly mapping: MappingSource,
    private readonly vocabulary: Vocabulary,
    private readonly report: Report,
  ) {}

  run(): void {
    const { mapping } = this;
    if (!mapping.documents?.catalogue) this.missing(['documents'], 'documents.catalogue');
    if (mapping.key) this.term(['key'], mapping.key);
    this.condition(['implied'], mapping.implied);
    for (const [name, spelling] of Object.entries(mapping.values ?? {})) {
      this.expressions(['values', name], spelling);
      this.codes(['values', name], this.term(['values', name], name), spelling);
    }
    for (const [scheme, shape] of Object.entries(identifierShapes(mapping, this.vocabulary))) {
      const short = ['values', this.vocabulary.roles.identifier.name, 'pattern'];
      const listed = typeof mapping.identifiers === 'object' && mapping.identifiers[scheme] === shape;
      const path = listed ? ['identifiers', scheme] : mapping.schemes?.[scheme] ? ['schemes', scheme] : short;
      const shaped = Object.entries(this.vocabulary.source.schemes).filter(([, { opaque }]) => !opaque);
      this.oneOf(
        path,
        scheme,
        shaped.map(([name]) => name),
      );
      this.template(path, shape);
      if (shape.includes(`{${this.vocabulary.roles.identifier.name}}`)) this.cannot(path, 'self-identifier', shape);
    }
    for (const [name, scheme] of Object.entries(mapping.schemes ?? {})) this.scheme(name, scheme);
    for (const [id, table] of Object.entries(mapping.tables ?? {})) this.table(['tables', id], table, 'record');
    for (const [id, document] of Object.entries(mapping.documents ?? {})) this.document(['documents', id], document);
    if (mapping.output) this.template(['output'], mapping.output);
    if (mapping.package) this.layout(mapping.package);
  }

  private cannot(path: KeyPath, cause: Cause, value: string): void {
    this.report(path, { code: `mapping.${cause}`, value });
  }

  private scheme(name: string, { pattern, level = 'item', within, when }: OwnSchemeSource): void {
    const path = ['schemes', name];
    const { schemes } = this.vocabulary.source;
    const partsOf = (text = ''): string[] => placeholders(parseTemplate(text)).map((part) => part.name);
    const known = schemes[name];
    if (known?.level !== level || partsOf(known.patterns[0]).join() !== partsOf(pattern).join())
      this.cannot(path, 'scheme-taken', name);
    this.condition([...path, 'when'], when);
    if (!within) return;
    const volumes = Object.keys(schemes).filter((other) => schemes[other]?.level === 'volume' && level === 'item');
    this.oneOf([...path, 'within'], within, volumes);
    for (const part of partsOf(schemes[within]?.patterns[0]))
      if (!partsOf(pattern).includes(part)) this.missing([...path, 'pattern'], `{${part}}`);
  }

  private missing(path: KeyPath, key: string): void {
    this.report(path, { code: 'mapping.missing', value: key });
  }

  private oneOf(path: KeyPath, value: string, choices: readonly string[]): void {
    if (choices.includes(value)) return;
    this.report(path, { code: 'mapping.choice', value, params: { choices: choices.join(', ') } });
  }

  private term(path: KeyPath, name: string): Term | undefined {
    const term = this.vocabulary.find(name);
    if (!term) this.report(path, { code: 'mapping.unknown-field', value: name });
    return term;
  }

  private template(path: KeyPath, text: string, variables: readonly string[] = []): void {
    const template = parseTemplate(text);
    if (template.some((piece) => typeof piece === 'string' && /[{}]|(^|\/)\.\.(\/|$)/.test(piece))) {
      this.report(path, { code: 'mapping.bad-template', value: text });
    }
    for (const { name } of placeholders(template)) if (!variables.includes(name)) this.term(path, name);
  }

  private condition(path: KeyPath, condition: ConditionSource | undefined): void {
    for (const [name, values] of Object.entries(condition ?? {})) {
      const term = this.term([...path, name], name);
      if (term?.type !== 'code') continue;
      for (const value of [values].flat()) this.oneOf([...path, name], value, term.codes);
    }
  }

  private codes(path: KeyPath, term: Term | undefined, spelling: ValueSource): void {
    if (term?.type !== 'code') return;
    const neutral = term.codes;
    for (const key of ['codes', 'inIdentifier'] as const)
      for (const value of Object.keys(spelling[key] ?? {})) this.oneOf([...path, key, value], value, neutral);
    for (const { keys, value, other } of lossyCodes(term, spelling))
      this.report([...path, ...keys], { code: 'mapping.lossy-code', value, params: { other } });
    for (const [text, value] of Object.entries(spelling.read ?? {}))
      this.oneOf([...path, 'read', text], value, neutral);
  }

  private expressions(path: KeyPath, { separator, shapes = [], partShapes = [] }: ValueSource): boolean {
    const broken = Object.entries({ separator: [{ pattern: separator ?? '' }], shapes, partShapes }).flatMap(
      ([key, list]) => list.flatMap(({ pattern }) => (isExpression(pattern) ? [] : { key, pattern })),
    );
    for (const { key, pattern } of broken) this.report([...path, key], { code: 'mapping.bad-pattern', value: pattern });
    return broken.length === 0;
  }

  private field(path: KeyPath, field: FieldSource, context: Context): void {
    const refer = (key: string, name: string): Term | undefined => {
      if (!name.startsWith('$')) return this.term([...path, key], name);
      this.oneOf([...path, key], name, BUILTINS[context]);
      return undefined;
    };
    const meaning = meaningOf(field, this.vocabulary);
    const term = meaning ? refer(field.is ? 'is' : 'name', meaning) : undefined;
    if (term && term.scope !== 'record' && term.scope !== context) {
      this.report(path, { code: 'mapping.scope', value: term.name, params: { scope: term.scope } });
    }
    if (term && field.type && term.type !== 'text') this.oneOf([...path, 'type'], field.type, [term.type]);
    for (const name of [field.else ?? []].flat()) {
      refer('else', name);
      if (context === 'record' && KNOWN_LATE.includes(name)) this.cannot([...path, 'else'], 'known-late', name);
    }
    this.codes(path, term, field);
    for (const name of field.consecutive ?? []) this.term([...path, 'consecutive'], name);
    for (const name of Object.keys(field.notesZeros ?? {})) this.term([...path, 'notesZeros', name], name);
    // A faulty one would be blamed on `pattern` below.
    if (!this.expressions(path, field)) return;
    if (/^\^|(?<!\\)\$$/.test(field.pattern ?? ''))
      this.report([...path, 'pattern'], { code: 'mapping.bad-pattern', value: field.pattern });
    try {
      const compiled = compileField(field, this.vocabulary, this.mapping);
      const { rule } = compiled;
      this.writtenForm(path, compiled);
      if (field.default !== undefined && valueIn(rule.read(field.default, '')) === undefined) {
        this.report([...path, 'default'], { code: 'mapping.bad-value', value: field.default });
      }
    } catch {
      this.report([...path, 'pattern'], { code: 'mapping.bad-pattern', value: field.pattern ?? '' });
    }
  }

  private writtenForm(path: KeyPath, { name, type, source, rule }: Field): void {
    const { format, prefix, suffix, column = 'C', repeat, codes, example } = source;
    if (format !== undefined && (!['date', 'time', 'period'].includes(type) || new DatePattern(format).fault))
      this.cannot([...path, 'format'], 'date-pattern', format);
    if ((prefix || suffix) && (type === 'identifier' || repeat)) this.cannot(path, 'prefix', name);
    if (repeat && type !== 'list' && type !== 'text') this.cannot([...path, 'repeat'], 'repeat', name);
    const fits = {
      C: true,
      N: type !== 'identifier' && type !== 'time' && type !== 'period',
      D: (type === 'date' || type === 'time') && !format,
      L: !!codes && Object.values(codes).every((code) => code === 'T' || code === 'F'),
    }[column];
    if (!fits || (column !== 'C' && (prefix || suffix))) this.cannot([...path, 'column'], 'column', name);
    if (example !== undefined && valueIn(rule.read(example, '')) === undefined)
      this.report([...path, 'example'], { code: 'mapping.bad-value', value: example });
  }

  /** `shared`: the fields are those of `tables`, which are checked there. Only the changes are this list's own. */
  private fields(path: KeyPath, list: FieldsSource, context: Context, shared = false): void {
    const known = [...(list.fields ?? []), ...(list.add ?? [])].map(({ name }) => name);
    for (const name of Object.keys(list.amend ?? {})) this.oneOf([...path, 'amend', name], name, known);
    for (const name of list.remove ?? []) this.oneOf([...path, 'remove'], name, known);
    const fields = amended(list);
    const names = fields.map(({ name }) => name);
    for (const [index, { after, before }] of list.add?.entries() ?? [])
      if (after ?? before) this.oneOf([...path, 'add', index], (before ?? after) as string, names);
    for (const [index, field] of fields.entries()) {
      const at = fieldPath(path, list, field.name, names.indexOf(field.name) < index);
      if (shared && at[path.length] === 'fields') continue;
      if (names.indexOf(field.name) < index) this.report(at, { code: 'mapping.repeated', value: field.name });
      this.field(at, field, context);
    }
  }

  private table(path: KeyPath, table: TableSource, context: Context, shared = false): void {
    if (table.scheme) this.oneOf([...path, 'scheme'], table.scheme, Object.keys(this.vocabulary.source.schemes));
    this.condition([...path, 'when'], table.when);
    for (const [index, { when, lacks }] of table.refuses?.entries() ?? []) {
      this.condition([...path, 'refuses', index, 'when'], when);
      this.term([...path, 'refuses', index, 'lacks'], lacks);
    }
    this.fields(path, table, context, shared);
  }

  private document(path: KeyPath, document: DocumentSource): void {
    if (!document.syntax) this.missing(path, 'syntax');
    const shared = document.tables?.flatMap((name) => amended(this.mapping.tables?.[name] ?? {}));
    this.table(path, shared ? { ...document, fields: shared } : document, document.about ?? 'record', !!shared);
    const lists: [KeyPath, FieldsSource | undefined][] = [[path, document]];
    for (const name of document.tables ?? []) {
      this.oneOf([...path, 'tables'], name, Object.keys(this.mapping.tables ?? {}));
      lists.push([['tables', name], this.mapping.tables?.[name]]);
    }
    const names = lists.flatMap(([, list]) => amended(list ?? {}).map((field) => field.name));
    for (const name of document.only ?? []) this.oneOf([...path, 'only'], name, names);
    for (const [key, context] of [
      ['events', 'event'],
      ['files', 'file'],
    ] as const) {
      const group = document[key];
      if (!group) continue;
      this.fields([...path, key], group, context);
      if (!group.element && document.syntax === 'xml') this.missing([...path, key], 'element');
      if (group.after) this.oneOf([...path, key, 'after'], group.after, names);
      lists.push([[...path, key], group]);
    }
    for (const [name, choices] of Object.entries(document.ambiguous ?? {}))
      for (const choice of choices) this.term([...path, 'ambiguous', name], choice);
    for (const name of document.banners ?? []) this.term([...path, 'banners'], name);
    for (const [name, text] of Object.entries(document.rootAttributes ?? {})) {
      this.template([...path, 'rootAttributes', name], text);
    }
    if (document.syntax === 'xml' && !document.tree) {
      if (!document.record) this.missing(path, 'record');
      else if (!XML_PATH.test(document.record)) {
        this.report([...path, 'record'], { code: 'mapping.bad-xml-name', value: document.record });
      }
    }
    for (const [key, value] of Object.entries(document.pairs ?? {}))
      if (!XML_PATH.test(value)) this.report([...path, 'pairs', key], { code: 'mapping.bad-xml-name', value });
    for (const [at, list] of lists) this.physicalNames(at, list ?? {}, document);
  }

  private physicalNames(path: KeyPath, list: FieldsSource, { syntax, pairs }: DocumentSource): void {
    const shape = syntax === 'dbf' ? DBF_NAME : syntax === 'xml' && !pairs ? XML_FIELD : undefined;
    const fields = amended(list);
    for (const [index, { name, length = 0, repeat, column }] of fields.entries()) {
      const at = fieldPath(path, list, name);
      const inElement = !name.includes('@') && !fields.some((other) => other.name.startsWith(`${name}/@`));
      if (repeat && !(inElement && (syntax === 'xml' || syntax === 'any')))
        this.cannot([...at, 'repeat'], 'repeat', name);
      if (column && syntax !== 'dbf') this.cannot([...at, 'column'], 'column', name);
      if (name === OWN_TEXT) {
        const alone = fields.every((other) => other.name === name || other.name.startsWith('@'));
        if (!alone || shape !== XML_FIELD || !('element' in list)) this.cannot(at, 'own-text', name);
      } else if (shape && !shape.test(name))
        this.report(at, {
          code: syntax === 'dbf' ? 'mapping.bad-column' : 'mapping.bad-xml-name',
          value: name,
        });
      // An element's attributes stand together, before its text.
      const earlier = fields
        .slice(0, index)
        .findLast((other) => elementOf(other) === elementOf({ name }) && other.name !== name);
      if (
        shape === XML_FIELD &&
        earlier &&
        (earlier.name !== fields[index - 1]?.name || !earlier.name.includes('/@'))
      ) {
        this.report(at, { code: 'mapping.attribute-order', value: name });
      }
      if (syntax === 'dbf' && length > DBF_LONGEST_COLUMN) {
        this.report([...at, 'length'], { code: 'mapping.bad-column', value: name });
      }
    }
  }

  private entries(path: KeyPath, entries: EntrySource[] = []): void {
    for (const [index, entry] of entries.entries()) {
      this.template([...path, index, 'path'], entry.path, ['syntax']);
      if (entry.digest) continue;
      this.oneOf([...path, index, 'document'], entry.document ?? '', Object.keys(this.mapping.documents ?? {}));
    }
  }

  /** Each record must have one catalogue to go to, or else a document of its own. */
  private catalogues(entries: EntrySource[] | undefined, ofItems: EntrySource[] = []): void {
    if (!entries) return;
    const { documents = {}, tables = {} } = this.mapping;
    const kinds = new Set<string>();
    for (const [index, { document: id = '' }] of entries.entries()) {
      const document = documents[id];
      if (!document || !listsRecords(document)) continue;
      const lists = document.tables?.map((name) => tables[name] ?? {}) ?? [document];
      const own = lists.map(({ scheme = document.scheme, when = document.when }) => JSON.stringify([scheme, when]));
      if (own.some((kind) => kinds.has(kind))) this.cannot(['package', 'entries', index], 'same-records', id);
      for (const kind of own) kinds.add(kind);
    }
    const placed = kinds.size ? entries : [...entries, ...ofItems];
    if (!placed.some(({ document }) => document === 'catalogue'))
      this.missing(['package', 'entries'], 'document: catalogue');
  }

  private layout({ name, classifiedName, limit, entries, item }: PackageSource): void {
    if (!name) this.missing(['package'], 'name');
    for (const field of Object.keys(this.mapping.package?.single ?? {})) this.term(['package', 'single', field], field);
    this.template(['package', 'name'], name ?? '', ['serial']);
    this.template(['package', 'classifiedName'], classifiedName ?? '', ['serial']);
    if (limit && !readLimit(limit)) this.report(['package', 'limit'], { code: 'mapping.bad-value', value: limit });
    this.entries(['package', 'entries'], entries);
    this.catalogues(entries, typeof item === 'object' ? item.entries : undefined);
    if (this.mapping.identifiers === 'none' && !this.mapping.key) this.missing(['identifiers'], 'key');
    const path = ['package', 'item'];
    if (typeof item !== 'object') {
      this.template(path, item ?? '');
      return;
    }
    if (item.match) this.term([...path, 'match'], item.match);
    const folders = typeof item.folder === 'string' ? [item.folder] : Object.values(item.folder ?? {});
    for (const folder of folders) this.template([...path, 'folder'], folder);
    this.entries([...path, 'entries'], item.entries);
    this.template([...path, 'fileName'], item.fileName ?? '', FILE_NAME_VARIABLES);
    for (const [index, rule] of item.names?.entries() ?? []) {
      this.template([...path, 'names', index], rule.name + (rule.several ?? ''), FILE_NAME_VARIABLES);
    }
    const roles = this.vocabulary.roles.fileRole.codes;
    for (const key of ['names', 'needs', 'formats'] as const) {
      for (const [index, rule] of item[key]?.entries() ?? []) {
        this.condition([...path, key, index, 'when'], rule.when);
        for (const role of rule.roles ?? []) this.oneOf([...path, key, index, 'roles'], role, roles);
      }
    }
  }
}

export function checkMeaning(mapping: MappingSource, vocabulary: Vocabulary, report: Report): void {
  new MeaningCheck(mapping, vocabulary, report).run();
}
