# 河南省接口规范 4.2: 移交接口
transfer:
  service: hnYjjsArchiveService
  # The example in 4.2.1 leaves the year out of the name.
  namePattern: '^YJ-(?<全宗号>[^-]+)-(?:(?<年度>\d{4})-)?'
  path: "/{全宗号}/{年度}/{name}.zip" # 4.2.1
  announce: # 4.2.2
    operation: postArchives
    parameters:
      - { name: sendId, value: "{name}" }
      - { name: packageName, value: "{name}" }
      - { name: packagePath, value: "{path}" }
      - { name: sendPerson, value: "{sender}" }
      - { name: dateSize, value: "{kilobytes}" } # spelled so in the standard
      - { name: fondsCode, value: "{全宗号}" }
    # An assumption: 4.2.2 gives no return values, so these are those of 4.1.2.
    accepted: ["1"]
    refused: ["0"]
  status: # 4.2.3
    operation: getCheckResult
    parameters:
      - { name: fondsCode, value: "{全宗号}" }
      - { name: sendId, value: "{name}" }
    fonds: 全宗号
    reply: "^(?<verdict>[^;；]*)(?:[;；](?<date>[^;；]*))?(?:[;；](?<link>.*))?$"
    passed: [通过]
    failed: [不通过]
