version: 1
id: zhejiang-xml
title: 浙江省移交载体（XML）
extends: ./common.yaml
documents:
  catalogue: { syntax: xml, record: 归档文件目录/文件, labelAttribute: title, anyNames: true }
  metadata: { syntax: xml, record: 元数据, labelAttribute: title, anyNames: true }
