import type { Format, Layout } from '../../mapping/format.js';
import { NameKeys } from '../../mapping/name-keys.js';
import { listedNames } from '../../record/file-names.js';
import { type ArchiveRecord, addFinding } from '../../record/record.js';

/**
 * Where only its name shows whose a file is, sees that it would not be read as another record's: the second page
 * of 5 is 5-2, and so may a record be. Whichever of the two comes later has the finding.
 */
export class SharedNames {
  private readonly keys: NameKeys;
  private readonly layout: Layout;
  /** By package and key: the record that has it. */
  private readonly owners = new Map<string, string>();
  /** By package and key: a file that a record with that key would take from its owner. */
  private readonly exposed = new Map<string, { name: string; owner: string }>();
  /** By package, folder and value of the `match` field: the record that has it. */
  private readonly matched = new Map<string, string>();

  constructor(private readonly format: Format) {
    this.keys = new NameKeys(format.vocabulary);
    this.layout = format.layout as Layout;
  }

  check(record: ArchiveRecord, folder: string, names: readonly string[]): void {
    const { key, vocabulary } = this.format;
    const { values } = record;
    const owner = key.type === 'identifier' ? record.identifier : (values[key.slot] as string);
    const matchTerm = vocabulary.find(this.layout.item.match ?? '');
    const match = values[matchTerm?.slot ?? -1];
    const own = [owner, ...listedNames(match ?? '')].flatMap((text) => (text ? this.keys.of(text) : []));
    const within = `${this.layout.name.render(values)}/`;
    const clashes: { name: string; other: string }[] = [];
    for (const mine of own) {
      const file = this.exposed.get(within + mine);
      if (file && file.owner !== owner) clashes.push({ name: file.name, other: file.owner });
      this.owners.set(within + mine, owner);
    }
    if (match) {
      const other = this.matched.get(`${within}${folder}/${match}`) ?? owner;
      if (other !== owner) clashes.push({ name: match, other });
      this.matched.set(`${within}${folder}/${match}`, other);
    }
    for (const name of names) {
      if (matchTerm && ![...this.keys.stretches(name, true)].some((stretch) => own.includes(stretch.key))) {
        addFinding(record, { code: 'file.name-unowned', field: matchTerm.name, value: name });
        continue;
      }
      for (const { key: longer } of this.keys.stretches(name, false)) {
        if (own.includes(longer)) break;
        const other = this.owners.get(within + longer);
        if (other) clashes.push({ name, other });
        this.exposed.set(within + longer, { name, owner });
      }
    }
    const [clash] = clashes;
    if (clash) addFinding(record, { code: 'file.name-shared', value: clash.name, params: { other: clash.other } });
  }
}
