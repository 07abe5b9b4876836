import { once } from 'node:events';
import { resolve } from 'node:path';
import { Fault } from '../../findings/finding.js';
import { readJob } from '../../jobs/convert/job-file.js';
import { badOption } from '../../jobs/options.js';
import type { Arguments } from '../arguments.js';
import { announcePage, openBrowser, runningPage } from '../running-page.js';
import { print, printJson, say } from '../terminal.js';

const DEFAULT_PORT = 8730;
const HINTS = {
  zh: {
    plain: '请在浏览器中打开下面的地址。按 Ctrl-C 结束。',
    opened: '档桥已启动。浏览器没有自动打开时，请把下面的地址复制到浏览器。使用期间请保留此窗口，用完后关闭即可。',
  },
  en: {
    plain: 'Open this address in a browser. Ctrl-C stops it.',
    opened: 'If no browser opens, copy this address into one. Keep this window open, and close it when you are done.',
  },
};

async function listen(args: Arguments): Promise<{ url: string; close(): Promise<void> }> {
  const port = args.number('port');
  if (port !== undefined && (!Number.isInteger(port) || port > 65535)) throw badOption('--port', port, '0–65535');
  const { startServer } = await import('../../web/server.js');
  const options = { mappings: args.list('mappings') };
  return startServer({ ...options, port: port ?? DEFAULT_PORT }).catch((error) => {
    if (port !== undefined || !(error instanceof Fault) || error.code !== 'web.port') throw error;
    return startServer({ ...options, port: 0 });
  });
}

/** The address names the job, so that a page which is running already can open it too. */
async function show(page: string, args: Arguments): Promise<void> {
  const job = args.text('job');
  const url = job === undefined ? page : `${page}?job=${encodeURIComponent(resolve(job))}`;
  if (args.flag('open')) openBrowser(url);
  await (args.flag('json') ? printJson({ url }, 0) : print(url));
}

export async function run(args: Arguments): Promise<number> {
  const job = args.text('job');
  // A fault in it is said here, where it was named.
  if (job !== undefined) await readJob(job);
  const open = args.flag('open');
  const running = open && runningPage();
  if (running) {
    await show(running, args);
    return 0;
  }
  const server = await listen(args);
  const withdraw = open ? announcePage(server.url) : undefined;
  if (!args.flag('quiet')) say(HINTS[args.language][open ? 'opened' : 'plain']);
  await show(server.url, args);
  if (!args.signal.aborted) await once(args.signal, 'abort');
  withdraw?.();
  await server.close();
  return 0;
}
