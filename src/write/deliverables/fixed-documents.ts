import type { Document, LayoutEntry } from '../../mapping/format.js';
import { ListedFields, unlistedIn } from '../../mapping/listed-fields.js';
import { addFinding } from '../../record/record.js';
import { renderTree } from '../documents/fixed-tree.js';
import type { Projection } from '../projection/projection.js';

/** A document that the mapping spells out, or the user's file in its place. */
export type FixedSource = { encode: (xml: Buffer) => Buffer } | { bytes: Buffer; text: string };

/** The documents that are the same in all packages of one output. Their lists of fields grow with what is written. */
export class FixedDocuments {
  private readonly documents = new Map<LayoutEntry, { source: FixedSource; listed: ListedFields; bytes?: Buffer }>();

  add(entry: LayoutEntry, source: FixedSource): void {
    this.documents.set(entry, { source, listed: new ListedFields(entry.document as Document) });
  }

  has(entry: LayoutEntry): boolean {
    return this.documents.has(entry);
  }

  get(entry: LayoutEntry): Buffer | undefined {
    const fixed = this.documents.get(entry);
    if (!fixed) return undefined;
    const { source, listed } = fixed;
    fixed.bytes ??=
      'bytes' in source
        ? source.bytes
        : source.encode(Buffer.from(renderTree(entry.document as Document, listed.used)));
    return fixed.bytes;
  }

  note({ record, plan, rows }: Projection): void {
    for (const [entry, fixed] of this.documents) {
      const fresh = rows.flatMap((row, at) => fixed.listed.note(row, plan.documents[at]?.document as Document));
      if (fresh.length === 0) continue;
      fixed.bytes = undefined;
      const fields = 'text' in fixed.source && unlistedIn(fixed.source.text, fresh).join(', ');
      if (fields) addFinding(record, { code: 'package.unlisted-fields', value: entry.path.text, params: { fields } });
    }
  }
}
