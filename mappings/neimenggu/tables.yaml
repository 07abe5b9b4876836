# Tables A.1 to A.8, shared by the message and the 机读目录.
version: 1
standard: DB15/T 2459—2021 电子档案和档案数字化副本移交接收规范
lengths: bytes
implied: { 门类: WS }
values:
  页号: { rangeStart: true } # 表A.2-25
  全宗号: { width: 4 }
  目录号: { width: 3 }
  案卷号: { width: 4 }
  照片组号: { width: 4 }
  机构:
    width: 3
    partShapes:
      - pattern: "[A-Z0-9]{1,3}"
        zh: 档号中的代码须为三位字母或数字
        en: the code in a 档号 must be three letters or digits
        clause: 表A.3-8, B.2
      - pattern: ".{3}"
        zh: 档号中的代码应为三位
        en: the code in a 档号 should have three places
        severity: warning
        clause: 表A.3-8, B.2
  门类: { names: { WS: 文书档案, ZP: 照片档案, LY: 录音档案, LX: 录像档案 } }
  保管期限:
    codes: { 永久: 永久, 30年: 30年, 10年: 10年, 长期: 长期, 短期: 短期, 其它: 其它 }
    inIdentifier: { 永久: Y, 30年: D30, 10年: D10, 长期: CQ, 短期: DQ } # B.2
  密级: { codes: { 公开: 无, 国内: 内部, 内部: 内部, 秘密: 秘密, 机密: 机密, 绝密: 绝密 } }
  开放状态: { codes: { 互联网公开: 开放, 政务外网公开: 控制, 开放: 开放, 控制: 控制, 原控: 原控 } }
  主题词: { join: "；" }
  责任者: { join: "；" }
  主送: { join: "，" }
  抄送: { join: "，" }
  # B.2's own form needs 26 bytes with D30 and a 机构, so the tables' 24 cannot bind a well-formed 档号.
  档号: { waiveLength: true }
identifiers: # appendix B
  volume: "{全宗号:4}-{目录号:3}-{案卷号:4}"
  filed: "{全宗号:4}-{目录号:3}-{案卷号:4}-{件号:3}"
  item: "{全宗号:4}-{门类}·{年度}-{保管期限}[-{机构}]-{件号:4}"
  photo: "{全宗号:4}-{门类}·{年度}-{保管期限}-{照片组号:4}-{件号:4}"
tables:
  A.1:
    title: 文书案卷
    scheme: volume
    attributes: { type: 案卷 }
    fields:
      - { name: 聚合层次, alias: [JHCC], required: true, length: 4, pattern: 案卷, default: 案卷, clause: 表A.1-1 }
      - { name: 全宗名称, alias: [QZMC, LDDWMC], required: true, length: 200, else: 立档单位名称, clause: 表A.1-2 }
      - { name: 全宗号, alias: [QZH], required: true, length: 4, clause: 表A.1-3 }
      - { name: 档号, alias: [DH], required: true, length: 24, clause: 表A.1-4 }
      - { name: 目录号, alias: [MLH], required: true, length: 3, clause: 表A.1-5 }
      - {
          name: 档案门类代码,
          alias: [DAMLDL, DAMLDLDM, DAMLD, DAMLDM],
          is: 门类,
          required: true,
          length: 2,
          clause: 表A.1-6,
        }
      - { name: 年度, alias: [ND], required: true, length: 4, else: 起始日期, clause: 表A.1-7 }
      - { name: 保管期限, alias: [BGQX], required: true, length: 4, clause: 表A.1-8 }
      - { name: 机构(问题), alias: [JGWT], is: 机构, length: 10, width: 1, clause: 表A.1-9 }
      - { name: 案卷号, alias: [AJH], required: true, length: 4, clause: 表A.1-10 }
      - { name: 题名, alias: [TM], required: true, length: 1000, clause: 表A.1-11 }
      - { name: 主题词, alias: [ZTC, ZDCD], length: 500, clause: 表A.1-12 }
      - { name: 起止日期, alias: [QZRQ], required: true, length: 17, clause: 表A.1-13 }
      - { name: 密级, alias: [MJ], required: true, length: 4, clause: 表A.1-14 }
      - { name: 保密期限, alias: [BMQX], length: 10, clause: 表A.1-15 }
      - { name: 件数, alias: [JS], required: true, length: 4, clause: 表A.1-16 }
      - { name: 页数, alias: [YS], required: true, length: 4, clause: 表A.1-17 }
      - { name: 开放状态, alias: [KFZT], required: true, length: 4, default: 原控, clause: 表A.1-18 }
      - { name: 附注, alias: [FZ], is: 备注, length: 300, clause: 表A.1-19 }
  A.2:
    title: 文书卷内文件
    scheme: filed
    attributes: { type: 件 }
    fields:
      - { name: 聚合层次, alias: [JHCC], required: true, length: 4, pattern: 件, default: 件, clause: 表A.2-1 }
      - { name: 全宗名称, alias: [QZMC, LDDWMC], required: true, length: 200, else: 立档单位名称, clause: 表A.2-2 }
      - { name: 档号, alias: [DH], required: true, length: 24, clause: 表A.2-3 }
      - { name: 全宗号, alias: [QZH], required: true, length: 4, clause: 表A.2-4 }
      - { name: 目录号, alias: [MLH], required: true, length: 3, clause: 表A.2-5 }
      - {
          name: 档案门类代码,
          alias: [DAMLDLDM, DAMLDL, DAMLD, DAMLDM],
          is: 门类,
          required: true,
          length: 2,
          clause: 表A.2-6,
        }
      - { name: 年度, alias: [ND], required: true, length: 4, else: 日期, clause: 表A.2-7 }
      - { name: 保管期限, alias: [BGQX], required: true, length: 4, clause: 表A.2-8 }
      - { name: 机构(问题), alias: [JGWT], is: 机构, length: 10, width: 1, clause: 表A.2-9 }
      - { name: 案卷号, alias: [AJH], required: true, length: 4, clause: 表A.2-10 }
      - { name: 顺序号, alias: [SXH], is: 件号, required: true, length: 3, width: 3, clause: 表A.2-11 }
      - { name: 题名, alias: [TM], required: true, length: 1000, clause: 表A.2-12 }
      - { name: 主题词, alias: [ZDCD, ZTC], length: 500, clause: 表A.2-13 }
      - { name: 文号, alias: [WH], length: 40, clause: 表A.2-14 }
      - { name: 责任者, alias: [ZRZ], required: true, length: 300, clause: 表A.2-15 }
      - { name: 成文日期, alias: [CWRQ], is: 日期, required: true, length: 8, clause: 表A.2-16 }
      - { name: 文种, alias: [WZ], length: 50, clause: 表A.2-17 }
      - { name: 紧急程度, alias: [JJCD], length: 4, clause: 表A.2-18 }
      - { name: 主送, alias: [ZS], length: 300, clause: 表A.2-19 }
      - { name: 抄送, alias: [CS], length: 300, clause: 表A.2-20 }
      - { name: 密级, alias: [MJ], required: true, length: 4, clause: 表A.2-21 }
      - { name: 保密期限, alias: [BMQX], length: 10, clause: 表A.2-22 }
      - { name: 解密标识, alias: [JMBS], length: 6, clause: 表A.2-23 }
      - { name: 解密日期, alias: [JMRQ], length: 8, clause: 表A.2-24 }
      - { name: 页号, alias: [YH], length: 4, clause: 表A.2-25 }
      - { name: 页数, alias: [YS], required: true, length: 4, clause: 表A.2-26 }
      - { name: 语种, alias: [YZ], length: 40, clause: 表A.2-27 }
      - { name: 开放状态, alias: [KFZT], required: true, length: 4, default: 原控, clause: 表A.2-28 }
      - { name: 附注, alias: [FZ], is: 备注, length: 300, clause: 表A.2-29 }
  A.3:
    title: 文书归档文件
    refuses: [{ when: { 门类: ZP }, lacks: 照片组号, clause: 表A.6-8 }]
    scheme: item
    attributes: { type: 件 }
    fields:
      - { name: 聚合层次, alias: [JHCC], required: true, length: 4, pattern: 件, default: 件, clause: 表A.3-1 }
      - { name: 全宗名称, alias: [QZMC, LDDWMC], required: true, length: 200, else: 立档单位名称, clause: 表A.3-2 }
      - { name: 档号, alias: [DH], required: true, length: 24, clause: 表A.3-3 }
      - { name: 全宗号, alias: [QZH], required: true, length: 4, clause: 表A.3-4 }
      - {
          name: 档案门类代码,
          alias: [DAMLD, DAMLDL, DAMLDLDM, DAMLDM],
          is: 门类,
          required: true,
          length: 2,
          clause: 表A.3-5,
        }
      - { name: 年度, alias: [ND], required: true, length: 4, clause: 表A.3-6 }
      - { name: 保管期限, alias: [BGQX], required: true, length: 4, clause: 表A.3-7 }
      - { name: 机构(问题), alias: [JGWT], is: 机构, length: 3, clause: 表A.3-8 }
      - { name: 件号, alias: [JH], required: true, length: 4, width: 4, clause: 表A.3-9 }
      - { name: 题名, alias: [TM], required: true, length: 1000, clause: 表A.3-10 }
      - { name: 主题词, alias: [ZDCD, ZTC], length: 500, clause: 表A.3-11 }
      - { name: 文号, alias: [WH], length: 40, clause: 表A.3-12 }
      - { name: 责任者, alias: [ZRZ], required: true, length: 300, clause: 表A.3-13 }
      - { name: 成文日期, alias: [CWRQ], is: 日期, required: true, length: 8, clause: 表A.3-14 }
      - { name: 文种, alias: [WZ], length: 50, clause: 表A.3-15 }
      - { name: 紧急程度, alias: [JJCD], length: 4, clause: 表A.3-16 }
      - { name: 主送, alias: [ZS], length: 300, clause: 表A.3-17 }
      - { name: 抄送, alias: [CS], length: 300, clause: 表A.3-18 }
      - { name: 密级, alias: [MJ], required: true, length: 4, clause: 表A.3-19 }
      - { name: 保密期限, alias: [BMQX], length: 10, clause: 表A.3-20 }
      - { name: 解密标识, alias: [JMBS], length: 6, clause: 表A.3-21 }
      - { name: 解密日期, alias: [JMRQ], length: 8, clause: 表A.3-22 }
      - { name: 文件组合类型, alias: [WJZHLX], required: true, length: 8, else: $composition, clause: 表A.3-23 }
      - { name: 页数, alias: [YS], required: true, length: 4, clause: 表A.3-24 }
      - { name: 语种, alias: [YZ], length: 40, clause: 表A.3-25 }
      - { name: 开放状态, alias: [KFZT], required: true, length: 4, default: 原控, clause: 表A.3-26 }
      - { name: 附注, alias: [FZ], is: 备注, length: 300, clause: 表A.3-27 }
  A.4:
    title: 照片案卷
    scheme: volume
    when: { 门类: ZP }
    attributes: { type: 案卷 }
    fields:
      - { name: 聚合层次, alias: [JHCC], required: true, length: 4, pattern: 册|案卷, default: 册, clause: 表A.4-1 }
      - { name: 全宗名称, alias: [LDDWMC, QZMC], required: true, length: 200, else: 立档单位名称, clause: 表A.4-2 }
      - { name: 档号, alias: [DH], required: true, length: 24, clause: 表A.4-3 }
      - { name: 全宗号, alias: [QZH], required: true, length: 4, clause: 表A.4-4 }
      - { name: 目录号, alias: [MLH], required: true, length: 3, clause: 表A.4-5 }
      - {
          name: 档案门类代码,
          alias: [DAMLDL, DAMLDLDM, DAMLD, DAMLDM],
          is: 门类,
          required: true,
          length: 2,
          clause: 表A.4-6,
        }
      - { name: 年度, alias: [ND], required: true, length: 4, else: 起始日期, clause: 表A.4-7 }
      - { name: 保管期限, alias: [BGQX], required: true, length: 8, clause: 表A.4-8 }
      - { name: 案卷号, alias: [AJH], length: 4, clause: 表A.4-9 }
      - { name: 题名, alias: [TM], required: true, length: 1000, clause: 表A.4-10 }
      - { name: 密级, alias: [MJ], required: true, length: 4, clause: 表A.4-11 }
      - { name: 保密期限, alias: [BMQX], length: 10, clause: 表A.4-12 }
      - { name: 解密标识, alias: [JMBS], length: 6, clause: 表A.4-13 }
      - { name: 解密日期, alias: [JMRQ], length: 8, clause: 表A.4-14 }
      - { name: 张数, alias: [ZS], length: 4, else: 件数, clause: 表A.4-15 }
      - { name: 开放状态, alias: [KFZT], required: true, length: 4, default: 原控, clause: 表A.4-16 }
      - { name: 附注, alias: [FZ], is: 备注, length: 300, clause: 表A.4-17 }
  A.5:
    title: 照片卷内文件
    scheme: filed
    when: { 门类: ZP }
    attributes: { type: 件 }
    fields:
      - { name: 聚合层次, alias: [JHCC], required: true, length: 4, pattern: 件, default: 件, clause: 表A.5-1 }
      - { name: 全宗名称, alias: [LDDWMC, QZMC], required: true, length: 200, else: 立档单位名称, clause: 表A.5-2 }
      - { name: 档号, alias: [DH], required: true, length: 24, clause: 表A.5-3 }
      - { name: 全宗号, alias: [QZH], required: true, length: 4, clause: 表A.5-4 }
      - {
          name: 档案门类代码,
          alias: [DAMLDLDM, DAMLDL, DAMLD, DAMLDM],
          is: 门类,
          required: true,
          length: 2,
          clause: 表A.5-5,
        }
      - { name: 年度, alias: [ND], required: true, length: 4, else: 日期, clause: 表A.5-6 }
      - { name: 保管期限, alias: [BGQX], required: true, length: 8, clause: 表A.5-7 }
      - { name: 案卷号, alias: [AJH], length: 4, clause: 表A.5-8 }
      - { name: 卷内顺序号, alias: [JNSXH], is: 件号, required: true, length: 3, width: 3, clause: 表A.5-9 }
      - { name: 题名, alias: [TM], length: 1000, clause: 表A.5-10 }
      - { name: 摄影者, alias: [SYZ], length: 100, clause: 表A.5-11 }
      - { name: 摄影时间, alias: [SYSJ], is: 日期, length: 8, clause: 表A.5-12 }
      - { name: 摄影地点, alias: [SYDD], is: 地点, length: 200, clause: 表A.5-13 }
      - { name: 密级, alias: [MJ], required: true, length: 4, clause: 表A.5-14 }
      - { name: 保密期限, alias: [BMQX], length: 10, clause: 表A.5-15 }
      - { name: 解密标识, alias: [JMBS], length: 6, clause: 表A.5-16 }
      - { name: 解密日期, alias: [JMRQ], length: 8, clause: 表A.5-17 }
      - { name: 底片号, alias: [DPH], length: 24, clause: 表A.5-18 }
      - { name: 参见号, alias: [CJH], length: 100, clause: 表A.5-19 }
      - { name: 活动类型, alias: [HDLX], length: 20, clause: 表A.5-20 }
      - { name: 活动内容, alias: [HDNR], length: 500, clause: 表A.5-21 }
      - { name: 核心人物, alias: [HXRW], length: 100, clause: 表A.5-22 }
      - { name: 主要人物, alias: [ZYRW], length: 100, clause: 表A.5-23 }
      - { name: 随同人员, alias: [STRY], length: 300, clause: 表A.5-24 }
      - { name: 其他人员, alias: [QTRY], length: 300, clause: 表A.5-25 }
      - { name: 版权信息, alias: [BQXX], length: 300, clause: 表A.5-26 }
      - { name: 开放状态, alias: [KFZT], required: true, length: 4, default: 原控, clause: 表A.5-27 }
      - { name: 附注, alias: [FZ], is: 备注, length: 300, clause: 表A.5-28 }
  A.6:
    title: 数码照片
    scheme: photo
    when: { 门类: ZP }
    attributes: { type: 件 }
    fields:
      - { name: 聚合层次, alias: [JHCC], required: true, length: 4, pattern: 件, default: 件, clause: 表A.6-1 }
      - { name: 全宗名称, alias: [QZMC, LDDWMC], required: true, length: 200, else: 立档单位名称, clause: 表A.6-2 }
      - { name: 档号, alias: [DH], required: true, length: 24, clause: 表A.6-3 }
      - { name: 全宗号, alias: [QZH], required: true, length: 4, clause: 表A.6-4 }
      - {
          name: 档案门类代码,
          alias: [DAMLDL, DAMLDLDM, DAMLD, DAMLDM],
          is: 门类,
          required: true,
          length: 2,
          clause: 表A.6-5,
        }
      - { name: 年度, alias: [ND], required: true, length: 4, clause: 表A.6-6 }
      - { name: 保管期限, alias: [BGQX], required: true, length: 8, clause: 表A.6-7 }
      - { name: 照片组号, alias: [ZPZH], required: true, length: 4, consecutive: [全宗号, 年度], clause: 表A.6-8 }
      - { name: 照片组题名, alias: [ZPZTM], required: true, length: 1000, clause: 表A.6-9 }
      - { name: 照片张号, alias: [ZH], is: 件号, required: true, length: 4, width: 4, clause: 表A.6-10 }
      - { name: 文字说明, alias: [WZSM], is: 题名, required: true, length: 1000, clause: 表A.6-11 }
      - { name: 摄影者, alias: [SYZ], length: 100, clause: 表A.6-12 }
      - { name: 拍摄日期, alias: [PSRQ], is: 日期, length: 8, clause: 表A.6-13 }
      - { name: 文件格式, alias: [WJGS], is: 格式信息, length: 10, else: $contentFormat, clause: 表A.6-14 }
      - { name: 拍摄地点, alias: [PSDD], is: 地点, length: 200, clause: 表A.6-15 }
      - { name: 密级, alias: [MJ], required: true, length: 4, clause: 表A.6-16 }
      - { name: 保密期限, alias: [BMQX], length: 10, clause: 表A.6-17 }
      - { name: 解密标识, alias: [JMBS], length: 6, clause: 表A.6-18 }
      - { name: 解密日期, alias: [JMRQ], length: 8, clause: 表A.6-19 }
      - { name: 参见号, alias: [CJH], length: 100, clause: 表A.6-20 }
      - { name: 活动类型, alias: [HDLX], length: 20, clause: 表A.6-21 }
      - { name: 活动内容, alias: [HDNR], length: 500, clause: 表A.6-22 }
      - { name: 核心人物, alias: [HXRW], length: 100, clause: 表A.6-23 }
      - { name: 主要人物, alias: [ZYRW], length: 100, clause: 表A.6-24 }
      - { name: 随同人员, alias: [STRY], length: 300, clause: 表A.6-25 }
      - { name: 其他人员, alias: [QTRY], length: 300, clause: 表A.6-26 }
      - { name: 版权信息, alias: [BQXX], length: 300, clause: 表A.6-27 }
      - { name: 开放状态, alias: [KFZT], required: true, length: 4, default: 原控, clause: 表A.6-28 }
      - { name: 附注, alias: [FZ], is: 备注, length: 300, clause: 表A.6-29 }
  A.7:
    title: 录音文件
    scheme: item
    when: { 门类: LY }
    attributes: { type: 件 }
    fields:
      - { name: 聚合层次, alias: [JHCC], required: true, length: 4, pattern: 件, default: 件, clause: 表A.7-1 }
      - { name: 全宗名称, alias: [QZMC, LDDWMC], required: true, length: 200, else: 立档单位名称, clause: 表A.7-2 }
      - { name: 档号, alias: [DH], required: true, length: 24, clause: 表A.7-3 }
      - { name: 全宗号, alias: [QZH], required: true, length: 4, clause: 表A.7-4 }
      - {
          name: 档案门类代码,
          alias: [DAMLDL, DAMLDLDM, DAMLD, DAMLDM],
          is: 门类,
          required: true,
          length: 2,
          clause: 表A.7-5,
        }
      - { name: 年度, alias: [ND], required: true, length: 4, clause: 表A.7-6 }
      - { name: 保管期限, alias: [BGQX], required: true, length: 8, clause: 表A.7-7 }
      - { name: 盘号, alias: [PH], length: 4, clause: 表A.7-8 }
      - { name: 件号, alias: [JH], required: true, length: 3, width: 3, clause: 表A.7-9 }
      - { name: 题名, alias: [TM], required: true, length: 1000, clause: 表A.7-10 }
      - { name: 责任者, alias: [ZRZ], required: true, length: 300, clause: 表A.7-11 }
      - { name: 录音者, alias: [LYZ], required: true, length: 300, clause: 表A.7-12 }
      - { name: 业务活动描述, alias: [YWHDMS], length: 500, clause: 表A.7-13 }
      # The standard prints GZHDMS here and for row 16; A.8 shows that this one is GZHDMC.
      - { name: 工作活动名称, alias: [GZHDMC, "GZHDMS#1"], required: true, length: 500, clause: 表A.7-14 }
      - { name: 录音日期, alias: [LYRQ], is: 录制时间, required: true, length: 50, else: 日期, clause: 表A.7-15 }
      - { name: 工作活动描述, alias: [GZHDMS, "GZHDMS#2"], required: true, length: 500, clause: 表A.7-16 }
      - { name: 密级, alias: [MJ], required: true, length: 4, clause: 表A.7-17 }
      - { name: 保密期限, alias: [BMQX], length: 10, clause: 表A.7-18 }
      - { name: 解密标识, alias: [JMBS], length: 6, clause: 表A.7-19 }
      - { name: 解密日期, alias: [JMRQ], length: 8, clause: 表A.7-20 }
      - { name: 参见号, alias: [CJH], length: 30, clause: 表A.7-21 }
      - { name: 载体类型, alias: [ZTLX], length: 20, clause: 表A.7-22 }
      - { name: 人物, alias: [RW], length: 300, clause: 表A.7-23 }
      - { name: 地点, alias: [DD], length: 300, clause: 表A.7-24 }
      - { name: 时间长度, alias: [SJCD], required: true, length: 8, clause: 表A.7-25 }
      - { name: 开放状态, alias: [KFZT], required: true, length: 4, default: 原控, clause: 表A.7-26 }
      - { name: 附注, alias: [FZ], is: 备注, length: 300, clause: 表A.7-27 }
  A.8:
    title: 录像文件
    scheme: item
    when: { 门类: LX }
    attributes: { type: 件 }
    fields:
      - { name: 聚合层次, alias: [JHCC], required: true, length: 4, pattern: 件, default: 件, clause: 表A.8-1 }
      - { name: 全宗名称, alias: [QZMC, LDDWMC], required: true, length: 200, else: 立档单位名称, clause: 表A.8-2 }
      - { name: 档号, alias: [DH], required: true, length: 24, clause: 表A.8-3 }
      - { name: 全宗号, alias: [QZH], required: true, length: 4, clause: 表A.8-4 }
      - {
          name: 档案门类代码,
          alias: [DAMLDL, DAMLDLDM, DAMLD, DAMLDM],
          is: 门类,
          required: true,
          length: 2,
          clause: 表A.8-5,
        }
      - { name: 年度, alias: [ND], required: true, length: 4, clause: 表A.8-6 }
      - { name: 保管期限, alias: [BGQX], required: true, length: 8, clause: 表A.8-7 }
      - { name: 盘号, alias: [PH], length: 5, clause: 表A.8-8 }
      - { name: 件号, alias: [JH], required: true, length: 3, width: 3, clause: 表A.8-9 }
      - { name: 题名, alias: [TM], required: true, length: 500, clause: 表A.8-10 }
      - { name: 责任者, alias: [ZRZ], required: true, length: 300, clause: 表A.8-11 }
      - { name: 摄像者, alias: [SXZ], required: true, length: 300, clause: 表A.8-12 }
      - { name: 编辑者, alias: [BJZ], length: 300, clause: 表A.8-13 }
      - { name: 工作活动名称, alias: [GZHDMC], required: true, length: 500, clause: 表A.8-14 }
      - { name: 工作活动描述, alias: [GZHDMSC, GZHDMS], required: true, length: 500, clause: 表A.8-15 }
      - { name: 摄像时间, alias: [SXSJ], is: 录制时间, required: true, length: 50, else: 日期, clause: 表A.8-16 }
      - { name: 密级, alias: [MJ], required: true, length: 4, clause: 表A.8-17 }
      - { name: 保密期限, alias: [BMQX], length: 10, clause: 表A.8-18 }
      - { name: 解密标识, alias: [JMBS], length: 6, clause: 表A.8-19 }
      - { name: 解密日期, alias: [JMRQ], length: 8, clause: 表A.8-20 }
      - { name: 参见号, alias: [CJH], length: 30, clause: 表A.8-21 }
      - { name: 载体类型, alias: [ZTLX], length: 20, clause: 表A.8-22 }
      - { name: 人物, alias: [RW], length: 300, clause: 表A.8-23 }
      - { name: 地点, alias: [DD], length: 300, clause: 表A.8-24 }
      - { name: 时间长度, alias: [SJCD], required: true, length: 8, clause: 表A.8-25 }
      - { name: 开放状态, alias: [KFZT], required: true, length: 4, default: 原控, clause: 表A.8-26 }
      - { name: 附注, alias: [FZ], is: 备注, length: 300, clause: 表A.8-27 }
