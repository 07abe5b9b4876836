# Blank cells are for people: the receiver's column, the kind of carrier, its appearance, signatures and seals.
forms:
  - name: 电子档案移交接收检验登记表 # 附件2, with its 载体清单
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
      - title: 电子档案移交接收检验登记表
        columns: [34, 24, 44, 30, 38]
        rows:
          - cells:
              - 交接工作名称
              - { text: "{立档单位名称|全宗名称|全宗号}[ {年度} 年度]电子档案移交", across: 4, align: left }
          - height: 16
            cells:
              - 内容描述
              - { text: "电子档案 {records} 件[，保管期限：{保管期限}]，载体 {carriers} 个。", across: 4, align: left }
          - cells: [全宗号, { text: "{全宗号}", across: 2 }, 年度, "{年度}"]
          - cells: [起止件号, { text: "{numbers}", across: 2 }, "移交载体\n类型、规格", ""]
          - cells: [{ text: 检验项目, down: 2 }, { text: 单 位 名 称, across: 4 }]
          - cells:
              - { text: "移交单位：{立档单位名称|全宗名称}", across: 2, align: left }
              - { text: 接收单位：, across: 2, align: left }
          - cells:
              - "电子档案\n数量/数据量"
              - { text: "{records} 件[（{files} 个文件）]/{megabytes:3} MB", across: 2 } # 填写说明 5
              - &receiver { text: "", across: 2 }
          - cells: [准确性检验, { text: "{verdict:authenticity}", across: 2, align: left, style: small }, *receiver]
          - cells: [完整性检验, { text: "{verdict:integrity}", across: 2, align: left, style: small }, *receiver]
          - cells: [可用性检验, { text: "{verdict:usability}", across: 2, align: left, style: small }, *receiver]
          - cells: [安全性检验, { text: "{verdict:security}", across: 2, align: left, style: small }, *receiver]
          - cells: [载体外观检验, { text: "", across: 2 }, *receiver]
          - height: 13
            cells: [填表人(签名), &signed { text: "\n年　　月　　日", across: 2, align: right }, *signed]
          - height: 13
            cells: [审核人(签名), *signed, *signed]
          - height: 22
            cells: [单位(印章), &sealed { text: "\n\n\n年　　月　　日", across: 2, align: right }, *sealed]
          - cells: [{ text: 移交接收载体清单, across: 5, style: heading }]
          - cells: [序号, { text: 载体编号, across: 2 }, { text: 数字摘要值, across: 2 }]
          - each: carrier
            cells:
              - "{position}"
              - { text: "{carrier}", across: 2 }
              - { text: "[{digestAlgorithm}\n{digest}]", across: 2, style: small }

  - name: 载体标签 # 附件3
    serialPattern: '^[^-]+-\d{4}-(\d{3,})$'
    separator: 、
    blocks:
      - each: carrier
        title: 载体标签
        columns: [66, 54]
        rows:
          - cells:
              - { text: "单位名称：{立档单位名称|全宗名称}", align: left }
              - { text: "全 宗 号：{全宗号}", align: left }
          - cells:
              - { text: "年　　度：{年度}", align: left }
              - { text: "保管期限：{保管期限}", align: left }
          - cells:
              - { text: "文件容量：{wholeMegabytes}M", align: left } # 填写说明 5
              - { text: "文件数量：{records:4}", align: left } # 填写说明 6
          - cells:
              - { text: "载体编号：{serial}", align: left } # 填写说明 7
              - { text: "存入日期：{date}", align: left } # 填写说明 8
          - cells: [{ text: 归档人员：, across: 2, align: left }]
