import type { Document, Field, FieldList, Group, Table } from '../../mapping/format.js';
import { NameTemplate } from '../../mapping/name-template.js';
import type { Cells, Row } from '../../mapping/rows/cells.js';
import {
  attributeOf,
  type GroupKey,
  isForVolumes,
  MEMBER_GROUPS,
  outerName,
  outerNames,
  type XmlShape,
  xmlShape,
} from '../../mapping/xml-shape.js';
import type { Values } from '../../record/record.js';
import { ByteBuilder, type Literal, literal } from '../../syntax/byte-builder.js';
import { escapeXml, XML_DECLARATION, xmlAttributes } from '../../syntax/xml/escape.js';
import { LIST_SEPARATOR } from '../../values/list.js';
import { escapeRegExp } from '../../values/text.js';

// Records are written from prepared tags: a DOM builder is a hundred times slower.

/** One cell or one group, with the fixed text before and after it. */
interface Step {
  position: number;
  open: Literal;
  close: Literal;
  /** What a blank value writes. */
  blank: Literal;
  /** Between the terms of a repeated field. */
  between: string | undefined;
  group: { key: 'files' | 'events'; plan: Plan } | { key: 'inner'; depth: number } | undefined;
}

interface Plan {
  steps: Step[];
  end: Literal;
}

const indent = (depth: number): string => ' '.repeat(depth);

export function isWrittenBlank(field: Field, list: FieldList): boolean {
  return !list.omitBlank || field.required !== false;
}

/** Works out the steps that write one list of fields. */
class Planner {
  private readonly steps: Step[] = [];
  /** Fixed text that the next step starts with. */
  private lead = '';

  constructor(
    private readonly document: Document,
    private readonly list: FieldList,
    private readonly inline: boolean,
  ) {}

  plan(
    name: string,
    depth: number,
    groups: readonly GroupKey[] = [],
    rootAttributes = this.document.source.rootAttributes,
  ): Plan {
    const { document, list } = this;
    const { namespace, rulesSwitch } = document.source;
    const shape = xmlShape(list, document, groups);
    const ofRoot = depth === 0 && { xmlns: namespace, ...rootAttributes };
    const fixed = xmlAttributes({ ...ofRoot, ...list.attributes, ...(rulesSwitch && { [rulesSwitch]: 'true' }) });
    this.lead = `${indent(depth)}<${name}${fixed}`;
    for (const field of shape.attributes)
      this.cell(field, ` ${attributeOf(field)}="`, '"', isWrittenBlank(field, list));
    if (shape.text) this.cell(shape.text, '>', '', true);
    if (shape.children.length === 0)
      return { steps: this.steps, end: literal(this.lead + (shape.text ? `</${name}>\n` : '/>\n')) };
    this.lead += this.inline ? '>' : '>\n';
    for (const child of shape.children) this.element(child, depth + 1);
    return { steps: this.steps, end: literal(`${this.lead}${this.inline ? '' : indent(depth)}</${name}>\n`) };
  }

  private cell(field: Field, open: string, close: string, always: boolean): void {
    const { lead } = this;
    this.lead = '';
    this.steps.push({
      position: this.list.fields.indexOf(field),
      open: literal(lead + open),
      close: literal(close),
      blank: literal(lead + (always ? open + close : '')),
      between: field.source.repeat ? close + open : undefined,
      group: undefined,
    });
  }

  private element({ name, attributes, text, children, group: key }: XmlShape, depth: number): void {
    const margin = this.inline ? '' : indent(depth);
    if (key) {
      const { document } = this;
      const group =
        key === 'inner'
          ? { key, depth }
          : { key, plan: new Planner(document, document[key] as Group, false).plan(name, depth) };
      const lead = literal(this.lead);
      this.lead = '';
      this.steps.push({ position: -1, open: lead, close: lead, blank: lead, between: undefined, group });
    } else if (text && attributes.length === 0) {
      const [open, close] = this.tags(text, name);
      const always = isWrittenBlank(text, this.list) && !text.source.repeat;
      this.cell(text, margin + open, this.inline ? close : `${close}\n`, always);
    } else {
      this.lead += `${margin}<${name}${text ? this.fixedAttributes(text) : ''}`;
      for (const field of attributes) this.cell(field, ` ${attributeOf(field)}="`, '"', true);
      if (text) this.cell(text, '>', `</${name}>\n`, true);
      else this.lead += children.length ? '>\n' : '/>\n';
      for (const child of children) this.element(child, depth + 1);
      if (children.length) this.lead += `${margin}</${name}>\n`;
    }
  }

  private fixedAttributes({ source: field }: Field): string {
    const { labelAttribute } = this.document.source;
    return xmlAttributes({ ...(labelAttribute && { [labelAttribute]: field.label }), ...field.attributes });
  }

  private tags(field: Field, name: string): [open: string, close: string] {
    const { pairs } = this.document.source;
    if (!pairs) return [`<${name}${this.fixedAttributes(field)}>`, `</${name}>`];
    // A pair with fixed attributes is known by them, and has no name.
    const { attributes } = field.source;
    const start = `<${pairs.element}${attributes ? '' : xmlAttributes({ [pairs.name]: name })}`;
    const fixed = xmlAttributes(attributes ?? {});
    return pairs.value ? [`${start} ${pairs.value}="`, `"${fixed}/>`] : [`${start}${fixed}>`, `</${pairs.element}>`];
  }
}

/** Writes the rows of one document as UTF-8 XML. */
export class XmlWriter {
  /** After the last record. */
  readonly tail: Buffer;
  private readonly out = new ByteBuilder();
  private readonly inline: boolean;
  private readonly plans = new Map<FieldList, Plan[]>();
  private readonly rootAttributes: [string, NameTemplate][];
  /** The depth of a record's element. */
  private readonly depth: number;

  constructor(private readonly document: Document) {
    this.depth = document.path.length - 1;
    // A long list is a tenth smaller, and that much quicker to write and check, with a line a record.
    const simple = document.tables.every(({ fields }) => fields.every(({ name }) => !/[@/]/.test(name)));
    const isList = this.depth > 0 && document.format.catalogues.includes(document);
    this.inline = isList && simple && !document.events && !document.files && !document.nested;
    const closes = document.path.slice(0, -1).map((name, at) => `${indent(at)}</${name}>\n`);
    this.tail = Buffer.from(closes.reverse().join(''));
    const attributes = Object.entries(document.source.rootAttributes ?? {});
    this.rootAttributes = attributes.map(([name, text]) => [name, new NameTemplate(text, document.format)]);
  }

  get rootTemplates(): NameTemplate[] {
    return this.rootAttributes.map(([, template]) => template);
  }

  /** An expression for the first line of every record, and no other. */
  get recordMark(): string {
    return `^${indent(this.depth)}<(${outerNames(this.document).map(escapeRegExp).join('|')})[ />]`;
  }

  /** Up to the first record. `values` fill the root's attributes, and `cells` the header. */
  head(values: Values, cells: string[] = []): string {
    const { header, path, source } = this.document;
    const attributes = Object.fromEntries(
      this.rootAttributes.map(([name, template]) => [name, template.render(values)]),
    );
    if (header) {
      const planner = new Planner(header, header.tables[0] as Table, false);
      // Not into `out`, whose records may be in use. What follows the records is the tail.
      const out = new ByteBuilder();
      this.body(planner.plan(path[0] as string, 0, ['inner'], attributes), { cells }, false, undefined, out);
      return XML_DECLARATION + out.take().toString();
    }
    const own = xmlAttributes({ xmlns: source.namespace, ...attributes });
    const containers = path.slice(0, -1);
    return XML_DECLARATION + containers.map((name, at) => `${indent(at)}<${name}${at ? '' : own}>\n`).join('');
  }

  /** `plain` promises that no cell needs escaping. */
  add(row: Row, plain = false, inner?: readonly Row[], depth = this.depth): void {
    const plan = this.plan(row.table, depth);
    this.body(plan, row, plain, inner);
    this.out.literal(plan.end);
  }

  /** The records that were added, valid only until the next is. */
  take(): Buffer {
    return this.out.take();
  }

  private body({ steps }: Plan, from: Cells, plain: boolean, inner?: readonly Row[], out = this.out): void {
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at] as Step;
      const cell = step.group ? '' : from.cells[step.position];
      if (cell) {
        const text = plain ? cell : escapeXml(cell);
        out.literal(step.open);
        out.text(step.between ? text.replaceAll(LIST_SEPARATOR, () => step.between as string) : text);
        out.literal(step.close);
        continue;
      }
      if (step.blank.length) out.literal(step.blank);
      const { group } = step;
      if (group?.key === 'inner') for (const item of inner ?? []) this.add(item, false, undefined, group.depth);
      else if (group)
        for (const member of (from as Row)[group.key]) {
          this.body(group.plan, member, false);
          out.literal(group.plan.end);
        }
    }
  }

  private plan(list: Table, depth: number): Plan {
    let byDepth = this.plans.get(list);
    if (!byDepth) {
      byDepth = [];
      this.plans.set(list, byDepth);
    }
    byDepth[depth] ??= this.newPlan(list, depth);
    return byDepth[depth];
  }

  private newPlan(table: Table, depth: number): Plan {
    const { document } = this;
    const isOuter = depth === this.depth;
    const name = isOuter ? outerName(table, document) : (document.inner.at(-1) as string);
    const holdsItems = document.nested && isOuter && (!document.source.items || isForVolumes(table, document));
    const groups = holdsItems ? ([...MEMBER_GROUPS, 'inner'] as const) : MEMBER_GROUPS;
    return new Planner(document, table, this.inline).plan(name, depth, groups);
  }
}
