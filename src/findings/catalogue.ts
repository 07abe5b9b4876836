import { clauseFindings } from './clauses.js';
import { contentFindings } from './content.js';
import { correctionFindings } from './corrections.js';
import type { Definitions } from './definition.js';
import { fileFindings } from './files.js';
import { identifierFindings } from './identifiers.js';
import { mappingFindings } from './mappings.js';
import { packageFindings } from './packages.js';
import { pageFindings } from './pages.js';
import { recordFindings } from './records.js';
import { runFindings } from './run.js';
import { sheetFindings } from './sheets.js';
import { storageFindings } from './storage.js';
import { syntaxFindings } from './syntax.js';
import { transferFindings } from './transfer.js';
import { valueFindings } from './values.js';

export const definitions = {
  ...valueFindings,
  ...recordFindings,
  ...identifierFindings,
  ...mappingFindings,
  ...packageFindings,
  ...clauseFindings,
  ...fileFindings,
  ...pageFindings,
  ...runFindings,
  ...correctionFindings,
  ...syntaxFindings,
  ...sheetFindings,
  ...storageFindings,
  ...contentFindings,
  ...transferFindings,
} as const satisfies Definitions;

export type FindingCode = keyof typeof definitions;
