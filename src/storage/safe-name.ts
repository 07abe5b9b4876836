import { createHash } from 'node:crypto';

const LONGEST_NAME_BYTES = 255;
const UNSAFE = /[<>:"/\\|?*\p{Cc}\p{Cs}]/u;
const ALL_UNSAFE = new RegExp(UNSAFE, 'gu');
const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:\.|$)/i;
const EXTENSION = /\.[A-Za-z0-9]{1,16}$/;
const UNACCENTED = /^[ -~·\u4e00-\u9fff]*$/;
const FULL_WIDTH_SHIFT = 0xfee0;

/** Equal for names that differ only in letter case or Unicode form, which Windows or macOS take for one. */
export function foldName(name: string): string {
  if (UNACCENTED.test(name)) return name.toUpperCase();
  return name.normalize('NFD').toUpperCase().normalize('NFC');
}

function splitExtension(name: string): [stem: string, extension: string] {
  const extension = EXTENSION.exec(name)?.[0] ?? '';
  return [name.slice(0, name.length - extension.length), extension];
}

function isSafe(name: string): boolean {
  const fits = name.length * 3 <= LONGEST_NAME_BYTES || Buffer.byteLength(name) <= LONGEST_NAME_BYTES;
  return fits && name !== '' && !name.endsWith('.') && !name.endsWith(' ') && !UNSAFE.test(name) && !DEVICE.test(name);
}

function lookAlike(character: string): string {
  const code = character.charCodeAt(0);
  return code > 0x20 && code < 0x7f ? String.fromCharCode(code + FULL_WIDTH_SHIFT) : '_';
}

/** `stem` then `ending`, with the stem cut between characters where the two are too long. */
function joinWithinLimit(stem: string, ending: string): string {
  const room = new Uint8Array(LONGEST_NAME_BYTES - Buffer.byteLength(ending));
  return stem.slice(0, new TextEncoder().encodeInto(stem, room).read) + ending;
}

/**
 * One path segment that Windows accepts. A name that has to change gains a digest of the original,
 * so that different names stay different; a safe name is left alone, however often it is converted.
 */
export function safeName(name: string): string {
  if (isSafe(name)) return name;
  const [stem, extension] = splitExtension(name);
  const digest = createHash('sha256').update(name, 'utf16le').digest('hex').slice(0, 12);
  const cleaned = stem.replace(ALL_UNSAFE, lookAlike);
  return joinWithinLimit(DEVICE.test(cleaned) ? `_${cleaned}` : cleaned, `~${digest}${extension}`);
}

/** The names given out in one folder. */
export class NameClaims {
  /** For each name taken, the number that its next variant tries first. */
  readonly #taken = new Map<string, number>();

  /** The name itself, or `name (2).ext` and so on when it is taken in any letter case or Unicode form. */
  claim(name: string): string {
    const key = foldName(name);
    let number = this.#taken.get(key);
    if (number === undefined) {
      this.#taken.set(key, 2);
      return name;
    }
    const [stem, extension] = splitExtension(name);
    let variant: string;
    do variant = joinWithinLimit(stem, ` (${number++})${extension}`);
    while (this.#taken.has(foldName(variant)));
    this.#taken.set(key, number).set(foldName(variant), 2);
    return variant;
  }
}
