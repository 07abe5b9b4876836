import type { Definitions } from './definition.js';

export const transferFindings = {} as const satisfies Definitions;
