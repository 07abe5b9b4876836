import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import type { Language } from '../../findings/definition.js';
import { Fault, type Finding } from '../../findings/finding.js';
import { clearForSending } from '../../jobs/send.js';
import { reported } from '../../report/finding-log.js';
import { type SendResult, sendPackage } from '../../transfer/send.js';
import { formatSize } from '../../values/size.js';
import type { Arguments } from '../arguments.js';
import { causeLines } from '../summary.js';
import { columns, findingText, print, printJson, progressBar, say } from '../terminal.js';

const WORDS = {
  zh: {
    password: 'FTP 密码：',
    upload: { now: '已上传至', earlier: '此前已上传至', planned: '将上传至' },
    announcement: { now: '已通知', earlier: '此前已通知', planned: '将通知' },
  },
  en: {
    password: 'FTP password: ',
    upload: { now: 'uploaded to', earlier: 'already uploaded to', planned: 'would upload to' },
    announcement: { now: 'announced to', earlier: 'already announced to', planned: 'would announce to' },
  },
};

async function askPassword(language: Language): Promise<string> {
  const given = process.env.DANGQIAO_FTP_PASSWORD;
  if (given !== undefined) return given;
  if (!process.stdin.isTTY) throw new Fault({ code: 'send.password' });
  process.stderr.write(WORDS[language].password);
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const prompt = createInterface({ input: process.stdin, output: silence, terminal: true });
  const cancelled = new AbortController();
  prompt.once('SIGINT', () => cancelled.abort());
  try {
    return await prompt.question('', { signal: cancelled.signal });
  } finally {
    prompt.close();
    process.stderr.write('\n');
  }
}

function resultText({ name, bytes, upload, announcement }: SendResult, language: Language): string {
  const words = WORDS[language];
  return [
    `${name} (${formatSize(bytes)})`,
    `  ${words.upload[upload.done]} ${upload.to}`,
    `  ${words.announcement[announcement.done]} ${announcement.to}: ${announcement.operation}`,
    columns(
      announcement.parameters.map((parameter) => [parameter.name, parameter.value]),
      '    ',
    ),
  ].join('\n');
}

export async function run(args: Arguments): Promise<number> {
  const { language, signal } = args;
  const report = (finding: Finding): void => say(findingText(reported(finding, language), language));
  const paths = args.paths('packages') ?? [];
  const results: SendResult[] = [];
  let password: Promise<string> | undefined;
  let status = 0;
  for (const [index, path] of paths.entries()) {
    const bar = progressBar(language, args.flag('quiet'));
    try {
      const cleared = await clearForSending(path, { ...args.reading, onProgress: bar.update }).finally(bar.clear);
      if (cleared.parcel instanceof Fault) {
        for (const line of causeLines(cleared.report, true)) say(line);
        report(cleared.parcel.finding);
        status = Math.max(status, 1);
        continue;
      }
      const result = await sendPackage(cleared.parcel, {
        ftp: args.text('ftp') as string,
        wsdl: args.text('wsdl') as string,
        sender: args.text('sender') as string,
        sourceSystem: args.text('source-system'),
        receipts: args.text('receipts'),
        ca: args.text('ca'),
        timeoutSeconds: args.number('timeout'),
        announceAgain: args.flag('announce-again'),
        dryRun: args.flag('dry-run'),
        password: () => {
          password ??= askPassword(language);
          return password;
        },
        progress: (done, total) =>
          bar.update?.({
            phase: 'write',
            fraction: done / total,
            records: cleared.report.records.read,
            input: index + 1,
            inputs: paths.length,
          }),
        signal,
        report,
      }).finally(bar.clear);
      results.push(result);
      if (!args.flag('json') && !args.flag('quiet')) await print(resultText(result, language));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      report(error.finding);
      status = Math.max(status, error.code === 'service-refused' ? 1 : 2);
      // Trying a wrong password for every package could lock the account.
      if (error.code === 'ftp-login' || error.code === 'send.password') break;
    }
  }
  if (args.flag('json')) await printJson(results);
  return status;
}
