import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { type Finding, shorten } from '../findings/finding.js';

/** Windows allows a command line 32,767 characters. */
const LONGEST_ARGUMENTS = 24_000;
const FOUND = /^(.*): (.+) FOUND\s*$/;

/** Quotes group words. A backslash is an ordinary character, as it is in Windows paths. */
function splitCommand(command: string): string[] {
  const words = command.match(/'[^']*'(?!\S)|(?:"[^"]*"|\S)+/g) ?? [];
  return words.map((word) => (/^'.*'$/.test(word) ? word.slice(1, -1) : word.replaceAll('"', '')));
}

function* inGroups(paths: string[]): Iterable<string[]> {
  let group: string[] = [];
  let length = 0;
  for (const path of paths) {
    if (group.length > 0 && length + path.length > LONGEST_ARGUMENTS) {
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

async function runScanner([program = '', ...words]: string[], signal?: AbortSignal): Promise<Finding[]> {
  const found: Finding[] = [];
  let complaint = '';
  try {
    const child = spawn(program, words, { signal, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        const [, file, virus] = FOUND.exec(line) ?? [];
        if (file && virus) found.push({ code: 'virus.found', params: { virus }, source: { file } });
        else if (line.includes('ERROR') || (input === child.stderr && !complaint)) complaint = line.trim();
      });
    }
    const status = await new Promise<number | string | null>((done, fail) => {
      child.on('error', fail).on('close', (code, killer) => done(code ?? killer));
    });
    if (status === 0 || (status === 1 && found.length > 0)) return found;
    return [...found, failure(`${complaint} (exit ${status})`.trim())];
  } catch (error) {
    signal?.throwIfAborted();
    return [failure((error as Error).message)];
  }
}

/**
 * Runs a ClamAV command, without a shell, on the paths. `clamscan` enters sub-folders only with `-r`,
 * and would call a package clean without it, so that is added when the command does not settle it.
 */
export async function scanForViruses(command: string, paths: string[], signal?: AbortSignal): Promise<Finding[]> {
  const words = splitCommand(command);
  if (
    /(?:^|[/\\])clamscan(?:\.exe)?$/i.test(words[0] ?? '') &&
    !words.some((word) => /^(?:-r$|--recursive)/.test(word))
  ) {
    words.push('-r');
  }
  let findings: Finding[] = [];
  // An absolute path cannot be mistaken for an option.
  for (const group of inGroups(paths.map((path) => resolve(path)))) {
    findings = findings.concat(await runScanner(words.length > 0 ? [...words, ...group] : [], signal));
    if (findings.at(-1)?.code === 'virus.scan-failed') break;
  }
  return findings;
}
