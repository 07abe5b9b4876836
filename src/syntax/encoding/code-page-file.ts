import type { SourceFile } from '../../record/source-file.js';
import { encodingNamed } from './codecs.js';

/** The encoding that a .cpg file beside this one names. */
export async function codePageBeside(file: SourceFile): Promise<string | undefined> {
  const cpg = await file.sibling('cpg');
  return cpg && encodingNamed((await cpg.read(0, 64)).toString('latin1'));
}
