# Blank cells are for people: the receiver's column, the kind of carrier, its appearance, signatures and seals.
forms:
  - name: 电子档案（档案数字化副本）移交接收登记表 # DB15/T 2459—2021 附录 D
    separateBy: 全宗号
    separator: 、
    verdicts:
      allPassed: 通过
      passed: 已通过：
      failed: 不通过：
      skipped: 未检验：
      needs-person: 待人工检验：
      except: [carrier]
    blocks:
      - title: 电子档案（档案数字化副本）移交接收登记表
        columns: [36, 67, 28, 39]
        rows:
          - height: 13
            cells:
              - 交接工作名称
              - { text: "{立档单位名称|全宗名称}[（全宗号 {全宗号}）][{年度} 年度]档案移交", across: 3, align: left }
          - height: 22
            cells:
              - 内容描述
              - { text: "[门类：{门类}；][保管期限：{保管期限}；]载体：{carrier}。", across: 3, align: left }
          - cells:
              - 移交电子档案和档案数字化副本数量
              - "{records} 件[，{volumes} 卷][（{files} 个电子文件）]" # 填写说明 3
              - 移交数据量
              - "{gigabytes:3} GB\n{bytes} 字节" # 填写说明 4; a small transfer is 0.000 GB
          - cells: [载体起止顺序号, "1—{carriers}", "移交载体\n类型、规格", ""]
          - cells: [{ text: 检查内容, down: 2 }, { text: 单位名称, across: 3 }]
          - height: 13
            cells:
              - { text: "移交单位：{立档单位名称|全宗名称}", align: left }
              - { text: 接收单位：, across: 2, align: left }
          - height: 14
            cells:
              - 准确性检验
              - { text: "{verdict:authenticity}", align: left, style: small }
              - &receiver { text: "", across: 2 }
          - height: 14
            cells: [完整性检验, { text: "{verdict:integrity}", align: left, style: small }, *receiver]
          - height: 14
            cells: [可用性检验, { text: "{verdict:usability}", align: left, style: small }, *receiver]
          - height: 14
            cells: [安全性检验, { text: "{verdict:security}", align: left, style: small }, *receiver]
          - height: 14
            cells: [载体外观检查, "", *receiver]
          - height: 15
            cells:
              - 填表人（签名）
              - &signed { text: "\n年　　月　　日", align: right }
              - &countersigned { text: "\n年　　月　　日", across: 2, align: right }
          - height: 15
            cells: [审核人（签名）, *signed, *countersigned]
          - height: 28
            cells:
              - 单位（印章）
              - { text: "\n\n\n\n年　　月　　日", align: right }
              - { text: "\n\n\n\n年　　月　　日", across: 2, align: right }
