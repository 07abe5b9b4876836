// An ODS number format with several sections is a style that maps conditions to other styles. SheetJS follows one
// condition only, and drops the other sections: a date whose format ends in `;@` would come as a bare number.

const DATA_STYLE = /<number:(\w+-style)\b[^>]*[^/]>.*?<\/number:\1>/gs;
const MAP = /<style:map\b[^>]*>(?:<\/style:map>)?/g;
/** From the private use area, so that no real format holds it. */
const MARK = '\uE000';
const MARKED = new RegExp(`"${MARK}(\\w\\w)([^"]*)";`, 'g');
const OPERATORS: Readonly<Record<string, string>> = { lt: '<', le: '<=', gt: '>', ge: '>=', eq: '=', ne: '<>' };

const followedMap = (style: string) => `<style:map style:condition="value()&gt;=0" style:apply-style-name="${style}"/>`;

/** Rewrites each map as one that SheetJS follows, after another to a style that spells out its condition. */
export function withFollowedMaps(xml: string): string {
  let count = 0;
  const rewrite = (style: string): string => {
    let conditions = '';
    let maps = '';
    for (const [map] of style.matchAll(MAP)) {
      const plain = map.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replace('!=', '<>');
      const [, operator, limit = ''] = /value\(\)([<>=]+)([^"]*)/.exec(plain) ?? [];
      const key = Object.keys(OPERATORS).find((name) => OPERATORS[name] === operator) ?? 'eq';
      const name = `condition${count++}`;
      conditions += `<number:number-style style:name="${name}"><number:text>${MARK}${key}${limit}</number:text></number:number-style>`;
      // SheetJS puts each section before those that it has.
      maps = followedMap(/apply-style-name="([^"]*)"/.exec(map)?.[1] ?? '') + followedMap(name) + maps;
    }
    return conditions + style.replace(MAP, '').replace(/<\/[^<]*$/, (end) => maps + end);
  };
  // The maps of cell styles only colour cells, and SheetJS complains of each on the console.
  return xml.replace(new RegExp(`${DATA_STYLE.source}|${MAP.source}`, 'gs'), (found, kind) =>
    kind ? rewrite(found) : '',
  );
}

/** The format that SheetJS made of such a style, as a spreadsheet would write it. */
export function withConditions(code: string): string {
  // These are the conditions that the sections of any format have.
  const usual = new RegExp(`^"${MARK}(?:ge0|gt0)";(?=[^${MARK}]*(?:$|${MARK}lt0"))`);
  if (usual.test(code)) return code.replace(MARKED, '');
  return code.replace(MARKED, (_, key, limit) => `[${OPERATORS[key]}${limit}]`);
}
