import { expect, test } from 'vitest';
import { parameterNamespaces } from '../../dist/transfer/element-form.js';
import { readSoapReply } from '../../dist/transfer/soap-reply.js';
import { elementsOf } from '../../dist/transfer/xml-tree.js';
import { testWithFtp } from '../support/servers/ftp.js';
import { delivery } from './delivery.js';

for (const [qualified, form] of [
  [false, 'qualified'],
  [true, 'unqualified'],
]) {
  testWithFtp(`a parameter with form="${form}" departs from its schema's default`, async () => {
    const { send, soap } = await delivery({ soap: { qualified, forms: { sendId: form, dateSize: form } } });
    await send();
    expect(soap.calls).toMatchObject([{ values: { dateSize: '196' } }]);
  });
}

test('a parameter takes the namespace of the schema that declares it', () => {
  const elements = elementsOf(`<types xmlns:s="http://www.w3.org/2001/XMLSchema" xmlns:a="urn:a" xmlns:b="urn:b">
    <s:schema targetNamespace="urn:a">
      <s:element name="post" type="a:Post"/>
      <s:complexType name="Base"><s:sequence><s:element name="other"/></s:sequence></s:complexType>
      <s:complexType name="Post"><s:complexContent><s:extension base="b:Base">
        <s:sequence><s:element name="own"/><s:element ref="b:shared"/></s:sequence>
      </s:extension></s:complexContent></s:complexType>
    </s:schema>
    <s:schema targetNamespace="urn:b" elementFormDefault="qualified">
      <s:complexType name="Base"><s:sequence><s:element name="inherited"/></s:sequence></s:complexType>
    </s:schema></types>`);
  const found = parameterNamespaces({ elements }, { namespace: 'urn:a', name: 'post' });
  expect(Object.fromEntries(found)).toEqual({ inherited: 'urn:b', own: '', shared: 'urn:b' });
});

test.each([
  ['<faultcode>s:Client.Authentication</faultcode>', 'refusal'],
  ['<Code><Value>s:Sender</Value></Code>', 'refusal'],
  ['<faultcode>s:Server.userException</faultcode>', 'failure'],
  ['<Code><Value>s:Receiver</Value></Code>', 'failure'],
  ['<faultcode>E17</faultcode>', 'failure'],
])('the fault %s is a %s', (code, kind) => {
  const text = `<Envelope><Body><Fault>${code}</Fault></Body></Envelope>`;
  expect(readSoapReply({ status: 500, text }).kind).toBe(kind);
});
