import { formatAgrees, placeOf } from '../content/file-findings.js';
import { definitionOf, type Finding } from '../findings/finding.js';
import type { FileRule, Format, Layout } from '../mapping/format.js';
import { tidyIdentifier } from '../mapping/identifiers.js';
import { NameTemplate } from '../mapping/name-template.js';
import type { FileRuleSource, FormatRuleSource, NeedSource } from '../mapping/source/mapping.js';
import { holds, type Vocabulary } from '../mapping/vocabulary.js';
import { nameOf, splitName } from '../record/file-names.js';
import { type ArchiveRecord, addFinding, type ContentFile, hasErrors, isError } from '../record/record.js';
import { sum } from '../values/numbers.js';
import { formatSize, sizeAgrees } from '../values/size.js';

const MEASURES = ['dpi', 'sampleRate', 'bitRate'] as const;
/** An encoder's average falls a little short of its setting. */
const BIT_RATE_TOLERANCE = 0.98;

export const isMeasured = (rule: FormatRuleSource): boolean =>
  !!rule.sound || MEASURES.some((measure) => rule[measure]);

/** A layout's rules for the files and steps of an item. */
export class ContentRules {
  readonly measures: boolean;
  private readonly needs: FileRule<NeedSource>[];
  private readonly formats: FileRule<FormatRuleSource>[];
  private readonly vocabulary: Vocabulary;
  private readonly layout: Layout;
  private readonly names: { roles: string[] | undefined; template: NameTemplate }[];
  private readonly fileName: NameTemplate | undefined;

  constructor(format: Format) {
    this.vocabulary = format.vocabulary;
    this.layout = format.layout as Layout;
    const { strictNames, fileName } = this.layout.item;
    this.fileName = strictNames && fileName ? new NameTemplate(fileName, format) : undefined;
    this.names = (this.layout.item.names ?? []).map(({ roles, name }) => ({
      roles,
      template: new NameTemplate(name, format),
    }));
    this.needs = this.layout.rules(this.layout.item.needs);
    this.formats = this.layout.rules(this.layout.item.formats);
    this.measures = this.formats.some(isMeasured);
  }

  check(record: ArchiveRecord): void {
    if (this.vocabulary.isVolume(record.scheme)) return;
    // What is missing from a folder that is itself missing is no news.
    if (record.findings.some(({ code }) => code === 'package.folder-missing')) return;
    const role = (file: ContentFile): string => file.values[this.vocabulary.roles.fileRole.slot] as string;
    const applies = (rule: FileRule<FileRuleSource>, file: ContentFile): boolean =>
      rule.roles?.includes(role(file)) ?? true;
    const lost = record.findings.some(({ code }) =>
      /^file\.(missing|outside|ambiguous|unplaced|foreign|pages-disagree|named-for-pages)$/.test(code),
    );
    if (!lost && (record.files.length ? record.files.some((file) => !file.location) : this.needs.length)) {
      const value = record.sought || record.raw[this.vocabulary.roles.identifier.slot] || record.identifier;
      addFinding(record, { code: 'file.none', value, clause: this.needs[0]?.clause });
      return;
    }
    const missed: string[][] = [];
    for (const rule of this.needs) {
      if (rule.bornDigital && record.onPaper) continue;
      if (lost || !holds(rule.condition, record.values) || record.files.some((file) => applies(rule, file))) continue;
      // A narrower need that was missed says more.
      if (missed.some((roles) => roles.every((each) => rule.roles?.includes(each)))) continue;
      if (rule.roles) missed.push(rule.roles);
      const params = { roles: rule.roles?.join(' / ') ?? '' };
      addFinding(record, {
        code: 'file.role-missing',
        field: params.roles,
        params,
        severity: rule.severity,
        clause: rule.clause,
      });
    }
    const { steps } = this.layout.item;
    const unreadable = record.findings.some(
      (finding) => isError(finding) && definitionOf(finding.code).check === 'readable',
    );
    if (steps && record.events.length === 0 && !unreadable && !(steps.bornDigital && record.onPaper))
      addFinding(record, { code: 'steps.none', severity: steps.severity ?? 'error', clause: steps.clause });
    // Images that could not be merged were not meant to stay in their format.
    const unmerged = record.findings.some(({ code }) => /^pages\.(damaged|unsupported|twice)$/.test(code));
    for (const file of unmerged ? [] : record.files) {
      const rule = this.formatRuleFor(record, file);
      for (const finding of rule && file.location ? formatFindings(file, rule) : []) {
        addFinding(record, {
          severity: rule?.severity,
          ...finding,
          value: file.name,
          clause: rule?.clause,
          source: placeOf(file),
        });
      }
    }
    if (!lost) this.checkStatements(record);
  }

  formatRuleFor({ values }: ArchiveRecord, file: ContentFile): FormatRuleSource | undefined {
    const role = file.values[this.vocabulary.roles.fileRole.slot] as string;
    return this.formats.find(({ condition, roles }) => holds(condition, values) && (roles?.includes(role) ?? true));
  }

  /** A conversion gives files their names, so only `validate` asks this. */
  checkNames(record: ArchiveRecord): void {
    const { name, slot } = this.vocabulary.roles.identifier;
    const identifier = record.raw[slot];
    if (!this.fileName || !identifier || hasErrors(record)) return;
    for (const file of record.files) {
      const { stem } = splitName(nameOf(file.path));
      const role = file.values[this.vocabulary.roles.fileRole.slot] as string;
      const number = Number(/\d{1,6}$/.exec(stem)?.[0] ?? 1);
      const variables = { [name]: identifier, role, original: stem, index: number, n: number };
      const own = this.names.filter(({ roles }) => roles?.includes(role) ?? true).map(({ template }) => template);
      const templates = own.length ? own : [this.fileName];
      const fits = (template: NameTemplate): boolean => {
        // Files of one role are told apart by a counter, which a lone one needs not have.
        const bare = (text: string): string =>
          tidyIdentifier(template.uses('index') ? text : text.replace(/[-_\d]+$/, ''));
        return bare(stem) === bare(template.render(record.values, variables));
      };
      if (templates.some(fits)) continue;
      const expected = templates.map((template) => template.render(record.values, variables)).join(' / ');
      addFinding(record, { code: 'file.misnamed', value: stem, params: { expected }, source: placeOf(file) });
    }
  }

  /** The record's size and format may be those of all its files or of any one of them. */
  private checkStatements(record: ArchiveRecord): void {
    const { contentFormat } = this.vocabulary.roles;
    const format = record.raw[contentFormat.slot];
    if (format && record.files.length && !formatAgrees(format, record.files)) {
      addFinding(record, {
        code: 'package.stated',
        field: contentFormat.name,
        value: format,
        params: { actual: splitName(record.files[0]?.name ?? '').extension },
      });
    }
    const { slot, name } = this.vocabulary.roles.contentSize;
    const stated = record.raw[slot];
    const sizes = record.files.map((file) => file.size ?? 0);
    const total = sum(sizes);
    const changed = record.findings.some(({ code }) => /^(digest|content)\.|^file\.(size|role-missing)$/.test(code));
    if (!stated || changed || [total, ...sizes].some((size) => sizeAgrees(stated, size))) return;
    addFinding(record, { code: 'package.stated', field: name, value: stated, params: { actual: formatSize(total) } });
  }
}

function formatFindings({ name, facts }: ContentFile, rule: FormatRuleSource): Finding[] {
  const extension = splitName(name).extension.toUpperCase();
  if (rule.refuse?.includes(extension)) return [{ code: 'file.compressed' }];
  if (rule.allow && !rule.allow.includes(extension))
    return [{ code: 'file.format', params: { allowed: rule.allow.join(', ') } }];
  if (!facts || facts.findings.length) return [];
  if (rule.sound && facts.media?.hasAudio === false) return [{ code: 'file.silent' }];
  return MEASURES.flatMap((measure): Finding | [] => {
    const [least, actual] = [rule[measure], facts.media?.[measure]];
    if (!least) return [];
    if (actual === undefined) return { code: 'file.unmeasured', params: { measure, least }, severity: 'warning' };
    const jfif = measure === 'dpi' ? facts.media?.jfifDpi : undefined;
    if (jfif && Math.min(jfif, actual) < least) {
      if (Math.max(jfif, actual) >= least)
        return { code: 'file.dpi-conflict', params: { least, exif: actual, jfif }, severity: 'warning' };
      return { code: 'file.quality', params: { measure, least, actual: `${actual} (EXIF) / ${jfif} (JFIF)` } };
    }
    const enough = actual >= least * (measure === 'bitRate' ? BIT_RATE_TOLERANCE : 1);
    return enough ? [] : { code: 'file.quality', params: { measure, least, actual: Math.round(actual) } };
  });
}
