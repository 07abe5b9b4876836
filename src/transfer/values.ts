import { Fault } from '../findings/finding.js';
import type { OperationSource, TransferSource } from '../mapping/source/transfer.js';

export type Values = Readonly<Record<string, string | undefined>>;

export interface Parameter {
  name: string;
  value: string;
}

const NOT_IN_XML = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u;
const NOT_A_FILE_NAME = /[/\\]|^\.\.?$/;

function fill(template: string, values: Values, field: string, forbidden?: RegExp): string {
  return template.replace(/\{([^{}]+)\}/g, (_, choices: string) => {
    const names = choices.split('|');
    const value = names.map((name) => values[name]?.trim()).find(Boolean);
    if (!value) throw new Fault({ code: 'send-value-missing', field, params: { names: names.join(' / ') } });
    if (NOT_IN_XML.test(value) || forbidden?.test(value)) {
      throw new Fault({ code: 'send-value-unusable', field, value: value.replace(/\p{Cc}/gu, '\uFFFD') });
    }
    return value;
  });
}

export function fillPath(template: string, values: Values): string {
  return fill(template, values, template, NOT_A_FILE_NAME);
}

export function fillParameters({ parameters }: OperationSource, values: Values): Parameter[] {
  return parameters.map(({ name, value }) => ({ name, value: fill(value, values, name) }));
}

/** What a package's name says about it, or nothing when it is not a name of this kind. */
export function fieldsInName(name: string, transfer: TransferSource): Values | undefined {
  const match = new RegExp(transfer.namePattern, 'u').exec(name);
  return match ? { ...match.groups } : undefined;
}

/** The verdict is later asked for by name alone, so a name that contradicts the content would never get one. */
export function mergeFields(name: string, fields: Values, transfer: TransferSource): Values {
  const merged = { ...fields };
  for (const [field, named] of Object.entries(fieldsInName(name, transfer) ?? {})) {
    if (!named) continue;
    const value = fields[field]?.trim();
    if (value && value !== named)
      throw new Fault({ code: 'send-name-disagrees', field, value, params: { name, named } });
    merged[field] = named;
  }
  return merged;
}
