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
package:
  serial: yyyyMMddHHmm
  zip: true
