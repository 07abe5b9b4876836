import { randomUUID } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import { writeJob } from '../jobs/convert/job-file.js';
import { timeOf } from '../jobs/options.js';
import { WORKBOOK_NAME } from '../read/corrections/workbook-layout.js';
import { REPORT_FOLDER } from '../report/assemble.js';
import { renderHtml } from '../report/html/page.js';
import { discard, makeFolder, remove } from '../storage/disk/file-operations.js';
import { openStore } from '../storage/open-store.js';
import type { Store } from '../storage/store.js';
import { writeDeflatedZip } from '../storage/zip/deflated.js';
import { VALIDATION_FOLDER } from './controls.js';
import type { PageSession } from './page-session.js';
import type { WorkingJob } from './workbench/working-job.js';

const JOB_NAME = 'dangqiao-job.json';

export interface Download {
  name: string;
  body: Readable | string;
}

type Parts = Parameters<typeof writeDeflatedZip>[1];

async function* whole(text: string): AsyncGenerator<string> {
  yield text;
}

async function* bytesOf(path: string): AsyncGenerator<Buffer> {
  yield* createReadStream(path);
}

/** A browser cannot save a folder. `paths` are files and folders, by their names in the ZIP. */
async function zipped(name: string, paths: [string, string][], work: PageSession, more: Parts = []): Promise<Download> {
  const zip = join(work.folder, `${randomUUID()}.zip`);
  const stores: Store[] = [];
  let parts: Parts = [];
  try {
    for (const [inZip, path] of paths) {
      if (!statSync(path).isDirectory()) {
        parts.push({ path: inZip, content: bytesOf(path) });
        continue;
      }
      const store = await openStore(path, { report: () => {}, tempFolder: () => work.folder });
      stores.push(store);
      parts = parts.concat(
        store.entries.map((entry) => ({ path: `${inZip}/${entry.path}`, content: store.open(entry).stream() })),
      );
    }
    await writeDeflatedZip(zip, [...parts, ...more], timeOf(undefined));
  } finally {
    await Promise.all(stores.map((store) => store.close()));
  }
  return { name: `${name}.zip`, body: createReadStream(zip).once('close', () => discard(zip)) };
}

async function writeWorkbook({ job }: WorkingJob, work: PageSession): Promise<string> {
  const folder = join(work.folder, 'workbook');
  remove(folder);
  makeFolder(folder);
  await work.review.call('workbook', job, folder);
  return join(folder, WORKBOOK_NAME);
}

/** The job file, with the files that it names and that only the page has. */
function jobParts({ job, lookupFiles }: WorkingJob, workbook: string, folder: string): Parts {
  const corrected = job.corrections.rows.length + job.corrections.replacements.length > 0;
  const beside = [...lookupFiles, ...(corrected ? [workbook] : [])];
  const portable = {
    ...job,
    out: job.out ?? 'out',
    corrections: corrected ? WORKBOOK_NAME : undefined,
    lookup: job.lookup?.map((path) => (lookupFiles.includes(path) ? basename(path) : path)),
  };
  return [
    { path: folder + JOB_NAME, content: whole(writeJob(portable)) },
    ...beside.map((path) => ({ path: folder + basename(path), content: bytesOf(path) })),
  ];
}

/** What the job on the workbench gives at any time. */
async function ofWorkbench(work: PageSession, name: string): Promise<Download | undefined> {
  const { working } = work;
  if (!working) return undefined;
  const workbook = await writeWorkbook(working, work);
  if (name === 'corrections') return { name: WORKBOOK_NAME, body: createReadStream(workbook) };
  return zipped('dangqiao-job', [], work, jobParts(working, workbook, ''));
}

/** Only what the last task's reports list can be fetched, so a name cannot lead anywhere else. */
export async function download(work: PageSession, name: string): Promise<Download | undefined> {
  if (name === 'corrections' || name === 'job-folder') return ofWorkbench(work, name);
  const { last, state, working } = work;
  const { report } = state;
  if (!last || !report) return undefined;
  if (name === 'job') {
    // Uploads are named as they were, so the job file works from beside them.
    const beside = (path: string | undefined): string | undefined => (path?.startsWith('..') ? basename(path) : path);
    return {
      name: JOB_NAME,
      body: writeJob({ ...last.job, out: beside(last.job.out), files: beside(last.job.files) }),
    };
  }
  if (name === `${REPORT_FOLDER}/report.html`) return { name: 'report.html', body: renderHtml(report) };
  const deliverables = report.outputs.flatMap(({ path, digest }) =>
    digest ? [path, `${path}.${digest.algorithm}`] : path,
  );
  const validation = state.validation && 'checks' in state.validation ? state.validation : undefined;
  const validated = `${VALIDATION_FOLDER}/${REPORT_FOLDER}`;
  if (name === 'all') {
    const names = [...deliverables, REPORT_FOLDER, ...(validation ? [validated] : [])];
    const workbook = join(last.out, REPORT_FOLDER, WORKBOOK_NAME);
    const job = working && report.command === 'convert' ? jobParts(working, workbook, 'job/') : [];
    const paths = names.map((own): [string, string] => [own, join(last.out, own)]);
    return zipped(`dangqiao-${report.time.replace(/\D/g, '').slice(0, 12)}`, paths, work, job);
  }
  const listed = [
    ...deliverables,
    ...report.files.map((file) => `${REPORT_FOLDER}/${file}`),
    ...(validation ? ['report.html', ...validation.files] : []).map((file) => `${validated}/${file}`),
  ];
  if (!listed.includes(name)) return undefined;
  const path = join(last.out, name);
  return statSync(path).isDirectory()
    ? zipped(basename(path), [[basename(path), path]], work)
    : { name: basename(path), body: createReadStream(path) };
}
