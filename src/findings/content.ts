import type { Definitions } from './definition.js';

export const contentFindings = {} as const satisfies Definitions;
