import { Fault } from '../findings/finding.js';
import { badOption, type ConvertOptions, type ValidateOptions } from './options.js';

// A program in plain JavaScript has no compiler to catch a misspelt option, which would be ignored in silence.

type Name = keyof ConvertOptions | keyof ValidateOptions | 'onFinding';

const NAMES_BY_TYPE: Record<string, Name[]> = {
  string: ['from', 'to', 'out', 'encoding', 'outEncoding', 'files', 'now', 'virusScan'],
  pdf: ['pages'],
  'zh or en': ['lang'],
  'fail or skip or keep': ['onInvalid'],
  'md5 or sha256 or sm3': ['digest'],
  'string or number': ['maxSize', 'serial'],
  'string or array': ['restore', 'after'],
  'string or object': ['corrections'],
  boolean: ['printCatalogue', 'catalogueOnly', 'paper', 'renumber', 'zip', 'dryRun', 'resume', 'force', 'crossCheck'],
  array: ['mappings', 'lookup'],
  object: ['map', 'set', 'default', 'replace', 'signal'],
  function: ['onProgress', 'onFinding'],
};

export function checkOptionTypes(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const expected = Object.keys(NAMES_BY_TYPE).find((type) => NAMES_BY_TYPE[type]?.includes(name as Name));
    if (!expected) throw new Fault({ code: 'usage.library-option', value: name });
    const type = Array.isArray(value) ? 'array' : typeof value;
    if (value === null || !expected.split(' or ').some((word) => word === type || word === value))
      throw badOption(name, value, expected);
  }
}
