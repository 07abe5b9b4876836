import type { Language } from '../../findings/definition.js';
import type { Report } from '../../report/report.js';
import { CONTROLS } from '../controls.js';

export type ControlName = keyof typeof CONTROLS;

function wordsIn(language: Language) {
  const t = (zh: string, en: string): string => (language === 'zh' ? zh : en);
  const n = (count: number): string => count.toLocaleString('en');
  return {
    language,
    number: n,
    control: (name: ControlName): string => CONTROLS[name][language],
    name: '档桥',
    other: t('English', '中文'),
    home: t('首页', 'Home'),
    cancel: t('取消', 'Cancel'),
    close: t('关闭', 'Close'),
    done: t('完成', 'Done'),
    ok: t('确定', 'OK'),
    remove: t('移除', 'Remove'),
    change: t('修改', 'Change'),
    choose: t('选择…', 'Choose…'),
    pick: t('请选择', 'Choose one'),
    blank: t('（空）', '(blank)'),
    example: t('例如：', 'For example: '),
    records: (count: number) => t(`${n(count)} 条`, `${n(count)} records`),
    places: (count: number) => t(`${n(count)} 处`, `×${n(count)}`),
    andOthers: (first: string, count: number) => t(`${first} 等 ${count} 项`, `${first} and ${count - 1} more`),
    position: (row: number) => t(`第 ${row} 行`, `row ${row}`),
    severities: { error: t('错误', 'Errors'), warning: t('警告', 'Warnings'), info: t('提示', 'Notes') },
    offline: t(
      '无法连接档桥。请确认启动档桥的那个窗口仍然开着。',
      'dangqiao cannot be reached. Check that its window is still open.',
    ),

    welcome: t('今天要做什么？', 'What is to be done?'),
    promise: t('全部在本机完成，不联网，不改动源文件。', 'Everything stays on this machine, and no source is changed.'),
    convertTitle: t('转换目录或移交包', 'Convert catalogues or packages'),
    convertAbout: t(
      '查看记录，改正问题，生成移交包。',
      'See the records, correct them, and make the transfer that the receiver wants.',
    ),
    validateTitle: t('四性检测', 'Validate (四性检测)'),
    validateAbout: t(
      '检测现成的移交包，生成检测报告。',
      'Check finished packages or catalogues, and get a report to print.',
    ),
    reopen: t('继续先前的作业', 'Reopen a job'),
    noJobs: t(
      '还没有作业。做过的设置和改正会记在本机，下次从这里继续。',
      'No jobs yet. Settings and corrections are kept on this machine, to go on from here.',
    ),
    openJobFile: t('打开作业文件…', 'Open a job file…'),
    corrections: (count: number) => t(`${n(count)} 项改正`, `${n(count)} corrections`),
    forget: t('删除', 'Forget'),
    forgetTitle: t('删除这项作业？', 'Forget this job?'),
    forgetAbout: t(
      '它的设置和改正将从本机删除，无法恢复。源文件和已转换的结果不受影响。',
      'Its settings and corrections are removed for good. Sources and results stay.',
    ),
    unit: t('本单位', 'Your unit'),
    unitAbout: t(
      '只用来补填源文件中没有的内容，并记在本机。',
      'These only fill what the source lacks, and are kept on this machine.',
    ),
    unitLabels: { name: t('单位名称', 'Name'), fonds: '全宗号', archive: '档案馆代码' },
    forgetUnit: t('清除本单位信息', "Forget the unit's details"),
    otherFonds: (fonds: string, known: string) =>
      t(
        `源文件的全宗号是 ${fonds}，而这里的信息属于全宗 ${known}。请核对单位名称是否适用。`,
        `The source is of 全宗 ${fonds}, and these details are of ${known}. Check that the name is right for it.`,
      ),

    sources: t('源文件', 'Sources'),
    toValidate: t('要检测的移交包或目录', 'Packages or catalogues to validate'),
    chooseSources: t('选择文件或文件夹…', 'Choose files or a folder…'),
    sourceKinds: t(
      'DBF、Excel、CSV、Access、XML、ZIP 或 RAR，可选多个，也可以把文件拖到这里。',
      'DBF, Excel, CSV, Access, XML, ZIP or RAR; one or many. Files can be dropped here too.',
    ),
    upload: t('上传文件', 'Upload files'),
    uploaded: t('临时副本', 'temporary copy'),
    folderDropped: t(
      '文件夹不能拖入，请用“选择文件或文件夹”。',
      'A folder cannot be dropped. Use "Choose files or a folder".',
    ),
    missing: (names: string) =>
      t(
        `找不到 ${names}。请重新选择，设置和改正都还在。`,
        `${names} cannot be found. Choose it again; the settings and corrections are kept.`,
      ),
    reading: t('正在读取…', 'Reading…'),
    found: t('读到的表', 'Tables found'),
    transferGroup: t('移交格式', 'For a transfer'),
    neutralGroup: t('供查看和修改', 'For looking at and editing'),
    pagesAbout: t('每件一个 PDF，图像不损失', 'One PDF an item, without loss'),
    paperAbout: t('不要求签发稿、处理单和过程信息', 'No drafts, routing slips or process steps are asked for'),
    catalogueOnlyAbout: t('不含电子文件', 'No content files'),
    renumberAbout: t('档号冲突或没有件号时，按日期顺序编号', 'In date order, where a 档号 collides or lacks its 件号'),
    seeRecords: t('查看记录', 'See the records'),
    startValidation: t('开始检测', 'Validate'),

    pickerPlaces: {
      ...{ home: t('个人文件夹', 'Home folder'), desktop: t('桌面', 'Desktop'), documents: t('文档', 'Documents') },
      ...{ downloads: t('下载', 'Downloads'), start: t('启动位置', 'Start folder'), drive: '' },
    },
    up: t('上一级', 'Up'),
    pastePath: t('粘贴路径后按回车', 'Paste a path, then Enter'),
    emptyFolder: t('这个文件夹是空的。', 'This folder is empty.'),
    moreEntries: (count: number) => t(`另有 ${n(count)} 项未列出。`, `${n(count)} more are not listed.`),
    newFolder: t('新建子文件夹（可不填）', 'New folder inside it (optional)'),
    takeFolder: t('选择此文件夹', 'Choose this folder'),
    takeFiles: (count: number) => t(`选择这 ${count} 项`, `Choose these ${count}`),

    convert: t('转换', 'Convert'),
    settings: t('设置', 'Settings'),
    checking: t('正在检测…', 'Checking…'),
    readAgain: t('重新读取', 'Read again'),
    readAgainAbout: t('源文件或电子文件有变动时使用', 'For when the sources or content files have changed'),
    standing: (valid: number, read: number) =>
      t(`${n(read)} 条记录，${n(valid)} 条合格`, `${n(valid)} of ${n(read)} records valid`),
    leftOutCount: (count: number) => t(`，另有 ${n(count)} 条不移交`, `, ${n(count)} left out`),
    ready: t('可以转换', 'Ready'),
    errorCount: (count: number) => t(`${n(count)} 个错误`, `${n(count)} errors`),
    causes: t('问题', 'Problems'),
    allRows: t('全部记录', 'All records'),
    correctedRows: t('改正过的记录', 'Corrected records'),
    noProblems: t('没有错误，也没有警告。', 'No errors and no warnings.'),
    settled: t('这类问题已全部解决。', 'None of these is left.'),
    nextCause: t('下一个问题', 'Next problem'),
    pairFiles: t('文件配对', 'Pair files'),
    unpaired: (records: number, files: number) =>
      t(`${n(records)} 条记录，${n(files)} 个文件`, `${n(records)} + ${n(files)}`),
    clause: (clause: string) => t(`标准条款 ${clause}`, `Clause ${clause}`),
    tables: t('表', 'Tables'),
    search: t('查找记录', 'Find records'),
    undo: t('撤销', 'Undo'),
    redo: t('重做', 'Redo'),
    fillDown: t('向下填充', 'Fill down'),
    fillDownAbout: t(
      '把这一格的值填入所选的各格；只选一格时，填入它下面连续的空格（Ctrl+D）',
      'Copies this cell into those selected, or else into the blanks below it (Ctrl+D)',
    ),
    filledDown: (count: number) =>
      count
        ? t(`已向下填充 ${n(count)} 格。`, `${n(count)} cells filled.`)
        : t(
            '下面没有空格。要覆盖已有的值，请先选中那些格。',
            'No blank is below. To overwrite values, select them first.',
          ),
    nothingToFill: t('所选的第一格没有值，没有填充。', 'The top cell is blank, so nothing was filled.'),
    replaceAll: t('全部替换', 'Replace all'),
    leaveOut: t('不移交', 'Leave out'),
    takeBack: t('恢复移交', 'Take back in'),
    leaveAllOut: t('这些记录都不移交', 'Leave all of these out'),
    leftOut: t('这条记录不移交。', 'This record is left out.'),
    row: t('行', 'Row'),
    inPackage: t('所在的包', 'Package'),
    grid: t('记录', 'Records'),
    noRows: t('没有符合条件的记录。', 'No record fits.'),
    keys: t('双击或按回车修改，再按回车确认', 'Double-click or Enter edits; Enter commits'),
    legend: { edited: t('已改正', 'Corrected'), derived: t('灰字为自动补填', 'Grey is filled in for you') },
    downloadCorrections: t('导出改正表', 'Download corrections'),
    downloadJob: t('导出作业文件', 'Download the job'),
    imported: (count: number) => t(`已导入 ${n(count)} 项改正。`, `${n(count)} corrections taken in.`),
    valueFor: (field: string) => t(`${field}的值`, `Value of ${field}`),
    byLookup: t('按另一列对照…', 'Look up by another column…'),
    takeAbove: t('全部取上一行的值', 'Take the value above in all'),
    turnOn: (label: string) => t(`勾选“${label}”`, `Tick "${label}"`),
    goTo: (label: string) => t(`打开“${label}”`, `Open "${label}"`),
    dropLost: t('删除这些改正', 'Drop these corrections'),
    lostCorrections: t('没有应用的改正（行号是原来的）', 'Corrections that were not applied, with their rows of then'),
    unreadInputs: t('以下问题不属于某一条记录', 'These belong to no one record'),

    record: t('当前记录', 'This record'),
    pickRecord: t('选中一条记录，这里会显示它的问题和电子文件。', 'Choose a record to see its problems and files.'),
    was: t('原值', 'Was'),
    becomes: t('转换为', 'Becomes'),
    revert: t('恢复原值', 'Put back'),
    files: t('电子文件', 'Content files'),
    fileless: t('没有电子文件。', 'No content files.'),
    pages: (count: number) => t(`${n(count)} 页`, `${n(count)} pp.`),
    merged: t('这些图像将合并为 PDF。', 'These images will be merged into a PDF.'),
    pageOf: (page: number, pages: number) => t(`第 ${page} / ${pages} 页`, `Page ${page} of ${pages}`),
    previousPage: t('上一页', 'Previous page'),
    nextPage: t('下一页', 'Next page'),
    enlarge: t('放大查看', 'Enlarge'),
    noLook: t('这个文件无法在这里预览。', 'This file cannot be shown here.'),
    withoutFile: t('没有文件的记录', 'Records with no file'),
    withoutRecord: t('没有记录的文件', 'Files with no record'),
    filter: t('筛选', 'Filter'),
    none: t('没有', 'None'),
    firstOnly: t('只列出了前面一部分，其余请筛选。', 'Only the first are listed. Filter for the others.'),
    pair: t('配对', 'Pair'),
    pairAbout: t(
      '选一条记录，再勾选它的文件。名称中有页码的按页码排序，其余按勾选的顺序。',
      'Choose a record, then tick its files. Page numbers in their names give the order, or else your ticks do.',
    ),
    unpairable: t(
      '文件名中含有分号或竖线，无法配对。请先给它改名。',
      'A name with a semicolon or a bar cannot be paired. Rename the file first.',
    ),

    replaceIn: (field: string) => t(`替换“${field}”中的值`, `Replace a value of ${field}`),
    value: t('原值', 'Value'),
    by: t('改为', 'Replace by'),
    willChange: (count: number) =>
      t(
        `各表中共有 ${n(count)} 处将被替换，灰字不变。`,
        `${n(count)} cells in all tables will change. Grey text stays.`,
      ),
    onlyBlanks: t('只补填无法从别处得到值的空白。', 'Only blanks that nothing else fills are changed.'),
    replace: t('替换', 'Replace'),
    replacements: t('已做的全部替换', 'Replacements made'),
    above: t('（上一行的值）', '(the value above)'),
    lookupFrom: t('依据的列', 'By column'),
    lookupTo: t('填写的字段', 'Field to fill'),
    lookupFills: t(
      '按左列的值补填空白；不填的行保持不变。',
      'Fills blanks by the value on the left. Rows left empty change nothing.',
    ),
    lookupRecodes: t(
      '把左列的值改为新值；不填的行保持不变。',
      'Changes each value on the left. Rows left empty change nothing.',
    ),
    newValue: (field: string) => t(`新${field}`, `New ${field}`),
    count: t('记录数', 'Records'),
    tooManyValues: t(
      '这一列的值太多，只列出一部分。请改用对照表文件。',
      'There are too many values to list. Use a lookup file.',
    ),
    newLookup: t('新建对照表…', 'New lookup table…'),
    lookupFile: t('使用对照表文件…', 'Use a lookup file…'),
    pairs: (count: number) => t(`${count} 项`, `${count} values`),

    sections: {
      ...{ common: t('常用', 'Common'), values: t('字段的值', 'Values'), reading: t('读取', 'Reading') },
      ...{ earlier: t('接续与还原', 'Earlier runs'), output: t('输出', 'Output') },
    },
    field: t('字段', 'Field'),
    addField: t('添加字段…', 'Add a field…'),
    content: t('值', 'Value'),
    defaultAbout: t('只填入该字段为空的记录。', 'Only where the field is blank.'),
    setAbout: t('每条记录都改成这个值，原值另存在报告中。', 'In every record. The old value is kept in the report.'),
    lookupAbout: t(
      '按一列的值填写另一个字段，例如按“机构”填写“机构名称”。',
      'Fills one field by another, for example 机构名称 by 机构.',
    ),
    afterAbout: t(
      '选择先前的输出文件夹。件号和流水号接着编，已移交的记录不再重复。',
      'Choose the earlier output folder. Numbers go on, and its records are not written again.',
    ),
    restoreAbout: t(
      '把先前转换过的结果再转回时，选择那一次的报告文件夹。',
      "When converting a result back, choose that conversion's report folder.",
    ),
    outAbout: t(
      '不选择时，转换后在页面上下载。量大或需要中途续做时，请选择。',
      'Without one, download the result. Choose one for a large transfer, or to be able to resume.',
    ),
    automatic: t('自动识别', 'Detect'),
    byFormat: t('依目标格式', "The format's own"),
    policies: {
      fail: t('改正之前不转换', 'Convert nothing until corrected'),
      skip: t('只转换合格的记录', 'Convert only the valid records'),
      keep: t('尽量全部转换', 'Convert all that fit'),
    },
    packings: { true: t('压缩为 ZIP', 'ZIP'), false: t('文件夹', 'Folder') },
    mapColumns: [
      t('源文件的列', 'Source column'),
      t('值（示例）', 'Example'),
      t('含义', 'Means'),
      t('写入目标格式的', 'Goes to'),
    ],
    unread: t('（不解释，另存）', '(not read; carried)'),
    carried: t('另存', 'carried'),

    phases: {
      read: t('正在读取', 'Reading'),
      files: t('正在检测电子文件', 'Checking files'),
      write: t('正在写出', 'Writing'),
    },
    converting: t('正在转换', 'Converting'),
    validating: t('正在做四性检测', 'Validating'),
    cancelled: t('已取消，未完成的输出已清除。', 'Cancelled. Unfinished output was removed.'),
    notConverted: t('没有转换', 'Not converted'),
    verdict: ({ ok, command, outputs, records }: Report): string => {
      if (command === 'validate')
        return ok ? t('四性检测通过', 'The validation passed') : t('四性检测不通过', 'The validation failed');
      if (ok) return t('转换完成', 'Converted');
      if (!outputs.length) return t('有错误，没有转换', 'There are errors, so nothing was written');
      return records.written + records.carried < records.read
        ? t('有错误，只转换了一部分', 'There are errors, so only a part was written')
        : t('已转换，但仍有错误', 'Converted, but errors remain');
    },
    tally: ({ command, records, totals, corrections }: Report): string => {
      const [read, valid, written, errors, warnings] = [
        records.read,
        records.valid,
        records.written,
        totals.errors,
        totals.warnings,
      ].map(n);
      const others = [
        records.carried && t(`，另存 ${n(records.carried)} 条`, `, ${n(records.carried)} carried`),
        corrections?.leftOut && t(`，另有 ${n(corrections.leftOut)} 条不移交`, `, ${n(corrections.leftOut)} left out`),
      ];
      const outcome =
        command === 'validate'
          ? t(`合格 ${valid} 条`, `${valid} valid`)
          : t(`写出 ${written} 条`, `${written} written`);
      const rest = outcome + others.filter(Boolean).join('');
      return t(
        `读取 ${read} 条，${rest}；${errors} 个错误，${warnings} 个警告。`,
        `${read} read, ${rest}. Errors: ${errors}. Warnings: ${warnings}.`,
      );
    },
    downloadAll: t('下载全部结果', 'Download everything'),
    backToRecords: t('返回记录', 'Back to the records'),
    validateAnother: t('检测其他文件', 'Validate others'),
    addLater: t('再补一批', 'Add more to this transfer'),
    failedInputs: (count: number) => t(`有错误的源文件（${count} 个）`, `Sources with errors (${count})`),
    notWritten: t('未转换', 'not converted'),
    results: t('转换结果', 'What was made'),
    packagesChecked: t('检测的移交包', 'Packages validated'),
    writtenTo: t('已写入：', 'Written to '),
    notKept: t(
      '结果只是临时存放，请在离开本页前下载。',
      'The result is kept only for now. Download it before you leave.',
    ),
    notValidated: t(
      '结果不是完整的移交包，未做四性检测。',
      'The result is no whole transfer, so it was not validated.',
    ),
    paperwork: t('报告与表格', 'Reports and forms'),
    headings: {
      authenticity: t('真实性', 'Authenticity'),
      integrity: t('完整性', 'Integrity'),
      usability: t('可用性', 'Usability'),
      security: t('安全性', 'Security'),
    },
    statuses: {
      passed: t('通过', 'passed'),
      failed: t('不通过', 'failed'),
      skipped: t('未检测', 'skipped'),
      'needs-person': t('需人工', 'needs a person'),
    },
    forPerson: (count: number) => t(`另有 ${count} 项需人工检测。`, `${count} checks need a person.`),
    validationReport: t('四性检测明细', 'Validation in detail'),
    reportFiles: {
      'report.html': t('报告（可打印）', 'Report, for printing'),
      'findings.csv': t('问题清单', 'All findings'),
      'crosswalk.csv': t('新旧档号对照表', 'Old 档号 beside new'),
      'corrections.xlsx': t('改正表', 'Corrections'),
      'corrected.csv': t('改正清单', 'What was corrected'),
      'pages.csv': t('已合并的图像清单', 'Merged images'),
      'carried.jsonl': t('目标格式容纳不下的值', 'Values that had no place'),
      'sample.csv': t('抽检清单', 'Sample to inspect by hand'),
    } as Record<string, string>,
  };
}

/** In the page's language of the moment. */
export let words = wordsIn('zh');

export function speak(language: Language): void {
  words = wordsIn(language);
  document.documentElement.lang = language === 'zh' ? 'zh-CN' : 'en';
}
