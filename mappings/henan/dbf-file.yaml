version: 1
id: henan-dbf-file
title: 河南省文件级目录（1）：卷内文件
extends: ./dbf-common.yaml
values:
  保管期限:
    codes: { 永久: 永久, 30年: 30年, 10年: 10年, 长期: 长期, 短期: 短期 } # 5.2.9
  件号: { width: 3, unpadded: everywhere } # 6.2.6 asks for no zeros
identifiers:
  filed: "{全宗号:5}-{目录号:3}-{案卷号:5}-{件号:3}" # 6.2.2
output: "{全宗号}-文件级目录（1）.DBF"
documents:
  catalogue:
    name: 文件级目录（1）
    syntax: dbf
    when: { 门类: WS }
    fields:
      - { name: DH, label: 档号, required: true, length: 20, clause: 表2-1 }
      - { name: QZH, label: 全宗号, required: true, length: 5, clause: 表2-2 }
      - { name: MLH, label: 目录号, required: true, length: 3, clause: 表2-3 }
      - { name: AJH, label: 案卷号, required: true, length: 5, clause: 表2-4 }
      - { name: JH, label: 件号, required: true, length: 3, clause: 表2-5 }
      - { name: ZRZ, label: 责任者, required: true, length: 60, clause: 表2-6 }
      - { name: WJBH, label: 文件编号, is: 文号, required: true, length: 30, clause: 表2-7 }
      - { name: ZTM, label: 正题名, is: 题名, required: true, length: 254, clause: 表2-8 }
      - { name: BLTM, label: 并列题名, length: 254, clause: 表2-9 }
      - { name: FTM, label: 副题名及说明题名文字, is: 副题名, length: 254, clause: 表2-10 }
      - { name: FJ, label: 附件, length: 254, clause: 表2-11 }
      - { name: GB, label: 稿本, required: true, length: 10, clause: 表2-12 }
      - { name: WJXCSJ, label: 文件形成时间, is: 日期, required: true, length: 8, clause: 表2-13 }
      - { name: ZTLX, label: 载体类型, length: 10, clause: 表2-14 }
      - { name: YS, label: 页数, required: true, length: 3, clause: 表2-15 }
      - { name: YH, label: 页号, required: true, length: 3, clause: 表2-16 }
      - { name: BZ, label: 备注, length: 254, clause: 表2-17 }
      - { name: BGQX, label: 保管期限, required: true, length: 4, clause: 表2-18 }
      - { name: MJ, label: 密级, length: 4, clause: 表2-19 }
      - { name: FLH, label: 分类号, length: 30, clause: 表2-20 }
      - { name: DAGDM, label: 档案馆代码, required: true, length: 6, clause: 表2-21 }
      - { name: ZTC, label: 主题词, required: true, length: 160, else: 关键词, clause: 表2-22 }
      - { name: DZWDH, label: 电子文档号, length: 200, clause: 表2-23 }
      - { name: KZBS, label: 控制标识, is: 开放状态, required: true, length: 4, clause: 表2-24 }
