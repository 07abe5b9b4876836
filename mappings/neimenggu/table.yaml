version: 1
id: neimenggu-table
title: 内蒙古自治区机读目录
extends: ./tables.yaml
output: "{全宗号}-{门类}-机读目录.xlsx"
documents:
  catalogue:
    name: 机读目录
    syntax: xlsx
    tables: [A.1, A.2, A.3, A.4, A.5, A.6, A.7, A.8]
