import { isUtf8 } from 'node:buffer';
import { decodeStrict } from '../syntax/encoding/codecs.js';
import { canonicalEncoding, guessEncoding } from '../syntax/encoding/detect.js';

const NOT_ASCII = /[\x80-\xff]/;
/** Names of a tree repeat their folders, so a spread of them says as much as all. */
const MOST_SAMPLES = 200;
const HAN = /\p{Script=Han}/u;

function bytesOf(name: string): Buffer {
  return Buffer.from(name, 'latin1');
}

/** A short GBK name such as 目录 is valid UTF-8 by chance, so the names are judged together. */
function commonEncoding(names: string[]): string {
  const evidence = names.filter((name) => NOT_ASCII.test(name));
  const stride = Math.ceil(evidence.length / MOST_SAMPLES);
  const samples = evidence.filter((_, index) => index % stride === 0).map(bytesOf);
  return guessEncoding(samples) ?? (samples.every((sample) => isUtf8(sample)) ? 'utf-8' : 'gb18030');
}

/**
 * Decodes file names that do not declare their encoding, given as bytes, one a character.
 * The result is undefined for a name that fits no encoding.
 */
export function nameDecoder(names: string[], option: string | undefined): (name: string) => string | undefined {
  const chosen = option === undefined ? undefined : canonicalEncoding(option);
  let common: string | undefined;
  return (name) => {
    if (!NOT_ASCII.test(name)) return name;
    const bytes = bytesOf(name);
    const asChosen = chosen && decodeStrict(bytes, chosen);
    if (asChosen) return asChosen;
    common ??= commonEncoding(names);
    const utf8 = isUtf8(bytes) ? bytes.toString() : undefined;
    if (common === 'utf-8') return utf8 ?? decodeStrict(bytes, 'gb18030');
    // An archive to which another tool has added files holds both.
    if (utf8 && HAN.test(utf8) && guessEncoding([bytes]) === 'utf-8') return utf8;
    return decodeStrict(bytes, common) ?? decodeStrict(bytes, 'gb18030') ?? utf8;
  };
}
