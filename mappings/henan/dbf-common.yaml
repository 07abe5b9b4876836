version: 1
extends: ./common.yaml
standard: 河南省档案馆文书档案目录数据库结构规范
lengths: bytes # 3.7
values:
  目录号: { width: 3 }
  案卷号: { width: 5 }
  主题词: { join: "；" }
  责任者: { join: "；" }
  文号: { brackets: "〔〕" } # 6.2.8
  开放状态:
    codes: { 互联网公开: 公开, 政务外网公开: 控制, 开放: 开放, 控制: 控制, 原控: 控制 }
    read: { 公开: 互联网公开 }
