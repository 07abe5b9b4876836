import { isAscii } from 'node:buffer';
import { Fault, type Place, type Reporter } from '../../findings/finding.js';
import { decodeBeforeCut, decodeStrict, encodingNamed, isGb } from './codecs.js';
import { isFourByteCode, plausibilityAs, utf8Verdict } from './plausibility.js';

export function canonicalEncoding(label: string): string {
  const encoding = encodingNamed(label);
  if (!encoding) throw new Fault({ code: 'encoding.unknown', value: label });
  return encoding;
}

interface Guess {
  encoding: string;
  /** An encoding that the content does not rule out. */
  rival?: string;
}

const LEAST_MEAN_WEIGHT = 0.35;
const LEAST_FREQUENT_SHARE = 0.2;
/** Big5 is rare on the mainland, so it must win by more than GBK must. */
const BIG5_MARGIN = 1.5;
const GB_MARGIN = 0.3;

function guess(samples: readonly Uint8Array[]): Guess | undefined {
  const utf8 = utf8Verdict(samples);
  if (utf8 === 'natural') return { encoding: 'utf-8' };
  const gb = plausibilityAs('gb18030', samples);
  const isChinese = gb.total >= LEAST_MEAN_WEIGHT * gb.characters;
  if (utf8 === 'valid' && !isChinese) return { encoding: 'utf-8' };
  const big5 = plausibilityAs('big5', samples);
  if (utf8 === 'invalid' && big5.total - gb.total >= GB_MARGIN) {
    const isClear = big5.total - gb.total >= BIG5_MARGIN && big5.frequent >= LEAST_FREQUENT_SHARE * big5.characters;
    return isClear && big5.total >= LEAST_MEAN_WEIGHT * big5.characters ? { encoding: 'big5' } : undefined;
  }
  if (!isChinese) return undefined;
  const isWide = samples.some((sample) => sample.some((_, at) => isFourByteCode(sample, at)));
  const encoding = isWide ? 'gb18030' : 'gbk';
  if (utf8 === 'valid') return { encoding, rival: 'utf-8' };
  if (gb.total - big5.total < GB_MARGIN) return { encoding, rival: 'big5' };
  return gb.frequent < LEAST_FREQUENT_SHARE * gb.characters ? { encoding, rival: 'cp1252' } : { encoding };
}

/** UTF-8 (also for plain ASCII), GBK, GB18030 or Big5; undefined when the content does not settle it. */
export function guessEncoding(samples: Uint8Array[]): string | undefined {
  const evidence = samples.filter((sample) => !isAscii(sample));
  return evidence.length ? guess(evidence)?.encoding : 'utf-8';
}

interface Clues {
  /** The user's choice, which always wins. */
  option?: string;
  /** What the file says of itself, as a canonical name. */
  label?: string;
  /** For content that no guess fits. Unlike a label, it claims nothing. */
  fallback?: string;
  /** Pieces of the content that are not plain ASCII. */
  samples: readonly Uint8Array[];
}

const agree = (one: string, other: string) => one === other || (isGb(one) && isGb(other));

export function chooseEncoding({ option, label, fallback, samples }: Clues, source: Place, report: Reporter): string {
  const chosen = option === undefined ? undefined : canonicalEncoding(option);
  if (!samples.length) return chosen ?? label ?? 'utf-8';
  const found = guess(samples);
  const doubt = (encoding: string, other: string | undefined) => {
    if (other && !agree(encoding, other)) report({ code: 'encoding.doubtful', params: { encoding, other }, source });
    return encoding;
  };
  if (chosen) return doubt(chosen, found?.rival ? undefined : found?.encoding);
  if (!found) {
    const encoding = label ?? fallback;
    if (!encoding) throw new Fault({ code: 'encoding.ambiguous', source });
    const mayBeGb = samples.every((sample) => decodeStrict(sample, 'gbk') !== undefined);
    return doubt(encoding, mayBeGb && encoding.startsWith('cp') ? 'gbk' : undefined);
  }
  if (!label) return doubt(found.encoding, found.rival);
  if (agree(label, found.encoding)) return label === 'gbk' ? found.encoding : label;
  const fits = (sample: Uint8Array) => (decodeStrict(sample, label) ?? decodeBeforeCut(sample, label)) !== undefined;
  if (found.rival && samples.every(fits)) return label.startsWith('cp') ? doubt(label, found.encoding) : label;
  report({ code: 'encoding.mislabelled', params: { label, encoding: found.encoding }, source });
  return found.encoding;
}
