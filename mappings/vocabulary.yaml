# The neutral record. Every format maps to and from these fields. src/mapping/source.ts explains the keys.
version: 1

# The fields that the engine itself reasons about.
roles:
  identifier: 档号
  identifierForm: 档号形式
  key: 文件标识
  fonds: 全宗号
  category: 门类
  year: 年度
  retention: 保管期限
  number: 件号
  title: 题名
  reference: 文号
  date: 日期
  startDate: 起始日期
  endDate: 终止日期
  secrecy: 密级
  secrecyTerm: 保密期限
  access: 开放状态
  note: 备注
  formerIdentifier: 纸质文件参见号
  contentReference: 电子文档号
  contentSize: 文件大小
  contentFormat: 格式信息
  pageCount: 页数
  firstPage: 页号
  fileRole: 文件角色
  fileNumber: 角色序号
  filePosition: 文件序号
  guessedRole: 推测角色
  fileTitle: 显示名称
  attachments: 附件
  version: 稿本
  action: 业务行为

# The shapes of a 档号, tried in this order. The first pattern is the neutral spelling.
schemes:
  photo:
    level: item
    when: { 门类: ZP }
    patterns: ["{全宗号:5}-{门类}·{年度}-{保管期限}-{照片组号:4}-{件号:4}"]
    dotted: ["{全宗号}-{门类}·{年度}·{保管期限}-{照片组号}-{件号}"]
  filed:
    level: item
    within: volume
    patterns: ["{全宗号:5}-{目录号:3}-{案卷号:5}-{件号:3}"]
    unless: &yearFirst "^([^-]+-)?(19|20)[0-9]{2}-"
  item:
    level: item
    patterns:
      - "{全宗号:5}-[{门类}·]{年度}-{保管期限}[-{机构}]-{件号:5}"
      - "{全宗号}-{年度}-{保管期限}[-{机构}]-{件号}"
    dotted: ["{全宗号}-{门类}·{年度}·{保管期限}[·{机构}]-{件号}"]
  volume:
    level: volume
    patterns: ["{全宗号:5}-{目录号:3}-{案卷号:5}"]
    unless: *yearFirst
  # The other forms of DA/T 13-2022, where dashes part the 全宗号, 类别号, 案卷号 and 件号, and dots the 类别号 itself.
  classedFiled:
    level: item
    within: classedVolume
    like: filed
    patterns: ["{全宗号:5}-{档号类别号}-{案卷号:3}-{件号:3}"]
    unless: &yearAfterDash "^[^-]+-[A-Z]{2}-(19|20)[0-9]{2}(-|$)"
  # One number after the 类别号 is a 件号, unless the record is known to be a volume.
  classed:
    level: item
    like: item
    patterns: ["{全宗号:5}-{档号类别号}-{件号:5}"]
    unless: *yearAfterDash
  classedVolume:
    level: volume
    like: volume
    patterns: ["{全宗号:5}-{档号类别号}-{案卷号:3}"]
    unless: *yearAfterDash
  opaque: { level: item, like: item, opaque: true, patterns: ["{档号}"] }
  opaqueVolume: { level: volume, like: volume, opaque: true, patterns: ["{档号}"] }

# The fields that describe a transfer on forms and to a receiving service.
transferFields: [全宗号, 门类, 年度, 保管期限, 立档单位名称, 全宗名称, 信息系统描述]

# The unit is named on papers by the first of these that has a value.
unitFields: [立档单位名称, 全宗名称]

# The images of these records are not pages: they are neither counted nor merged.
withoutPages: { 门类: [ZP, LY, LX] }

# The lists that --print-catalogue writes, for A4 on its side.
printedCatalogues:
  - title: 归档文件目录
    of: item
    columns:
      - &identifier { heading: 档号, width: 32 }
      - &reference { heading: 文号, width: 20 }
      - &author { heading: 责任者, width: 18 }
      - &title { heading: 题名, width: 42, left: true }
      - &date { heading: 日期, width: 11 }
      - &secrecy { heading: 密级, width: 6 }
      - &pages { heading: 页数, width: 6 }
      - &note { heading: 备注, width: 12, left: true }
  - title: 案卷目录
    of: volume
    columns:
      - &filedIdentifier { heading: 档号, width: 24 }
      - { heading: 案卷题名, fields: [题名], width: 52, left: true }
      - { heading: 起止日期, fields: [起始日期, 终止日期], width: 22 }
      - { heading: 件数, width: 6 }
      - *pages
      - { heading: 保管期限, width: 11 }
      - *secrecy
      - *note
  - title: 卷内文件目录
    of: filed
    columns:
      [*filedIdentifier, *reference, *author, *title, *date, *secrecy, { heading: 页号, width: 9 }, *pages, *note]

# A converted 民国 or reign date is noted in 备注 with these words.
eraNote: "原{field}：{value}"

# Words in a file's name or label, besides the roles.
fileWords:
  # These may stand around a page number.
  page: [第, 页, 頁, P, PAGE]
  # The document itself, in another 稿本 than 正本.
  versions: [副本, 草稿, 手稿, 原稿, 底稿, 草案, 复制件, 复印件, 抄件, 存本, 试行本, 修订本, 定稿]
  # Such a file is not taken for the document in silence.
  doubtful:
    [作废, 废弃, 错误, 勿用, 不要, 删除, 草稿, 副本, 备份, 旧版, 重扫, 初稿, 底稿, 修改稿, 讨论稿, 送审稿, 征求意见稿]
  # Images that belong to a volume and to none of its items.
  volumeParts: [封面, 封皮, 封底, 脊背, 卷内目录, 卷内文件目录, 目录, 备考表, 卷内备考表]

# `mapping draft` suggests these fields for columns with these headings, in any case, spacing and punctuation.
englishHeadings:
  档号:
    [
      reference code,
      archival code,
      archive code,
      archive number,
      archive no,
      call number,
      identifier,
      record id,
      ref code,
    ]
  全宗号: [fonds, fonds number, fonds no, fonds code, fonds id, record group]
  门类: [category, category code]
  年度: [year, filing year]
  保管期限: [retention, retention period]
  机构: [department, department code, dept]
  目录号: [catalogue number, catalog number, catalogue no, catalog no]
  案卷号: [volume, volume number, volume no]
  件号: [item, item number, item no]
  盒号: [box, box number, box no]
  题名: [title, document title, doc title]
  副题名: [subtitle]
  责任者: [author, authors, creator, responsible party, issuer]
  文号: [document number, document no, doc number, doc no]
  日期: [date, document date, doc date, issue date]
  起始日期: [start date, date from]
  终止日期: [end date, date to]
  页数: [pages, page count, number of pages]
  页号: [page, page number, page no, first page]
  份数: [copies]
  密级: [secrecy, security, security level, security classification]
  开放状态: [access, access status]
  主题词: [subject, subjects]
  关键词: [keyword, keywords]
  主送: [recipient, recipients]
  抄送: [cc]
  附件: [attachment, attachments]
  语种: [language]
  立档单位名称: [organisation, organization, agency]
  电子文档号: [file name, file path]
  备注: [note, notes, remark, remarks, comment, comments]

record:
  档号: { type: identifier }
  # In csv, xlsx and jsonl: the source keeps its 档号 as typed, or has none.
  档号形式: { type: code, codes: { 原样: [], 无: [] } }
  全宗号: { type: serial, width: 5, part: "[A-Z]{0,3}[0-9]{1,6}" }
  门类:
    type: token
    part: "[A-Z]{2}"
    inherited: true
    codes:
      WS: [文书, 文书档案]
      ZP: [照片, 照片档案, 数码照片, 数码照片档案]
      LY: [录音, 录音档案]
      LX: [录像, 录像档案]
      KJ: [科技, 科技档案]
      RS: [人事, 人事档案]
      KU: [会计, 会计档案]
      ZY: [专业, 专业档案]
      SJ: [业务数据, 业务数据档案]
      YJ: [公务电子邮件, 公务电子邮件档案]
      WY: [网页, 网页信息, 网页档案, 网页信息档案]
      MT: [社交媒体, 社交媒体档案]
      SW: [实物, 实物档案]
  # The 类别号 of DA/T 13-2022, whole. A column named 类别号 is usually something else.
  档号类别号:
    part: "(?:WS|KJ|RS|KU|ZY|ZP|LY|LX|SJ|YJ|WY|MT|SW)(?:·[^-·]+)*"
    madeOf: [门类, 二级类别号, 三级类别号, 年度, 保管期限, 机构]
  二级类别号: { type: token }
  三级类别号: { type: token }
  年度: { type: year, inherited: true, part: "[0-9]{4}", sign: "(19|20)[0-9]{2}" }
  保管期限:
    type: code
    part: "(?![0-9]{3})[^-]+"
    sign: "Y|D[1-9][0-9]{0,2}|[1-9][0-9]{0,2}年|永久|长期|短期"
    inherited: true
    distinct: true
    codes:
      永久: [Y, YJ, 永, 永久保存, 永久保管]
      30年: [D30, "30", 定期30年, 定期30, 三十年, 定期三十年, 定期(30年)]
      10年: [D10, "10", 定期10年, 定期10, 十年, 定期十年, 定期(10年)]
      长期: [C, CQ, 长, 長期, 长期保存]
      短期: [D, DQ, 短, 短期保存]
      其它: [其他, QT]
      "{n}年": ["D{n}", "定期{n}年", "定期{n}", "定期({n}年)"]
    vague: "定期|[0-9]{1,3}年|[二三四五六]?十[一二三四五六七八九]?年|[三五]年"
    inIdentifier: { 永久: Y, 30年: D30, 10年: D10, 长期: C, 短期: D, 其它: QT, "{n}年": "D{n}" }
  机构: { type: token, part: "[^-]+", doubtful: "[0-9]{1,2}|[0-9]{4,}", spelledOut: 机构名称 }
  机构名称: {}
  目录号: { type: integer, part: "[0-9]{1,3}" }
  案卷号: { type: integer, part: "[0-9]{1,6}" }
  照片组号: { type: integer, part: "[0-9]{4}" }
  件号: { type: integer, part: "[0-9]{1,7}" }
  盒号: { type: integer }
  题名: {}
  并列题名: {}
  副题名: {}
  责任者: { type: list, split: ["；;"] }
  文号: { type: reference }
  日期: { type: date }
  起始日期: { type: date, summary: { earliest: 日期 } }
  终止日期: { type: date, summary: { latest: 日期 } }
  起止日期: { type: period, ends: [起始日期, 终止日期] }
  页数: { type: integer, unit: 页, summary: { sum: 页数 } }
  页号: {}
  份数: { type: integer, unit: 份 }
  件数: { type: integer, unit: 件, summary: { count: 档号 } }
  张数: { type: integer, unit: 张, summary: { count: 档号 }, onlyCompared: true }
  密级:
    type: code
    ordered: true
    codes:
      公开: [无, 公開]
      国内: [國內]
      内部: [限制, 內部]
      秘密: []
      机密: [機密]
      绝密: [絕密]
    classified: [秘密, 机密, 绝密]
    vague: "涉密|密件|国家秘密|(?:保密|内部)(?=文件|档案)|(?<=^|[(])内部(?=$|[)★])"
    restricted: [内部, 秘密, 机密, 绝密]
    summary: { highest: 密级 }
  保密期限: {}
  解密标识: { declassifies: [已解密, 解密, 是] }
  解密日期: { type: date }
  开放状态:
    type: code
    ordered: true
    codes:
      互联网公开: [互联网开放]
      政务外网公开: [政务网开放]
      开放: [电子阅览室开放, 公开, 開放]
      原控: [未鉴定]
      控制: [控制开放, 控制使用, 不开放]
    open: [互联网公开, 政务外网公开, 开放]
  主题词: { type: list, split: ["；;", "　", "，,、", " "] }
  关键词: { type: list, split: ["；;", "　", "，,、", " "] }
  主送: { type: list, split: ["，,；;"] }
  抄送: { type: list, split: ["，,；;"] }
  附件: {}
  分类号: {}
  稿本: {}
  文种: {}
  语种: {}
  紧急程度: {}
  载体类型: {}
  立档单位名称: { inherited: true }
  全宗名称: { inherited: true }
  档案馆代码: {}
  发文单位: {}
  收发文类别: { type: code, codes: { 发文: [發文], 收文: [] } }
  创建时间: { type: time }
  定稿时间: { type: time }
  文件标识: {}
  电子文档号: {}
  电子文件号: {}
  文件大小: {}
  格式信息: {}
  电子签名标识: {}
  纸质文件参见号: {}
  参见号: {}
  馆编档号: {}
  馆编件号: {}
  脱机载体编号: {}
  文件所涉人名: { type: list, split: ["；;"] }
  聚合层次: {}
  文件组合类型: { type: token, codes: { 单件: [single], 组合文件: [compound] } }
  信息系统描述: {}
  照片组题名: {}
  摄影者: {}
  底片号: {}
  地点: {}
  活动类型: {}
  活动内容: {}
  核心人物: {}
  主要人物: {}
  随同人员: {}
  其他人员: {}
  人物: {}
  版权信息: {}
  盘号: {}
  录音者: {}
  摄像者: {}
  编辑者: {}
  录制时间: {}
  时间长度: {}
  业务活动描述: {}
  工作活动名称: {}
  工作活动描述: {}
  备注: {}

# A step in the handling of a document.
event:
  业务行为: {}
  处理人员: {}
  处理人员标识: {}
  处理部门: {}
  处理部门代码: {}
  处理时间: { type: time }
  处理意见: {}
  业务状态: { withdraws: 计划任务 }
  行为依据: {}
  过程标识: {}
  过程状态: {}
  过程创建人: {}
  过程创建时间: { type: time }
  修改人: {}
  修改时间: { type: time }
  删除标记: { withdraws: "1" }
  删除人: {}
  删除时间: { type: time }

# A content file of a record.
file:
  文件角色:
    type: token
    # The first is the document itself. The last is for a file whose name shows no role.
    codes:
      版式文件: [正本, 正文]
      签发稿: [定稿]
      发文签: [拟稿单, 拟稿纸, 发文稿纸, 发文处理单]
      收文签: [承办单, 阅办单, 收文处理单]
      文件处理单: [处理单, 公文处理单]
      附件: []
  # As the source states them: its number within its role (附件3, page 3), and its place among the record's files.
  角色序号: { type: integer }
  文件序号: { type: integer }
  # The role again, where it is only a guess. A 文件角色 that differs from it is stated.
  推测角色: {}
  显示名称: {}
  电子全文标识: {}
  文件创建时间: { type: time }
  绝对路径: {}
  浏览路径: {}
  存储设备: {}
  文档创建程序: {}
  数字化对象形态: {}
  缩略图格式: {}
  扫描分辨率: {}
  扫描色彩模式: {}
  图像压缩方案: {}
