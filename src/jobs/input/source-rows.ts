import { resolve } from 'node:path';
import { Fault } from '../../findings/finding.js';
import { firstRowNumber, type SourceRow } from '../../read/corrections/row-identity.js';
import type { RunContext } from '../run-context.js';
import type { Input } from './discover.js';
import { type OpenedInput, openForRows } from './open-input.js';

/** Rows that are alike are told apart by their order, which must not depend on how the inputs were listed. */
export function inFixedOrder(inputs: readonly Input[]): Input[] {
  return inputs.toSorted((a, b) => (resolve(a.path) < resolve(b.path) ? -1 : 1));
}

/**
 * Every row of a run as its source spells it, with no content read and nothing reported: faults are reported when the
 * records are read. `whole` says for which inputs a package's item documents are wanted beside its catalogue.
 */
export async function* sourceRows(
  inputs: readonly Input[],
  run: RunContext,
  whole: (input: string) => boolean,
): AsyncGenerator<SourceRow[]> {
  const report = (): void => {};
  for (const input of inFixedOrder(inputs)) {
    let opened: OpenedInput | undefined;
    try {
      opened = await openForRows(input, run, report);
      for (const [index, source] of opened.sources.entries()) {
        let number = firstRowNumber(index);
        for await (const items of source.items({ report, entriesOnly: !whole(input.path) })) {
          yield items.map((item) => ({ input: input.path, number: number++, item }));
          await run.yieldToEventLoop();
        }
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    } finally {
      await opened?.store?.close();
    }
  }
}
