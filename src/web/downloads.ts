import { randomUUID } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import { writeJob } from '../jobs/convert/job-file.js';
import { REPORT_FOLDER } from '../report/assemble.js';
import { renderHtml } from '../report/html/page.js';
import { discard } from '../storage/disk/file-operations.js';
import { openStore } from '../storage/open-store.js';
import { writeDeflatedZip } from '../storage/zip/deflated.js';
import type { PageSession } from './page-session.js';

export interface Download {
  name: string;
  body: Readable | string;
}

/** A browser cannot save a folder. */
async function zipped(folder: string, work: PageSession, time: string): Promise<Download> {
  const path = join(work.folder, `${randomUUID()}.zip`);
  const store = await openStore(folder, { report: () => {}, tempFolder: () => work.folder });
  const parts = store.entries.map((entry) => ({
    path: `${basename(folder)}/${entry.path}`,
    content: store.open(entry).stream(),
  }));
  await writeDeflatedZip(path, parts, time).finally(() => store.close());
  return {
    name: `${basename(folder)}.zip`,
    body: createReadStream(path).once('close', () => discard(path)),
  };
}

/** Only what the last task's report lists can be fetched, so a name cannot lead anywhere else. */
export async function download(work: PageSession, name: string): Promise<Download | undefined> {
  const { last, state } = work;
  const { report } = state;
  if (!last || !report) return undefined;
  if (name === 'job') {
    // Uploads are named as they were, so the job file works from beside them.
    const beside = (path: string | undefined): string | undefined => (path?.startsWith('..') ? basename(path) : path);
    return {
      name: 'dangqiao-job.json',
      body: writeJob({ ...last.job, out: beside(last.job.out), files: beside(last.job.files) }),
    };
  }
  if (name === `${REPORT_FOLDER}/report.html`) return { name: 'report.html', body: renderHtml(report) };
  const listed = [
    ...report.outputs.flatMap(({ path, digest }) => (digest ? [path, `${path}.${digest.algorithm}`] : path)),
    ...report.files.map((file) => `${REPORT_FOLDER}/${file}`),
  ];
  if (!listed.includes(name)) return undefined;
  const path = join(last.out, name);
  return statSync(path).isDirectory()
    ? zipped(path, work, report.time)
    : { name: basename(path), body: createReadStream(path) };
}
