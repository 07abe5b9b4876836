import type { Field } from '../../mapping/format.js';
import type { Values } from '../../record/record.js';
import { valueIn } from '../../values/outcome.js';
import { formatSize } from '../../values/size.js';
import { batchOf } from '../../values/uuid.js';

/** What a package's own documents say of it. */
export interface PackageFacts {
  name: string;
  now: string;
  records: number;
  bytes: number;
  numbers: string;
  fonds: string;
}

export function describeCell({ builtin, term, rule, source }: Field, values: Values, facts: PackageFacts): string {
  if (term) return valueIn(rule.write(values[term.slot] as string, '')) ?? '';
  const builtins: Record<string, string> = {
    $package: facts.name,
    $now: facts.now,
    $records: String(facts.records),
    $packageSize: formatSize(facts.bytes),
    $numbers: facts.numbers,
    $fonds: facts.fonds,
    $batch: batchOf(facts.name),
  };
  return source.constant ?? builtins[builtin as string] ?? '';
}
