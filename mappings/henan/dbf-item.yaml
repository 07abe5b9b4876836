version: 1
id: henan-dbf-item
title: 河南省文件级目录（2）：一文一件
extends: ./dbf-common.yaml
values:
  保管期限: { accept: [永久, 长期, 短期, "30", "10"] } # 表3, note 2
  盒号: { width: 4 } # 7.2.8
  件号: { width: 5 } # 7.2.9
  门类:
    partShapes:
      - {
          pattern: WS,
          zh: 此表用于文书档案（WS）,
          en: this table is for 文书 records (WS),
          severity: warning,
          clause: 7.2.4,
        }
  机构:
    width: 3
    partShapes:
      - pattern: "[A-Z0-9]{3}"
        zh: 档号中的代码应为三位字母或数字
        en: the code in a 档号 should be three letters or digits
        severity: warning
        clause: 7.2.7
  机构名称: # when JG has the name, and the 档号 the code
    shapes:
      - pattern: ".{1,5}"
        zh: 名称不应超过五个汉字
        en: the name should have at most five characters
        severity: warning
        clause: 7.2.7
identifiers:
  item: "{全宗号:5}-{门类}·{年度}-{保管期限}[-{机构}]-{件号:5}" # 7.2.2
output: "{全宗号}-文件级目录（2）.DBF"
documents:
  catalogue:
    name: 文件级目录（2）
    syntax: dbf
    fields:
      - { name: DH, label: 档号, required: true, length: 30, clause: 表3-1 }
      - { name: QZH, label: 全宗号, required: true, length: 5, clause: 表3-2 }
      - { name: DAMLDM, label: 档案门类代码, is: 门类, required: true, length: 2, clause: 表3-3 }
      - { name: BGQX, label: 保管期限, required: true, length: 4, clause: 表3-4 }
      - { name: ND, label: 年度, required: true, length: 4, clause: 表3-5 }
      - { name: JG, label: 机构或问题代码, is: 机构, length: 20, clause: 表3-6 }
      - { name: HH, label: 盒号, required: true, length: 4, clause: 表3-7 }
      - { name: JH, label: 件号, required: true, length: 5, clause: 表3-8 }
      - { name: ZRZ, label: 责任者, required: true, length: 60, clause: 表3-9 }
      - { name: WJBH, label: 文件编号, is: 文号, required: true, length: 30, clause: 表3-10 }
      - { name: ZTM, label: 正题名, is: 题名, required: true, length: 254, clause: 表3-11 }
      - { name: BLTM, label: 并列题名, length: 254, clause: 表3-12 }
      - { name: FTM, label: 副题名及说明题名文字, is: 副题名, length: 254, clause: 表3-13 }
      - { name: FJ, label: 附件, length: 254, clause: 表3-14 }
      - { name: GB, label: 稿本, required: true, length: 10, clause: 表3-15 }
      - { name: WJXCSJ, label: 文件形成时间, is: 日期, required: true, length: 8, else: 录制时间, clause: 表3-16 }
      - { name: ZTLX, label: 载体类型, length: 10, clause: 表3-17 }
      - { name: YS, label: 页数, required: true, length: 3, clause: 表3-18 }
      - { name: BZ, label: 备注, length: 254, clause: 表3-19 }
      - { name: MJ, label: 密级, length: 4, clause: 表3-20 }
      - { name: FLH, label: 分类号, length: 30, clause: 表3-21 }
      - { name: DAGDM, label: 档案馆代码, required: true, length: 6, clause: 表3-22 }
      - { name: ZTC, label: 主题词, required: true, length: 160, else: 关键词, clause: 表3-23 }
      - { name: DZWDH, label: 电子文档号, length: 200, clause: 表3-24 }
      - { name: KZBS, label: 控制标识, is: 开放状态, required: true, length: 4, clause: 表3-25 }
