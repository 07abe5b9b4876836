import { type Field, type Format, fieldsOf, listsOf, type Table, withHeaders } from '../../mapping/format.js';
import { type Pattern, partsOfScheme } from '../../mapping/identifiers.js';
import type { Registry } from '../../mapping/registry.js';
import type { Scope } from '../../mapping/source/mapping.js';
import { holds, type Term } from '../../mapping/vocabulary.js';
import { identifierForms, opaqueScheme, plainScheme } from '../../read/normalise/reconcile.js';
import type { Values } from '../../record/record.js';
import { ANY_NUMBER } from '../../values/numbered-codes.js';
import { valueIn } from '../../values/outcome.js';

/** The last shows a name that only starts with another's. */
const NUMBERS = [1, 2, 10];
const YEAR = '2021';
/** Tried in turn for a field with a `pattern`. */
const PLAIN_TEXTS = [
  'A',
  'AB',
  'ABC',
  'A1',
  'A01',
  'A001',
  ...Array.from({ length: 18 }, (_, at) => '1'.repeat(at + 1)),
];

export interface MadeUpRecord {
  scheme: string;
  table: Table;
  /** How findings name it. */
  name: string;
  values: Values;
  events: Values[];
  files: { name: string; role: string; values: Values; bytes: Buffer }[];
}

/** A sound PDF of one blank page, whose size tells it from every other. */
function blankPdf(serial: number): Buffer {
  const objects = [
    '/Type/Catalog/Pages 2 0 R',
    '/Type/Pages/Kids[3 0 R]/Count 1',
    '/Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]',
  ];
  let text = `%PDF-1.4\n%${'x'.repeat(serial * 4 + 1000)}\n`;
  let table = 'xref\n0 4\n0000000000 65535 f \n';
  for (const [at, object] of objects.entries()) {
    table += `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${at + 1} 0 obj\n<<${object}>>\nendobj\n`;
  }
  return Buffer.from(`${text}${table}trailer\n<</Size 4/Root 1 0 R>>\nstartxref\n${text.length}\n%%EOF\n`);
}

/** A few records of each kind that a format holds, with a value in every field. */
export class MadeUpRecords {
  readonly records: MadeUpRecord[] = [];
  /** The fields whose rules no made-up value keeps. What is found wrong with them proves nothing. */
  readonly unsuited = new Set<string>();
  private readonly fields: Field[];
  private files = 0;

  constructor(
    private readonly format: Format,
    private readonly registry: Registry,
  ) {
    this.fields = fieldsOf(format);
    const { vocabulary } = format;
    const tables = format.catalogues.flatMap((document) => document.tables);
    let offset = 0;
    for (const scheme of this.schemes(tables)) {
      // A record goes to the table that fits it best.
      const able = tables.filter((table) => vocabulary.serves(table.scheme, scheme));
      const closer = [able.filter((table) => table.scheme === scheme), able.filter((table) => table.scheme)];
      const serving = closer.find(({ length }) => length) ?? able;
      // A scheme that no table holds is tried all the same, so that it is refused.
      for (const [rank, table] of (serving.length ? serving : tables.slice(0, 1)).entries()) {
        for (const number of vocabulary.isVolume(scheme) ? [3] : NUMBERS)
          this.add(scheme, table, rank, offset + number);
        offset += Math.max(...NUMBERS);
      }
    }
  }

  private schemes(tables: readonly Table[]): string[] {
    const { identifiers, vocabulary } = this.format;
    const { shapes, own } = identifiers;
    if (typeof shapes === 'object' && own.size) return [...own.keys()];
    const named = new Set([plainScheme(vocabulary), ...tables.flatMap(({ scheme }) => scheme ?? [])]);
    const listed = [...named].filter((scheme) => tables.some((table) => vocabulary.serves(table.scheme, scheme)));
    if (shapes !== 'opaque') return listed;
    return [...new Set(listed.map((scheme) => opaqueScheme(vocabulary, vocabulary.scheme(scheme).level)))];
  }

  private candidates({ type, source, name }: Term, number: number): string[] {
    const day = String(((number - 1) % 28) + 1).padStart(2, '0');
    const codes = Object.keys(source.codes ?? {}).map((code) => code.replace(ANY_NUMBER, '25'));
    const { access } = this.format.vocabulary.roles;
    const byType: Partial<Record<Term['type'], string[]>> = {
      code: name === access.name ? codes.reverse() : codes,
      token: [...codes, 'BGS', '001'],
      serial: ['J042', '0042', '42'],
      integer: ['1'],
      year: [YEAR],
      date: [`${YEAR}03${day}`],
      time: [`${YEAR}-03-${day} 09:30:00`],
      list: ['甲局；乙局', '甲局'],
      reference: [`示〔${YEAR}〕${number}号`],
    };
    return [...(byType[type] ?? [`示例${number}`, `例${number}`, String(number)]), ...PLAIN_TEXTS];
  }

  /** One that every field of this term can hold. */
  private valueOf(term: Term, number: number, patterns: readonly Pattern[]): string {
    const fields = this.fields.filter((field) => field.term === term);
    const parts = patterns.flatMap(({ parts: all }) => all.filter((part) => part.term === term));
    const given = fields.flatMap(({ source, rule }) => {
      const text = source.example ?? source.default;
      return (text && valueIn(rule.read(text, ''))) || [];
    });
    const own = fields.flatMap(({ source }) => Object.keys(source.codes ?? {})).filter(() => term.type === 'token');
    const texts = [...given, ...own, ...this.candidates(term, number)];
    const values = texts.flatMap((text) => valueIn(term.rule.read(text, '')) || []);
    const suits = (value: string): boolean =>
      fields.every(({ rule, pattern, source: { length = Number.POSITIVE_INFINITY } }) => {
        const text = rule.write(value, YEAR);
        const bytes = this.format.source.lengths === 'bytes' ? /[^ -~]/g : /$^/g;
        return typeof text === 'string' && text.replace(bytes, '..').length <= length && (pattern?.test(text) ?? true);
      }) &&
      parts.every(({ rule, width }) => {
        const text = valueIn(rule.write(value, '')) ?? '';
        return (
          text && (!width || text.length === width) && new RegExp(`^(?:${term.source.part ?? '[0-9A-Z]+'})$`).test(text)
        );
      });
    const value = values.find(suits);
    if (value === undefined && fields.some(({ pattern, source }) => pattern && !source.example))
      this.unsuited.add(term.name);
    return value ?? values[0] ?? '';
  }

  private fill(values: Values, scope: Scope, fields: readonly Field[], number: number): Values {
    const { roles } = this.format.vocabulary;
    const ofContent = [
      roles.contentSize,
      roles.contentFormat,
      roles.contentReference,
      roles.fileRole,
      roles.fileTitle,
      roles.attachments,
    ];
    for (const { term, standIns, required, type } of fields) {
      if (term?.scope !== scope || values[term.slot] || type === 'identifier' || term.source.withdraws) continue;
      // What the product works out by itself must agree with the files and the items, so it is left to it.
      const derived = standIns.some((standIn) => typeof standIn === 'string') || term.source.ends;
      if (derived || (!required && (ofContent.includes(term) || term.source.part || term.source.summary?.count)))
        continue;
      values[term.slot] = this.valueOf(term, scope === 'record' && this.isOfPackage(term) ? 1 : number, []);
    }
    return values;
  }

  private isOfPackage(term: Term): boolean {
    const { layout, key } = this.format;
    const described = withHeaders(this.format)
      .filter(({ source }) => source.about)
      .flatMap(listsOf);
    return (
      term !== key &&
      (described.some(({ fields }) => fields.some((field) => field.term === term)) ||
        !!layout?.name.terms.includes(term))
    );
  }

  /** Gives the parts of the 档号 their values. The items of a table go in the volume of the table of that `rank`. */
  private number(values: Values, scheme: string, rank: number, serial: number): void {
    const { vocabulary, identifiers } = this.format;
    const { roles } = vocabulary;
    const { level, within, opaque } = vocabulary.scheme(scheme);
    if (identifiers.shapes === 'none') return;
    if (opaque) {
      values[roles.identifier.slot] = `示例 ${serial}`;
      values[roles.identifierForm.slot] = identifierForms(vocabulary).opaque;
      return;
    }
    const neutral = this.registry.identifiers.own.get(scheme) as Pattern;
    const own = identifiers.own.get(scheme) ?? neutral;
    const counted = (name: string): Term | undefined =>
      partsOfScheme(vocabulary, name).findLast(({ type }) => type === 'integer') ??
      partsOfScheme(vocabulary, name).at(-1);
    values[(counted(scheme) as Term).slot] = String(level === 'volume' ? rank + 1 : serial);
    if (within) values[(counted(within) as Term).slot] = String(rank + 1);
    for (const { term, compound } of [...own.parts, ...neutral.parts.filter(({ optional }) => !optional)]) {
      values[term.slot] ||= compound
        ? `${values[roles.category.slot] || 'KJ'}·KY·01`
        : this.valueOf(term, 1, [own, neutral]);
      for (const { part, text } of compound?.split(values[term.slot] as string) ?? [])
        if (part) values[part.term.slot] ||= text;
    }
  }

  private add(scheme: string, table: Table, rank: number, serial: number): void {
    const { format } = this;
    const { vocabulary, layout, identifiers, documents, key } = format;
    const { roles, blank } = vocabulary;
    const values = blank.slice();
    for (const [{ slot }, value] of format.implied) values[slot] = value;
    for (const test of [...table.when, ...vocabulary.condition(vocabulary.scheme(scheme).when)])
      values[test.term.slot] = test.values[0] as string;
    this.number(values, scheme, rank, serial);
    const others = withHeaders(format).filter((document) => !format.catalogues.includes(document));
    const own = others
      .flatMap(({ tables }) => tables)
      .filter((other) => vocabulary.serves(other.scheme, scheme) && holds(other.when, values));
    const fields = [table, ...own].flatMap((list) => list.fields);
    const templates = layout ? [layout.name, ...layout.folder(scheme), ...layout.entries.map(({ path }) => path)] : [];
    const ends = fields.flatMap(({ term }) => term?.source.ends ?? []).map((end) => vocabulary.term(end));
    const match = vocabulary.find(layout?.item.match ?? '');
    for (const term of [...templates.flatMap(({ needed }) => needed), ...ends, ...(match ? [match] : [])])
      if (term.type !== 'identifier')
        values[term.slot] ||= this.valueOf(term, term === key || term === match ? serial : 1, []);
    this.fill(values, 'record', fields, serial);
    const whole = identifiers.shapes === 'none' ? undefined : this.registry.identifiers.own.get(scheme)?.render(values);
    if (typeof whole === 'string') values[roles.identifier.slot] = whole;
    const spelled = identifiers.own.get(scheme)?.render(values);
    const name = typeof spelled === 'string' ? spelled : values[key.slot] || String(serial);
    const isItem = !vocabulary.isVolume(scheme);
    const steps = isItem && [...documents.values()].some(({ events }) => events) ? [1, 2] : [];
    const events = steps.map((step) => this.fill(blank.slice(), 'event', this.fields, step));
    this.records.push({ scheme, table, name, values, events, files: isItem && layout ? this.filesOf(values) : [] });
  }

  /** Every record's files have the same names, as scans often do. */
  private filesOf(values: Values): MadeUpRecord['files'] {
    const { vocabulary, layout } = this.format;
    const roles = Object.keys(vocabulary.roles.fileRole.source.codes ?? {});
    const needed = layout
      ?.rules(layout.item.needs)
      .flatMap((rule) => (holds(rule.condition, values) && rule.roles?.[0]) || []);
    const [main, other] = [roles[0] as string, roles.at(-1) as string];
    return [...new Set([main, ...(needed ?? []), other]), other].map((role, at) => ({
      name: `示例${'甲乙丙丁戊己庚辛'[at]}.pdf`,
      role,
      values: this.fill(
        vocabulary.blank.slice(),
        'file',
        this.fields.filter(({ required }) => required),
        1,
      ),
      bytes: blankPdf(this.files++),
    }));
  }
}
