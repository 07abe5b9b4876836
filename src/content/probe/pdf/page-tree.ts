import type { Examination } from '../verdict.js';
import type { PdfObjects } from './objects.js';
import { Broken, type Dictionary, listOf, Reference, type Value } from './syntax.js';

/** Opens every page, and finds both ends of each stream that a page draws. The streams are not decoded. */
class PageWalk {
  pages = 0;
  doubtful = false;
  /** Branches of the tree, and what pages may share. */
  readonly #seen = new Set<number>();

  constructor(private readonly objects: PdfObjects) {}

  async walk(root: Value): Promise<void> {
    for (const waiting = [root]; waiting.length > 0; ) {
      const next = waiting.pop() as Value;
      const node = await this.objects.dictionary(next);
      if (!node) throw new Broken();
      if (this.#isNew(node.get('/Resources'))) await this.#openPictures(node.get('/Resources'));
      if (node.get('/Type') === '/Page' || !(node.has('/Kids') || node.get('/Type') === '/Pages')) {
        this.pages++;
        for (const contents of listOf(node.get('/Contents'))) await this.#openStreams(contents, true);
      } else if (this.#isNew(next)) {
        for (const kid of listOf(await this.objects.resolve(node.get('/Kids'))).toReversed()) waiting.push(kid);
      } else throw new Broken();
    }
  }

  #isNew(value: Value | undefined): boolean {
    if (!(value instanceof Reference)) return value !== undefined;
    return this.#seen.size < this.#seen.add(value.number).size;
  }

  async #openPictures(resources: Value | undefined): Promise<void> {
    const named = (await this.objects.dictionary(resources))?.get('/XObject');
    if (!this.#isNew(named)) return;
    // A page may name pictures that it does not draw.
    for (const picture of (await this.objects.dictionary(named))?.values() ?? [])
      await this.#openStreams(picture, false);
  }

  async #openStreams(value: Value, needed: boolean): Promise<void> {
    if (!(value instanceof Reference) || !this.#isNew(value)) return;
    const object = await this.objects.object(value);
    if (object?.isStream) {
      const ending = await this.objects.ending(object);
      if (ending === 'zeros') throw new Broken();
      this.doubtful ||= ending === 'elsewhere';
    } else if (Array.isArray(object?.value)) for (const each of object.value) await this.#openStreams(each, needed);
    else this.doubtful ||= needed;
  }
}

/** Rights management wraps the encrypted document in a plain one, whose only page says so (ISO 32000-2, 7.6.7). */
async function wrapsEncrypted(objects: PdfObjects, catalogue: Dictionary): Promise<boolean> {
  const files = listOf(await objects.resolve(catalogue.get('/AF')));
  if (catalogue.has('/Collection') || files.length === 0) {
    const tree = await objects.dictionary((await objects.dictionary(catalogue.get('/Names')))?.get('/EmbeddedFiles'));
    // A wrapper embeds one file: its name, then its description.
    files.push(...listOf(await objects.resolve(tree?.get('/Names'))).slice(0, 2));
  }
  for (const file of files) {
    if (typeof file === 'string' && file.replaceAll('\0', '').includes('MicrosoftIRMServices')) return true;
    const description = await objects.dictionary(file);
    if (description?.get('/AFRelationship') === '/EncryptedPayload' || description?.has('/EP')) return true;
  }
  return false;
}

export async function examinePages(objects: PdfObjects, trailer: Dictionary, intact = true): Promise<Examination> {
  if (trailer.has('/Encrypt') || trailer.has('/Wrapper')) return 'encrypted';
  const catalogue = await objects.dictionary(trailer.get('/Root'));
  const root = catalogue?.get('/Pages');
  if (!catalogue || !root) throw new Broken();
  if (await wrapsEncrypted(objects, catalogue)) return 'encrypted';
  const walk = new PageWalk(objects);
  await walk.walk(root);
  const { pages, doubtful } = walk;
  if (pages === 0) throw new Broken();
  // Readers differ in which of the two they believe.
  const stated = await objects.resolve((await objects.dictionary(root))?.get('/Count'));
  if ((stated ?? pages) !== pages) return 'undecided';
  return { verdict: intact && !doubtful ? 'sound' : 'undecided', pages };
}
