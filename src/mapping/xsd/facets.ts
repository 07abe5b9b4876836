import { type XmlElement, xmlElement } from '../../syntax/xml/small-document.js';
import { DatePattern } from '../../values/dates/date-pattern.js';
import { ANY_NUMBER } from '../../values/numbered-codes.js';
import { templatePattern } from '../../values/template.js';
import type { Field, Format } from '../format.js';
import type { IdentifierPart, Pattern } from '../identifiers.js';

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

const codesPattern = (codes: readonly string[]): string =>
  codes.map((code) => code.split(ANY_NUMBER).map(literal).join('[1-9][0-9]{0,2}')).join('|');

function partPattern({ term, width, codes, blank, compound }: IdentifierPart): string {
  if (compound) return '[^\\-]+';
  if (codes) return codesPattern([...codes, ...(blank === undefined ? [] : [blank])]);
  if (term.type === 'year') return '[0-9]{4}';
  const characters = term.type === 'integer' ? '[0-9]' : term.type === 'serial' ? '[A-Z0-9]' : '[^\\-.·•]';
  return width ? `${characters}{${width}}` : `${characters}+`;
}

function identifierPattern({ template, parts }: Pattern): string {
  let next = 0;
  return templatePattern(template, literal, () => partPattern(parts[next++] as IdentifierPart), '(');
}

/** The XSD pattern that a written value of this field fits, which is also how `validate` judges its form. */
export function patternOf(field: Field, format: Format): string | undefined {
  const { pattern, prefix = '', suffix = '', column, decimals } = field.source;
  if (pattern) return pattern;
  if (column === 'N') return `-?[0-9]+${decimals ? '(\\.[0-9]+)?' : ''}`;
  const bare = barePattern(field, format);
  return prefix || suffix ? `${literal(prefix)}(${bare ?? '[\\s\\S]+'})${literal(suffix)}` : bare;
}

function barePattern(field: Field, format: Format): string | undefined {
  const { type, source } = field;
  const dated = source.column === 'D' ? 'yyyy-MM-dd' : source.format;
  if (dated) {
    const { expression } = new DatePattern(dated);
    return type === 'period' ? expression + literal(source.join ?? '-') + expression : expression;
  }
  switch (type) {
    case 'code':
      return enumerationOf(field) ? undefined : codesPattern(spellingsOf(field));
    case 'identifier':
      if (format.identifiers.asTyped) return undefined;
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

/** Every spelling of a code that the format allows, where they can be listed. */
export function enumerationOf(field: Field): string[] | undefined {
  if (field.type !== 'code' || field.source.prefix || field.source.suffix) return undefined;
  const spellings = spellingsOf(field);
  return spellings.some((code) => code.includes(ANY_NUMBER)) ? undefined : spellings;
}

function spellingsOf({ term, source }: Field): string[] {
  const written = source.codes ? Object.values(source.codes) : (term?.codes ?? []);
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
