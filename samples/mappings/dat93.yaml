# A worked example, not a supported format. The text of DA/T 93-2022 was not seen: the layout, the catalogue's
# elements and the items of 说明文件 come from one public implementation, and no real delivery was tried.
# The fields of 元数据.XML, the package's name, the class folders and the file names are made up.
# Hold it against your receiver's own specification before you send anything.
version: 1
id: dat93
title: DA/T 93-2022 附录B（示例）
vocabulary:
  record:
    内容描述: {}
    离线载体参数: {}
    载体数量: { type: integer }
    载体制作单位: {}
    载体检查单位: {}
values:
  全宗号: { width: 4 }
  责任者: { join: "；" }
identifiers: # the forms of DA/T 13-2022
  item: "{全宗号:4}-{门类}·{年度}·{保管期限}[·{机构}]-{件号:4}"
  photo: "{全宗号:4}-{门类}·{年度}·{保管期限}-{照片组号:3}-{件号:3}"
  classed: "{全宗号:4}-{档号类别号}-{件号:5}"
  classedFiled: "{全宗号:4}-{档号类别号}-{案卷号:3}-{件号:3}"
  filed: "{全宗号:4}-{目录号:3}-{案卷号:3}-{件号:3}"
documents:
  catalogue:
    name: 目录文件
    syntax: xml
    record: 文件目录/文件
    detect: exact
    fields:
      - { name: 顺序号, is: $index }
      - { name: 档号, required: true }
      - { name: 责任者 }
      - { name: 题名, required: true }
      - { name: 日期 }
      - { name: 保管期限 }
      - { name: 密级 }
      - { name: 页数 }
      - { name: 备注 }
  metadata:
    name: 元数据
    syntax: xml
    record: 元数据
    detect: exact
    fields:
      - { name: 档号, required: true }
      - { name: 题名 }
      - { name: 文件编号, is: 文号 }
      - { name: 立档单位名称 }
  description:
    name: 说明文件
    about: package
    syntax: text
    separator: "："
    fields:
      - { name: 移交单位, is: 立档单位名称, else: 全宗名称, required: true }
      - { name: 内容描述, default: 电子档案, required: true }
      - { name: 起止档号, is: $identifiers, required: true }
      - { name: 档案数量, is: $records, required: true }
      - { name: 软硬件环境, is: 信息系统描述, required: true }
      - { name: 离线载体参数 }
      - { name: 载体编号, is: $package }
      - { name: 载体数量 }
      - { name: 制作单位, is: 载体制作单位 }
      - { name: 检查单位, is: 载体检查单位 }
package:
  name: "{全宗号}-{serial}"
  zip: true
  free: [其他]
  entries:
    - { path: 目录文件.XML, document: catalogue }
    - { path: 说明文件.TXT, document: description }
  item:
    folder: "{全宗号}/{门类}/{年度}/{保管期限}/{档号}"
    anyFolder: true # the classes between 全宗 and 档号 are each archive's own
    entries:
      - { path: "{档号}元数据.XML", alias: ["*元数据.XML"], document: metadata }
    names:
      - { roles: [版式文件], name: "{档号}", several: "{档号}-{n:4}" }
    fileName: "{original}"
