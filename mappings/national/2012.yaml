# From the text of 附件2. Its figure, and how a line of 说明文件 is spelled, were not seen; docs/assumptions.md has more.
version: 1
id: national-2012
title: 国家标准移交载体（2012）
standard: 电子档案移交与接收办法（2012）附件2
encoding: gb18030
# The text prescribes no 档号, so each is kept as its source typed it.
identifiers: any
vocabulary:
  record: { 载体制作单位: {}, 载体检查单位: {}, 移交载体类型: {}, 载体容量: {} }
values:
  全宗号: { width: 4 }
  责任者: { join: "；" }
tables:
  entry:
    fields:
      - { name: 顺序号, is: $index, clause: 附件2 }
      - { name: 档号, required: true, clause: 附件2 }
      - { name: 责任者, clause: 附件2 }
      - { name: 题名, required: true, clause: 附件2 }
      - { name: 日期, clause: 附件2 }
      - { name: 密级, clause: 附件2 }
      - { name: 电子档案名称, is: $fileNames, clause: 附件2 }
      - { name: 备注, clause: 附件2 }
documents:
  # Other formats have this root too, Henan's among them. It is this one only with just these elements.
  catalogue: { name: 文件目录, syntax: xml, record: 文件目录/文件, detect: exact, tables: [entry] }
  volumes:
    name: 案卷目录
    syntax: xml
    record: 案卷目录/案卷
    detect: exact
    scheme: volume
    tables: [entry]
    amend:
      电子档案名称: { is: 电子文档号 }
  description:
    name: 说明文件
    about: package
    syntax: text
    separator: "："
    fields:
      - { name: 载体容量, alias: [容量] }
      - { name: 载体类型, is: 移交载体类型 }
      - { name: 载体编号, is: $package }
      - { name: 载体保管单位, alias: [保管单位], is: 立档单位名称, else: 全宗名称 }
      - { name: 载体制作单位, alias: [制作单位] }
      - { name: 载体检查单位, alias: [检查单位] }
      - { name: 软硬件环境, is: 信息系统描述 }
package:
  name: "{全宗号}-{serial}"
  free: [其他]
  entries:
    - { path: 文件目录.XML, document: catalogue }
    - { path: 案卷目录.XML, document: volumes, optional: true }
    - { path: 说明文件.TXT, document: description }
  item:
    folder:
      item: "电子档案/{年度}/{门类}"
      photo: "电子档案/{年度}/{门类}"
      filed: "电子档案/{目录号}/{案卷号}"
      classedFiled: "电子档案/{年度}/{门类}/{案卷号}"
    # Levels may be dropped, and an item may have a folder named for its 档号.
    anyFolder: true
    names:
      - { roles: [版式文件], name: "{档号}", several: "{档号}-{n:4}" }
    fileName: "{档号}"
    needs:
      - { clause: 附件2 }
