version: 1
id: henan-dbf-volume
title: 河南省案卷级目录
extends: ./dbf-common.yaml
values:
  保管期限:
    codes: { 永久: 永久, 30年: 30年, 10年: 10年, 长期: 长期, 短期: 短期 } # 5.2.9
  页数: { width: 3 } # 5.2.10
identifiers:
  volume: "{全宗号:5}-{目录号:3}-{案卷号:5}" # 5.2.2
output: "{全宗号}-案卷级目录.DBF"
documents:
  catalogue:
    name: 案卷级目录
    syntax: dbf
    when: { 门类: WS }
    fields:
      - { name: DH, label: 档号, required: true, length: 20, clause: 表1-1 }
      - { name: QZH, label: 全宗号, required: true, length: 5, clause: 表1-2 }
      - { name: MLH, label: 目录号, required: true, length: 3, clause: 表1-3 }
      - { name: AJH, label: 案卷号, required: true, length: 5, consecutive: [全宗号, 目录号], clause: 表1-4 }
      - { name: ZTM, label: 正题名, is: 题名, required: true, length: 254, clause: 表1-5 }
      - { name: ZRZ, label: 责任者, required: true, length: 60, clause: 表1-6 }
      - { name: QSJ, label: 起时间, is: 起始日期, required: true, length: 8, clause: 表1-7 }
      - { name: ZSJ, label: 止时间, is: 终止日期, required: true, length: 8, clause: 表1-8 }
      - { name: BGQX, label: 保管期限, required: true, length: 4, clause: 表1-9 }
      - { name: YS, label: 页数, required: true, length: 3, clause: 表1-10 }
      - name: BZ
        label: 备注
        length: 254
        notesZeros: { 起始日期: 起时间不详, 终止日期: 止时间不详 } # 5.2.8
        clause: 表1-11
      - { name: FLH, label: 分类号, length: 30, clause: 表1-12 }
      - { name: ZTC, label: 主题词, required: true, length: 160, else: 关键词, clause: 表1-13 }
