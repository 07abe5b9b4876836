version: 1
id: zhejiang-dbf
title: 浙江省移交载体（DBF）
extends: ./common.yaml
documents:
  catalogue: { syntax: dbf }
  # A row for each process step, with the item's fields repeated.
  metadata: { syntax: dbf }
