import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { root, scratch } from '../support/environment.ts';
import { fileWith } from '../support/product.ts';

function longTask() {
  const rows = Array.from({ length: 200_000 }, (_, index) => `J1-WS·2001-Y-${index + 1},通知`);
  const job = { inputs: [fileWith('long.csv', ['档号,题名', ...rows].join('\n'))], to: 'jsonl', out: scratch() };
  const task = fork(join(root, 'dist', 'web', 'task.js'), { execArgv: [] });
  onTestFinished(() => task.kill('SIGKILL'));
  task.send({ kind: 'convert', job });
  return { job, task, exited: once(task, 'exit') };
}

test('a task that is cancelled while it is still starting writes nothing', async () => {
  const { job, task, exited } = longTask();
  task.disconnect();
  expect(await exited).toEqual([0, null]);
  expect(readdirSync(job.out)).toEqual([]);
});

test.skipIf(process.platform === 'win32')('a task that is cancelled as it reports progress tidies up', async () => {
  const { job, task, exited } = longTask();
  await new Promise((reading) => task.on('message', ({ progress }) => progress?.records && reading()));

  // Held still until its next report is due, it makes that report before it learns that nobody listens.
  task.kill('SIGSTOP');
  await sleep(50);
  task.disconnect();
  await sleep(300);
  task.kill('SIGCONT');
  expect(await exited).toEqual([0, null]);
  expect(readdirSync(job.out)).toEqual([]);
});
