import { parentPort } from 'node:worker_threads';
import { type ErrorDetail, ParseOption, XmlDocument, XmlLibError, XsdValidator } from 'libxml2-wasm';
import type { XsdReply, XsdRequest, XsdViolation } from './thread.js';

const OPTIONS =
  ParseOption.XML_PARSE_COMPACT |
  ParseOption.XML_PARSE_NONET |
  ParseOption.XML_PARSE_NO_XXE |
  ParseOption.XML_PARSE_HUGE |
  ParseOption.XML_PARSE_BIG_LINES;

// The schema's document must live as long as its validator.
const schemas = new Map<number, { source: XmlDocument; validator: XsdValidator }>();

function check(bytes: Uint8Array, validator: XsdValidator, option: ParseOption): ErrorDetail[] {
  let document: XmlDocument | undefined;
  try {
    document = XmlDocument.fromBuffer(bytes, { option });
    validator.validate(document);
    return [];
  } catch (error) {
    if (error instanceof XmlLibError && error.details.length) return error.details;
    throw error;
  } finally {
    document?.dispose();
  }
}

/** The first violation in each record: the others are its echoes. */
function violationsIn(bytes: Uint8Array, details: ErrorDetail[], document: number, mark: string): XsdViolation[] {
  const start = new RegExp(mark);
  const starts = Buffer.from(bytes)
    .toString()
    .split('\n')
    .flatMap((line, at) => (start.test(line) ? at + 1 : []));
  const first = new Map<number, XsdViolation>();
  for (const { line, message } of details) {
    const record = Math.max(
      starts.findLastIndex((own) => own <= line),
      0,
    );
    if (!first.has(record)) first.set(record, { document, record, line, message: message.trim() });
  }
  return [...first.values()];
}

function answer({ schema, xsd, bytes, ends, recordMark }: XsdRequest): XsdViolation[] {
  if (xsd) {
    const source = XmlDocument.fromString(xsd);
    schemas.set(schema, { source, validator: XsdValidator.fromDoc(source) });
  }
  const validator = schemas.get(schema)?.validator as XsdValidator;
  return ends.flatMap((end, index) => {
    const document = bytes.subarray(ends[index - 1] ?? 0, end);
    if (recordMark === null) {
      const details = check(document, validator, OPTIONS);
      return details.map(({ line, message }) => ({ document: index, record: 0, line, message: message.trim() }));
    }
    const details = check(document, validator, OPTIONS | ParseOption.XML_PARSE_NOBLANKS);
    return details.length ? violationsIn(document, details, index, recordMark) : [];
  });
}

parentPort?.on('message', (request: XsdRequest | null) => {
  if (!request) return parentPort?.close();
  let reply: XsdReply;
  try {
    reply = { violations: answer(request) };
  } catch (error) {
    reply = { failure: (error as Error).message };
  }
  parentPort?.postMessage(reply);
});
// Says that this thread has loaded.
parentPort?.postMessage({ violations: [] } satisfies XsdReply);
