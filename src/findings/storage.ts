import type { Definitions } from './definition.js';

export const storageFindings = {} as const satisfies Definitions;
