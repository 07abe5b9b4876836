import { readFileSync } from 'node:fs';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { Ajv } from 'ajv';
import { isMap, isScalar, isSeq, LineCounter, type Node, parseDocument, visit } from 'yaml';
import { Fault, type Finding } from '../../findings/finding.js';
import { asFault } from '../../storage/disk/io-fault.js';
import { decodeStrict } from '../../syntax/encoding/codecs.js';
import { installedPath } from '../installed-path.js';

export type KeyPath = readonly (string | number)[];

export interface YamlFile {
  readonly path: string;
  readonly data: unknown;
  /** The line of a key, and whether the file has all of the path. */
  locate(path: KeyPath): { line: number; exact: boolean };
}

let ajv: Ajv | undefined;

function validatorFor(schema: string): ValidateFunction {
  ajv ??= new Ajv({
    allErrors: true,
    allowUnionTypes: true,
    coerceTypes: true,
    verbose: true,
    validateSchema: false,
    code: { optimize: false },
    schemas: ['mapping', 'forms', 'transfer', 'job'].map((name) =>
      JSON.parse(readFileSync(installedPath('schemas', `${name}.schema.json`), 'utf8')),
    ),
  });
  return ajv.getSchema(`${schema}.schema.json`) as ValidateFunction;
}

function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw asFault(error, path);
  }
  // Notepad saves in any of these.
  const wide = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : undefined;
  const text = decodeStrict(bytes, wide ?? 'utf-8') ?? decodeStrict(bytes, 'gb18030') ?? bytes.toString();
  return text.replace(/^\ufeff/, '').replace(/\r(?!\n)/g, '\n');
}

function schemaFinding(error: ErrorObject, file: YamlFile): Finding {
  const path = error.instancePath
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  const unknown = error.params.additionalProperty as string | undefined;
  const source = { file: file.path, line: file.locate(unknown ? [...path, unknown] : path).line };
  if (unknown) {
    const choices = Object.keys(error.parentSchema?.properties ?? {}).join(', ');
    return { code: 'config.unknown-key', value: unknown, params: { choices }, source };
  }
  if (path.join() === 'version') return { code: 'config.version', value: String(error.data), source };
  const allowed = (error.params.allowedValues as unknown[] | undefined)?.join(', ');
  const detail = `${error.message}${allowed ? `: ${allowed}` : ''}`;
  return { code: 'config.invalid', params: { key: path.join('.') || '/', detail }, source };
}

/** Reads YAML or JSON and holds it to one of our JSON Schemas. */
export function readYamlFile(path: string, schema?: 'mapping' | 'job'): { file: YamlFile; findings: Finding[] } {
  const lineCounter = new LineCounter();
  const document = parseDocument(readText(path), { lineCounter, merge: true });
  const [broken] = document.errors;
  if (broken) {
    const params = { detail: broken.message.replace(/ at line \d+.*/s, '') };
    throw new Fault({ code: 'config.syntax', params, source: { file: path, line: broken.linePos?.[0].line ?? 1 } });
  }
  // As numbers, 001 and 3.10 would lose their zeros. The schema turns text into numbers where it wants them.
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'number' && String(node.value) !== node.source) node.value = node.source;
    },
  });
  const locate = (keys: KeyPath): { line: number; exact: boolean } => {
    let node: unknown = document.contents;
    let offset = 0;
    for (const key of keys) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && `${item.key.value}` === `${key}`)
        : null;
      const marked = (pair ? pair.key : isSeq(node) ? node.items[Number(key)] : undefined) as Node | undefined;
      if (!marked) return { line: lineCounter.linePos(offset).line, exact: false };
      offset = marked.range?.[0] ?? offset;
      node = pair ? pair.value : marked;
    }
    return { line: lineCounter.linePos(offset).line, exact: true };
  };
  const file = { path, data: document.toJS() ?? {}, locate };
  const validate = schema && validatorFor(schema);
  if (!validate || validate(file.data)) return { file, findings: [] };
  const errors = (validate.errors ?? []).filter(({ keyword }) => keyword !== 'if');
  return { file, findings: errors.map((error) => schemaFinding(error, file)) };
}
