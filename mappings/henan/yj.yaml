version: 1
id: henan-yj
title: 河南省移交格式包
extends: [./packages-common.yaml, ./transfer-yj.yaml]
values:
  # 附件B-6 and the samples show the number both with and without its zeros.
  件号: { width: 5, unpadded: true }
  # The examples in 附件B-20 and B-21 have a half-width semicolon.
  责任者: { accept: [";"] }
  文件所涉人名: { join: "；", accept: [";"] }
  机构:
    partShapes:
      - pattern: "[A-Z0-9]+"
        zh: 档号中应使用字母或数字代码
        en: a 档号 should have a code of letters or digits
        severity: warning
        clause: 附件B-7
  分类号:
    capitals: true
    shapes:
      - { pattern: "[ -~；]+", zh: 应由字母和数字组成, en: it should be letters and digits, severity: warning }
  开放状态:
    codes: { 互联网公开: 互联网公开, 政务外网公开: 政务外网公开, 开放: 开放, 控制: 控制, 原控: 控制 }
identifiers:
  item: "{全宗号:5}-{门类}.{年度}-{保管期限}[-{机构}]-{件号:5}" # 附件B-7
tables:
  # The 18 elements of the sample in 3.2.3, in its order, then the rest of the table.
  item:
    omitBlank: true
    fields:
      - { name: UUID主键, is: 文件标识, required: true, length: 100, else: $uuid, unique: true, clause: 附件B-1 }
      - { name: 立档单位名称, required: true, length: 50, else: 全宗名称, capitals: true, clause: 附件B-2 }
      - { name: 全宗号, required: true, length: 5, clause: 附件B-3 }
      - { name: 档案门类, is: 门类, required: true, length: 10, clause: 附件B-37 }
      - { name: 年度, required: true, length: 4, clause: 附件B-4 }
      - { name: 保管期限, required: true, length: 8, clause: 附件B-24 }
      - { name: 件号, required: true, length: 5, clause: 附件B-6 }
      - { name: 机构或问题, is: 机构, required: true, length: 50, clause: 附件B-12 }
      - { name: 机构或问题名称, is: 机构名称, required: true, length: 50, clause: 附件B-13 }
      - { name: 室编档号, is: 档号, required: true, length: 50, clause: 附件B-7 }
      - { name: 主题词, required: true, length: 50, else: 关键词, clause: 附件B-17 }
      - { name: 关键词, alias: [关键字], required: true, length: 50, else: 主题词, clause: 附件B-18 }
      - { name: 题名, required: true, length: 500, clause: 附件B-9 }
      - { name: 文件编号, is: 文号, required: true, length: 50, clause: 附件B-10 }
      - { name: 文件形成时间, is: 日期, required: true, length: 8, else: 录制时间, clause: 附件B-11 }
      - { name: 责任者, required: true, length: 200, clause: 附件B-21 }
      - { name: 页数, required: true, length: 8, clause: 附件B-22 }
      - { name: 份数, required: true, length: 8, clause: 附件B-36 }
      - { name: 盒号, length: 8, clause: 附件B-5 }
      - { name: 馆编档号, length: 50, clause: 附件B-8 }
      - { name: 控制标识, is: 开放状态, length: 10, clause: 附件B-14 }
      - { name: 分类号, length: 10, clause: 附件B-15 }
      - { name: 稿本, length: 10, clause: 附件B-16 }
      - { name: 附注, is: 备注, length: 500, anyCharacter: true, clause: 附件B-19 }
      - { name: 文件所涉人名, length: 1000, clause: 附件B-20 }
      - { name: 密级, length: 10, clause: 附件B-23 }
      - { name: 页号, length: 50, clause: 附件B-25 }
      - { name: 主送, length: 500, clause: 附件B-26 }
      - { name: 抄送, length: 500, clause: 附件B-27 }
      - { name: 附件, length: 200, clause: 附件B-28 }
      - { name: 收发文类别, length: 10, clause: 附件B-29 }
      # The table gives length 8 beside a format of 19 characters. The format is written; either passes.
      - { name: 定稿时间, length: 19, dateAlone: true, clause: 附件B-30 }
      - { name: 文件大小, length: 10, else: $contentSize, clause: 附件B-31 }
      - { name: 格式信息, length: 50, else: $contentFormat, clause: 附件B-32 }
      - { name: 电子签名标识, length: 200, clause: 附件B-33 }
      - { name: 纸质文件参见号, length: 100, clause: 附件B-34 }
      - { name: 发文机关, is: 发文单位, length: 50, capitals: true, clause: 附件B-35 }
documents:
  catalogue: # 3.2.3 and 3.2.5
    name: 文件目录
    syntax: xml
    record: 文件目录/文件
    tables: [item]
  metadata: # 3.2.6
    name: 文件元数据
    syntax: xml
    record: 文件元数据信息/电子全文目录
    files:
      element: 电子全文
      omitBlank: true
      fields:
        - { name: UUID主键, is: 电子全文标识, required: true, length: 100, else: $uuid, unique: true, clause: 附件B-53 }
        - name: 创建时间
          is: 文件创建时间
          required: true
          length: 20
          else: [创建时间, $modified]
          clause: 附件B-54
        - { name: 所属数据ID, is: 文件标识, required: true, length: 100, clause: 附件B-55 }
        - { name: 序号, is: $index, type: integer, required: true, length: 8, clause: 附件B-56 }
        - { name: 文件路径, is: $path, required: true, length: 200, clause: 附件B-57 }
        - { name: 文件名称, is: 显示名称, required: true, length: 100, else: $originalStem, clause: 附件B-62 }
        - { name: MD5, is: $md5, required: true, length: 100, clause: 附件B-60 }
        - { name: 文件大小, is: $size, required: true, length: 100, clause: 附件B-64 }
        - { name: 文件真实名称, is: $stem, required: true, length: 100, clause: 附件B-63 }
        - { name: 文件格式, is: $format, required: true, length: 100, clause: 附件B-65 }
        - { name: 绝对路径, length: 200, clause: 附件B-58 }
        - { name: 浏览路径, length: 200, clause: 附件B-59 }
        - { name: 存储设备, length: 100, clause: 附件B-61 }
        - { name: 文档创建程序, length: 200, clause: 附件B-66 }
        - { name: 数字化对象形态, length: 200, clause: 附件B-67 }
        - { name: 缩略图格式, length: 100, clause: 附件B-68 }
        - { name: 扫描分辨率, length: 100, clause: 附件B-69 }
        - { name: 扫描色彩模式, length: 200, clause: 附件B-70 }
        - { name: 图像压缩方案, length: 200, clause: 附件B-71 }
    events:
      element: 过程信息
      fields:
        - { name: UUID主键, is: 过程标识, required: true, length: 100, else: $uuid, unique: true, clause: 附件B-38 }
        - { name: 创建人, is: 过程创建人, required: true, length: 50, else: 处理人员, clause: 附件B-39 }
        - { name: 创建时间, is: 过程创建时间, required: true, length: 20, else: 处理时间, clause: 附件B-40 }
        - { name: 修改人, length: 50, clause: 附件B-41 }
        - { name: 修改时间, length: 20, clause: 附件B-42 }
        - { name: 删除标记, length: 2, pattern: "[01]", default: "0", clause: 附件B-43 }
        # These two are in the sample and in 配置文件.XML, but not in the table.
        - { name: 删除时间, clause: 3.2.6 }
        - { name: 删除人, clause: 3.2.6 }
        - { name: 状态, is: 过程状态, length: 10, clause: 附件B-44 }
        - { name: 所属数据ID, is: 文件标识, required: true, length: 100, clause: 附件B-45 }
        - { name: 业务行为人名, is: 处理人员, required: true, length: 50, clause: 附件B-46 }
        - { name: 业务行为人, is: 处理人员标识, length: 50, clause: 附件B-47 }
        - { name: 业务行为, required: true, length: 50, clause: 附件B-48 }
        - { name: 业务行为时间, is: 处理时间, required: true, length: 20, clause: 附件B-49 }
        - { name: 意见, is: 处理意见, length: 200, clause: 附件B-50 }
        - { name: 部门, is: 处理部门代码, length: 20, clause: 附件B-51 }
        - { name: 部门名称, is: 处理部门, required: true, length: 50, clause: 附件B-52 }
  description: # 3.2.1
    name: 说明文件
    about: package
    syntax: text
    separator: ":"
    fields:
      - { name: 立档单位名称 }
      - { name: 全宗号 }
      - { name: 年度 }
      - { name: 制作时间, is: $now }
      - { name: 格式包大小, is: $packageSize }
      - { name: 文件数量, is: $records }
      - { name: 起止件号, is: $numbers }
      - { name: 信息系统描述 }
  parameters: # 3.2.7, which says that the values may stay as they are
    name: 参数文件
    about: package
    syntax: text
    separator: "="
    fields:
      - { name: 案卷层全宗号, is: $fonds }
      - { name: 目录号, constant: "000" }
      - { name: 分类号, constant: "000" }
      - { name: 案卷层条目数, constant: "0" }
      - { name: 文件层条目数, constant: "0" }
      - { name: 电子全文层条目数, constant: "0" }
      - { name: 批次号, is: $batch }
  configuration: # 3.2.8
    name: 配置文件
    about: package
    syntax: xml
    tree:
      配置信息:
        "@version": "1.0"
        电子全文封装类型: "0"
        层次配置:
          层级: "1"
          层次信息:
            层次:
              层次序号: "1"
              层次名称: 文件
              字段信息:
                字段: { $each: catalogue, 字段名称: "{name}" }
          层次关系: ""
        类别配置:
          类别信息:
            类别层数: "5"
            类别:
              - { 类别序号: "1", 类别对应层次序号: "1", 类别对应字段: 全宗号 }
              - { 类别序号: "2", 类别对应层次序号: "1", 类别对应字段: 档案门类 }
              - { 类别序号: "3", 类别对应层次序号: "1", 类别对应字段: 年度 }
              - { 类别序号: "4", 类别对应层次序号: "1", 类别对应字段: 保管期限 }
              - { 类别序号: "5", 类别对应层次序号: "1", 类别对应字段: 机构或问题 }
        文件属性:
          文件:
            电子全文信息:
              字段信息:
                字段: { $each: metadata.files, 字段名称: "{name}" }
                电子全文字段:
                  字段: { 字段名称: 文件真实名称 }
            过程信息:
              字段信息:
                字段: { $each: metadata.events, 字段名称: "{name}" }
        文件命名配置:
          段次: { 序号: "1", 对应字段: 室编档号, 类别对应层次序号: "1", 前缀: "", 后缀: "" }
package: # 3.2
  name: "YJ-{全宗号}-{年度}-{serial}"
  strictName: { clause: "3.2" }
  limit: 2GB
  # The standard does not say how a folder becomes one MD5. The first recipe is written; both are read.
  recipes: [joined-digests, joined-contents]
  free: [其他]
  entries:
    - { path: 文件目录.XML, document: catalogue }
    - { path: 其他/参数文件.TXT, alias: [其他/参数文件.XML], document: parameters }
    - { path: 其他/配置文件.XML, document: configuration }
    - { path: 说明文件.TXT, document: description }
    - { path: 格式包校验码.MD5, digest: true }
  item:
    folder: "电子档案/{全宗号}/{门类}/{年度}/{保管期限}/{机构}/{档号}"
    entries:
      - { path: 文件目录.XML, document: catalogue }
      - { path: 文件元数据.XML, document: metadata }
      - { path: 文件校验码.MD5, digest: true }
    content: 电子全文
    listedPath: { from: item, separator: /, rooted: true } # 附件B-57
    names:
      - { roles: [版式文件], name: "{档号}", several: "{档号}-{n:4}" }
    fileName: "{original}"
    needs:
      - { roles: [版式文件], clause: "3.2" }
      - { roles: [签发稿], when: { 收发文类别: 发文 }, severity: warning, bornDigital: true, clause: "3.2" }
      - { roles: [发文签, 收文签, 文件处理单], severity: warning, bornDigital: true, clause: "3.2" }
    steps: { severity: warning, bornDigital: true, clause: "3.2" }
