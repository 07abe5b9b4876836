import type { FindingCode } from '../findings/catalogue.js';
import type { Bilingual, Language } from '../findings/definition.js';
import { definitionOf, explain, type Finding, type Phrasing } from '../findings/finding.js';
import { findingOf } from '../jobs/failure.js';
import { CONTROLS, type Control } from './controls.js';
import type { Failure } from './protocol.js';

const inGrid = {
  zh: '请在表格中核对各列是否错位，或从备份恢复。',
  en: 'See in the grid whether the columns are shifted, or restore a backup.',
};

const lost = {
  zh: '请点击“删除这些改正”；如仍需改正，请在表格中重新填写。',
  en: 'Press "Drop these corrections", and make them again in the grid if they are still needed.',
};

/** Where naming the control is not enough, since the work is done otherwise on the page. Flags stand for controls here too. */
const REMEDIES: Partial<Record<FindingCode, Bilingual>> = {
  'field.missing': {
    zh: '请双击单元格填写；各条相同的用 --default，随另一列而定的用 --lookup。',
    en: 'Double-click the cell to fill it. For one value in all, use --default; for one that follows another column, --lookup.',
  },
  'file.none': {
    zh: '请在“文件配对”中为它指定文件，或核对 --files；确无文件的，可设为“不移交”。',
    en: 'Give it a file under "Pair files", or check --files. If it has none, choose "Leave out".',
  },
  'file.stray': {
    zh: '请在“文件配对”中把它配给一条记录，或将它移走。',
    en: 'Give it to a record under "Pair files", or move it away.',
  },
  'file.role-missing': {
    zh: '请补入该文件，并按其角色命名；如果是扫描件，请勾选 --paper。',
    en: 'Add the file, named for its role. For scans, tick --paper.',
  },
  'steps.none': {
    zh: '电子公文应附办理过程；如果是扫描件，请勾选 --paper。',
    en: 'A born-digital document should have its steps. For scans, tick --paper.',
  },
  'id.duplicate': { zh: '请改正其中一条，或把它设为“不移交”。', en: 'Correct one of them, or choose "Leave out".' },
  'column.unseen': { zh: '请在 --map 中恢复该列的设定。', en: 'Take that column back under --map.' },
  'usage.field': { zh: '请从列表中选择字段。', en: 'Choose a field from the list.' },
  'input.unknown-columns': {
    zh: '请用 --map 说明各列，或为表格加上表头。',
    en: 'Say what they mean under --map, or give the table headings.',
  },
  'output.exists': { zh: '请点击 --force，或另选 --out。', en: 'Press --force, or choose another --out.' },
  'output.interrupted': {
    zh: '请点击 --resume，或点击 --force 从头再来。',
    en: 'Press --resume, or --force to start afresh.',
  },
  'output.resume-differs': {
    zh: '请恢复原来的设置，或点击 --force 从头再来。',
    en: 'Put the settings back, or press --force to start afresh.',
  },
  'correction.unmatched': lost,
  'correction.ambiguous': lost,
  'web.expired': {
    zh: '请刷新页面；设置和改正都还在。',
    en: 'Reload the page; the settings and corrections are kept.',
  },
  'run.cancelled': { zh: '', en: '' },
  'dbf.record-length': inGrid,
  'dbf.bad-record': inGrid,
};

/** A flag, with the verb before it and the value after it. */
const FLAG = {
  zh: /(在?转换时加上?|不加|加上|加|去掉)? ?--([a-z][a-z-]+)(?: (?:[^\s，；。、]*=[^\s，；。、]*|([\w{}-]+)))? ?/g,
  en: /(?:\b([Aa]dd|[Dd]rop|[Rr]emove|[Ww]ithout) )?--([a-z][a-z-]+)(?: (?:\S*=[^\s,.;]*|(skip|keep|pdf|gb18030|\{\w+\})))?/g,
};
const VALUES: Record<string, Bilingual> = {
  skip: { zh: '只转换合格的记录', en: 'Convert only the valid records' },
  keep: { zh: '尽量全部转换', en: 'Convert all that fit' },
};

/** What the command line has done in a workbook is done in the grid. */
const nameGrid = (template: string): string =>
  template.replace(/在(新的)?改正表中/g, '在表格中').replace(/\b(in) (the new )?corrections\.xlsx/gi, '$1 the grid');

const OF_PLACES: FindingCode[] = ['id.duplicate', 'id.collision'];
/** The folders above a source only lengthen a place that a message quotes. */
const FOLDERS_ABOVE = /^(?:[A-Z]:)?[\\/](?:(?![^\\/]*\.(?:zip|rar)[\\/])[^\\/]*[\\/])*/i;

function nameControls(template: string, language: Language): string {
  return template.replace(FLAG[language], (whole, verb = '', flag, value) => {
    const control = (CONTROLS as Record<string, Control>)[flag];
    if (!control) return whole;
    const choice = value && control.kind !== 'switch' ? (VALUES[value]?.[language] ?? value) : '';
    const isOff = /不加|去掉|drop|remove|without/i.test(verb);
    if (language === 'zh') {
      const verbs = { switch: ['勾选', '不勾选'], button: ['点击', '不点击'], other: ['使用', '不使用'] };
      const own = verb && verbs[control.kind ?? 'other'][Number(isOff)];
      return `${own}“${control.zh}”${choice && `中的“${choice}”`}`;
    }
    const verbs = { switch: ['tick', 'untick'], button: ['press', 'leave'], other: ['use', 'clear'] };
    const own = /without/i.test(verb) ? verb : verb && (verbs[control.kind ?? 'other'][Number(isOff)] as string);
    const start = /^[A-Z]/.test(verb) ? own.charAt(0).toUpperCase() + own.slice(1) : own;
    return `${start && `${start} `}"${control.en}"${choice && `: ${choice}`}`;
  });
}

/** Words findings for the page: controls in place of flags, and formats by their titles. */
export function pagePhrasing(formats: readonly { id: string; title: string }[]): Phrasing {
  const titles = new Map(formats.map(({ id, title }) => [id, title]));
  const entitle = (text: string): string => text.replace(/[a-z][a-z\d-]+/g, (id) => titles.get(id) ?? id);
  const wordings = new Map<string, readonly [string, string]>();
  return (finding, language) => {
    const { code, params, value } = finding;
    const key = `${code} ${language}`;
    let wording = wordings.get(key);
    if (!wording) {
      const [message, remedy] = definitionOf(code)[language];
      wording = [
        // The page keeps none of a record's values to know it by, and lists the lost corrections instead.
        nameControls(REMEDIES[code] === lost ? message.replace(/ ?[（(]\{value\}[）)]/, '') : message, language),
        nameControls(REMEDIES[code]?.[language] ?? nameGrid(remedy), language),
      ];
      wordings.set(key, wording);
    }
    // A source's own values are quoted as they are. Only what the engine says of options and formats is reworded.
    const ofOptions = code.startsWith('usage.');
    if (!ofOptions && !params?.target && !params?.other) return [wording, finding];
    const reword = (text: string | number): string => entitle(nameControls(String(text), language));
    const own: Finding = { ...finding, params: { ...params }, value: ofOptions && value ? reword(value) : value };
    for (const name of ['target', 'option', 'expected'])
      if (own.params?.[name]) own.params[name] = reword(own.params[name]);
    if (own.params?.other && OF_PLACES.includes(code))
      own.params.other = String(own.params.other).replace(FOLDERS_ABOVE, '');
    return [wording, own];
  };
}

/** A failure that another process has worded already. */
export class WordedFailure extends Error {
  readonly statusCode = 400;

  constructor(readonly failure: Failure) {
    super(failure.text);
  }
}

/** Whatever was thrown, as the page shows it. */
export function failureOf(error: unknown, language: Language, formats?: Parameters<typeof pagePhrasing>[0]): Failure {
  if (error instanceof WordedFailure) return error.failure;
  const finding = findingOf(error);
  const { source } = finding;
  // A value that an option gave has that option for its place.
  const place = source?.file.startsWith('--')
    ? { file: source.file.replace(/^\S+/, (flag) => nameControls(flag, language)) }
    : source;
  return {
    code: finding.code,
    text: explain({ ...finding, source: place }, language, formats && pagePhrasing(formats)),
  };
}
