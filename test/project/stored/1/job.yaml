version: 1
inputs: [records.jsonl]
to: example
mappings: [mapping.yaml]
catalogue-only: true
set: { 全宗号: J7 }
on-invalid: skip
