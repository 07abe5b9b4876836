// Installs and builds, so that `npm test` and `npm run demo` work as the first command in a fresh clone.
import { spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(...args) {
  // npm's own script is run by Node, because on Windows `npm` is a batch file that needs a shell.
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const installed = changed('node_modules/typescript') && changed('node_modules/.package-lock.json');
// During an install, npm itself keeps the modules up to date, except that a global one from git fetches no compiler.
const stale =
  process.env.npm_lifecycle_event === 'prepare'
    ? !changed('node_modules/typescript')
    : installed < changed('package-lock.json');
if (stale) npm('ci', '--global=false', '--include=dev', '--ignore-scripts');
// Its own install script did not run, and this class may be for another Java. It is compiled again when needed.
rmSync('node_modules/xsd-schema-validator/support/XMLValidator.class', { force: true });
npm('run', '--silent', 'build');
