import { once } from 'node:events';
import { badOption } from '../../jobs/options.js';
import { startServer } from '../../web/server.js';
import type { Arguments } from '../arguments.js';
import { print, printJson, say } from '../terminal.js';

const DEFAULT_PORT = 8730;
const HINT = {
  zh: '请在浏览器中打开下面的地址。按 Ctrl-C 结束。',
  en: 'Open this address in a browser. Ctrl-C stops it.',
};

export async function run(args: Arguments): Promise<number> {
  const port = args.number('port') ?? DEFAULT_PORT;
  if (!Number.isInteger(port) || port > 65535) throw badOption('--port', port, '0–65535');
  const server = await startServer({ port, mappings: args.list('mappings') });
  if (!args.flag('quiet')) say(HINT[args.language]);
  await (args.flag('json') ? printJson({ url: server.url }, 0) : print(server.url));
  if (!args.signal.aborted) await once(args.signal, 'abort');
  await server.close();
  return 0;
}
