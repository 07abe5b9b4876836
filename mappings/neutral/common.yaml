version: 1
documents:
  catalogue:
    name: catalogue
    # Every field of the vocabulary, under its own name. These name what is not a field.
    neutral:
      level: 记录层级
      levels: { volume: 案卷, item: 件 }
      events: 过程信息
      files: 电子文件
