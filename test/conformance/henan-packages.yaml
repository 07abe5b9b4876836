# scripts/conformance.js explains the keys, and makes docs/conformance.md of them.
title: Henan packages and interfaces
clauses:
  - clause: "3.1, 3.2"
    rule: An item has its metadata, steps, 版式文件, 签发稿 and routing slip
    codes: [package.entry-missing, file.role-missing, steps.none]
    keys:
      - henan-ygd:package/item/needs
      - henan-yj:package/item/steps
    test: "jobs/validate/checks#the check %s finds %s in %s"
  - clause: "3.1, 3.2"
    rule: A package is at most 1 GB (YGD) or 2 GB (YJ)
    codes: [package.too-big, package.item-too-big]
    keys:
      - henan-ygd:package/limit
      - henan-yj:package/limit
    test:
      - "write/layouts#packages split under the limit, each whole and with its own digest"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: "3.1, 3.2"
    rule: A package is named for its kind, 全宗, year and serial
    codes: [package.misnamed, record.heading]
    keys:
      - henan-ygd:package/strictName
      - henan-yj:package/strictName
    test:
      - "conformance/clauses#Henan packages: the name is checked, also that of the ZIP"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: "3.1, 3.2"
    rule: The 全宗号 is the one in the archive's register
    person: The register is not published with the standard
  - clause: "3.1"
    rule: Each record has a folder named for its 文件标识
    codes: [package.folder-missing, file.stray]
    keys:
      - henan-ygd:package/item/folder
    test: "jobs/validate/checks#the check %s finds %s in %s"
  - clause: "3.1"
    rule: Files are named for their roles; the figure's longer names pass too
    keys:
      - henan-ygd:package/item/names
    test: "write/layouts#a YGD package as the standard's figure names it, in GBK text, is read"
  - clause: "3.1"
    rule: The 版式文件 and the routing slip are PDF
    codes: [file.format]
    keys:
      - henan-ygd:package/item/formats
    test:
      - "conformance/clauses#YGD and Zhejiang: documents are held to their formats"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: "3.1"
    rule: The 签发稿 keeps its tracked changes
    person: It takes the drafting history
  - clause: "3.1.1 to 3.1.3, 3.2.3, 3.2.5, 3.2.6"
    rule: The XML documents have the elements of the samples, and agree
    codes: [field.unexpected, record.disagree, xml.malformed]
    keys:
      - henan-ygd:documents/process
      - henan-yj:documents/metadata
    test: "jobs/validate/checks#the check %s finds %s in %s"
  - clause: "3.2"
    rule: Items lie under 全宗, 门类, 年度, 保管期限 and 机构, in a folder named for the 档号
    codes: [package.misplaced]
    keys:
      - henan-yj:package/item/folder
    test:
      - "write/layouts#a YJ package has the layout and the digests that the manual gives"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: "3.2, 3.2.2, 3.2.4"
    rule: An MD5 covers the package, and one each item
    codes: [digest.folder, digest.missing, digest.unverifiable]
    keys:
      - henan-yj:package/recipes
    test:
      - "jobs/validate/checks#the check %s finds %s in %s"
      - "jobs/validate/checks#folder digests of an unknown recipe cannot be verified, but in our own packages they fail"
  - clause: "3.2 c), B-45, B-55"
    rule: Files and steps name their record's UUID
    codes: [record.disagree]
    keys:
      - henan-yj:documents/metadata/files/fields/所属数据ID
    test: "conformance/clauses#YJ: keys of files and steps, stored names and 参数文件 are checked"
  - clause: "3.2 d), B-57, B-62, B-63"
    rule: A file is where its path says, under the name that is stated
    codes: [file.missing, file.other-name]
    keys:
      - henan-yj:package/item/listedPath
    test:
      - "conformance/clauses#YJ: keys of files and steps, stored names and 参数文件 are checked"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: "3.2.1"
    rule: 说明文件 gives the package's count, size and numbers
    codes: [package.count, package.stated, package.unstated]
    keys:
      - henan-yj:documents/description
    test: "jobs/validate/checks#the check %s finds %s in %s"
  - clause: "3.2.7"
    rule: 参数文件 is there; its values are free
    codes: [package.entry-missing]
    keys:
      - henan-yj:documents/parameters
    test: "conformance/clauses#YJ: keys of files and steps, stored names and 参数文件 are checked"
  - clause: "3.2.8"
    rule: 配置文件 describes the package, and lists every element that it uses
    codes: [package.entry-missing, package.unlisted-fields]
    keys:
      - henan-yj:documents/configuration/tree
    test:
      - "write/layouts#a YJ package has the layout and the digests that the manual gives"
      - "conformance/breaches#breaches of the Henan package standard"
      - "write/field-lists#配置文件 lists an optional element once a record uses it, and one that lacks it is reported"
  - clause: "4.1.1, 4.2.1"
    rule: The package goes by FTP into a folder for its 全宗 and year
    keys:
      - henan-yj:transfer/path
    test: "transfer/announce#a YJ package is uploaded and announced once, however often it is sent"
  - clause: "4.1.2"
    rule: postArchives announces a YGD package with nine parameters
    keys:
      - henan-ygd:transfer/announce
    test: "transfer/announce#a YGD package has nine parameters, and none is invented"
  - clause: "4.2.2"
    rule: postArchives announces a YJ package with six
    keys:
      - henan-yj:transfer/announce
    test: "transfer/announce#a YJ package is uploaded and announced once, however often it is sent"
  - clause: "4.1.3, 4.2.3"
    rule: getCheckResult gives the verdict
    keys:
      - henan-yj:transfer/service
    test: "transfer/status#waits through silence and outages, but not for ever"
  - clause: A, B
    rule: Required fields, types and lengths
    codes: [field.missing, field.too-long, date.invalid]
    keys:
      - henan-ygd:tables/item/fields/required
      - henan-yj:tables/item/fields/length
    test:
      - "mapping/standards#%s has every row of %s"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: A, B
    rule: No special characters, but in 附注
    codes: [field.special, field.control]
    keys:
      - henan-yj:special
      - henan-yj:tables/item/fields/附注/anyCharacter
    test:
      - "conformance/clauses#Henan packages: special characters and Chinese codes get a warning"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: A-18 to A-20, A-22, B-2, B-15, B-31, B-32, B-34, B-35
    rule: Letters are capitals
    codes: [value.untidy]
    keys:
      - henan-ygd:values/格式信息/capitals
      - henan-yj:tables/item/fields/发文机关/capitals
    test: "conformance/clauses#Henan packages: case and separators are written, checked and restored"
  - clause: A-21, B-33
    rule: A signature is in capitals. It is reported and never changed
    codes: [field.lower-case]
    keys:
      - henan-yj:values/电子签名标识/capitals
    test: "conformance/clauses#Henan packages: a signature is never changed"
  - clause: A-21, B-33
    rule: The signature is valid
    person: It takes the signer's certificate and system
  - clause: B-38, B-53
    rule: Keys of steps and files are unique. The table asks for capitals beside examples in small letters, so both pass
    codes: [id.duplicate]
    keys:
      - henan-yj:documents/metadata/files/fields/UUID主键/unique
    test: "conformance/clauses#YJ: keys of files and steps, stored names and 参数文件 are checked"
  - clause: A-4, A-5, A-9, A-13, B-17, B-18, B-26 to B-28
    rule: Lists have full-width separators
    codes: [value.untidy]
    keys:
      - henan-yj:values/主题词/join
      - henan-yj:values/主送/join
      - henan-yj:values/附件/separator
    test: "conformance/clauses#Henan packages: case and separators are written, checked and restored"
  - clause: B-20, B-21
    rule: Names are joined by a semicolon of either width
    codes: [value.untidy]
    keys:
      - henan-yj:values/责任者/accept
    test:
      - "conformance/clauses#YJ: what the table allows is accepted"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: A-8, A-15, A-16, A-29, B-11, B-40, B-42, B-49, B-54
    rule: Dates are eight digits, and times are padded
    codes: [date.invalid, time.invalid, value.form]
    test:
      - "values/normalize#every row of the reference values holds"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: B-30
    rule: 定稿时间 is a time, or eight digits
    keys:
      - henan-yj:tables/item/fields/定稿时间/dateAlone
    test: "conformance/clauses#YJ: what the table allows is accepted"
  - clause: A-11, A-14, A-23, B-14, B-23, B-24, B-29
    rule: 密级, 收发文类别, 保管期限 and 控制标识 have fixed codes
    codes: [code.unknown, value.form]
    keys:
      - henan-yj:values/保管期限/codes
      - henan-yj:values/收发文类别/codes
      - henan-yj:values/开放状态/codes
    test:
      - "values/normalize#every row of the reference values holds"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: B-14
    rule: K is 控制, and makes the blanks of its 全宗 开放
    keys:
      - henan-yj:values/开放状态/marker
    test: "jobs/convert/reference-cases#the messy cases give their right results"
  - clause: B-3, B-6
    rule: 全宗号 and 件号 are padded to five
    codes: [value.form, id.too-wide]
    keys:
      - henan-yj:values/全宗号/width
      - henan-yj:values/件号/unpadded
    test:
      - "write/layouts#a YJ package has the layout and the digests that the manual gives"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: B-7
    rule: The 档号 is made of codes
    codes: [id.form, id.disagree, field.shape]
    keys:
      - henan-yj:identifiers/item
      - henan-yj:values/机构/partShapes
    test:
      - "conformance/clauses#Henan packages: special characters and Chinese codes get a warning"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: B-15
    rule: 分类号 is letters and digits
    codes: [field.shape]
    keys:
      - henan-yj:values/分类号/shapes
    test:
      - "conformance/clauses#Henan packages: special characters and Chinese codes get a warning"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: B-43
    rule: 删除标记 is 0 or 1
    codes: [field.pattern]
    keys:
      - henan-yj:documents/metadata/events/fields/删除标记/pattern
    test:
      - "mapping/standards#%s has every row of %s"
      - "conformance/breaches#breaches of the Henan package standard"
  - clause: B-60, B-64, B-65
    rule: A file has its stated MD5, size and format
    codes: [digest.file, package.stated]
    keys:
      - henan-yj:documents/metadata/files/fields/MD5
    test: "jobs/validate/checks#the check %s finds %s in %s"
  - clause: A-26, B-16, B-48
    rule: 业务行为 and 稿本 name what happened
    person: Both lists are only examples
