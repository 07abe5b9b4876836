import type { Document } from '../../mapping/format.js';
import type { Row } from '../../mapping/rows/cells.js';
import { cellsToJson, JSONL_VERSION } from '../../mapping/rows/neutral-json.js';
import type { Level } from '../../mapping/source/mapping.js';

export function jsonlLine(document: Document, row: Row, level: Level): string {
  const { events, files } = document;
  const line = {
    version: JSONL_VERSION,
    level,
    fields: cellsToJson({ cells: row.cells }, row.table),
    events: events && row.events.length ? row.events.map((event) => cellsToJson(event, events)) : undefined,
    files: files && row.files.length ? row.files.map((file) => cellsToJson(file, files)) : undefined,
    extra: row.unclaimed?.length ? Object.fromEntries(row.unclaimed) : undefined,
  };
  return `${JSON.stringify(line)}\n`;
}
