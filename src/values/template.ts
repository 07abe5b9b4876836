export interface Placeholder {
  name: string;
  /** What follows the colon: a width, or a word. */
  modifier: string;
  /** With the literal text beside it in `[...]`, it is left out when blank. */
  optional?: { before: string; after: string };
}

export type Template = readonly (string | Placeholder)[];

const TOKEN = /\[([^[\]{}]*)\{([^{}:]+)(?::([^{}]*))?\}([^[\]{}]*)\]|\{([^{}:]+)(?::([^{}]*))?\}/g;

/** Reads `{全宗号:5}-{门类}[-{机构}]`. Nothing in a template is ever evaluated. */
export function parseTemplate(text: string): Template {
  const pieces: (string | Placeholder)[] = [];
  let end = 0;
  for (const match of text.matchAll(TOKEN)) {
    if (match.index > end) pieces.push(text.slice(end, match.index));
    const [whole, before = '', optionalName, optionalModifier, after = '', name, modifier] = match;
    pieces.push(
      optionalName
        ? { name: optionalName, modifier: optionalModifier ?? '', optional: { before, after } }
        : { name: name as string, modifier: modifier ?? '' },
    );
    end = match.index + whole.length;
  }
  if (end < text.length) pieces.push(text.slice(end));
  return pieces;
}

export function placeholders(template: Template): Placeholder[] {
  return template.filter((piece) => typeof piece !== 'string');
}

export function fillTemplate(template: Template, valueFor: (placeholder: Placeholder) => string): string {
  let text = '';
  for (const piece of template) {
    if (typeof piece === 'string') text += piece;
    else {
      const value = valueFor(piece);
      text += piece.optional && value ? piece.optional.before + value + piece.optional.after : value;
    }
  }
  return text;
}

/** The source of a regular expression with one group a placeholder. XSD has no `(?:`, so `open` can be `(`. */
export function templatePattern(
  template: Template,
  literal: (text: string) => string,
  group: (placeholder: Placeholder, index: number) => string,
  open = '(?:',
): string {
  const pattern = template.map((piece, index) => {
    if (typeof piece === 'string') return literal(piece);
    const captured = `(${group(piece, index)})`;
    return piece.optional
      ? `${open}${literal(piece.optional.before)}${captured}${literal(piece.optional.after)})?`
      : captured;
  });
  return pattern.join('');
}

/** A template as people are shown it: `〈全宗号〉-〈门类〉.xml`, with the values that are known filled in. */
export function showTemplate(text: string, known: (name: string) => string | undefined = () => undefined): string {
  return fillTemplate(parseTemplate(text), ({ name }) => known(name) ?? `〈${name}〉`);
}
