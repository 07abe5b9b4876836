import { randomBytes, randomUUID, timingSafeEqual } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import { Fault } from '../findings/finding.js';
import { loadAssets } from './assets.js';
import { download } from './downloads.js';
import { PageSession, UPLOAD_LIMIT } from './page-session.js';
import { failureOf } from './phrasing.js';
import type { Area, Settings, TaskKind } from './protocol.js';
import { flag, languageOf, object, pairs, text } from './requests.js';
import { loadSetup } from './setup.js';
import { addWorkbenchRoutes } from './workbench/routes.js';

const LOOPBACK = '127.0.0.1';
const IDLE_MILLISECONDS = 4 * 60 * 60 * 1000;
const SWEEP_MILLISECONDS = 10 * 60 * 1000;

const SETTINGS = {
  ...{ lang: { enum: ['zh', 'en'] }, inputPath: text, scansPath: text, outPath: text, encoding: text, to: text },
  ...{
    catalogueOnly: flag,
    renumber: flag,
    onInvalid: { enum: ['fail', 'skip', 'keep'] },
    map: pairs,
    defaults: pairs,
  },
};

export interface ServerOptions {
  port: number;
  mappings?: readonly string[];
  uploadLimit?: number;
}

/** Any web page can reach a local port, so a request must name this server, come from its page and know the token. */
function admits({ headers, url, socket }: FastifyRequest, token: string): boolean {
  const hosts = [LOOPBACK, 'localhost'].map((host) => `${host}:${socket.localPort}`);
  const [given, expected] = [Buffer.from(url.slice(0, token.length + 2)), Buffer.from(`/${token}/`)];
  return (
    hosts.includes(headers.host ?? '') &&
    (headers.origin === undefined || headers.origin === `http://${headers.host}`) &&
    given.length === expected.length &&
    timingSafeEqual(given, expected)
  );
}

/** Gives the way to find a request's session. */
function addWorkRoutes(
  app: FastifyInstance,
  works: Map<string, PageSession>,
  create: () => PageSession,
): (request: FastifyRequest) => PageSession {
  const workOf = ({ params }: FastifyRequest): PageSession => {
    const work = works.get((params as { id: string }).id);
    if (!work) throw new Fault({ code: 'web.expired' });
    work.lastUsed = Date.now();
    return work;
  };
  app.addContentTypeParser('application/octet-stream', (_request, _body, done) => done(null));
  app.post('/work', () => {
    const id = randomUUID();
    works.set(id, create());
    return { id };
  });
  app.get('/work/:id', (request) => workOf(request).state);
  app.delete<{ Params: { id: string } }>('/work/:id', async (request) => {
    const work = workOf(request);
    works.delete(request.params.id);
    await work.end();
    return {};
  });
  app.put<{ Querystring: { area: Area; name: string } }>(
    '/work/:id/file',
    {
      schema: {
        querystring: object({
          area: { enum: ['inputs', 'scans', 'corrections'] },
          name: { ...text, pattern: '[^\\\\/]' },
        }),
      },
    },
    async (request) => {
      return { name: await workOf(request).upload(request.query.area, request.query.name, request.raw) };
    },
  );
  app.post<{ Body: { kind: TaskKind; settings: Settings } }>(
    '/work/:id/task',
    {
      schema: {
        body: object({
          kind: { enum: ['inspect', 'preview', 'convert', 'check', 'validate'] },
          settings: object(SETTINGS),
        }),
      },
    },
    async (request) => {
      const work = workOf(request);
      await work.start(request.body.kind, work.jobOf(request.body.settings));
      return {};
    },
  );
  app.delete('/work/:id/task', async (request) => {
    await workOf(request).cancel();
    return {};
  });
  app.get<{ Querystring: { name: string } }>('/work/:id/download', async (request, reply) => {
    const found = await download(workOf(request), request.query.name);
    if (!found) return reply.code(404).send({});
    const name = encodeURIComponent(found.name).replace(
      /['()*]/g,
      (character) => `%${character.charCodeAt(0).toString(16)}`,
    );
    return reply
      .type('application/octet-stream')
      .header('content-disposition', `attachment; filename*=UTF-8''${name}`)
      .send(found.body);
  });
  return workOf;
}

export async function startServer({
  port,
  mappings,
  uploadLimit = UPLOAD_LIMIT,
}: ServerOptions): Promise<{ url: string; close(): Promise<void> }> {
  const setup = await loadSetup(mappings, uploadLimit);
  const assets = loadAssets();
  const token = randomBytes(18).toString('base64url');
  const works = new Map<string, PageSession>();
  const app = Fastify({ forceCloseConnections: true, requestTimeout: 0 });
  app.addHook('onRequest', async (request, reply) => {
    reply.headers({
      'content-security-policy': assets.policy,
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'same-origin',
      'cache-control': 'no-store',
    });
    if (admits(request, token)) return undefined;
    return reply
      .code(403)
      .type('text/plain; charset=utf-8')
      .send('请使用 dangqiao serve 显示的完整地址。\nUse the whole address that dangqiao serve printed.\n');
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, request, reply) => {
    const failure = failureOf(error, languageOf(request), setup.formats);
    const status = failure.code === 'web.too-large' ? 413 : error instanceof Fault ? 400 : (error.statusCode ?? 500);
    // The rest of an upload that was refused is not wanted.
    if (request.method === 'PUT') reply.header('connection', 'close');
    return reply.code(status).send({ failure });
  });
  await app.register(
    async (own) => {
      for (const [name, { type, body, policy = assets.policy }] of assets.files)
        own.get(`/${name}`, (_request, reply) => reply.type(type).header('content-security-policy', policy).send(body));
      own.get('/setup', () => setup);
      const workOf = addWorkRoutes(own, works, () => new PageSession(mappings, uploadLimit));
      addWorkbenchRoutes(own, workOf, { mappings, uploadLimit });
    },
    { prefix: `/${token}` },
  );
  await app.listen({ host: LOOPBACK, port }).catch(() => {
    throw new Fault({ code: 'web.port', value: String(port) });
  });
  const sweep = setInterval(() => {
    for (const [id, work] of works) {
      if (!work.busy && Date.now() - work.lastUsed > IDLE_MILLISECONDS && works.delete(id)) void work.end();
    }
  }, SWEEP_MILLISECONDS);
  return {
    url: `http://${LOOPBACK}:${(app.server.address() as AddressInfo).port}/${token}/`,
    async close() {
      clearInterval(sweep);
      await app.close();
      await Promise.all([...works.values()].map((work) => work.end()));
    },
  };
}
