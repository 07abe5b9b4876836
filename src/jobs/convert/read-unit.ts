import type { Ledger } from '../../report/ledger.js';
import type { Input } from '../input/discover.js';
import type { ReadBatch } from '../input/record-reader.js';
import type { ConversionContext } from './context.js';

/** One time through a unit: the inputs that succeed or fail together. */
export interface UnitPass {
  unit: readonly Input[];
  ledger: Ledger;
  /** The records that an earlier conversion carried whole come with this unit. */
  withRestored: boolean;
  /** Only the numbers and scans that the unit takes are wanted, so no content is read. */
  numbersOnly: boolean;
}

export async function* readUnit(pass: UnitPass, context: ConversionContext): AsyncGenerator<ReadBatch> {
  const { run, options, target, reader, adjuster, numbering, measuresMedia } = context;
  yield* reader.records(pass.unit, {
    ledger: pass.ledger,
    corrector: context.corrector,
    depth: pass.numbersOnly || options.catalogueOnly || run.previewOnly ? 'none' : 'convert',
    media: () => measuresMedia,
    takesAnyColumns: target.format.neutral,
    reusesOptions: (options.renumber && !numbering.knowsEarlierNumbers) || adjuster.reader.recodes,
    edited: context.restorer !== undefined,
  });
  if (pass.withRestored) yield* reader.restored();
}
