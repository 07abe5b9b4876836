version: 1
id: example
title: 示例省移交包
implied: { 门类: WS }
values:
  保管期限: { codes: { 永久: P, 30年: L, 10年: S } }
  主题词: { join: "|" }
identifiers:
  item: "{全宗号:5}-{年度}-{保管期限}-{件号:4}"
documents:
  catalogue:
    name: 目录
    syntax: xml
    record: 目录/条目
    fields:
      - { name: "@编号", is: 档号, required: true, clause: "4.1" }
      - { name: 标题, is: 题名, required: true, length: 200, clause: "4.2" }
      - { name: 形成/日期, is: 日期, required: true, clause: "4.3" }
      - { name: 形成/单位, is: 责任者, else: 立档单位名称, clause: "4.4" }
      - { name: 主题词 }
package:
  name: "EX-{全宗号}-{年度}-{serial}"
  zip: true
  item:
    folder: "原文/{档号}"
    fileName: "{role}"
    needs: [{ roles: [版式文件], clause: "5.1" }]
