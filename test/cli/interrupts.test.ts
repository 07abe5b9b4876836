import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fileWith, item, jsonl, main } from '../support/product.ts';

test.skipIf(process.platform === 'win32')('Ctrl-C, repeated, ends a run whose main thread never returns', async () => {
  const stuck = `import { writeSync } from 'node:fs';
    setTimeout(() => {}, 30000);
    process.on('newListener', (name) => name === 'SIGINT' && setImmediate(() => {
      writeSync(1, 'stuck');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30000);
      process.exit(0);
    }));`;
  const preload = pathToFileURL(fileWith('stuck.mjs', stuck)).href;
  const child = spawn(process.execPath, ['--import', preload, main, 'validate', jsonl([item(1)])]);
  const exited = once(child, 'exit');
  await new Promise((done) => child.stdout.on('data', (text) => text.includes('stuck') && done()));
  while (child.exitCode === null && child.signalCode === null) {
    child.kill('SIGINT');
    await pause(100);
  }
  expect(await exited).toEqual([null, 'SIGKILL']);
});
