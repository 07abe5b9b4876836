import { loadRegistry } from '../../mapping/registry.js';
import { reported } from '../../report/finding-log.js';
import { askStatus } from '../../transfer/status.js';
import type { Arguments } from '../arguments.js';
import { findingText, print, printJson, say } from '../terminal.js';

const EXIT = { passed: 0, failed: 1, pending: 2 };
const PENDING = { zh: '尚无检测结果', en: 'No verdict yet' };

export async function run(args: Arguments): Promise<number> {
  const { language, signal } = args;
  const transfers = (await loadRegistry(args.list('mappings'))).formats.flatMap(({ source }) => source.transfer ?? []);
  const status = await askStatus(args.text('id') as string, transfers, {
    wsdl: args.text('wsdl') as string,
    fonds: args.text('fonds'),
    wait: args.flag('wait'),
    intervalSeconds: args.number('interval'),
    timeoutSeconds: args.number('timeout'),
    ca: args.text('ca'),
    signal,
    report: (finding) => say(findingText(reported(finding, language), language)),
  });
  const lines = [status.verdict === 'pending' && PENDING[language], status.words, status.date, status.link];
  await (args.flag('json') ? printJson(status) : print(lines.filter(Boolean).join('\n')));
  return EXIT[status.verdict];
}
