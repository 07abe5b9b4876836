version: 1
id: xlsx
title: 通用记录（Excel）
extends: ./common.yaml
output: catalogue.xlsx
documents:
  catalogue: { syntax: xlsx }
