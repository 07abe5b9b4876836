import { type XmlElement, xmlElement } from '../../syntax/xml/small-document.js';
import { templatePattern } from '../../values/template.js';
import type { Field, Format } from '../format.js';
import type { Part, Pattern } from '../identifiers.js';

const YEAR = '(1[0-9]{3}|2[01][0-9]{2})';
const LEAP_YEAR = '([0-9]{2}(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)';
const MONTH_AND_DAY = '(0[013578]|1[02])([0-2][0-9]|3[01])|(0[469]|11)([0-2][0-9]|30)|02([01][0-9]|2[0-8])';
const DATE = `[0-2][0-9]{3}(${MONTH_AND_DAY})|${LEAP_YEAR}0229`;

function timePattern(unpadded: boolean): string {
  const zero = unpadded ? '0?' : '0';
  const day = `(${zero}[13578]|1[02])-(${zero}[1-9]|[12][0-9]|3[01])|(${zero}[469]|11)-(${zero}[1-9]|[12][0-9]|30)`;
  return `${YEAR}-(${day}|${zero}2-(${zero}[1-9]|[12][0-9])) (${zero}[0-9]|1[0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]`;
}

const literal = (text: string): string => (/^[.·•]$/.test(text) ? '[.·•]' : text.replace(/[\\.?*+{}()[\]|]/g, '\\$&'));

function partPattern({ term, width, codes, blank }: Part): string {
  if (codes) return [...codes, ...(blank ?? [])].map(literal).join('|');
  if (term.type === 'year') return '[0-9]{4}';
  const characters = term.type === 'integer' ? '[0-9]' : term.type === 'serial' ? '[A-Z0-9]' : '[^\\-.·•]';
  return width ? `${characters}{${width}}` : `${characters}+`;
}

function identifierPattern({ template, parts }: Pattern): string {
  let next = 0;
  return templatePattern(template, literal, () => partPattern(parts[next++] as Part), '(');
}

/** The XSD pattern that a written value of this field fits, which is also how `validate` judges its form. */
export function patternOf({ type, source }: Field, format: Format): string | undefined {
  if (source.pattern) return source.pattern;
  switch (type) {
    case 'identifier':
      return [...format.identifiers.own.values()].map(identifierPattern).join('|') || undefined;
    case 'serial':
      return source.width ? `[A-Z0-9]{${source.width}}` : '[A-Z]*[0-9]+';
    case 'integer':
      return '[0-9]+';
    case 'year':
      return YEAR;
    case 'date':
      return DATE;
    case 'period':
      return `(${DATE})-(${DATE})`;
    case 'time':
      return timePattern(!!source.unpadded) + (source.dateAlone ? `|${DATE}` : '');
    default:
      return undefined;
  }
}

/** Every spelling of a code that the format allows. */
export function enumerationOf({ type, term, source }: Field): string[] | undefined {
  if (type !== 'code') return undefined;
  const written = source.codes ? Object.values(source.codes) : Object.keys(term?.source.codes ?? {});
  return [...new Set([...written, ...(source.accept ?? []), ...(source.blank === undefined ? [] : [source.blank])])];
}

export function restriction(facets: [name: string, value: string | number][]): XmlElement[] {
  const elements = facets.flatMap(([name, value]) => xmlElement(`xs:${name}`, { value }));
  return xmlElement('xs:restriction', { base: 'xs:string' }, elements);
}

/** XSD counts characters, so a length in bytes is only an upper bound here; the engine counts the bytes. */
export function fieldRestriction(field: Field, format: Format): XmlElement[] {
  const required = field.required === true;
  const enumeration = enumerationOf(field);
  if (enumeration) return restriction([...enumeration, ...(required ? [] : [''])].map((code) => ['enumeration', code]));
  const facets: [string, string | number][] = [];
  const pattern = patternOf(field, format);
  if (pattern) facets.push(['pattern', required ? pattern : `(${pattern})?`]);
  else if (required) facets.push(['minLength', 1]);
  if (field.source.length && !field.source.waiveLength) facets.push(['maxLength', field.source.length]);
  return restriction(facets);
}
