import { Fault } from '../../findings/finding.js';
import type { Document, Table } from '../../mapping/format.js';
import { cellsFromJson, JSONL_VERSION, listFromJson, pairsFromJson } from '../../mapping/rows/neutral-json.js';
import type { Text } from '../../syntax/encoding/text.js';
import { lineBatches } from '../../syntax/lines.js';
import { NO_HINTS, type Part, type ReadOptions, type Source, type SourceItem } from '../source.js';
import type { ColumnMap } from './column-map.js';

function readLine(text: string, document: Document, table: Table, place: Part['place']): SourceItem {
  const json = JSON.parse(text) as Record<string, unknown>;
  if (Number(json.version ?? JSONL_VERSION) > JSONL_VERSION) {
    throw new Fault({ code: 'config.version', value: String(json.version), source: place });
  }
  const { version: _version, level, fields, events, files, extra, ...others } = json;
  // A flat object, as other programs write them, is all fields.
  const { cells, unclaimed = [] } = cellsFromJson(fields ?? others, table);
  unclaimed.push(...pairsFromJson(extra ?? {}), ...(fields ? pairsFromJson(others) : []));
  const groups = { events: listFromJson(events, document.events), files: listFromJson(files, document.files) };
  const parts = [{ document, table, place, cells, unclaimed, ...groups }];
  return {
    parts,
    hints: NO_HINTS,
    findings: undefined,
    level: level === 'volume' || level === 'item' ? level : undefined,
  };
}

export function jsonlSource(name: string, text: Text, document: Document, map: ColumnMap): Source {
  const table = map.extend(document.tables[0] as Table, document.format);
  map.noteSeen(table.fields.map((field) => field.name));
  async function* items({ report, progress }: ReadOptions): AsyncGenerator<SourceItem[]> {
    let line = 0;
    for await (const lines of lineBatches(text.chunks(progress))) {
      yield lines.flatMap((content) => {
        const place = { file: name, line: ++line };
        if (!content.trim()) return [];
        try {
          return readLine(content, document, table, place);
        } catch (error) {
          if (error instanceof Fault) throw error;
          report({
            code: 'json.malformed',
            value: content,
            params: { detail: (error as Error).message },
            source: place,
          });
          return [];
        }
      });
    }
  }
  return { name, format: document.format, document, syntax: 'jsonl', encoding: text.encoding, tables: [table], items };
}
