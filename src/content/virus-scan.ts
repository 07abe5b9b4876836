import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { type Finding, shorten } from '../findings/finding.js';
import { type ScannerLimits, type ScanRound, ScanRounds, unscanned } from './virus-targets.js';

/** Windows allows a command line 32,767 characters, and a batch file 8,191 after its quoting. */
const LONGEST_ARGUMENTS = { program: 24_000, batch: 3500 };
const FOUND = /^(.*): (.+) FOUND\s*$/;
const PASSED_OVER = /^(.*): (Excluded|Access denied)\.?\s*$/;
/** Not viruses: ClamAV's way to say that it could not see everything. */
const NOT_SEEN = /^Heuristics\.(?:Limits\.Exceeded|Encrypted)/;

/** Its defaults pass over large files in silence. These are about the most that it can do. */
const CLAMSCAN_LIMITS = {
  'max-filesize': '2000M',
  'max-scansize': '4000M',
  'max-files': '1000000',
  'max-dir-recursion': '200',
  'max-scantime': '0',
};
const CLAMSCAN_ALERTS = ['--heuristic-alerts=yes', '--alert-exceeds-max=yes', '--alert-encrypted=yes'];
const CLAMSCAN: ScannerLimits = { fileSize: 2000 * 2 ** 20, unpackedSize: 2000 * 2 ** 20, entries: 60_000 };
/** A daemon's limits cannot be set or seen from here, so the lowest that ClamAV has shipped with are assumed. */
const OTHER_SCANNER: ScannerLimits = { fileSize: 25 * 2 ** 20, unpackedSize: 50 * 2 ** 20, entries: 5000 };

/** Quotes group words. A backslash is an ordinary character, as it is in Windows paths. */
function splitCommand(command: string): string[] {
  const words = command.match(/'[^']*'(?!\S)|(?:"[^"]*"|\S)+/g) ?? [];
  return words.map((word) => (/^'.*'$/.test(word) ? word.slice(1, -1) : word.replaceAll('"', '')));
}

/** A limit that the user has set stays, since reaching it is reported. */
function withOurSettings(words: string[]): string[] {
  const limits = Object.entries(CLAMSCAN_LIMITS).filter(
    ([name]) => !words.some((word) => word.startsWith(`--${name}`)),
  );
  const settings = ['--recursive=yes', '--scan-archive=yes', ...CLAMSCAN_ALERTS];
  return [...words, ...limits.map(([name, value]) => `--${name}=${value}`), ...settings];
}

function* inGroups(paths: string[], program: string): Iterable<string[]> {
  const longest = LONGEST_ARGUMENTS[/\.(cmd|bat)$/i.test(program) ? 'batch' : 'program'];
  let group: string[] = [];
  let length = 0;
  for (const path of paths) {
    if (group.length > 0 && length + path.length > longest) {
      yield group;
      group = [];
      length = 0;
    }
    group.push(path);
    length += path.length + 3;
  }
  if (group.length > 0) yield group;
}

function failure(reason: string): Finding {
  return { code: 'virus.scan-failed', params: { reason: shorten(reason) } };
}

async function runScanner(
  [program = '', ...words]: string[],
  nameOf: ScanRound['nameOf'],
  signal?: AbortSignal,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  let alerted = false;
  let complaint = '';
  try {
    // Node refuses to start a Windows batch file, which needs cmd.exe and its quoting.
    const spawn = (await import('cross-spawn')).default as typeof import('node:child_process').spawn;
    const child = spawn(program, words, { signal, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        const found = FOUND.exec(line);
        const [, path, said] = found ?? PASSED_OVER.exec(line) ?? [];
        alerted ||= found !== null;
        if (path && said) {
          const file = nameOf(path);
          if (found && !NOT_SEEN.test(said))
            findings.push({ code: 'virus.found', params: { virus: said }, source: { file } });
          else findings.push(unscanned(file, said));
        } else if (line.includes('ERROR') || (input === child.stderr && !complaint)) complaint = line.trim();
      });
    }
    const status = await new Promise<number | string | null>((done, fail) => {
      child.on('error', fail).on('close', (code, killer) => done(code ?? killer));
    });
    if (status === 0 || (status === 1 && alerted)) return findings;
    return [...findings, failure(`${complaint} (exit ${status})`.trim())];
  } catch (error) {
    signal?.throwIfAborted();
    return [failure((error as Error).message)];
  }
}

export interface ScanOptions {
  /** Where archives are unpacked that the scanner cannot open. */
  tempFolder: () => string;
  signal?: AbortSignal;
}

/** Runs a ClamAV command, without a shell, on the paths. With no finding, all that they hold was scanned. */
export async function scanForViruses(command: string, paths: string[], options: ScanOptions): Promise<Finding[]> {
  const given = splitCommand(command);
  const isClamscan = /(?:^|[/\\])clamscan(?:\.exe)?$/i.test(given[0] ?? '');
  const words = isClamscan ? withOurSettings(given) : given;
  const findings: Finding[] = [];
  const rounds = new ScanRounds(
    isClamscan ? CLAMSCAN : OTHER_SCANNER,
    options,
    (finding) => void findings.push(finding),
  );
  // An absolute path cannot be mistaken for an option.
  for await (const { targets, nameOf } of rounds.of(paths.map((path) => resolve(path)))) {
    for (const group of inGroups(targets, words[0] ?? '')) {
      for (const finding of await runScanner(words.length > 0 ? [...words, ...group] : [], nameOf, options.signal))
        findings.push(finding);
      if (findings.at(-1)?.code === 'virus.scan-failed') return findings;
    }
  }
  // The scanner and we may both have met one file's limit.
  return [
    ...new Map(findings.map((each) => [`${each.code} ${each.source?.file} ${each.params?.virus}`, each])).values(),
  ];
}
