version: 1
id: jsonl
title: 通用记录（JSON Lines）
extends: ./common.yaml
output: catalogue.jsonl
documents:
  catalogue: { syntax: jsonl }
