import { expect, test } from 'vitest';
import { renderXml, xmlElement } from '../../dist/syntax/xml/small-document.js';

test('text that looks like an entity is escaped, and children stay in the default namespace', () => {
  const [root] = xmlElement('a', { xmlns: 'urn:x', b: 'R&D; "\n' }, xmlElement('c', {}, 'R&D; &amp; <'));
  expect(renderXml(root).split('\n').slice(1)).toEqual([
    '<a xmlns="urn:x" b="R&amp;D; &quot;&#10;">',
    ' <c>R&amp;D; &amp;amp; &lt;</c>',
    '</a>',
    '',
  ]);
});
