import { contentFindings } from './content.js';
import type { Definitions } from './definition.js';
import { storageFindings } from './storage.js';
import { syntaxFindings } from './syntax.js';
import { transferFindings } from './transfer.js';

export const definitions = {
  ...syntaxFindings,
  ...storageFindings,
  ...contentFindings,
  ...transferFindings,
} as const satisfies Definitions;

export type FindingCode = keyof typeof definitions;
