import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../../dist/findings/finding.js';
import { XmlTreeBuilder } from '../../dist/syntax/xml/tree.js';

function plain({ name, attributes, text, children, line }) {
  return {
    name,
    attributes: { ...attributes },
    text: children ? text.trim() : text,
    line,
    children: children?.map(plain),
  };
}

/** The root's children. Depth 1 takes the short cut for flat records; a whole tree never does. */
function records(xml, depth, pieceLength = xml.length) {
  const builder = new XmlTreeBuilder('test.xml', depth);
  try {
    for (let at = 0; at < xml.length; at += pieceLength) builder.write(xml.slice(at, at + pieceLength));
    builder.end();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return [error.code, error.finding.source.line];
  }
  return (depth === 1 ? builder.take() : (builder.root.children ?? [])).map(plain);
}

const space = fc.constantFrom('', '\n ', '\n ', '\r\n\t', '<!-- </文件> -->');
const text = fc.constantFrom('', '通知', '通知', ' a b ', 'R&amp;D', '甲\n乙', '<![CDATA[</文件>]]>', 'x>y', '𠮷');
const leaf = fc.tuple(
  space,
  fc.constantFrom('题名', '日期', 'YS', 'p:YS'),
  fc.constantFrom('', '', ' title="页数"'),
  fc.option(text),
);
const tag = ([before, name, attribute, value]) =>
  value === null ? `${before}<${name}${attribute}/>` : `${before}<${name}${attribute}>${value}</${name}>`;
const record = fc
  .tuple(space, fc.array(leaf, { maxLength: 3 }))
  .map(([before, leaves]) => `${before}<文件>${leaves.map(tag).join('')}</文件>`);
const document = fc
  .tuple(fc.array(record, { minLength: 1, maxLength: 4 }), fc.array(fc.nat(), { maxLength: 12 }))
  .map(([kinds, picks]) => `<目录>${picks.map((pick) => kinds[pick % kinds.length]).join('')}\n</目录>`);

test('the short cut for flat records gives what the parser gives, lines too', () => {
  const property = fc.property(document, fc.integer({ min: 20, max: 400 }), (xml, pieceLength) => {
    expect(records(xml, 1, pieceLength)).toEqual(records(xml, -1));
  });
  fc.assert(property, { seed: 11, numRuns: 500 });
});

test('damaged XML is refused at the same line with the short cut as without', () => {
  const property = fc.property(
    document,
    fc.nat(),
    fc.constantFrom('', '<', '&', '\u0001', '/', '"'),
    (xml, at, stray) => {
      const characters = [...xml];
      const damaged = characters.with(at % characters.length, stray).join('');
      expect(records(damaged, 1)).toEqual(records(damaged, -1));
    },
  );
  fc.assert(property, { seed: 12, numRuns: 500 });
});

test('entities are never resolved, and limits refuse what no catalogue is', () => {
  expect(records('<!DOCTYPE a [<!ENTITY e SYSTEM "note.txt">]><a><b>&e;</b></a>', 1)[0]).toBe('xml.entities');
  expect(records('<!DOCTYPE a SYSTEM "a.dtd"><a><b>&e;</b></a>', 1)[0]).toBe('xml.malformed');
  expect(records('<a>'.repeat(100), 1)[0]).toBe('xml.limit');
  expect(records(`<a><b>${'x'.repeat(4_200_000)}</b></a>`, 1, 65536)[0]).toBe('xml.limit');
});
