import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { matchParameters } from '../../dist/transfer/parameters.js';
import { askStatus } from '../../dist/transfer/status.js';
import { root } from '../support/environment.js';
import { startSoap } from '../support/servers/soap.js';
import { fault, transfers } from './delivery.js';

const ID = 'YJ-J0086-2018-201808011630';
const ask = ({ wsdl }, options, id = ID) =>
  askStatus(id, Object.values(transfers), { wsdl, retrySeconds: 0, intervalSeconds: 0, ...options });
const envelope = (body) =>
  `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>${body}</e:Body></e:Envelope>`;

test('the mappings satisfy their schema, which catches a mistyped placeholder', () => {
  const valid = new Ajv().compile(JSON.parse(readFileSync(join(root, 'schemas', 'transfer.schema.json'))));
  expect([transfers.ygd, transfers.yj, { ...transfers.yj, path: '/{nmae}' }].map((t) => valid(t))).toEqual([
    true,
    true,
    false,
  ]);
});

const dialects = ['1.1', '1.2'].flatMap((version) =>
  [undefined, 'arg', 'in'].flatMap((names) =>
    [{ style: 'rpc' }, { qualified: true }, {}].map((style) => ({ version, names, ...style })),
  ),
);
test.each(dialects)('speaks %j', async (dialect) => {
  const soap = await startSoap({ ...dialect, verdicts: ['通过', { fault: '查无此包' }] });
  expect((await ask(soap)).verdict).toBe('passed');
  expect(Object.values(soap.calls[0].values)).toEqual(['J0086', ID]);
  await expect(ask(soap)).rejects.toMatchObject(fault('service-refused', 'answered: 查无此包 '));
});

test.each([
  ['通过;2018-08-02;/a.pdf', { verdict: 'passed', words: '通过', date: '2018-08-02', link: '/a.pdf' }],
  ['不通过；2018-08-02;\n/a.pdf;id=1', { verdict: 'failed', words: '不通过', date: '2018-08-02', link: '/a.pdf;id=1' }],
  ['尚未通过检测', { verdict: 'pending', words: '尚未通过检测' }],
  ['', { verdict: 'pending', words: '' }],
])('reads the answer %j', async (answer, status) => {
  expect(await ask(await startSoap({ verdicts: [answer] }))).toEqual(status);
});

test.each([
  ['GBK', iconv.encode(`<?xml version="1.0" encoding="GBK"?>${envelope('<r><out>通过</out></r>')}`, 'gbk')],
  ['a multiRef', envelope('<r><out href="#id0"/></r><multiRef id="id0">通过</multiRef>')],
  ['a MIME part', `\r\n--uuid\r\nContent-ID: <root>\r\n\r\n${envelope('<r><out>通过</out></r>')}\r\n--uuid--`],
])('reads an answer in %s', async (_, bytes) => {
  expect((await ask(await startSoap({ verdicts: [(response) => response.end(bytes)] }))).verdict).toBe('passed');
});

test('waits through silence and outages, but not for ever', async () => {
  const drop = (response) => response.destroy();
  const soap = await startSoap({ verdicts: ['', drop, drop, drop, drop, '检测中', '不通过', ''] });
  expect((await ask(soap, { wait: true })).verdict).toBe('failed');
  expect((await ask(soap, { wait: true, waitSeconds: 0 })).verdict).toBe('pending');
});

test('gives up on a service that never answers', async () => {
  const soap = await startSoap({ verdicts: [() => {}] });
  await expect(ask(soap, { timeoutSeconds: 0.05 })).rejects.toMatchObject(fault('server-unreachable', 'Timeout'));
});

test('takes the fonds from the option when the name has none', async () => {
  const soap = await startSoap();
  await expect(ask(soap, {}, 'batch7')).rejects.toMatchObject(fault('send-value-missing', '全宗号'));
  await ask(soap, { fonds: 'J0001' }, 'batch7.zip');
  expect(soap.calls[0].values).toEqual({ fondsCode: 'J0001', sendId: 'batch7' });
});

test("warns when the address is the other service's", async () => {
  const codes = [];
  await ask(await startSoap({ kind: 'ygd' }), { report: ({ code }) => codes.push(code) });
  expect(codes).toEqual(['wsdl-other-service']);
});

test('stays on the host that the user named', async () => {
  const other = await startSoap();
  const internal = await startSoap({
    publishedOrigin: other.origin,
    schemaLocation: `${other.origin}${other.path}?xsd=1`,
  });
  await ask(internal);
  expect(internal.calls).toHaveLength(1);

  const dependent = await startSoap({ schemaLocation: `${other.origin}/types.xsd` });
  await expect(ask(dependent)).rejects.toMatchObject(fault('wsdl-foreign-import', 'types.xsd'));

  const redirect = (response) => response.writeHead(307, { Location: `${other.origin}${other.path}` }).end();
  await expect(ask(await startSoap({ verdicts: [redirect] }))).rejects.toThrow('307');
  expect(other.requests).toEqual([]);
});

test('says so when the address is not a WSDL', async () => {
  const { origin } = await startSoap();
  await expect(ask({ wsdl: `${origin}/login` })).rejects.toMatchObject(fault('wsdl-unusable', '404'));
  await expect(ask({ wsdl: 'service.wsdl' })).rejects.toMatchObject(fault('wsdl-address'));
});

test.each([
  ['C A b', '3 1 2'],
  ['arg2 arg0 arg1', '3 1 2'],
  ['a other c', '1 2 3'],
  ['c other a', undefined],
  ['a x y', undefined],
  ['arg0 arg1', undefined],
])('parameters a, b, c go to "%s" as %s', (published, values) => {
  const ours = ['a', 'b', 'c'].map((name, index) => ({ name, value: `${index + 1}` }));
  const matched = matchParameters(ours, published.split(' '), () => {});
  expect(matched?.map(({ value }) => value).join(' ')).toBe(values);
});
