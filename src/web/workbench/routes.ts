import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { type Job, readJob } from '../../jobs/convert/job-file.js';
import type { FileAddress } from '../../jobs/review/shapes.js';
import { safeName } from '../../storage/safe-name.js';
import { localPath, OWN_OUT, type PageSession } from '../page-session.js';
import type { Draft, OpenedJob, ReviewQueries, UnitDetails } from '../protocol.js';
import { flag, languageOf, list, object, pairs, text } from '../requests.js';
import { loadSetup } from '../setup.js';
import { listFolder } from './folders.js';
import { forgetJob, JOB_ID, jobFolder, recallJob, remembered, rememberJob, rememberUnit } from './remembered.js';
import { type WorkingJob, withMappings, workingJobOf } from './working-job.js';

/** A draft holds every correction. */
const bodyLimit = 2 ** 28;
const id = { ...text, pattern: JOB_ID };
const anyObject = { type: 'object' };
/** The engine checks a job's own options. */
const draft = object({
  id,
  job: anyObject,
  corrections: object({ rows: list(object({ row: anyObject, edits: pairs })), replacements: list(anyObject) }),
  lookups: list(object({ from: text, to: text, pairs })),
});
const taking = (required: object, optional?: object): object => ({
  bodyLimit,
  schema: { body: object(required, optional) },
});

interface Served {
  mappings: readonly string[] | undefined;
  uploadLimit: number;
}

type WorkOf = (request: FastifyRequest) => PageSession;

function addMemoryRoutes(app: FastifyInstance): void {
  app.get('/remembered', remembered);
  app.put<{ Body: UnitDetails }>(
    '/unit',
    taking({ name: text, fonds: text, archive: text }, { namedFor: text }),
    ({ body }) => {
      rememberUnit(body);
      return {};
    },
  );
  app.post<{ Body: { draft: Draft } }>('/jobs', taking({ draft }), ({ body }) => {
    rememberJob(body.draft);
    return {};
  });
  app.delete<{ Params: { id: string } }>('/jobs/:id', { schema: { params: object({ id }) } }, ({ params }) => {
    forgetJob(params.id);
    return {};
  });
  app.get<{ Querystring: { path?: string } }>(
    '/folder',
    { schema: { querystring: object({}, { path: text }) } },
    ({ query }) => listFolder(query.path ? localPath(query.path) : '.'),
  );
}

/** A job file's wish to replace or resume is asked of the user each time instead. */
async function draftOfFile(path: string, work: PageSession, read: (job: Job) => Job): Promise<Draft> {
  const { corrections, dryRun: _dryRun, force: _force, resume: _resume, ...job } = await readJob(path);
  const given = typeof corrections === 'string' && (await work.review.call('readCorrections', read(job), corrections));
  return { id: randomBytes(8).toString('hex'), job, corrections: given || { rows: [], replacements: [] }, lookups: [] };
}

/** The routes of the workbench: what is remembered, this machine's folders, and a job's review and transfer. */
export function addWorkbenchRoutes(app: FastifyInstance, workOf: WorkOf, { mappings, uploadLimit }: Served): void {
  /** Only what bears on reading. */
  const reading = (request: FastifyRequest, { inputs, from, encoding, map, to, ...job }: Job): Job => ({
    ...{ inputs, from, encoding, map, to },
    mappings: withMappings(job.mappings, mappings),
    lang: languageOf(request),
  });
  const take = (request: FastifyRequest<{ Body: { draft: Draft } }>): WorkingJob['job'] => {
    const { draft: given } = request.body;
    const work = workOf(request);
    const folder = given.lookups.length ? jobFolder(given.id) : '';
    work.working = workingJobOf(given, folder, languageOf(request), mappings);
    return work.working.job;
  };
  addMemoryRoutes(app);

  app.post<{ Body: { id?: string; path?: string } }>(
    '/work/:id/open',
    taking({}, { id, path: text }),
    async (request) => {
      const work = workOf(request);
      const { id: own, path = '' } = request.body;
      const opened = own ? recallJob(own) : await draftOfFile(resolve(path), work, (job) => reading(request, job));
      const { job, corrections, lookups } = opened;
      return {
        draft: { id: opened.id, job, corrections, lookups },
        setup: await loadSetup(withMappings(job.mappings, mappings), uploadLimit),
        missing: job.inputs?.filter((input) => !existsSync(resolve(work.folder, 'inputs', input))) ?? [],
      } satisfies OpenedJob;
    },
  );
  app.post<{ Body: { job: Job } }>('/setup', taking({ job: anyObject }), ({ body }) =>
    loadSetup(withMappings(body.job.mappings, mappings), uploadLimit),
  );
  app.post<{ Body: { job: Job; path: string } }>(
    '/work/:id/sources',
    taking({ job: anyObject, path: text }),
    (request) => workOf(request).review.call('sortSources', reading(request, request.body.job), request.body.path),
  );
  app.post<{ Body: { job: Job } }>('/work/:id/outline', taking({ job: anyObject }), (request) =>
    workOf(request).review.call('outline', { ...reading(request, request.body.job), out: request.body.job.out }),
  );
  app.post<{ Body: { job: Job; name: string } }>(
    '/work/:id/corrections',
    taking({ job: anyObject, name: text }),
    (request) => {
      const work = workOf(request);
      const path = join('..', 'corrections', safeName(basename(request.body.name)));
      return work.review.call('readCorrections', reading(request, request.body.job), path);
    },
  );

  app.post<{ Body: { draft: Draft; afresh: boolean } }>(
    '/work/:id/check',
    taking({ draft, afresh: flag }),
    (request) => {
      const { review } = workOf(request);
      review.progress = undefined;
      return review.call('check', take(request), request.body.afresh);
    },
  );
  app.get('/work/:id/check', (request) => ({ progress: workOf(request).review.progress }));
  app.delete('/work/:id/check', async (request) => (await workOf(request).review.call('stop')) ?? {});
  app.post<{ Body: { name: keyof ReviewQueries; args: never } }>(
    '/work/:id/query',
    taking({ name: { enum: ['select', 'rows', 'tables', 'values', 'unpaired'] }, args: { type: 'array' } }),
    (request) =>
      workOf(request).review.call(request.body.name, ...(request.body.args as Parameters<ReviewQueries['rows']>)),
  );
  // Asked for by POST and typed as bare bytes, so that no browser takes a user's file for a page of ours.
  app.post<{ Body: FileAddress }>('/work/:id/look', taking({}), async (request, reply) => {
    const look = await workOf(request).review.call('look', request.body);
    reply.type('application/octet-stream').header('content-disposition', 'attachment');
    return reply.header('x-kind', look?.kind ?? 'none').send(Buffer.from(look?.bytes ?? []));
  });

  app.post<{ Body: { draft: Draft; how?: 'resume' | 'force' } }>(
    '/work/:id/transfer',
    taking({ draft }, { how: { enum: ['resume', 'force'] } }),
    async (request) => {
      const { corrections, ...job } = take(request);
      const { how } = request.body;
      const corrected = corrections.rows.length + corrections.replacements.length > 0;
      const once = { ...(corrected && { corrections }), ...(how && { [how]: true }) };
      await workOf(request).start('transfer', { ...job, ...once, out: job.out ?? OWN_OUT });
      return {};
    },
  );
  app.post<{ Body: { job: Job } }>('/work/:id/validation', taking({ job: anyObject }), async (request) => {
    const { job } = request.body;
    const own = { ...reading(request, { ...job, to: undefined }), paper: job.paper, out: OWN_OUT };
    await workOf(request).start('validate', own);
    return {};
  });
}
