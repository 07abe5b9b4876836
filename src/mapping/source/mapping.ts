import type { Severity } from '../../findings/definition.js';
import type { Recipe } from '../../values/digest.js';
import type { Meaning, Spelling, ValueType } from '../../values/rule.js';
import type { FormSource, PrintedCatalogueSource } from './forms.js';
import type { TransferSource } from './transfer.js';

// The YAML files as they are written. schemas/mapping.schema.json checks them; docs/mappings.md explains them.

export type Scope = 'record' | 'event' | 'file';
export type Level = 'volume' | 'item';
export type Syntax = 'xml' | 'dbf' | 'csv' | 'xlsx' | 'jsonl' | 'text' | 'any';
export type ConditionSource = Record<string, string | string[]>;

export interface TermSource extends Meaning {
  /** A regular expression for this field as a part of a 档号. */
  part?: string;
  /** As a part of a 档号, it is these fields between dots. One without a `sign` is known by its place. */
  madeOf?: string[];
  /** A regular expression that tells this field from the others that a part is `madeOf`. */
  sign?: string;
  inIdentifier?: Record<string, string>;
  /** Where the column's value goes when it is the name, and the 档号 has the code. */
  spelledOut?: string;
  /** As a part of a 档号, a value of this shape gets a warning. */
  doubtful?: string;
  /** In a sheet's title, words of this shape speak of the field without giving a value. */
  vague?: string;
  /** Its codes run from the least restricted up, and no format may read one back lower. */
  ordered?: boolean;
  /** No format may give two of its codes one spelling. */
  distinct?: boolean;
  /** An item that lacks it takes its volume's. */
  inherited?: boolean;
  /** A volume that lacks it takes it from its items. */
  summary?: Partial<Record<'earliest' | 'latest' | 'sum' | 'count' | 'highest', string>>;
  /** Its `summary` is compared with what a volume states, and fills no blank. */
  onlyCompared?: boolean;
  /** The codes under which people outside the archive may see a record. */
  open?: string[];
  /** A record with one of these values is no longer classified. */
  declassifies?: string[];
  /** The fields that hold the two dates of a period. */
  ends?: [string, string];
  /** The levels at which a blank access is never taken for open. */
  restricted?: string[];
  /** A step with this value no longer counts, or does not yet. */
  withdraws?: string;
}

export interface SchemeSource {
  level: Level;
  within?: string;
  when?: ConditionSource;
  /** Read with any separators. The first is the neutral spelling. */
  patterns: string[];
  /** Read only with dots and dashes where the pattern has them. */
  dotted?: string[];
  /** A number that matches this regular expression only resembles the scheme. */
  unless?: string;
  /** Its 档号 has no parts, and is kept as typed. */
  opaque?: boolean;
  /** A table or folder for that scheme serves this one too. */
  like?: string;
  /** A mapping added it. */
  added?: true;
}

/** A scheme that a mapping declares. */
export interface OwnSchemeSource extends Partial<Pick<SchemeSource, 'level' | 'within' | 'when'>> {
  pattern: string;
}

/** A template for each scheme; or any 档号 as it was typed, with or without reading its parts; or no 档号. */
export type IdentifiersSource = Record<string, string> | 'any' | 'opaque' | 'none';

export type TermsSource = Partial<Record<Scope, Record<string, TermSource>>>;

/** What the engine calls the fields that it treats specially. The vocabulary says which field has each role. */
export type Role =
  | 'identifier'
  | 'identifierForm'
  | 'key'
  | 'fonds'
  | 'category'
  | 'year'
  | 'retention'
  | 'number'
  | 'title'
  | 'reference'
  | 'date'
  | 'startDate'
  | 'endDate'
  | 'secrecy'
  | 'secrecyTerm'
  | 'access'
  | 'note'
  | 'formerIdentifier'
  | 'contentReference'
  | 'contentSize'
  | 'contentFormat'
  | 'pageCount'
  | 'firstPage'
  | 'fileRole'
  | 'fileNumber'
  | 'guessedRole'
  | 'filePosition'
  | 'fileTitle'
  | 'attachments'
  | 'version'
  | 'action';

/** vocabulary.yaml: the fields of the neutral record, and what all formats share. */
export interface VocabularySource extends TermsSource {
  roles: Record<Role, string>;
  schemes: Record<string, SchemeSource>;
  transferFields: string[];
  unitFields: string[];
  withoutPages: ConditionSource;
  printedCatalogues: PrintedCatalogueSource[];
  eraNote: string;
  englishHeadings: Record<string, string[]>;
  fileWords: Record<'page' | 'versions' | 'doubtful' | 'volumeParts', string[]>;
}

/** How a breach of a rule is reported. */
export interface ClauseSource {
  severity?: Severity;
  clause?: string;
}

/** A regular expression that a value is held to, and what it asks for in words. */
export interface ShapeSource extends ClauseSource {
  pattern: string;
  zh: string;
  en: string;
}

export interface ValueSource extends Spelling {
  shapes?: ShapeSource[];
  /** For the field as a part of a 档号. */
  partShapes?: ShapeSource[];
  /** A time may be given as eight digits. */
  dateAlone?: boolean;
  inIdentifier?: Record<string, string>;
  names?: Record<string, string>;
  accept?: string[];
  unpadded?: boolean | 'everywhere';
  waiveLength?: boolean;
  prefix?: string;
  suffix?: string;
  /** Of a date or time, such as `yyyy-MM-dd`. */
  format?: string;
}

export interface FieldSource extends ValueSource {
  name: string;
  label?: string;
  alias?: string[];
  is?: string;
  type?: ValueType;
  required?: boolean | 'warn';
  length?: number;
  pattern?: string;
  else?: string | string[];
  default?: string;
  constant?: string;
  unique?: boolean;
  /** No number is skipped among the records that agree in these fields. */
  consecutive?: string[];
  /** By date field: what this field says when that date has an unknown part. */
  notesZeros?: Record<string, string>;
  anyCharacter?: boolean;
  /** Each term of the list has an XML element of its own. */
  repeat?: boolean;
  /** The DBF column's type. */
  column?: 'C' | 'N' | 'D' | 'L';
  decimals?: number;
  /** A value for the records that `mapping check` makes up. */
  example?: string;
  attributes?: Record<string, string>;
  clause?: string;
}

export interface FieldsSource {
  fields?: FieldSource[];
  /** Changes to single fields of an inherited list, by name. */
  amend?: Record<string, Partial<FieldSource>>;
  add?: (FieldSource & { after?: string; before?: string })[];
  remove?: string[];
  attributes?: Record<string, string>;
  omitBlank?: boolean;
  open?: boolean;
}

export interface TableSource extends FieldsSource {
  title?: string;
  scheme?: string;
  when?: ConditionSource;
  /** Records that belong in another table, and the part that their 档号 lacks for it. */
  refuses?: (ClauseSource & { when: ConditionSource; lacks: string })[];
}

export interface GroupSource extends FieldsSource {
  element: string;
  after?: string;
}

export type TreeSource = string | TreeSource[] | { [name: string]: TreeSource };

export interface DocumentSource extends TableSource {
  name?: string;
  about?: 'package';
  syntax: Syntax;
  detect?: 'strict' | 'exact' | 'fallback';
  encoding?: string;
  tables?: string[];
  only?: string[];
  events?: GroupSource;
  files?: GroupSource;
  record?: string;
  /** The path from a volume's element to each of its items. */
  items?: string;
  /** What an XML catalogue says of all its records, by paths from its root. */
  header?: FieldsSource;
  namespace?: string;
  rootAttributes?: Record<string, string>;
  pairs?: { element: string; name: string; value?: string };
  labelAttribute?: string;
  anyNames?: boolean;
  rulesSwitch?: string;
  /** By attribute: the values that mark an optional object inside a record. Its pairs are carried. */
  extras?: Record<string, string[]>;
  separator?: string;
  tree?: Record<string, TreeSource>;
  banners?: string[];
  ambiguous?: Record<string, string[]>;
  neutral?: { level: string; levels: Record<Level, string>; events: string; files: string };
}

export interface EntrySource {
  path: string;
  alias?: string[];
  document?: string;
  digest?: boolean;
  optional?: boolean;
}

export interface NeedSource extends FileRuleSource {
  /** Not asked of scanned paper. */
  bornDigital?: boolean;
}

export interface FileRuleSource {
  roles?: string[];
  when?: ConditionSource;
  severity?: Severity;
  clause?: string;
}

export interface FormatRuleSource extends FileRuleSource {
  allow?: string[];
  refuse?: string[];
  dpi?: number;
  sampleRate?: number;
  bitRate?: number;
  sound?: boolean;
}

export interface ItemSource {
  folder: string | Record<string, string>;
  entries?: EntrySource[];
  content?: string;
  /** The field that names a record's files, where items share a folder. */
  match?: string;
  /** `validate` accepts an item's files in any folder. */
  anyFolder?: boolean;
  listedPath?: { from: 'package' | 'item'; separator?: string; rooted?: boolean };
  names?: (FileRuleSource & { name: string; several?: string })[];
  fileName?: string;
  /** A file that has one of these names keeps it. */
  keptNames?: string[];
  /** `validate` holds the files to `fileName`. */
  strictNames?: boolean;
  extensions?: 'upper' | 'lower';
  needs?: NeedSource[];
  steps?: Pick<NeedSource, 'severity' | 'clause' | 'bornDigital'>;
  formats?: FormatRuleSource[];
}

export type DigestAlgorithm = 'md5' | 'sha256' | 'sm3';

export interface PackageSource {
  name: string;
  classifiedName?: string;
  /** Other shapes of name, which are read and never written. */
  alias?: string[];
  /** `validate` holds the package to `name`. */
  strictName?: ClauseSource;
  /** Fields that have one value in a package. */
  single?: Record<string, ClauseSource>;
  serial?: string;
  limit?: string;
  zip?: boolean;
  /** `false` puts the entries at the top of the ZIP, and not in a folder of the package's name. */
  topFolder?: boolean;
  digest?: DigestAlgorithm;
  recipes?: Recipe[];
  free?: string[];
  entries?: EntrySource[];
  item?: string | ItemSource;
}

/** One mapping file, which describes one format. */
export interface MappingSource {
  version?: number;
  id?: string;
  title?: string;
  standard?: string;
  extends?: string | string[];
  vocabulary?: TermsSource;
  lengths?: 'characters' | 'bytes';
  special?: string;
  implied?: Record<string, string>;
  key?: string;
  values?: Record<string, ValueSource & { pattern?: string }>;
  identifiers?: IdentifiersSource;
  schemes?: Record<string, OwnSchemeSource>;
  encoding?: string;
  tables?: Record<string, TableSource>;
  documents?: Record<string, DocumentSource>;
  output?: string;
  package?: PackageSource;
  forms?: FormSource[];
  transfer?: TransferSource;
}
