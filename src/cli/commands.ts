import type { Bilingual } from '../findings/definition.js';

// The command line as data: it gives the parser, the help in both languages, and docs/commands.md.

export interface Flag extends Bilingual {
  /** How the value is shown. A flag without one is a switch. */
  value?: string;
  repeats?: true;
  /** It names an input, so a second may not quietly replace the first. */
  once?: true;
  choices?: readonly string[];
  required?: true;
}

export interface Command extends Bilingual {
  /** The name, then the positional arguments: <required>, [optional], and `..` for many. */
  usage: string;
  flags: Record<string, Flag>;
}

export const GLOBAL_FLAGS: Record<string, Flag> = {
  mappings: {
    value: 'DIR',
    repeats: true,
    zh: '自定义映射文件所在的文件夹',
    en: 'A folder with mapping files of your own',
  },
  lang: {
    value: 'LANG',
    choices: ['zh', 'en'],
    zh: '提示语言，默认随系统',
    en: "The language of messages; the default is the system's",
  },
  json: { zh: '以 JSON 输出结果', en: 'Print the result as JSON' },
  quiet: { zh: '只显示错误', en: 'Show errors only' },
  help: { zh: '显示帮助', en: 'Show the help' },
  version: { zh: '显示版本', en: 'Show the version' },
};

const FROM: Flag = {
  value: 'FORMAT',
  zh: '源格式，默认按内容识别',
  en: "The source's format; the default is to detect it from the content",
};
const PAPER: Flag = {
  zh: '电子文件是纸质档案的扫描件：不要求签发稿、处理单和过程信息',
  en: 'The files are scans of paper: do not ask for drafts, routing slips or process steps',
};

const READING: Record<string, Flag> = {
  encoding: {
    value: 'E',
    zh: '源文件及压缩包内文件名的编码，默认自动识别',
    en: 'The encoding of the source and of names in archives; the default is to detect it',
  },
  map: {
    value: 'COLUMN=FIELD',
    repeats: true,
    zh: '说明源列对应的字段；字段留空则原样保留该列',
    en: 'Say what a source column means; an empty field carries it unread',
  },
};
const NOW: Flag = {
  value: 'TIME',
  zh: '写入输出的时间；相同的输入和时间得到相同的字节',
  en: 'The time to write; the same input and time give the same bytes',
};
const CONNECTING: Record<string, Flag> = {
  wsdl: { value: 'URL', required: true, zh: '接收服务的 WSDL 地址', en: "The address of the receiving service's WSDL" },
  ca: { value: 'FILE', zh: '要信任的证书', en: 'A certificate to trust' },
  timeout: { value: 'SECONDS', zh: '服务器无响应多久算超时', en: 'How long a server may stay silent' },
};

export const COMMANDS = {
  convert: {
    usage: 'convert [inputs..]',
    zh: '转换目录或移交包',
    en: 'Convert catalogues and packages',
    flags: {
      to: { value: 'FORMAT', zh: '目标格式', en: 'The format to write' },
      out: { value: 'DIR', zh: '输出文件夹', en: 'The folder for the deliverables and the report' },
      from: FROM,
      'catalogue-only': {
        zh: '只写目录文件，不含电子文件，不压缩',
        en: 'Write only the catalogue, at its place in the package, unzipped',
      },
      files: {
        value: 'DIR',
        once: true,
        zh: '按档号或电子文档号挂接此文件夹（或 ZIP）中的文件',
        en: 'Attach the files of this folder or ZIP, by 档号 or 电子文档号',
      },
      set: { value: 'FIELD=VALUE', repeats: true, zh: '替换每条记录的该字段', en: 'Replace a field in every record' },
      default: { value: 'FIELD=VALUE', repeats: true, zh: '该字段为空时填入', en: 'Fill a field where it is blank' },
      lookup: { value: 'FILE', repeats: true, zh: '按对照表填写或改写字段', en: 'Fill or recode fields from a table' },
      ...READING,
      corrections: {
        value: 'FILE',
        once: true,
        zh: '应用填好的 report/corrections.xlsx；源数据不变',
        en: 'Apply a filled-in report/corrections.xlsx; the source stays as it is',
      },
      pages: {
        value: 'FORMAT',
        choices: ['pdf'],
        zh: '把每件的扫描图像无损合并为一个 PDF',
        en: 'Merge each item’s page images into one PDF, without loss',
      },
      paper: PAPER,
      renumber: {
        zh: '档号冲突或没有件号时，按日期顺序编号',
        en: 'Give a new 件号, in date order, where one collides or is lacking',
      },
      'on-invalid': {
        value: 'WHAT',
        choices: ['fail', 'skip', 'keep'],
        zh: '有错误时：fail 只出报告（默认），skip 只写合格记录，keep 尽量全写',
        en: 'With errors: fail writes only the report (the default), skip the valid records, keep all that fit',
      },
      after: {
        value: 'DIR',
        repeats: true,
        zh: '接续先前的输出：件号和流水号顺延，已输出的记录不再重复',
        en: 'Follow an earlier output: numbers and serials go on, and its records are not written again',
      },
      restore: {
        value: 'REPORT_DIR',
        repeats: true,
        zh: '还原先前转换所保留的值',
        en: 'Put back what an earlier conversion carried',
      },
      'out-encoding': {
        value: 'E',
        zh: 'XML、文本、CSV 和 DBF 输出的编码：gbk、gb18030 或 utf-8（DBF 除外）',
        en: 'The encoding of XML, text, CSV and DBF output: gbk, gb18030 or, except for DBF, utf-8',
      },
      zip: {
        zh: '写成 ZIP；--no-zip 写成文件夹；默认依格式而定',
        en: "Write ZIPs, or with --no-zip folders; the default is the format's",
      },
      'max-size': {
        value: 'SIZE',
        zh: '每个包的上限，如 700MB；默认依格式而定',
        en: "Split packages at this size, such as 700MB; the default is the format's limit",
      },
      digest: {
        value: 'NAME',
        choices: ['md5', 'sha256', 'sm3'],
        zh: 'ZIP 旁数字摘要的算法',
        en: 'The algorithm of the digest beside each ZIP',
      },
      replace: {
        value: 'NAME=FILE',
        repeats: true,
        zh: '用接收方提供的文件替换包中的固定文档',
        en: "Use the receiver's own file for a fixed document of the package",
      },
      'print-catalogue': {
        zh: '在报告文件夹中生成排好 A4 版面的目录，供打印',
        en: 'Write the delivered records into report/ as lists to print on A4',
      },
      serial: { value: 'N', zh: '第一个包的流水号', en: "The first package's serial number" },
      now: NOW,
      'dry-run': { zh: '只检查，不写任何文件', en: 'Check everything and write nothing' },
      resume: { zh: '继续中断的转换', en: 'Continue an interrupted run' },
      force: { zh: '替换已有的输出', en: 'Replace existing output' },
      job: {
        value: 'FILE',
        once: true,
        zh: '从作业文件读取输入和选项；命令行上的优先',
        en: 'Take inputs and options from a job file; those on the command line win',
      },
    },
  },
  validate: {
    usage: 'validate <inputs..>',
    zh: '按其自身格式检查目录或移交包（四性检测）',
    en: 'Check catalogues and packages against their own formats',
    flags: {
      format: FROM,
      out: {
        value: 'DIR',
        zh: '把报告、抽检清单和登记表写入此文件夹下的 report',
        en: 'Write the report, the sample list and the forms to report/ in this folder',
      },
      ...READING,
      paper: PAPER,
      'cross-check': {
        zh: '再用 Xerces（需要 Java）和 dbffile 复核',
        en: 'Also check with Xerces (needs Java) and dbffile',
      },
      'virus-scan': {
        value: 'COMMAND',
        zh: 'ClamAV 命令；默认取环境变量 DANGQIAO_VIRUS_SCAN',
        en: 'A ClamAV command; the default is DANGQIAO_VIRUS_SCAN',
      },
      now: NOW,
    },
  },
  inspect: {
    usage: 'inspect <input>',
    zh: '查看文件的格式、编码和各列',
    en: "Show a file's format, encoding and columns",
    flags: {
      rows: { zh: '输出原始行，每行一个 JSON 对象', en: 'Print the raw rows, one JSON object of strings a line' },
      from: FROM,
      ...READING,
    },
  },
  normalize: {
    usage: 'normalize <field> <value>',
    zh: '按目标格式的写法输出一个值',
    en: 'Print a value as the target writes it',
    flags: {
      to: { value: 'FORMAT', required: true, zh: '目标格式', en: 'The format whose spelling is wanted' },
      from: { value: 'FORMAT', zh: '值所属的格式', en: 'The format that the value is from' },
    },
  },
  formats: {
    usage: 'formats [format]',
    zh: '列出格式，或某一格式的字段',
    en: "List the formats, or one format's fields",
    flags: {},
  },
  schema: {
    usage: 'schema <format>',
    zh: '写出某一格式的 XSD',
    en: "Write a format's XSDs",
    flags: { out: { value: 'DIR', required: true, zh: '输出文件夹', en: 'The folder for them' } },
  },
  mapping: {
    usage: 'mapping <action> <path>',
    zh: 'draft 输入：起草映射文件；check 文件：检查映射文件，并用虚构的记录试写试读',
    en: '`draft INPUT` prints a mapping to start from; `check FILE` proves one on made-up records',
    flags: READING,
  },
  send: {
    usage: 'send <packages..>',
    zh: '检查移交包，上传并通知接收服务',
    en: 'Validate packages, upload them and announce them',
    flags: {
      ftp: {
        value: 'URL',
        required: true,
        zh: 'ftp://用户@主机:端口；密码取自 DANGQIAO_FTP_PASSWORD 或提示输入',
        en: 'ftp://user@host:port; the password is DANGQIAO_FTP_PASSWORD, or is asked for',
      },
      sender: { value: 'NAME', required: true, zh: '操作人员', en: 'The person who sends' },
      ...CONNECTING,
      'source-system': { value: 'NAME', zh: '源系统名称', en: 'The system that the records come from' },
      receipts: {
        value: 'DIR',
        zh: '回执文件夹，默认在移交包旁',
        en: 'The folder for receipts; the default is beside each package',
      },
      'announce-again': {
        zh: '上次通知是否送达不明时，再通知一次',
        en: 'Announce although an earlier announcement may have arrived',
      },
      'dry-run': { zh: '只显示将要发送的内容', en: 'Show what would be sent' },
    },
  },
  status: {
    usage: 'status <id>',
    zh: '查询接收方的检测结果',
    en: "Ask for the receiver's verdict",
    flags: {
      ...CONNECTING,
      wait: { zh: '等到有结果，至多一小时', en: 'Keep asking until there is one, for up to an hour' },
      interval: { value: 'SECONDS', zh: '两次查询的间隔', en: 'The pause between questions' },
      fonds: { value: '全宗号', zh: '默认取自包名', en: "The default is the one in the package's name" },
    },
  },
  serve: {
    usage: 'serve',
    zh: '在本机浏览器中操作',
    en: 'Offer a workbench as a page on this machine',
    flags: {
      port: {
        value: 'N',
        zh: '端口；默认 8730，被占用时另选一个；0 表示任选空闲端口',
        en: 'The port; the default is 8730 or, if that is taken, any free one, as with 0',
      },
      open: {
        zh: '打开浏览器；页面已在运行时只打开它',
        en: 'Open the browser; if a page was opened so and still runs, only show that one',
      },
      job: {
        value: 'FILE',
        once: true,
        zh: '打开此作业文件，直接查看记录',
        en: 'Open this job file, checked, at its records',
      },
    },
  },
  completion: {
    usage: 'completion',
    zh: '输出 bash、zsh 或 fish 的命令补全脚本',
    en: 'Print a completion script for bash, zsh or fish',
    flags: {},
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;
