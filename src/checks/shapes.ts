import type { Finding } from '../findings/finding.js';
import type { ShapeSource } from '../mapping/source/mapping.js';

/** Gives the first of the shapes that a text does not have, or null. */
export function shapeCheck(shapes: readonly ShapeSource[]): (text: string) => Finding | null {
  const compiled = shapes.map((shape) => ({ shape, pattern: new RegExp(`^(?:${shape.pattern})$`, 'su') }));
  return (text) => {
    for (const { shape, pattern } of compiled) {
      if (pattern.test(text)) continue;
      const { zh, en, severity, clause } = shape;
      return { code: 'field.shape', params: { zh, en }, severity, ...(clause && { clause }) };
    }
    return null;
  };
}
