# A worked example, not a supported format. The shape is that of one county office system in Zhejiang, known from a
# description alone: no standard defines it, and no real export was tried. The fields of 基本信息.xml were not seen and
# are made up, as are the title attributes of the roots and groups, and which role each folder stands for.
version: 1
id: one-zip-an-item
title: 一件一包（示例）
implied: { 门类: WS }
vocabulary:
  file:
    收取方式: {}
    未收取说明: {}
values:
  文件角色:
    codes: { 版式文件: 版式文件, 签发稿: 签发稿, 发文签: 拟办单, 收文签: 承办单, 附件: 附件材料, 电子收文件: 电子收文件 }
identifiers:
  item: "{全宗号:4}-{门类}·{年度}-{保管期限}-{件号:4}"
documents:
  catalogue: # here, the document that is the record
    name: 基本信息
    syntax: xml
    record: description
    rootAttributes: { title: 基本信息 }
    labelAttribute: title
    fields:
      - { name: DH, label: 档号, required: true }
      - { name: TM, label: 题名, required: true }
      - { name: ZRZ, label: 责任者 }
      - { name: WJBH, label: 文件编号, is: 文号 }
      - { name: RQ, label: 日期 }
      - { name: MJ, label: 密级 }
  process:
    name: 流程信息
    syntax: xml
    record: description
    rootAttributes: { title: 流程信息元数据 }
    labelAttribute: title
    events:
      element: process
      attributes: { title: 流程信息 }
      fields:
        - { name: YWXW, label: 业务行为 }
        - { name: CLRY, label: 处理人员 }
        - { name: CLBM, label: 处理部门 }
        - { name: CLSJ, label: 处理时间 }
        - { name: CLYJ, label: 处理意见 }
  materials:
    name: 材料收取清单
    syntax: xml
    record: description
    rootAttributes: { title: 材料收取清单 }
    labelAttribute: title
    files:
      element: fileinfo
      attributes: { title: 材料信息 }
      fields:
        - { name: CLMC, label: 材料名称, is: 显示名称, else: $originalName }
        - { name: CLLX, label: 材料类型, is: 文件角色 }
        - { name: SQFS, label: 收取方式, default: 电子收取 }
        - { name: WBSSM, label: 未收取说明 }
        - { name: detailinfo/@title, constant: 计算机文件详细信息 }
        - { name: detailinfo/WJM, label: 计算机文件名, is: $name, required: true }
        - { name: detailinfo/CJSJ, label: 计算机文件创建时间, is: 文件创建时间, else: $modified }
        - { name: detailinfo/XGSJ, label: 计算机文件修改时间, is: $modified }
        - { name: detailinfo/WJDX, label: 计算机文件大小, is: $size }
        - { name: detailinfo/GSXX, label: 计算机文件格式信息, is: $format }
        - { name: detailinfo/WJSZZY, label: 文件数字摘要值, is: $md5, prefix: "MD5:" }
package:
  name: "{档号}" # a package a record, which is then the item's folder too
  zip: true
  item:
    entries:
      - { path: 基本信息.xml, document: catalogue }
      - { path: 流程信息.xml, document: process }
      - { path: 材料收取清单.xml, document: materials }
    fileName: "{role}/{original}"
    needs:
      - { roles: [版式文件] }
