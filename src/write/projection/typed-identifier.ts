import type { Format } from '../../mapping/format.js';
import { type Identifiers, partsOfScheme } from '../../mapping/identifiers.js';
import { identifierForms, opaqueScheme } from '../../read/normalise/reconcile.js';
import { type ArchiveRecord, isDerived, isUnread } from '../../record/record.js';

const UNKNOWN_SHAPE = ['id.form', 'id.resembles'];

/** Keeps a 档号 as its source typed it, for the targets that take any. It stands on both sides of the numbering. */
export class TypedIdentifiers {
  private readonly forms: ReturnType<typeof identifierForms>;
  private readonly takesAny: boolean;

  constructor(
    private readonly target: Format,
    private readonly neutral: Identifiers,
  ) {
    this.forms = identifierForms(target.vocabulary);
    this.takesAny = target.neutral || target.identifiers.asTyped;
  }

  /** A shape that nobody knows is no fault where none is prescribed. */
  admit(record: ArchiveRecord): void {
    const { vocabulary } = this.target;
    const { identifier } = vocabulary.roles;
    this.neutral.refresh(record.scheme, record.values);
    if (!this.takesAny || !isUnread(record, identifier.slot)) return;
    const finding = record.findings.find(
      ({ code, field }) => field === identifier.name && UNKNOWN_SHAPE.includes(code),
    );
    if (!finding) return;
    record.findings = record.findings.filter((other) => other !== finding);
    if (this.target.identifiers.shapes !== 'opaque') record.findings.push({ ...finding, code: 'id.kept' });
    record.unread = record.unread?.filter((slot) => slot !== identifier.slot);
    record.scheme = opaqueScheme(vocabulary, vocabulary.scheme(record.scheme).level);
  }

  /** Once the record has its 档号 in the target's terms. */
  respell(record: ArchiveRecord): void {
    if (!this.takesAny) return;
    const { vocabulary, identifiers, neutral } = this.target;
    const { identifier, identifierForm } = vocabulary.roles;
    const { values } = record;
    if (values[identifierForm.slot] === this.forms.none)
      record.findings = record.findings.filter(({ code }) => code !== 'id.absent');
    const typed = record.raw[identifier.slot] as string;
    // A format's own shape may lack a part of the neutral one.
    for (const finding of typed ? record.findings : [])
      if (finding.code === 'id.absent') Object.assign(finding, { code: 'id.kept', value: typed });
    if (neutral || !typed || !record.identifier) return;
    if (identifiers.shapes === 'any') {
      if (identifiers.key(typed) === identifiers.key(record.identifier)) record.identifier = typed;
      return;
    }
    const changed = partsOfScheme(vocabulary, record.scheme).some(
      ({ name, slot }) => isDerived(record, slot) || record.replaced?.some(([other]) => other === name),
    );
    if (!changed) record.identifier = typed;
    // Its parts will not be read back, so they are carried.
    const scheme = opaqueScheme(vocabulary, vocabulary.scheme(record.scheme).level);
    if (scheme !== record.scheme) record.schemeBefore ??= record.scheme;
    record.scheme = scheme;
  }
}
