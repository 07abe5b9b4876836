import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteBuilder, literal } from '../../dist/syntax/byte-builder.js';
import { JsonBuilder, label } from '../../dist/syntax/json-builder.js';

const unit = fc.oneof(
  fc.constantFrom('"', '\\', '{', '[', '\n', '档', '𠮷', '\x7f'),
  fc.string({ unit: 'binary', maxLength: 1 }),
);
const text = fc.string({ unit, maxLength: 40 });

test('literals and texts come out as their UTF-8, however the buffer grows', () => {
  const property = fc.property(fc.array(fc.tuple(text, text)), fc.nat(300), (pieces, times) => {
    const out = new ByteBuilder();
    for (const [fixed, free] of pieces) {
      out.literal(literal(fixed.repeat(times)));
      out.text(free);
    }
    expect(out.take().toString()).toBe(pieces.map(([fixed, free]) => fixed.repeat(times) + free).join(''));
  });
  fc.assert(property, { seed: 5 });
});

test('built JSON equals serialised JSON, without its empty objects', () => {
  const groups = fc.array(fc.array(fc.oneof(text, fc.constant('\ud800')), { maxLength: 3 }));
  const property = fc.property(groups, (lists) => {
    const out = new JsonBuilder();
    const expected = {};
    out.text('{');
    for (const [at, values] of lists.entries()) {
      const start = out.open(label(`组${at}`));
      for (const [index, value] of values.entries()) out.string(label(`"${index}`), value);
      out.close(start);
      if (values.length) expected[`组${at}`] = Object.fromEntries(values.map((value, index) => [`"${index}`, value]));
    }
    out.text('}');
    expect(out.take().toString()).toBe(JSON.stringify(expected));
  });
  fc.assert(property, { seed: 6 });
});
