import type { FormSource } from '../../mapping/source/forms.js';
import { compareNaturally } from '../../values/text.js';
import type { CheckResult, Deliverable } from '../report.js';
import { yearRanges } from '../years.js';
import { wordVerdict } from './verdict.js';

/** What the placeholders in one part of a form speak of. */
export interface Scope {
  form: FormSource;
  carriers: readonly Deliverable[];
  /** From 1, inside a part that is repeated for each carrier. */
  position?: number;
  checks: readonly CheckResult[];
  time: string;
  /** The field whose values are given as ranges. */
  yearField?: string;
  /** The form's texts are final, and may hold the user's own brackets. */
  verbatim?: true;
}

// Binary units, as Windows shows them to whoever checks the form against the carrier.
const MEGABYTE = 2 ** 20;
const GIGABYTE = 2 ** 30;

const OPTIONAL_PART_OR_PLACEHOLDER = /\[([^[\]]*)\]|\{([^{}]+)\}/g;
const PLACEHOLDER = /\{([^{}]+)\}/g;
const NOTHING = /^0?$/;

export function fillFormText(template: string, scope: Scope): string {
  if (scope.verbatim) return template;
  const resolve = (choices: string): string =>
    choices
      .split('|')
      .map((choice) => lookUp(choice, scope))
      .find(Boolean) ?? '';
  return template.replace(OPTIONAL_PART_OR_PLACEHOLDER, (_, optional: string | undefined, choices: string) => {
    if (optional === undefined) return resolve(choices);
    const lacking = [...optional.matchAll(PLACEHOLDER)].some(([, inner = '']) => NOTHING.test(resolve(inner)));
    return lacking ? '' : optional.replace(PLACEHOLDER, (_whole, inner: string) => resolve(inner));
  });
}

function lookUp(placeholder: string, { form, carriers, position, checks, time, yearField }: Scope): string {
  const [name = '', argument = ''] = placeholder.split(':');
  const digits = Number(argument);
  const padded = (count: number): string => String(count).padStart(digits, '0');
  const sum = (key: 'records' | 'volumes' | 'files' | 'bytes'): number =>
    carriers.reduce((total, carrier) => total + carrier[key], 0);
  const distinct = (pick: (carrier: Deliverable) => string | string[] | undefined): string[] =>
    [...new Set(carriers.flatMap((carrier) => pick(carrier) ?? []))].filter(Boolean);

  switch (name) {
    case 'records':
      return padded(sum('records') - sum('volumes'));
    case 'volumes':
    case 'files':
    case 'bytes':
      return padded(sum(name));
    case 'carriers':
      return padded(carriers.length);
    case 'position':
      return position ? padded(position) : '';
    case 'wholeMegabytes':
      return padded(Math.ceil(sum('bytes') / MEGABYTE));
    case 'megabytes':
      return (sum('bytes') / MEGABYTE).toFixed(digits);
    case 'gigabytes':
      return (sum('bytes') / GIGABYTE).toFixed(digits);
    case 'carrier':
      return distinct(nameOf).join(form.separator);
    case 'serial':
      return distinct((carrier) => nameOf(carrier).match(form.serialPattern ?? '')?.[1]).join(form.separator);
    case 'digest':
      return distinct(({ digest }) => digest?.value).join(form.separator);
    case 'digestAlgorithm':
      return distinct(({ digest }) => digest?.algorithm.toUpperCase()).join(form.separator);
    case 'firstNumber':
      return distinct(({ firstNumber }) => firstNumber).sort(compareNaturally)[0] ?? '';
    case 'lastNumber':
      return (
        distinct(({ lastNumber }) => lastNumber)
          .sort(compareNaturally)
          .at(-1) ?? ''
      );
    case 'numbers':
      return distinct((carrier) => {
        const ranges = rangesOf(carrier);
        return ranges && carriers.length > 1 ? `${nameOf(carrier)}：${ranges}` : ranges;
      }).join('\n');
    case 'date':
      return time.slice(0, 10).replaceAll('-', '');
    case 'verdict':
      return wordVerdict(
        checks.filter(({ heading }) => heading === argument),
        form,
      );
    case yearField:
      return yearRanges(
        distinct(({ fields }) => fields[name]),
        form.separator,
      );
    default:
      return distinct(({ fields }) => fields[name])
        .sort(compareNaturally)
        .join(form.separator);
  }
}

/** A stored run may know only the lowest and highest number. */
function rangesOf({ numbers, firstNumber, lastNumber }: Deliverable): string | undefined {
  return numbers?.replace(/(?<=\d)-(?=\d)/g, '—') ?? (firstNumber && `${firstNumber}—${lastNumber}`);
}

function nameOf({ name, path }: Deliverable): string {
  return name ?? (path.split(/[\\/]/).findLast(Boolean) ?? '').replace(/\.(zip|rar)$/i, '');
}
