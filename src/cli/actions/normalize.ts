import { createNormalizer } from '../../jobs/normalize.js';
import type { Arguments } from '../arguments.js';
import { findingText, print, printJson, say } from '../terminal.js';

export async function run(args: Arguments): Promise<number> {
  const normalize = await createNormalizer({
    ...args.reading,
    from: args.text('from') || undefined,
    to: args.text('to'),
  });
  const result = normalize(args.text('field') as string, args.text('value') ?? '');
  for (const finding of result.findings) say(findingText(finding, args.language));
  if (args.flag('json')) await printJson(result);
  else if (result.value !== undefined) await print(result.value);
  return result.value === undefined ? 1 : 0;
}
