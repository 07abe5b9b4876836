import type { Finding } from '../../findings/finding.js';
import { positionIn } from '../../mapping/detect.js';
import type { Document, Field, FieldList, Group, Table } from '../../mapping/format.js';
import type { Hint } from '../../mapping/name-template.js';
import { type Cells, NO_CELLS } from '../../mapping/rows/cells.js';
import { isForVolumes, namesLevels, OWN_TEXT } from '../../mapping/xml-shape.js';
import type { Pair } from '../../record/record.js';
import type { XmlNode } from '../../syntax/xml/node.js';
import { LIST_SEPARATOR } from '../../values/list.js';
import { valueIn } from '../../values/outcome.js';
import { detach, trim } from '../../values/text.js';
import type { Part } from '../source.js';

/** Where exporters put a field's name when the element is a generic one. */
const NAMING_ATTRIBUTES = ['id', 'ID', 'name', 'title'];
const MOST_REMEMBERED_NAMES = 2000;

/** A document without a fixed XML shape is read from any root and record name. */
export function takesAnyNames({ source, syntax }: Document): boolean {
  return source.anyNames === true || syntax !== 'xml';
}

function hasAttributes(node: XmlNode, wanted: Readonly<Record<string, string>>): boolean {
  for (const name in wanted) if (node.attributes?.[name]?.trim() !== wanted[name]) return false;
  return true;
}

/** Turns the element of one record into cells. What no field claims is kept. */
export class XmlRecordReader {
  private readonly loose: boolean;
  /** It repeats a field's name in other words, and says nothing once the element's own name is known. */
  private readonly idleAttribute: string | undefined;
  private readonly remembered = new Map<FieldList, Map<string, number>>();
  private readonly blanks = new Map<FieldList, { cells: string[]; lines: number[] }>();

  constructor(
    readonly document: Document,
    readonly tables: readonly Table[],
  ) {
    this.loose = takesAnyNames(document);
    const { labelAttribute, pairs, extras } = document.source;
    const names = [...tables, document.events, document.files].flatMap((list) => [...(list?.positions.keys() ?? [])]);
    const isRead = pairs || extras || names.some((name) => name.includes('/@'));
    this.idleAttribute = isRead || labelAttribute === 'value' ? undefined : labelAttribute;
  }

  /** The record, then the records nested in it. */
  read(node: XmlNode, file: string, hints: readonly Hint[], findings: Finding[], nested = false): Part[] {
    const table = this.tableOf(node, hints, nested);
    if (!table) {
      const value = [node.name, ...Object.values(node.attributes ?? {})].join(' ');
      findings.push({ code: 'xml.unexpected', value, source: { file, line: node.line } });
      return [];
    }
    const { cells, lines } = this.blank(table, node.line);
    const place = { file, line: node.line };
    const part: Part = {
      document: this.document,
      table,
      place,
      cells,
      lines,
      names: this.loose ? [] : undefined,
      events: NO_CELLS,
      files: NO_CELLS,
    };
    const inner: XmlNode[] = [];
    this.readAttributes(node, table, part);
    this.readChildren(node, '', table, part, inner);
    if (inner.length === 0) return [part];
    return [part, ...inner.flatMap((child) => this.read(child, file, hints, findings, true))];
  }

  /** The names by which a record's element gives its values. */
  names(node: XmlNode, prefix = ''): string[] {
    const fixed = (name: string): boolean =>
      this.tables.some((table) => name in table.attributes) || this.isOfRoot(name);
    const attributes = Object.keys((!prefix && node.attributes) || {});
    const own = attributes.filter((name) => !fixed(name) && name !== this.document.source.rulesSwitch);
    const children = (node.children ?? []).flatMap((child) => {
      if (this.groupOf(child, prefix)) return this.document.source.pairs ? [] : [prefix + child.name];
      if (this.isNested(child, prefix)) return [];
      if (child.children) return this.names(child, this.loose ? '' : `${prefix}${child.name}/`);
      const names = this.namesOf(child, prefix);
      const inAttributes = Object.keys(child.attributes ?? {}).map((name) => `${prefix}${child.name}/@${name}`);
      names.push(...inAttributes);
      return names.find((name) => this.tables.some((table) => this.position(table, name) >= 0)) ?? names.slice(0, 1);
    });
    return [...own, ...children];
  }

  /** A record that is the root has the root's attributes. */
  private isOfRoot(attribute: string): boolean {
    const { path, source } = this.document;
    return path.length === 1 && attribute in (source.rootAttributes ?? {});
  }

  private blank(list: FieldList, line: number): Cells & { lines: number[] } {
    let blank = this.blanks.get(list);
    if (!blank) {
      blank = { cells: list.fields.map(() => ''), lines: list.fields.map(() => 0) };
      this.blanks.set(list, blank);
    }
    return { cells: blank.cells.slice(), lines: blank.lines.slice(), line };
  }

  private namesIn(list: FieldList): Map<string, number> {
    let names = this.remembered.get(list);
    if (!names) {
      names = new Map();
      this.remembered.set(list, names);
    }
    return names;
  }

  private position(list: FieldList, name: string, names = this.namesIn(list)): number {
    let position = names.get(name);
    if (position === undefined) {
      position = positionIn(list, name) ?? -1;
      if (names.size < MOST_REMEMBERED_NAMES) names.set(detach(name), position);
    }
    return position;
  }

  private namesOf(node: XmlNode, prefix: string): string[] {
    const { pairs } = this.document.source;
    if (pairs?.element === node.name) return [node.attributes?.[pairs.name]?.trim() ?? node.name];
    if (!this.loose) return [prefix + node.name];
    const named = NAMING_ATTRIBUTES.flatMap((name) => node.attributes?.[name] ?? []);
    return [prefix + node.name, node.name, ...named];
  }

  private isNested(node: XmlNode, prefix: string): boolean {
    const { nested, path, source } = this.document;
    return nested && (source.items ? prefix + node.name === source.items : node.name === path.at(-1));
  }

  private tableOf(node: XmlNode, hints: readonly Hint[], nested: boolean): Table | undefined {
    const { document } = this;
    const atLevel = (table: Table): boolean =>
      !namesLevels(document) || isForVolumes(table, document) === (node.name === document.path.at(-1));
    const fitting = this.tables.filter((table) => hasAttributes(node, table.attributes) && atLevel(table));
    if (fitting.length < 2) return fitting[0];
    const leaves = (node.children ?? []).filter((child) => !child.children);
    const names = leaves.map((child) => this.namesOf(child, '')[0] as string);
    const { vocabulary } = this.document.format;
    const score = (table: Table): number => {
      const known = this.namesIn(table);
      const positions = names.map((name) => this.position(table, name, known));
      let points = positions.filter((position) => position >= 0).length;
      for (const { term, values } of table.when) {
        const leaf = leaves[positions.findIndex((position) => table.fields[position]?.term === term)];
        const stated = leaf && valueIn(term.rule.read(this.valueOf(leaf), ''));
        const value = stated || hints.find((hint) => hint.term === term)?.value;
        points += value ? (values.includes(value) ? 0.25 : -100) : -0.25;
      }
      const belongsInVolume = !!table.scheme && !!vocabulary.scheme(table.scheme).within;
      return points + (nested === belongsInVolume ? 0.5 : 0);
    };
    const scores = fitting.map(score);
    return fitting[scores.indexOf(Math.max(...scores))];
  }

  private valueOf(node: XmlNode): string {
    const attribute = this.document.source.pairs?.value ?? (this.loose ? 'value' : undefined);
    return ((attribute && node.attributes?.[attribute]) || node.text).trim();
  }

  private groupOf(node: XmlNode, prefix: string): 'events' | 'files' | undefined {
    for (const key of ['events', 'files'] as const) {
      const group = this.document[key];
      if (!group) continue;
      if (!this.loose && group.element === prefix + node.name && hasAttributes(node, group.attributes)) return key;
      const isField = (child: XmlNode): boolean =>
        this.namesOf(child, '').some((name) => this.position(group, name) >= 0);
      if (this.loose && node.children?.some(isField)) return key;
    }
    return undefined;
  }

  private readAttributes(node: XmlNode, list: FieldList, into: Cells): void {
    for (const name in node.attributes) {
      const value = (node.attributes[name] as string).trim();
      if (name === this.document.source.rulesSwitch && /^(true|false)$/i.test(value))
        into.rulesOff = value.toLowerCase() === 'false';
      else if (!(name in list.attributes) && !this.isOfRoot(name))
        this.put(into, list, this.position(list, name), `@${name}`, value, node.line);
    }
  }

  private repeats({ type, source }: Field): boolean {
    return source.repeat === true || (this.loose && type === 'list');
  }

  private put(into: Cells, list: FieldList, position: number, name: string, value: string, line: number): void {
    if (position >= 0 && !into.cells[position]) {
      into.cells[position] = value;
      (into.lines as number[])[position] = line;
      if (into.names) into.names[position] = name;
    } else if (position >= 0 && this.repeats(list.fields[position] as Field)) {
      if (value) into.cells[position] += LIST_SEPARATOR + value;
    } else if (value) {
      into.unclaimed ??= [];
      into.unclaimed.push([name, value] satisfies Pair);
    }
  }

  /** `inner` collects nested records, and is absent inside a process step or a file. */
  private readChildren(node: XmlNode, prefix: string, list: FieldList, into: Cells, inner?: XmlNode[]): void {
    if (node.text.trim())
      this.put(into, list, this.position(list, prefix + OWN_TEXT), prefix + OWN_TEXT, node.text.trim(), node.line);
    const known = this.namesIn(list);
    for (const child of node.children ?? []) {
      // Nearly every element is a plain field under its own name.
      const position = prefix || !this.isPlain(child) ? -1 : this.position(list, child.name, known);
      if (position >= 0) {
        this.put(into, list, position, child.name, trim(child.text), child.line);
        continue;
      }
      const key = inner && this.groupOf(child, prefix);
      if (key) this.readMember(child, key, into as Part);
      else if (inner && this.extraKind(child)) this.readExtra(child, this.extraKind(child) as string, list, into);
      else if (inner && this.isNested(child, prefix)) inner.push(child);
      else if (child.children) {
        if (child.attributes) this.readOwnAttributes(child, prefix, list, into, undefined);
        this.readChildren(child, `${prefix}${child.name}/`, list, into, inner);
      } else this.readLeaf(child, prefix, list, into, inner !== undefined);
    }
  }

  private isPlain({ children, attributes }: XmlNode): boolean {
    if (attributes) for (const name in attributes) if (name !== this.idleAttribute) return false;
    return !children;
  }

  private extraKind({ attributes }: XmlNode): string | undefined {
    for (const [name, kinds] of Object.entries(this.document.source.extras ?? {})) {
      const kind = attributes?.[name]?.trim();
      if (kind && kinds.includes(kind)) return kind;
    }
    return undefined;
  }

  /** No field claims anything in an optional object, so all of it is kept under the object's name. */
  private readExtra(node: XmlNode, path: string, list: FieldList, into: Cells): void {
    for (const child of node.children ?? []) {
      if (child.children) this.readExtra(child, `${path}/${this.extraKind(child) ?? child.name}`, list, into);
      else this.put(into, list, -1, `${path}/${this.namesOf(child, '')[0]}`, this.valueOf(child), child.line);
    }
  }

  private readMember(node: XmlNode, key: 'events' | 'files', part: Part): void {
    const group = this.document[key] as Group;
    const member = this.blank(group, node.line);
    this.readAttributes(node, group, member);
    this.readChildren(node, '', group, member);
    if (part[key] === NO_CELLS) part[key] = [];
    if (member.cells.some(Boolean) || member.unclaimed) (part[key] as Cells[]).push(member);
  }

  private readLeaf(node: XmlNode, prefix: string, list: FieldList, into: Cells, inRecord: boolean): void {
    const { pairs } = this.document.source;
    const names = this.namesOf(node, prefix);
    const find = (within: FieldList): number =>
      names.map((name) => this.position(within, name)).find((at) => at >= 0) ?? -1;
    let position = list.fields.findIndex(
      ({ source }) => pairs && source.attributes && hasAttributes(node, source.attributes),
    );
    if (position < 0) position = find(list);
    const value = this.valueOf(node);
    const { events } = this.document;
    const stepPosition = position < 0 && inRecord && this.loose && events ? find(events) : -1;
    if (events && stepPosition >= 0) {
      // Steps written flat in the record: a field that comes again begins the next one.
      const part = into as Part;
      const last = part.events.at(-1);
      if (!value) return;
      if (!last) part.events = [];
      if (!last || last.cells[stepPosition]) (part.events as Cells[]).push(this.blank(events, node.line));
      this.put(part.events.at(-1) as Cells, events, stepPosition, node.name, value, node.line);
      return;
    }
    const name =
      names.find((own) => this.position(list, own) === position && position >= 0) ??
      ((this.loose && names[2]) || (names[0] as string));
    this.put(into, list, position, name, value, node.line);
    if (node.attributes) this.readOwnAttributes(node, prefix, list, into, list.fields[position]);
  }

  /** Of an element inside the record. `field` is the one that its text is. */
  private readOwnAttributes(
    node: XmlNode,
    prefix: string,
    list: FieldList,
    into: Cells,
    field: Field | undefined,
  ): void {
    const { pairs, labelAttribute } = this.document.source;
    const structural = [
      pairs?.name,
      pairs?.value,
      labelAttribute,
      ...(this.loose ? [...NAMING_ATTRIBUTES, 'value'] : []),
    ];
    for (const attribute in node.attributes) {
      const own = `${prefix}${node.name}/@${attribute}`;
      const at = this.position(list, own);
      if ((structural.includes(attribute) && at < 0) || field?.source.attributes?.[attribute]) continue;
      this.put(into, list, at, own, (node.attributes[attribute] as string).trim(), node.line);
    }
  }
}
