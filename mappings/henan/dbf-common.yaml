version: 1
extends: ./common.yaml
standard: 河南省档案馆文书档案目录数据库结构规范
lengths: bytes # 3.7
values:
  目录号: { width: 3 }
  案卷号: { width: 5, unpadded: everywhere } # 5.2.5 gives five digits only as the most
  全宗号:
    partShapes:
      - pattern: "[A-Z0-9][0-9]{4}"
        zh: 应为一位字母或数字加四位数字
        en: it must be one letter or digit and then four digits
        clause: 5.2.3
  档案馆代码:
    shapes:
      - { pattern: "[0-9]{6}", zh: 应为六位数字, en: it should be six digits, severity: warning, clause: 6.2.22 }
  分类号: { separator: "[,，;；、]", join: "；" } # 5.2.12
  主题词: { join: "；" }
  责任者: { join: "；" }
  文号:
    brackets: "〔〕" # 6.2.8
    shapes:
      - pattern: "[^〔]*(〔[^〔]*)?"
        zh: 只应著录一个文件编号
        en: only one 文号 should be given
        severity: warning
        clause: 6.2.8
  开放状态:
    codes: { 互联网公开: 公开, 政务外网公开: 控制, 开放: 开放, 控制: 控制, 原控: 控制 }
    read: { 公开: 互联网公开 }
