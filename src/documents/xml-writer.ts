import type { Document, Field, FieldList, Group } from '../mapping/format.js';
import { NameTemplate, type Variables } from '../mapping/name-template.js';
import type { Values } from '../record/record.js';
import { escapeXml, XML_DECLARATION, xmlAttributes } from '../syntax/xml/escape.js';
import type { Cells, Row } from './item.js';

// Records are written by joining prepared strings: a DOM builder is a hundred times slower.

interface Slot {
  open: string;
  close: string;
  /** What a blank value writes. */
  blank: string;
  /** The groups that follow this field. */
  groups: readonly GroupKey[] | undefined;
}

type GroupKey = 'files' | 'events';

interface Plan {
  start: string;
  attributes: { position: number; open: string; omit: boolean }[];
  slots: (Slot | undefined)[];
  trail: string;
  lastGroups: readonly GroupKey[];
  end: string;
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

export function isWrittenBlank(field: Field, list: FieldList): boolean {
  return !list.omitBlank || field.required !== false;
}

export class XmlWriter {
  private readonly plans = new Map<FieldList, Plan[]>();
  private readonly rootAttributes: [string, NameTemplate][];
  /** The depth of a record's element. */
  private readonly depth: number;

  constructor(private readonly document: Document) {
    this.depth = document.path.length - 1;
    const attributes = Object.entries(document.source.rootAttributes ?? {});
    this.rootAttributes = attributes.map(([name, text]) => [name, new NameTemplate(text, document.format)]);
  }

  get rootTemplates(): NameTemplate[] {
    return this.rootAttributes.map(([, template]) => template);
  }

  /** What every record starts with, and nothing else does. */
  get recordMark(): string {
    return `\n${indent(this.depth)}<${this.document.path.at(-1)}`;
  }

  /** Up to the first record. `values` fill the root's attributes. */
  head(values: Values, variables?: Variables): string {
    const attributes = this.rootAttributes.map(([name, template]) => [name, template.render(values, variables)]);
    const own = xmlAttributes({ xmlns: this.document.source.namespace, ...Object.fromEntries(attributes) });
    const containers = this.document.path.slice(0, -1);
    return XML_DECLARATION + containers.map((name, at) => `${indent(at)}<${name}${at ? '' : own}>\n`).join('');
  }

  get tail(): string {
    return wrapperTags(this.document.path.slice(0, -1), [], 0);
  }

  /** A whole document of one record. */
  alone(row: Row, values: Values): string {
    return this.head(values) + this.record(row) + this.tail;
  }

  /** `plain` promises that no cell needs escaping. */
  record(row: Row, plain = false, inner: readonly Row[] = [], depth = this.depth): string {
    const plan = this.plan(row.table, this.document.path.at(-1) as string, depth, true);
    let text = this.body(plan, row, plain, depth, row);
    for (const child of inner) text += this.record(child, false, [], depth + 1);
    return text + plan.end;
  }

  private body(plan: Plan, { cells }: Cells, plain: boolean, depth: number, row?: Row): string {
    let text = plan.start;
    if (plan.attributes.length) {
      for (const { position, open, omit } of plan.attributes) {
        if (cells[position] || !omit) text += `${open}${escapeXml(cells[position] ?? '')}"`;
      }
      text += '>\n';
    }
    const { slots } = plan;
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at];
      if (!slot) continue;
      const cell = cells[at];
      if (cell) text += slot.open + (plain ? cell : escapeXml(cell)) + slot.close;
      else if (slot.blank) text += slot.blank;
      if (slot.groups && row) text += this.groups(slot.groups, row, depth + 1);
    }
    if (plan.trail) text += plan.trail;
    return row && plan.lastGroups.length ? text + this.groups(plan.lastGroups, row, depth + 1) : text;
  }

  private groups(keys: readonly GroupKey[], row: Row, depth: number): string {
    let text = '';
    for (const key of keys) {
      const group = this.document[key] as Group;
      const wrappers = group.element.split('/');
      const name = wrappers.pop() as string;
      const inner = depth + wrappers.length;
      const plan = this.plan(group, name, inner, false);
      const members = row[key].map((member) => this.body(plan, member, false, inner) + plan.end);
      text += wrapperTags([], wrappers, depth) + members.join('') + wrapperTags(wrappers, [], depth);
    }
    return text;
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
    let wrappers: string[] = [];
    const slots = list.fields.map((field, position): Slot | undefined => {
      const always = isWrittenBlank(field, list);
      if (field.name.startsWith('@')) {
        attributes.push({ position, open: ` ${field.name.slice(1)}="`, omit: !always });
        return undefined;
      }
      const own = source.pairs ? [] : field.name.split('/').slice(0, -1);
      const lead = wrapperTags(wrappers, own, depth + 1);
      wrappers = own;
      const [open, close] = this.tags(field, indent(depth + 1 + own.length));
      const groups = keys.filter((key) => after(key) === field);
      const blank = lead + (always ? open + close : '');
      return { open: lead + open, close, blank, groups: groups.length ? groups : undefined };
    });
    const fixed = xmlAttributes({
      xmlns: depth === 0 ? source.namespace : undefined,
      ...list.attributes,
      ...(source.rulesSwitch && { [source.rulesSwitch]: 'true' }),
    });
    return {
      start: `${indent(depth)}<${element}${fixed}${attributes.length ? '' : '>\n'}`,
      attributes,
      slots,
      trail: wrapperTags(wrappers, [], depth + 1),
      lastGroups: keys.filter((key) => !after(key)),
      end: `${indent(depth)}</${element}>\n`,
    };
  }

  private tags({ name, source: field }: Field, margin: string): [open: string, close: string] {
    const { pairs, labelAttribute } = this.document.source;
    if (!pairs) {
      const element = name.split('/').at(-1);
      const label = labelAttribute ? { [labelAttribute]: field.label } : {};
      return [`${margin}<${element}${xmlAttributes({ ...label, ...field.attributes })}>`, `</${element}>\n`];
    }
    // A pair with fixed attributes is known by them, and has no name.
    const start = `${margin}<${pairs.element}${field.attributes ? '' : xmlAttributes({ [pairs.name]: name })}`;
    const fixed = xmlAttributes(field.attributes ?? {});
    return pairs.value
      ? [`${start} ${pairs.value}="`, `"${fixed}/>\n`]
      : [`${start}${fixed}>`, `</${pairs.element}>\n`];
  }
}
