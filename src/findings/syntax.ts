import type { Definitions } from './definition.js';

export const syntaxFindings = {} as const satisfies Definitions;
