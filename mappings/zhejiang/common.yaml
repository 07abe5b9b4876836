# The standard gives fields, but no lengths and no XML shape. docs/assumptions.md says what is assumed.
version: 1
extends: ./forms.yaml
standard: 浙江省省直单位电子档案组织结构（附件1）
lengths: characters
implied: { 门类: WS }
values:
  全宗号: { width: 4 } # 附件3
  件号: { width: 5 }
  保管期限: { codes: { 短期: "1", 长期: "2", 永久: "3", 30年: "4", 10年: "5" }, blank: "0" }
  密级: { codes: { 公开: 公开, 国内: 限制, 内部: 限制, 秘密: 秘密, 机密: 机密, 绝密: 绝密 } }
  开放状态:
    codes: { 互联网公开: 互联网开放, 政务外网公开: 政务网开放, 开放: 电子阅览室开放, 控制: 控制开放, 原控: 控制开放 }
  主题词: { join: " " }
  责任者: { join: "；" }
  主送: { join: "，" }
  抄送: { join: "，" }
identifiers:
  item: "{全宗号:4}-{年度}-{保管期限}-{件号:5}"
documents:
  catalogue:
    name: 归档文件目录
    when: { 门类: WS }
    # A digit means a 保管期限 here and other things elsewhere, so a partial likeness is not enough.
    detect: strict
    fields:
      - { name: LDDWMC, label: 立档单位名称, required: true, else: 全宗名称, clause: 附件1-3(2)-1 }
      - { name: ZRZ, label: 责任者, required: true, clause: 附件1-3(2)-2 }
      - { name: TM, label: 题名, required: true, clause: 附件1-3(2)-3 }
      - { name: WJBH, label: 文件编号, is: 文号, clause: 附件1-3(2)-4 }
      - { name: RQ, label: 日期, required: true, clause: 附件1-3(2)-5 }
      - { name: YS, label: 页数, required: true, clause: 附件1-3(2)-6 }
      - { name: DH, label: 档号, required: true, clause: 附件1-3(2)-7 }
  metadata:
    name: 元数据
    when: { 门类: WS }
    detect: strict
    fields:
      - { name: LDDWMC, label: 立档单位名称, required: true, else: 全宗名称, clause: 附件1-3(6)-1 }
      - { name: DZWJH, label: 电子文件号, clause: 附件1-3(6)-2 }
      - { name: TM, label: 题名, required: true, clause: 附件1-3(6)-3 }
      - { name: ZTC, label: 主题词, clause: 附件1-3(6)-4 }
      - { name: WJBH, label: 文件编号, is: 文号, clause: 附件1-3(6)-5 }
      - { name: ZRZ, label: 责任者, required: true, clause: 附件1-3(6)-6 }
      - { name: RQ, label: 日期, required: true, clause: 附件1-3(6)-7 }
      - { name: ZS, label: 主送, clause: 附件1-3(6)-8 }
      - { name: CS, label: 抄送, clause: 附件1-3(6)-9 }
      - { name: MJ, label: 密级, clause: 附件1-3(6)-10 }
      - { name: YS, label: 页数, required: true, clause: 附件1-3(6)-11 }
      - { name: FJ, label: 附件, clause: 附件1-3(6)-12 }
      - { name: FZ, label: 附注, is: 备注, clause: 附件1-3(6)-13 }
      - { name: SFWLB, label: 收发文类别, clause: 附件1-3(6)-14 }
      - { name: CJSJ, label: 创建时间, else: 文件创建时间, clause: 附件1-3(6)-15 }
      - { name: DGSJ, label: 定稿时间, clause: 附件1-3(6)-16 }
      - { name: WJDX, label: 文件大小, else: $contentSize, clause: 附件1-3(6)-17 }
      - { name: GSXX, label: 格式信息, else: $contentFormat, clause: 附件1-3(6)-18 }
      - { name: DZQMBS, label: 电子签名标识, clause: 附件1-3(6)-19 }
      - { name: DH, label: 档号, required: true, clause: 附件1-3(6)-25 }
      - { name: QZH, label: 全宗号, clause: 附件1-3(6)-26 }
      - { name: ND, label: 年度, clause: 附件1-3(6)-27 }
      - { name: BGQX, label: 保管期限, clause: 附件1-3(6)-28 }
      - { name: JGHWT, label: 机构或问题, is: 机构, clause: 附件1-3(6)-29 }
      - { name: SBJH, label: 室编件号, is: 件号, clause: 附件1-3(6)-30 }
      - { name: ZZWJCJH, label: 纸质文件参见号, clause: 附件1-3(6)-31 }
      - { name: GBDH, label: 馆编档号, clause: 附件1-3(6)-32 }
      - { name: GBJH, label: 馆编件号, clause: 附件1-3(6)-33 }
      - { name: DAKF, label: 档案开放, is: 开放状态, clause: 附件1-3(6)-34 }
      - { name: TJZTBH, label: 脱机载体编号, clause: 附件1-3(6)-35 }
    events:
      element: 过程信息
      after: DZQMBS
      fields:
        - { name: YWXW, label: 业务行为, clause: 附件1-3(6)-20 }
        - { name: CLRY, label: 处理人员, clause: 附件1-3(6)-21 }
        - { name: CLBM, label: 处理部门, clause: 附件1-3(6)-22 }
        - { name: CLSJ, label: 处理时间, clause: 附件1-3(6)-23 }
        - { name: CLYJ, label: 处理意见, clause: 附件1-3(6)-24 }
  description: # 附件1-3(1)
    name: 说明文件
    about: package
    syntax: text
    separator: ":"
    fields:
      - { name: 载体编号, is: $package, required: warn }
      - { name: 制作时间, is: $now, required: warn }
      - { name: 文件容量, is: $packageSize, required: warn }
      - { name: 立档单位名称, alias: [LDDWMC], required: warn }
      - { name: 全宗号, alias: [QZH], required: warn }
      - { name: 年度, alias: [ND], required: warn }
      - { name: 归档文件数量, alias: [文件数量], is: $records, required: warn }
      - { name: 起止件号, is: $numbers, required: warn }
      - { name: 信息系统描述 }
package: # 附件1-2
  name: "{全宗号}-{年度}-{serial}"
  serial: "001"
  single: { 年度: { clause: 附件1-2 } }
  zip: true
  digest: md5
  entries:
    # `{syntax}` is XML or DBF. Either is read wherever the other is expected.
    - { path: "{年度}/归档文件目录.{syntax}", document: catalogue }
    - { path: 说明文件.TXT, alias: [说明文件.XML], document: description }
  item:
    folder: "{年度}/{档号}"
    entries:
      - { path: "元数据.{syntax}", alias: [元数据.XML, 元数据.DBF], document: metadata }
    extensions: upper
    names: # 附件1-3(3) to (7)
      - { roles: [发文签], name: 拟稿单 }
      - { roles: [收文签], name: 承办单 }
      - { roles: [文件处理单], when: { 收发文类别: 发文 }, name: 拟稿单 }
      - { roles: [文件处理单], when: { 收发文类别: 收文 }, name: 承办单 }
      - { roles: [附件], name: "附件{n}" }
    fileName: "{role}"
    keptNames: [附件.RAR, 附件.XML] # 附件1-3(7): several attachments in one file
    strictNames: true
    needs:
      - { roles: [版式文件], clause: 附件1-3(4) }
      - { roles: [签发稿], when: { 收发文类别: 发文 }, severity: warning, bornDigital: true, clause: 附件1-3(3) }
      - {
          roles: [发文签, 文件处理单],
          when: { 收发文类别: 发文 },
          severity: warning,
          bornDigital: true,
          clause: 附件1-3(5),
        }
      - {
          roles: [收文签, 文件处理单],
          when: { 收发文类别: 收文 },
          severity: warning,
          bornDigital: true,
          clause: 附件1-3(5),
        }
      - { roles: [发文签, 收文签, 文件处理单], severity: warning, bornDigital: true, clause: 附件1-3(5) }
    steps: { severity: warning, bornDigital: true, clause: 附件1-3(5) }
    formats:
      # The standard's list ends in "other national formats", so anything else is only a warning.
      - { roles: [版式文件], allow: [PDF, OFD, CEB, DOC, DOCX, WPS], severity: warning, clause: 附件1-3(4) }
      - roles: [签发稿]
        allow: [DOC, DOCX, WPS, RTF, PDF, OFD, CEB, JPG, JPEG, TIF, TIFF]
        severity: warning
        clause: 附件1-3(3)
      - roles: [发文签, 收文签, 文件处理单]
        allow: [PDF, OFD, CEB, JPG, JPEG, TIF, TIFF, PNG, HTM, HTML, MHT, MHTML, DOC, DOCX, WPS]
        severity: warning
        clause: 附件1-3(5)
