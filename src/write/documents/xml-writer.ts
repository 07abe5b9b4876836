import { elementOf } from '../../mapping/fields.js';
import type { Document, Field, FieldList, Group } from '../../mapping/format.js';
import { NameTemplate } from '../../mapping/name-template.js';
import type { Cells, Row } from '../../mapping/rows/cells.js';
import type { Values } from '../../record/record.js';
import { ByteBuilder, type Literal, literal } from '../../syntax/byte-builder.js';
import { escapeXml, XML_DECLARATION, xmlAttributes } from '../../syntax/xml/escape.js';

// Records are written from prepared tags: a DOM builder is a hundred times slower.

interface Slot {
  open: Literal;
  close: Literal;
  /** What a blank value writes. */
  blank: Literal;
  /** The groups that follow this field. */
  groups: readonly GroupKey[] | undefined;
}

type GroupKey = 'files' | 'events';

interface Plan {
  start: Literal;
  attributes: { position: number; open: string; omit: boolean }[];
  slots: (Slot | undefined)[];
  trail: string;
  lastGroups: readonly GroupKey[];
  end: Literal;
}

const indent = (depth: number): string => ' '.repeat(depth);

function wrapperTags(from: readonly string[], to: readonly string[], depth: number): string {
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const closes = from
    .map((name, at) => `${indent(depth + at)}</${name}>\n`)
    .slice(shared)
    .reverse();
  const opens = to.map((name, at) => `${indent(depth + at)}<${name}>\n`).slice(shared);
  return [...closes, ...opens].join('');
}

/** The tags of one of the fields that share an element: its attributes come first, then its text. */
function partTags({ name }: Field, margin: string, follows: boolean, goesOn: boolean): [open: string, close: string] {
  const [path = '', attribute] = name.split('/@');
  const element = path.split('/').at(-1);
  if (!attribute) return ['>', `</${element}>\n`];
  return [`${follows ? '' : `${margin}<${element}`} ${attribute}="`, goesOn ? '"' : '"/>\n'];
}

export function isWrittenBlank(field: Field, list: FieldList): boolean {
  return !list.omitBlank || field.required !== false;
}

export class XmlWriter {
  /** After the last record. */
  readonly tail: Buffer;
  private readonly out = new ByteBuilder();
  private readonly element: string;
  private readonly inline: boolean;
  private readonly plans = new Map<FieldList, Plan[]>();
  private readonly rootAttributes: [string, NameTemplate][];
  /** The depth of a record's element. */
  private readonly depth: number;

  constructor(private readonly document: Document) {
    this.depth = document.path.length - 1;
    // A long list is a tenth smaller, and that much quicker to write and check, with a line a record.
    const simple = document.tables.every(({ fields }) => fields.every(({ name }) => !/[@/]/.test(name)));
    this.inline =
      document === document.format.catalogue && simple && !document.events && !document.files && !document.nested;
    this.element = document.path.at(-1) as string;
    this.tail = Buffer.from(wrapperTags(document.path.slice(0, -1), [], 0));
    const attributes = Object.entries(document.source.rootAttributes ?? {});
    this.rootAttributes = attributes.map(([name, text]) => [name, new NameTemplate(text, document.format)]);
  }

  get rootTemplates(): NameTemplate[] {
    return this.rootAttributes.map(([, template]) => template);
  }

  /** What every record starts with, and nothing else does. */
  get recordMark(): string {
    return `\n${indent(this.depth)}<${this.element}`;
  }

  /** Up to the first record. `values` fill the root's attributes. */
  head(values: Values): string {
    const attributes = this.rootAttributes.map(([name, template]) => [name, template.render(values)]);
    const own = xmlAttributes({ xmlns: this.document.source.namespace, ...Object.fromEntries(attributes) });
    const containers = this.document.path.slice(0, -1);
    return XML_DECLARATION + containers.map((name, at) => `${indent(at)}<${name}${at ? '' : own}>\n`).join('');
  }

  /** `plain` promises that no cell needs escaping. */
  add(row: Row, plain = false, inner?: readonly Row[], depth = this.depth): void {
    const plan = this.plan(row.table, this.element, depth, true);
    this.body(plan, row, plain, depth, row);
    if (inner) for (const child of inner) this.add(child, false, undefined, depth + 1);
    this.out.literal(plan.end);
  }

  /** The records that were added, valid only until the next is. */
  take(): Buffer {
    return this.out.take();
  }

  /** A whole document around the records that were added. */
  takeDocument(values: Values): Buffer {
    return Buffer.concat([Buffer.from(this.head(values)), this.take(), this.tail]);
  }

  private body(plan: Plan, { cells }: Cells, plain: boolean, depth: number, row?: Row): void {
    const { out } = this;
    out.literal(plan.start);
    if (plan.attributes.length) {
      for (const { position, open, omit } of plan.attributes) {
        if (cells[position] || !omit) out.text(`${open}${escapeXml(cells[position] ?? '')}"`);
      }
      out.text('>\n');
    }
    const { slots } = plan;
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at];
      if (!slot) continue;
      const cell = cells[at];
      if (cell) {
        out.literal(slot.open);
        out.text(plain ? cell : escapeXml(cell));
        out.literal(slot.close);
      } else if (slot.blank.length) out.literal(slot.blank);
      if (slot.groups && row) this.groups(slot.groups, row, depth + 1);
    }
    if (plan.trail) out.text(plan.trail);
    if (row && plan.lastGroups.length) this.groups(plan.lastGroups, row, depth + 1);
  }

  private groups(keys: readonly GroupKey[], row: Row, depth: number): void {
    for (const key of keys) {
      const group = this.document[key] as Group;
      const wrappers = group.element.split('/');
      const name = wrappers.pop() as string;
      const inner = depth + wrappers.length;
      const plan = this.plan(group, name, inner, false);
      if (wrappers.length) this.out.text(wrapperTags([], wrappers, depth));
      for (const member of row[key]) {
        this.body(plan, member, false, inner);
        this.out.literal(plan.end);
      }
      if (wrappers.length) this.out.text(wrapperTags(wrappers, [], depth));
    }
  }

  private plan(list: FieldList, element: string, depth: number, isRecord: boolean): Plan {
    let byDepth = this.plans.get(list);
    if (!byDepth) {
      byDepth = [];
      this.plans.set(list, byDepth);
    }
    byDepth[depth] ??= this.makePlan(list, element, depth, isRecord);
    return byDepth[depth];
  }

  private makePlan(list: FieldList, element: string, depth: number, isRecord: boolean): Plan {
    const { source } = this.document;
    const keys = (['files', 'events'] as const).filter((key) => isRecord && this.document[key]);
    const after = (key: GroupKey): Field | undefined =>
      list.fields.find(({ name }) => name === this.document[key]?.after);
    const attributes: Plan['attributes'] = [];
    const newline = this.inline ? '' : '\n';
    let wrappers: string[] = [];
    const slots = list.fields.map((field, position): Slot | undefined => {
      const always = isWrittenBlank(field, list);
      if (field.name.startsWith('@')) {
        attributes.push({ position, open: ` ${field.name.slice(1)}="`, omit: !always });
        return undefined;
      }
      const path = elementOf(field);
      const own = source.pairs ? [] : path.split('/').slice(0, -1);
      const lead = wrapperTags(wrappers, own, depth + 1);
      wrappers = own;
      const margin = this.inline ? '' : indent(depth + 1 + own.length);
      const shares = (other: Field | undefined): boolean => !source.pairs && !!other && elementOf(other) === path;
      const [follows, goesOn] = [shares(list.fields[position - 1]), shares(list.fields[position + 1])];
      const isPart = follows || (!source.pairs && path !== field.name);
      const [open, close] = isPart ? partTags(field, margin, follows, goesOn) : this.tags(field, margin, newline);
      const groups = keys.filter((key) => after(key) === field);
      const blank = lead + (always || isPart ? open + close : '');
      return {
        open: literal(lead + open),
        close: literal(close),
        blank: literal(blank),
        groups: groups.length ? groups : undefined,
      };
    });
    const fixed = xmlAttributes({
      xmlns: depth === 0 ? source.namespace : undefined,
      ...list.attributes,
      ...(source.rulesSwitch && { [source.rulesSwitch]: 'true' }),
    });
    return {
      start: literal(`${indent(depth)}<${element}${fixed}${attributes.length ? '' : `>${newline}`}`),
      attributes,
      slots,
      trail: wrapperTags(wrappers, [], depth + 1),
      lastGroups: keys.filter((key) => !after(key)),
      end: literal(`${this.inline ? '' : indent(depth)}</${element}>\n`),
    };
  }

  private tags({ name, source: field }: Field, margin: string, newline: string): [open: string, close: string] {
    const { pairs, labelAttribute } = this.document.source;
    if (!pairs) {
      const element = name.split('/').at(-1);
      const label = labelAttribute ? { [labelAttribute]: field.label } : {};
      return [`${margin}<${element}${xmlAttributes({ ...label, ...field.attributes })}>`, `</${element}>${newline}`];
    }
    // A pair with fixed attributes is known by them, and has no name.
    const start = `${margin}<${pairs.element}${field.attributes ? '' : xmlAttributes({ [pairs.name]: name })}`;
    const fixed = xmlAttributes(field.attributes ?? {});
    return pairs.value
      ? [`${start} ${pairs.value}="`, `"${fixed}/>${newline}`]
      : [`${start}${fixed}>`, `</${pairs.element}>${newline}`];
  }
}
