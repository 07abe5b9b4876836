import { elementOf } from './fields.js';
import type { Document, Field, FieldList, Table } from './format.js';

/** The name of the field that is the text of a step's or file's own element. */
export const OWN_TEXT = 'text()';

/** `inner` is a volume's items, or the records after a header. */
export type GroupKey = 'files' | 'events' | 'inner';

export const MEMBER_GROUPS = ['files', 'events'] as const;

/** An element of a record, as the writer and the XSD both see it. */
export interface XmlShape {
  readonly name: string;
  readonly attributes: Field[];
  text?: Field;
  readonly children: XmlShape[];
  /** It is repeated for each of the record's files, steps or items. */
  readonly group?: GroupKey;
}

const element = (name: string, group?: GroupKey): XmlShape => ({ name, attributes: [], children: [], group });

export const attributeOf = ({ name }: Field): string => name.slice(name.indexOf('@') + 1);

function holdsField({ attributes, text, children }: XmlShape, name: string | undefined): boolean {
  return (
    [...attributes, text].some((field) => field && field.name === name) ||
    children.some((child) => holdsField(child, name))
  );
}

/** A group shares the ancestors that are there already, and stands after its field or else last. */
function addGroup(record: XmlShape, key: GroupKey, path: string, after: string | undefined): void {
  let parent = record;
  for (const [depth, name] of path.split('/').entries()) {
    const isLast = depth === path.split('/').length - 1;
    const alike = parent.children.filter((child) => !isLast && child.name === name && !child.text && !child.group);
    let own = alike.find((child) => holdsField(child, after)) ?? alike.at(-1);
    if (!own) {
      own = element(name, isLast ? key : undefined);
      let at = parent.children.findIndex((child) => holdsField(child, after)) + 1 || parent.children.length;
      while (parent.children[at]?.group) at++;
      parent.children.splice(at, 0, own);
    }
    parent = own;
  }
}

/** Neighbouring fields whose names share a path stand in one element. A file or step has no `groups`. */
export function xmlShape(
  { fields }: Pick<FieldList, 'fields'>,
  document: Document,
  groups: readonly GroupKey[] = [],
): XmlShape {
  const record = element('');
  for (const field of fields) {
    if (field.name === OWN_TEXT) {
      record.text = field;
      continue;
    }
    const isOwn = field.name.startsWith('@');
    let node = record;
    for (const name of isOwn ? [] : document.source.pairs ? [field.name] : elementOf(field).split('/')) {
      const last = node.children.at(-1);
      if (last?.name !== name || last.text) node.children.push(element(name));
      node = node.children.at(-1) as XmlShape;
    }
    if (isOwn || (!document.source.pairs && field.name.includes('/@'))) node.attributes.push(field);
    else node.text = field;
  }
  for (const key of groups) {
    const group = key === 'inner' ? { element: document.inner.join('/'), after: undefined } : document[key];
    if (group) addGroup(record, key, group.element, group.after);
  }
  return record;
}

export const headerShape = (header: Document): XmlShape => xmlShape(header.tables[0] as Table, header, ['inner']);

/** Whether a document's volumes and items have different element names. */
export const namesLevels = ({ nested, inner, path }: Document): boolean => nested && inner.at(-1) !== path.at(-1);

export const isForVolumes = ({ scheme }: Table, { format }: Document): boolean =>
  !!scheme && format.vocabulary.isVolume(scheme);

/** The element of a record that stands in no other. */
export function outerName(table: Table, document: Document): string {
  return (namesLevels(document) && !isForVolumes(table, document) ? document.inner : document.path).at(-1) as string;
}

export const outerNames = (document: Document): string[] => [
  ...new Set(document.tables.map((table) => outerName(table, document))),
];
