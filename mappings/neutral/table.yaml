# Any other catalogue. Every vocabulary name is a heading as well. Where two columns could be the same field,
# the one named first here wins and the other is carried.
version: 1
id: table
title: 其他目录（只读）
documents:
  catalogue:
    name: table
    syntax: any
    detect: fallback
    # Read from a title row or a sheet's name, for rows that lack them.
    banners: [保管期限, 年度, 全宗号, 门类, 机构, 目录号, 案卷号, 密级, 保密期限, 开放状态, 立档单位名称, 全宗名称]
    # Never guessed: --map says which is meant.
    ambiguous:
      ZS: [主送, 张数]
      ZH: [文号, 件号]
      BH: [文号, 件号, 档号]
      编号: [文号, 件号, 档号]
      XH: [件号]
      序号: [件号]
      YC: [页号, 页数]
      DW: [责任者, 立档单位名称]
      单位: [责任者, 立档单位名称]
      类别: [门类, 分类号, 收发文类别]
      是否公开: [开放状态]
      是否开放: [开放状态]
    fields:
      - { name: 档号, alias: [DH, 室编档号, SBDH, 文件档号, 文件级档号, 档案号, DAH, 档案编号, 檔號] }
      - { name: 全宗号, alias: [QZH, 全宗, 全宗號] }
      - { name: 门类, alias: [档案门类, 档案门类代码, 门类代码, DAML, DAMLDM, DAMLDL, DAMLDLDM, DAMLD, MLDM] }
      - { name: 年度, alias: [ND, 归档年度, GDND, 年份, 所属年度] }
      - { name: 保管期限, alias: [BGQX, 保存期限, BCQX, 期限, QX, 保管期, 保管年限, 保存年限] }
      - { name: 机构, alias: [JG, 机构或问题, 机构(问题), 机构问题, 机构或问题代码, 机构代码, JGWT, JGHWT, JGDM] }
      - { name: 机构名称, alias: [JGMC, 机构或问题名称] }
      - { name: 目录号, alias: [MLH, 目錄號] }
      - { name: 案卷号, alias: [AJH, 卷号, 案卷號] }
      - { name: 件号, alias: [JH, 室编件号, SBJH, 顺序号, SXH, 卷内顺序号, JNSXH, 照片张号, 张号, 件號] }
      - { name: 盒号, alias: [HH] }
      - name: 题名
        alias:
          [
            文件题名,
            WJTM,
            正题名,
            ZTM,
            TM,
            文件标题,
            WJBT,
            标题,
            BT,
            文件名称,
            題名,
            文字说明,
            WZSM,
            案卷题名,
            AJTM,
            案卷标题,
          ]
      - { name: 并列题名, alias: [BLTM] }
      - { name: 副题名, alias: [FTM, 副题名及说明题名文字] }
      - { name: 责任者, alias: [ZRZ, 责任人, 責任者, 文件作者, 作者, 发文机关, FWJG, 来文单位, 来文机关] }
      - { name: 文号, alias: [WH, 文件编号, WJBH, 发文字号, FWZH, 文件字号, WJZH, 来文字号, 字号, 文號] }
      - name: 日期
        alias:
          [
            成文日期,
            CWRQ,
            文件日期,
            WJRQ,
            成文时间,
            CWSJ,
            文件形成时间,
            WJXCSJ,
            形成日期,
            形成时间,
            XCRQ,
            XCSJ,
            RQ,
            编制日期,
            BZRQ,
            发文日期,
            FWRQ,
            文件时间,
            拍摄日期,
            PSRQ,
            摄影时间,
            SYSJ,
            拍摄时间,
            时间,
            SJ,
          ]
      - { name: 起始日期, alias: [起时间, QSJ, QSRQ, 起始时间, QSSJ, 起止日期起, 起止时间起, 开始日期] }
      - { name: 终止日期, alias: [止时间, ZSJ, ZZRQ, 终止时间, ZZSJ, 起止日期止, 起止时间止, 结束日期, 截止日期] }
      - { name: 起止日期, alias: [QZRQ, 起止时间, QZSJ] }
      - { name: 页数, alias: [YS, 总页数, 文件页数, 頁數] }
      - { name: 页号, alias: [YH, 页次, 起始页号, 页码] }
      - { name: 份数, alias: [FS] }
      - { name: 件数, alias: [JS] }
      - { name: 密级, alias: [MJ, 秘密等级, 保密级别, 保密等级, 文件密级, 密級] }
      - { name: 保密期限, alias: [BMQX] }
      - { name: 开放状态, alias: [KFZT, 档案开放, DAKF, 开放标识] }
      # Only under this heading is K known to mean 控制: elsewhere it may stand for 开放.
      - { name: 控制标识, alias: [KZBS, 控制符], is: 开放状态, marker: { spelling: K, means: 控制, blank: 开放 } }
      - { name: 主题词, alias: [ZTC, ZDCD, 主題詞] }
      - { name: 关键词, alias: [GJC, 关键字, GJZ] }
      - { name: 主送, alias: [主送机关, 主送单位, ZSJG, ZSDW] }
      - { name: 抄送, alias: [CS, 抄送机关, 抄送单位] }
      - { name: 附件, alias: [FJ] }
      - { name: 分类号, alias: [FLH] }
      - { name: 稿本, alias: [GB] }
      - { name: 文种, alias: [WZ] }
      - { name: 语种, alias: [YZ] }
      - { name: 紧急程度, alias: [JJCD] }
      - { name: 载体类型, alias: [ZTLX] }
      - { name: 立档单位名称, alias: [LDDWMC, 立档单位, LDDW] }
      - { name: 全宗名称, alias: [QZMC] }
      - { name: 档案馆代码, alias: [DAGDM] }
      - { name: 发文单位, alias: [FWDW] }
      - { name: 收发文类别, alias: [SFWLB] }
      - { name: 电子文档号, alias: [DZWDH] }
      - { name: 电子文件号, alias: [DZWJH] }
      - { name: 馆编档号, alias: [GBDH] }
      - { name: 馆编件号, alias: [GBJH] }
      - { name: 参见号, alias: [CJH] }
      - { name: 地点, alias: [拍摄地点, PSDD, 摄影地点, SYDD] }
      - { name: 录制时间, alias: [录音日期, LYRQ, 摄像时间, SXSJ] }
      - { name: 摄影者, alias: [SYZ, 拍摄者] }
      - { name: 备注, alias: [BZ, 附注, FZ, 備註] }
