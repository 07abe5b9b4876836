version: 1
id: csv
title: 通用记录（CSV）
extends: ./common.yaml
output: catalogue.csv
documents:
  catalogue: { syntax: csv }
