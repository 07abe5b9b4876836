import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

/** The licence of every package that an installation has, which is more than a bundle uses. */
export function dependencyLicences(root) {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const installed = Object.entries(packages).filter(([path, { dev }]) => path && !dev && existsSync(join(root, path)));
  const sections = installed.map(([path]) => {
    const { name, version, license, author } = JSON.parse(readFileSync(join(root, path, 'package.json'), 'utf8'));
    const files = readdirSync(join(root, path), { withFileTypes: true });
    const texts = files
      .filter((file) => file.isFile() && LICENCE_FILE.test(file.name))
      .map((file) => readFileSync(join(root, path, file.name), 'utf8').trim());
    if (!texts.length && !license) throw new Error(`${name} states no licence`);
    const stated = `The package has no licence file. It states the licence ${license}. Author: ${author?.name ?? author ?? 'not stated'}.`;
    return `${'='.repeat(78)}\n${name} ${version}\n\n${texts.join('\n\n') || stated}\n`;
  });
  return [...new Set(sections)].join('\n');
}
