// The content of every generated file, by path. A test compares it with what is committed.
import { fieldRows } from '../dist/cli/actions/formats.js';
import { COMMANDS, GLOBAL_FLAGS } from '../dist/cli/commands.js';
import { flagRows } from '../dist/cli/help.js';
import { definitions } from '../dist/findings/catalogue.js';
import { CHECKS, HEADINGS } from '../dist/findings/checks.js';
import { describeFormat } from '../dist/jobs/formats.js';
import { loadRegistry } from '../dist/mapping/registry.js';
import { schemasOf } from '../dist/mapping/xsd/generate.js';
import { readStandards, splitTest } from './conformance.js';

const code = (text) => `\`${text}\``;
const prose = (text) => text.replace(/`[^`]*`|[<*$]/g, (found) => (found.length > 1 ? found : `\\${found}`));

function table([headings, ...rows]) {
  const line = (cells) => `| ${cells.map((cell) => prose(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}

function page(title, source, ...blocks) {
  const note = `<!-- Generated from ${source} by \`npm run generate\`. -->`;
  return `${[`# ${title}`, note, ...blocks.flat(3).filter(Boolean)].join('\n\n')}\n`;
}

function commandsPage() {
  const options = (flags) =>
    table([['Option', 'Meaning'], ...flagRows(flags, 'en').map(([flag, meaning]) => [code(flag), meaning])]);
  return page(
    'Commands',
    'src/cli/commands.ts',
    'Results go to standard output; progress and messages go to standard error. `--help` prints this in Chinese too.',
    table([
      ['Exit status', 'Meaning'],
      ['0', 'Done, perhaps with warnings'],
      ['1', 'The data has errors'],
      ['2', 'Could not run: usage, unreadable input, a bad mapping, or I/O'],
    ]),
    '[Converting](converting.md), [checking](checking.md), [delivery](delivery.md) and [the local page](local-page.md) explain the work behind the options. `DANGQIAO_DEBUG=1` adds a stack trace to an error.',
    '## Every command',
    options(GLOBAL_FLAGS),
    Object.entries(COMMANDS).map(([name, { usage, en, flags }]) => [
      `## ${name}`,
      `${code(`dangqiao ${usage}`)}: ${en}.`,
      Object.keys(flags).length && options(flags),
    ]),
  );
}

function layoutRows({ name, limit, zip, digest, entries = [], item }) {
  const { folder = item, entries: inItem = [] } = item;
  const paths = (list) => list.map(({ path }) => code(path)).join(', ');
  const folders = typeof folder === 'string' ? [folder] : Object.values(folder);
  return [
    ['Package', code(name) + (zip ? ', a ZIP' : ', a folder') + (digest ? ' with a digest beside it' : '')],
    ['Size limit', limit],
    ['At its root', paths(entries)],
    ['Item folder', folders.map(code).join(', ')],
    ['In an item folder', paths(inItem)],
  ];
}

function formatsPage(formats) {
  const shown = new Map();
  const fieldTable = (id, { name, fields }) => {
    const text = table(fieldRows(fields, 'en'));
    if (shown.has(text)) return [];
    shown.set(text, id);
    return [`### ${name}`, text];
  };
  const section = (format) => {
    const { id, title, standard, identifiers, lengths, tables } = describeFormat(format);
    const facts = [
      ['Standard', standard],
      ['档号', standard && identifiers.map(code).join(', ')],
      ['Lengths', standard && `In ${lengths}`],
      ...(format.layout ? layoutRows(format.source.package) : []),
    ].filter(([, value]) => value);
    const twin = shown.get(table(fieldRows(tables[0]?.fields ?? [], 'en')));
    return [
      `## ${id}`,
      facts.length ? table([['Title', title], ...facts]) : title,
      twin && `Its fields are those of [${twin}](#${twin}).`,
      format.neutral ? [] : tables.flatMap((each) => fieldTable(id, each)),
      format.neutral && 'Its fields are those of the [vocabulary](../mappings/vocabulary.yaml).',
    ];
  };
  const holds = ({ writable, layout }) => (layout ? 'Packages or catalogues' : writable ? 'Catalogues' : 'Read only');
  return page(
    'Formats',
    'mappings/',
    table([
      ['Format', 'Title', 'Holds'],
      ...formats.map((format) => [`[${format.id}](#${format.id})`, format.title, holds(format)]),
    ]),
    "In a field table, Name is the format's own, with the other names that are read. Field is the [vocabulary's](../mappings/vocabulary.yaml) name, or a [derived value](mappings.md#derived-values). Options accept either.",
    formats.map(section),
  );
}

function findingsPage() {
  const rows = Object.entries(definitions).sort(([a], [b]) => (a < b ? -1 : 1));
  const codesOf = (id) => rows.filter(([, { check }]) => check === id).map(([name]) => code(name));
  return page(
    'Findings',
    'src/findings/',
    'A finding has a code, a severity, a message, a remedy and a place. `{…}` is filled in from the case. The severity here is the usual one: a mapping or a command may lower it.',
    '## Codes',
    table([
      ['Code', 'Severity', 'Message', 'Remedy'],
      ...rows.map(([name, { severity, en }]) => [code(name), severity, ...en]),
    ]),
    '## Acceptance checks',
    table([
      ['Heading', 'Check', 'Codes that count against it'],
      ...Object.entries(CHECKS).map(([id, { heading, en }]) => [
        HEADINGS[heading].en,
        `${code(id)}: ${en}`,
        codesOf(id).join(', ') || 'None: it needs a person',
      ]),
    ]),
  );
}

function conformancePage() {
  const row = ({ clause, rule, person, codes = [], keys = [], test }) => {
    if (person) return [clause, rule, `**Needs a person.** ${person}`, ''];
    // A test over a table of cases has placeholders in its title.
    const links = [test]
      .flat()
      .map(splitTest)
      .map(({ file, title }) => `[${title.replace(/%[a-z]/g, '…')}](../test/${file})`);
    return [clause, rule, [...codes, ...keys].map(code).join(', '), links.join('; ')];
  };
  return page(
    'Conformance',
    'test/conformance/',
    'Each clause of the four standards that asks for something: the [findings](findings.md) and [mapping keys](mappings.md) that apply it and tests that give those findings, or why it needs a person. A key is shown as `format:path`. The rules are in our own words, and the standards decide. [Formats](formats.md) has each row of their field tables, and [assumptions](assumptions.md) what they leave open.',
    'What `convert` publishes with no error or warning passes `validate` with none; a [seeded property test](../test/conformance/agreement.test.ts) tries that on every target. A gap in the numbers of a neutral format is only information in `convert`, and each input package is searched for gaps alone.',
    readStandards().map(({ title, clauses }) => [
      `## ${title}`,
      table([['Clause', 'Rule', 'Applied by', 'Test'], ...clauses.map(row)]),
    ]),
  );
}

export async function generatedFiles() {
  const formats = (await loadRegistry()).formats.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  return new Map([
    ...formats.flatMap((format) =>
      [...schemasOf(format)].map(([name, text]) => [`schemas/${format.id}/${name}`, text]),
    ),
    ['docs/commands.md', commandsPage()],
    ['docs/formats.md', formatsPage(formats)],
    ['docs/findings.md', findingsPage()],
    ['docs/conformance.md', conformancePage()],
  ]);
}
