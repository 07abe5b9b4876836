import type { Finding } from '../findings/finding.js';
import type { Document } from '../mapping/format.js';
import { ListedFields, unlistedIn } from '../mapping/listed-fields.js';
import type { Part } from '../read/source.js';
import type { SourceFile } from '../record/source-file.js';
import { openText } from '../syntax/encoding/text.js';

/** What cannot be decoded becomes a character that no XML parser accepts. */
export async function readFixedText(file: SourceFile): Promise<{ xml: string; encoding: string }> {
  const text = await openText(file, { report: () => {}, replacement: '\ufffe' });
  let xml = '';
  for await (const piece of text.chunks()) xml += piece;
  return { xml, encoding: text.encoding };
}

/** Holds the lists of fields in packages' fixed documents to the fields that their records use. */
export class FieldListCheck {
  private documents: { file: SourceFile; document: Document; listed: ListedFields }[] = [];

  /** The packages of one input are all opened before the first is read. */
  open(file: SourceFile, document: Document): void {
    this.documents.push({ file, document, listed: new ListedFields(document) });
  }

  add(parts: readonly Part[], packageName: string): void {
    for (const { file, listed } of this.documents)
      if (file.name.startsWith(`${packageName}/`)) for (const part of parts) listed.note(part, part.document);
  }

  async *finish(packageName: string): AsyncGenerator<Finding> {
    const own = this.documents.filter(({ file }) => file.name.startsWith(`${packageName}/`));
    this.documents = this.documents.filter((other) => !own.includes(other));
    for (const { file, document, listed } of own) {
      const fields = unlistedIn((await readFixedText(file)).xml, listed.used).join(', ');
      if (fields)
        yield {
          code: 'package.unlisted-fields',
          value: document.name,
          params: { fields },
          source: { file: file.name },
        };
    }
  }
}
