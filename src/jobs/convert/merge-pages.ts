import { PageCounts, renditionKey } from '../../checks/pages.js';
import { checkBytes, placeOf } from '../../content/file-findings.js';
import type { Merged } from '../../content/pages/merge.js';
import type { Vocabulary } from '../../mapping/vocabulary.js';
import { numberFiles } from '../../read/normalise/file-numbers.js';
import type { ContentFacts, Location } from '../../record/content.js';
import { isPageImage, splitName } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding, type ContentFile, derive, noteReplaced } from '../../record/record.js';
import type { RunContext } from '../run-context.js';

/** The page images of one role of one record, and the PDF that they are to become. */
interface PageRun {
  record: ArchiveRecord;
  role: string;
  images: ContentFile[];
  path: string;
}

const typeOf = ({ name }: ContentFile): string => splitName(name).extension.slice(0, 2).toLowerCase();

function hasPageTwice({ record, images }: PageRun): boolean {
  const byKey = new Map<string, ContentFile>();
  const byNumber = new Map<number | undefined, ContentFile>();
  for (const image of images) {
    const key = renditionKey(image);
    // In one format, a repeated number may be an inserted page, and has a warning of its own.
    const sameNumber = byNumber.get(image.number);
    const other = byKey.get(key) ?? (sameNumber && typeOf(sameNumber) !== typeOf(image) ? sameNumber : undefined);
    if (other) {
      addFinding(record, { code: 'pages.twice', value: image.path, params: { other: other.path } });
      return true;
    }
    byKey.set(key, image);
    byNumber.set(image.number, image);
  }
  return false;
}

/** What the source said of the images is not true of the PDF, so it is carried. */
function carryDescriptions({ record, images }: PageRun, { roles, scopes }: Vocabulary): void {
  const identity = [roles.fileRole, roles.fileNumber, roles.filePosition, roles.guessedRole];
  const terms = scopes.file.filter((term) => !identity.includes(term));
  for (const { name, values, extra = [] } of images) {
    for (const term of terms)
      if (values[term.slot]) noteReplaced(record, `${name} ${term.name}`, `${values[term.slot]}`);
    for (const [key, value] of extra) noteReplaced(record, `${name} ${key}`, value);
  }
  for (const { slot } of [roles.contentFormat, roles.contentSize]) {
    if (!record.values[slot]) continue;
    derive(record, slot, '');
    record.raw = record.raw.with(slot, '');
  }
}

function replaceImages(pages: PageRun, facts: ContentFacts, vocabulary: Vocabulary): void {
  const { record, role, images, path } = pages;
  const { fileRole, filePosition } = vocabulary.roles;
  const name = `${role}.pdf`;
  const pdf: ContentFile = {
    name,
    path: name,
    values: vocabulary.blank.with(fileRole.slot, role),
    raw: vocabulary.blank.slice(),
    size: facts.size,
    modified: images.reduce((latest, { modified = '' }) => (modified > latest ? modified : latest), '') || undefined,
    location: { path, size: facts.size },
    facts,
    mergedFrom: images,
  };
  const beside = record.files.find((file) => file.values[fileRole.slot] === role && /\.pdf$/i.test(file.name));
  if (beside) addFinding(record, { code: 'pages.beside', value: beside.path, params: { role } });
  carryDescriptions(pages, vocabulary);
  const merged = new Set(images);
  record.files = record.files.flatMap((file) => (file === images[0] ? pdf : merged.has(file) ? [] : file));
  // The places of the images would be gaps now.
  for (const file of record.files) if (file.values[filePosition.slot]) derive(file, filePosition.slot, '');
  numberFiles(record.files, vocabulary);
}

function accept(pages: PageRun, { images, pdf, notes }: Merged, vocabulary: Vocabulary): void {
  const { record } = pages;
  for (const [at, image] of pages.images.entries()) {
    const facts = images[at] as ContentFacts;
    for (const finding of facts.findings) addFinding(record, { value: image.name, ...finding, source: placeOf(image) });
    if (!pdf) continue;
    const checked = image.facts;
    image.facts = facts;
    if (!checked) checkBytes(record, image, true);
    else if (checked.md5 !== facts.md5) addFinding(record, { code: 'io.changed', source: placeOf(image) });
  }
  for (const note of notes) addFinding(record, note);
  if (pdf) replaceImages(pages, pdf, vocabulary);
}

/** Gives the step that makes one PDF of each document's page images. An attachment may be a picture, and stays. */
export function pageMerger(run: RunContext): (batch: readonly ArchiveRecord[]) => Promise<void> {
  const { vocabulary } = run.registry;
  const roles = vocabulary.roles.fileRole.codes.slice(0, -1);
  const counts = new PageCounts(vocabulary);
  const runsOf = (record: ArchiveRecord): PageRun[] => {
    if (record.setAside || !counts.isPaged(record)) return [];
    const all = record.files.filter(({ name }) => isPageImage(name));
    return roles.flatMap((role) => {
      const images = all.filter(({ values }) => values[vocabulary.roles.fileRole.slot] === role);
      // A file that is not at hand has its own error.
      if (!images.length || images.some(({ location }) => !location)) return [];
      return { record, role, images, path: run.tempFile() };
    });
  };
  return async (batch) => {
    const runs = batch.flatMap(runsOf).filter((pages) => !hasPageTwice(pages));
    const merged = await run.pool.merge(
      runs.map(({ images, path }) => ({ path, locations: images.map(({ location }) => location as Location) })),
    );
    for (const [at, pages] of runs.entries()) accept(pages, merged[at] as Merged, vocabulary);
  };
}
