import { ZipArchive } from 'archiver';
import { openTables } from '../../dist/syntax/open-tables.js';

export function memoryFile(content, { name = 'input', siblings = {}, chunkSize = 65_536 } = {}) {
  const bytes = Buffer.from(content);
  return {
    name,
    size: bytes.length,
    async *stream() {
      for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
    },
    read: async (position, length) => bytes.subarray(position, position + length),
    sibling: async (extension) => siblings[extension] && memoryFile(siblings[extension]),
  };
}

const HEADINGS = new Set(
  '序号 档号 题名 文号 责任者 日期 成文日期 页数 件数 年度 保管期限 全宗号 备注 DH TM RQ'.split(' '),
);

/** Every table of a file with its rows, the first of them also at the top level, and every finding. */
export async function readTables(content, { encoding, ...fileOptions } = {}) {
  const file = content.stream ? content : memoryFile(content, fileOptions);
  const findings = [];
  const report = (finding) => findings.push(finding);
  const isHeading = (text) => HEADINGS.has(text.replace(/\s/g, ''));
  const tables = [];
  for (const table of await openTables(file, { encoding, isHeading, report })) {
    const rows = [];
    for await (const batch of table.batches({ report })) {
      rows.push(...batch);
      findings.push(...batch.flatMap((row) => row.findings ?? []));
    }
    tables.push({ ...table, rows, cells: rows.map((row) => row.cells) });
  }
  return { ...tables[0], tables, findings, codes: findings.map((finding) => finding.code) };
}

export async function zipOf(entries, options = {}) {
  const archive = new ZipArchive(options);
  for (const [name, content] of Object.entries(entries)) archive.append(content, { name, date: new Date(2020, 0) });
  const [chunks] = await Promise.all([archive.toArray(), archive.finalize()]);
  return Buffer.concat(chunks);
}

/** The parts of a one-sheet workbook, from the XML of its rows. Style n has format `formats[n]`: an id or a code. */
export function workbookParts(rows, { formats = [0], strings = [], after = '', properties = '', state = '' } = {}) {
  const codes = formats.map((code, at) => (code.length ? `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>` : ''));
  const styles = formats.map((code, at) => `<xf numFmtId="${code.length ? 200 + at : code}"/>`);
  const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  const links =
    link('a', 'worksheet', '/xl/s.xml') + link('b', 'styles', 'f.xml') + link('c', 'sharedStrings', 't.xml');
  return {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheet name="目录" r:id="a" state="${state}"/></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links}</Relationships>`,
    'xl/f.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    'xl/t.xml': `<sst>${strings.map((text) => `<si>${text}</si>`).join('')}</sst>`,
    'xl/s.xml': `<worksheet><sheetData>${rows.join('')}</sheetData>${after}</worksheet>`,
  };
}

export function textRow(...texts) {
  return `<row>${texts.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('')}</row>`;
}
