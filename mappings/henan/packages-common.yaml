version: 1
extends: ./common.yaml
standard: 河南省数字档案室系统接口技术规范
lengths: characters
# The tables forbid "special characters" without naming them. These get a warning.
special: '<>&"*?|'
values:
  主题词: { join: "　" }
  关键词: { join: "　" }
  责任者: { join: "；" }
  主送: { join: "，" }
  抄送: { join: "，" }
  # A half-width comma in a number or in Latin text is part of a title.
  附件: { separator: "[；;]|(?<![ -~]),|,(?![ -~])|(?<=\\.[A-Za-z]{3,4}),", join: "，" } # 附录A-13, 附件B-28
  # The tables' 大小写 column.
  文件大小: { capitals: true }
  格式信息: { capitals: true }
  纸质文件参见号: { capitals: true }
  电子签名标识: { capitals: warn } # a signature does not survive a change of case
package:
  serial: yyyyMMddHHmm
  zip: true
