# 河南省接口规范 4.1: 预归档接口
transfer:
  service: hnArchiveService
  # The example in 4.1.1 leaves the year out of the name.
  namePattern: '^YGD-(?<全宗号>[^-]+)-(?:(?<年度>\d{4})-)?'
  path: "/{全宗号}/{年度}/{name}.zip" # 4.1.1
  announce: # 4.1.2
    operation: postArchives
    parameters:
      - { name: sendId, value: "{name}" }
      - { name: packageName, value: "{name}" }
      - { name: packagePath, value: "{path}" }
      - { name: sendPerson, value: "{sender}" }
      - { name: dateSize, value: "{kilobytes}" } # spelled so in the standard
      - { name: fondsCode, value: "{全宗号}" }
      - { name: unitName, value: "{立档单位名称|全宗名称}" }
      - { name: year, value: "{年度}" }
      - { name: sourceSystem, value: "{sourceSystem|信息系统描述}" }
    accepted: ["1"]
    refused: ["0"]
  status: # 4.1.3
    operation: getCheckResult
    parameters:
      - { name: fondsCode, value: "{全宗号}" }
      - { name: sendId, value: "{name}" }
    fonds: 全宗号
    reply: "^(?<verdict>[^;；]*)(?:[;；](?<date>[^;；]*))?(?:[;；](?<link>.*))?$"
    passed: [通过]
    failed: [不通过]
