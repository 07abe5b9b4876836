version: 1
id: neimenggu
title: 内蒙古自治区移交报文与载体
extends: [./tables.yaml, ./forms.yaml]
values:
  文件角色: { codes: { 版式文件: 正本, 签发稿: 定稿 } } # the words of 5.2.1; other roles keep their names
documents:
  catalogue:
    name: archive
    syntax: xml
    record: archive/object
    rootAttributes: { target: "{全宗名称}/{门类:name}" } # 表C.1-1
    pairs: { element: property, name: name, value: value }
    rulesSwitch: validate # 表C.1-3
    extras: # the optional entities of 5.4.1 and 5.4.2
      type: [机构人员, 机构人员实体, 业务实体, 实体关系, 授权, 授权实体]
    tables: [A.1, A.2, A.3, A.4, A.5, A.6, A.7, A.8]
    # The samples end both lists of properties with dots, so others are allowed.
    files:
      element: object
      attributes: { type: 电子文件 }
      open: true
      fields:
        - { name: 电子文件路径, attributes: { type: file }, is: $path, required: true, clause: 表C.1-6 }
        - { name: 稿本, is: 文件角色, clause: C.2 }
        - { name: 格式信息, is: $format, clause: C.2 }
        - { name: 计算机文件名, is: $name, clause: C.2 }
        - { name: 计算机文件大小, is: $bytes, clause: C.2 }
    events:
      element: object
      attributes: { type: 业务过程 }
      open: true
      fields:
        - { name: 业务状态, clause: C.2 }
        - { name: 业务人员, is: 处理人员, clause: C.2 }
        - { name: 业务行为, clause: C.2 }
        - { name: 行为时间, is: 处理时间, dateAlone: true, clause: C.2 }
        - { name: 行为依据, clause: C.2 }
        - { name: 行为描述, is: 处理意见, clause: C.2 }
package:
  name: "{全宗号}-{门类}" # 5.5.1.1: one 门类 a carrier
  classifiedName: "{全宗号}-{门类}-涉密" # 4.2
  single: { 门类: { clause: 5.5.1.1 } }
  entries:
    - path: "{全宗号}-{门类}.xml"
      # 5.1.3: digitised copies may come with a 机读目录 in place of the message.
      alias: ["*.xml", "*目录*.xlsx", "*目录*.xls", "*目录*.csv", "*目录*.dbf"]
      document: catalogue
  item:
    folder: # appendix B
      filed: "{全宗号}/{全宗号}-{目录号}/{全宗号}-{目录号}-{案卷号}/{档号}"
      item: "{全宗号}/{全宗号}-{门类}·{年度}/{全宗号}-{门类}·{年度}-{保管期限}/{全宗号}-{门类}·{年度}-{保管期限}-{机构}/{档号}"
      photo: "{全宗号}/{全宗号}-{门类}·{年度}/{全宗号}-{门类}·{年度}-{保管期限}/{全宗号}-{门类}·{年度}-{保管期限}-{照片组号}/{档号}"
    listedPath: { from: package, separator: "\\" }
    fileName: "{档号}-{index:4}"
    strictNames: true # 6.3.2
    extensions: lower
    needs:
      - { clause: 5.6 c) }
      - { when: { 门类: WS }, roles: [版式文件], severity: warning, clause: 5.2.1 }
    formats:
      - { when: { 门类: ZP }, allow: [JPG, JPEG], dpi: 300, clause: 5.2.2 }
      - { when: { 门类: LY }, allow: [MP3, WAV], sampleRate: 44100, clause: 5.2.3 }
      - { when: { 门类: LX }, allow: [AVI], bitRate: 8000000, sound: true, clause: 5.2.3 }
      # JPEG is for scanned paper (5.3). A draft that records its changes may stay a word-processor file.
      - { when: { 门类: WS }, roles: [签发稿], allow: [OFD, PDF, JPG, JPEG, DOC, DOCX, WPS], clause: 5.2.1 }
      - when: { 门类: WS }
        roles: [版式文件, 发文签, 收文签, 文件处理单]
        allow: [OFD, PDF, JPG, JPEG]
        clause: 5.2.1, 5.3
      - { refuse: [ZIP, RAR, 7Z], clause: 5.1.4 }
