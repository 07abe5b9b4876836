version: 1
id: henan-ygd
title: 河南省预归档格式包
extends: [./packages-common.yaml, ./transfer-ygd.yaml]
key: 文件标识
tables:
  item:
    when: { 门类: WS }
    fields:
      - { name: 文件标识, required: true, length: 50, else: $uuid, unique: true, clause: 附录A-1 }
      - { name: 立档单位名称, required: true, length: 50, else: 全宗名称, clause: 附录A-2 }
      - { name: 题名, required: true, length: 500, clause: 附录A-3 }
      - { name: 主题词, required: true, length: 100, else: 关键词, clause: 附录A-4 }
      - { name: 关键词, alias: [关键字], required: true, length: 100, else: 主题词, clause: 附录A-5 }
      - { name: 文件编号, is: 文号, required: true, length: 50, clause: 附录A-6 }
      - { name: 责任者, required: true, length: 200, clause: 附录A-7 }
      - { name: 成文日期, is: 日期, required: true, length: 8, clause: 附录A-8 }
      - { name: 主送, required: true, length: 500, clause: 附录A-9 }
      - { name: 抄送, length: 500, clause: 附录A-10 }
      - { name: 密级, length: 10, clause: 附录A-11 }
      - { name: 页数, length: 8, clause: 附录A-12 }
      - { name: 附件, length: 100, clause: 附录A-13 }
      - { name: 收发文类别, required: true, length: 2, clause: 附录A-14 }
      # The sample in 3.1.2 leaves out leading zeros in these two, so that is only a warning.
      - name: 文件形成时间
        is: 创建时间
        required: true
        length: 20
        unpadded: true
        else: [文件创建时间, $modified]
        clause: 附录A-15
      - { name: 定稿时间, required: true, length: 20, unpadded: true, clause: 附录A-16 }
      - { name: 机构或问题, is: 机构, required: true, length: 20, clause: 附录A-17 }
      - { name: 机构或问题名称, is: 机构名称, required: true, length: 100, capitals: true, clause: 附录A-18 }
      - { name: 文件大小, required: true, length: 20, else: $contentSize, clause: 附录A-19 }
      - { name: 格式信息, required: true, length: 20, else: $contentFormat, clause: 附录A-20 }
      - { name: 电子签名标识, length: 100, clause: 附录A-21 }
      - { name: 纸质文件参见号, length: 100, clause: 附录A-22 }
      - { name: 保管期限, length: 8, clause: 附录A-23 }
      - { name: 份数, required: true, length: 8, clause: 附录A-24 }
      - { name: 发文单位, required: true, length: 50, clause: 附录A-25 }
documents:
  catalogue: # 3.1.1
    name: 目录信息
    syntax: xml
    record: 文件目录/文件
    tables: [item]
    only: [文件标识, 立档单位名称, 题名, 主题词, 文件编号, 责任者, 成文日期, 主送, 发文单位]
  metadata: # 3.1.2
    name: 元数据
    syntax: xml
    record: 文件目录/文件
    tables: [item]
  process: # 3.1.3
    name: 过程信息
    syntax: xml
    record: 文件
    events:
      element: 过程信息
      fields:
        - { name: 文件标识, required: true, length: 50, clause: 3.1.3 }
        - { name: 业务行为, required: true, length: 50, clause: 附录A-26 }
        - { name: 处理人员, required: true, length: 50, clause: 附录A-27 }
        - { name: 处理部门, required: true, length: 50, clause: 附录A-28 }
        - { name: 处理时间, required: true, length: 20, clause: 附录A-29 }
        # Required by the table, but blank in the sample.
        - { name: 处理意见, required: warn, length: 200, clause: 附录A-30 }
package: # 3.1
  name: "YGD-{全宗号}-{年度}-{serial}"
  alias: ["YGD-{全宗号}-{serial}"] # as in the example of 4.1.1
  strictName: { clause: "3.1" }
  limit: 1GB
  entries:
    - { path: 目录信息.XML, document: catalogue }
  item:
    folder: "{文件标识}"
    entries:
      - { path: 元数据.XML, alias: [电子文件元数据.XML], document: metadata }
      - { path: 过程信息.XML, document: process, optional: true }
    extensions: upper
    names:
      - { roles: [文件处理单], when: { 收发文类别: 发文 }, name: 发文签 }
      - { roles: [文件处理单], when: { 收发文类别: 收文 }, name: 收文签 }
    fileName: "{role}"
    needs:
      - { roles: [版式文件], clause: "3.1" }
      - { roles: [签发稿], when: { 收发文类别: 发文 }, severity: warning, bornDigital: true, clause: "3.1" }
      - { roles: [发文签, 收文签, 文件处理单], severity: warning, bornDigital: true, clause: "3.1" }
    steps: { severity: warning, bornDigital: true, clause: "3.1" }
    formats:
      - { roles: [版式文件, 发文签, 收文签, 文件处理单], allow: [PDF], clause: "3.1" }
