import type { FastifyRequest } from 'fastify';
import type { Language } from '../findings/definition.js';

// The pieces of the routes' schemas.
export const text = { type: 'string' };
export const flag = { type: 'boolean' };
export const pairs = { type: 'object', additionalProperties: text };
export const list = (items: object): object => ({ type: 'array', items });
export const object = (required: object, optional: object = {}): object => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
});

export const languageOf = ({ headers }: FastifyRequest): Language => (headers['x-language'] === 'en' ? 'en' : 'zh');
