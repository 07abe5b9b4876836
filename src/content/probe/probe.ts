import type { Finding } from '../../findings/finding.js';
import type { ContentFacts, MediaProperties } from '../../record/content.js';
import type { RandomAccess } from '../../storage/random-access.js';
import { type ContentFormat, FORMATS, OTHER_TIMED } from './formats.js';
import { jpegResolution } from './jpeg.js';
import { readMediaProperties } from './media-properties.js';
import { OutOfReach, type ProbedBytes } from './probed-bytes.js';
import { readText } from './search.js';

const HEAD_SIZE = 1024;
const NAMING_SIZE = 1 << 16;
const KNOWN_EXTENSIONS = new Set(FORMATS.flatMap(({ extensions }) => extensions));
/** WPS had formats of its own before it took up Microsoft's. */
const OPEN_ENDED = new Set(['wps', 'et', 'dps']);

/** Content that fits its extension gets the benefit of a loose signature; anything else is named by the first fit. */
function formatOf(head: string, extension: string): ContentFormat | undefined {
  let first: ContentFormat | undefined;
  for (const format of FORMATS) {
    if (!format.signature.test(head)) continue;
    if (!format.loose || format.extensions.includes(extension)) return format;
    first ??= format;
  }
  return first;
}

async function mismatch(content: RandomAccess, extension: string, format: ContentFormat | undefined): Promise<Finding> {
  const { fileTypeFromBuffer } = await import('file-type');
  const type = await fileTypeFromBuffer(await content.read(0, NAMING_SIZE)).catch(() => undefined);
  const named = type?.ext === 'cfb' ? 'Office 97-2003 (OLE)' : type?.ext.toUpperCase();
  const actual = [named, format?.name].find((name) => name && name !== extension.toUpperCase());
  return actual
    ? { code: 'content.mismatch', params: { extension, actual } }
    : { code: 'content.unrecognisable', params: { extension } };
}

/** A finding, or else whether the content is known to be sound, and its pages. */
async function judge(
  content: ProbedBytes,
  extension: string,
  format: ContentFormat | undefined,
): Promise<Finding | Pick<ContentFacts, 'recognised' | 'pages'>> {
  if (content.size === 0) return { code: 'content.empty' };
  if (!KNOWN_EXTENSIONS.has(extension) || (!format && OPEN_ENDED.has(extension))) return { recognised: false };
  if (!format?.extensions.includes(extension)) return mismatch(content, extension, format);
  const verdict = (await format.examine?.(content, extension)) ?? 'undecided';
  if (typeof verdict === 'object') return { recognised: verdict.verdict === 'sound', pages: verdict.pages };
  if (verdict === 'other') return mismatch(content, extension, format);
  if (verdict === 'sound' || verdict === 'undecided')
    return { recognised: verdict === 'sound', ...(format.onePage && { pages: 1 }) };
  return { code: `content.${verdict}`, params: { format: extension.toUpperCase() } };
}

async function measure(
  content: RandomAccess,
  extension: string,
  format?: ContentFormat,
): Promise<MediaProperties | undefined> {
  if (format?.timed || OTHER_TIMED.has(extension)) return readMediaProperties(content);
  return format?.name === 'JPEG' ? jpegResolution(content) : undefined;
}

/** Adds to `facts` at most one finding, and the media properties of content that has none. */
export async function probeContent(
  sample: ProbedBytes,
  { extension, probe, media }: { extension: string; probe: boolean; media: boolean },
  facts: ContentFacts,
): Promise<void> {
  try {
    const format = formatOf(await readText(sample, 0, HEAD_SIZE), extension);
    const judgement = probe ? await judge(sample, extension, format) : { recognised: false };
    if ('code' in judgement) {
      facts.recognised = true;
      facts.findings.push(judgement);
      return;
    }
    Object.assign(facts, judgement);
    const properties = media && (await measure(sample, extension, format));
    if (properties) facts.media = properties;
  } catch (error) {
    if (!(error instanceof OutOfReach)) throw error;
  } finally {
    await sample.close();
  }
}
