# scripts/conformance.js explains the keys, and makes docs/conformance.md of them.
title: Zhejiang carriers
clauses:
  - clause: 附件1-2
    rule: A carrier holds one year
    codes: [package.mixed]
    keys:
      - zhejiang-xml:package/single/年度
    test: "conformance/clauses#a carrier holds one year in Zhejiang, and one 门类 in Inner Mongolia"
  - clause: 附件1-2
    rule: A year is kept on one carrier where it fits
    person: It takes all the unit's carriers
  - clause: 附件1-2
    rule: The root has 说明文件 and the year's folder, which has the catalogue
    codes: [package.entry-missing, file.stray]
    keys:
      - zhejiang-xml:package/entries
    test: "jobs/validate/checks#the check %s finds %s in %s"
  - clause: 附件1-2
    rule: Each record has a folder named for its 档号
    codes: [package.folder-missing, package.misplaced]
    keys:
      - zhejiang-xml:package/item/folder
      - zhejiang-xml:identifiers/item
    test:
      - "jobs/validate/checks#the check %s finds %s in %s"
      - "conformance/breaches#breaches of the Zhejiang standard"
  - clause: 附件1-2, 附件2-10
    rule: The carrier is compressed, and its digest taken
    codes: [digest.archive, digest.absent]
    keys:
      - zhejiang-xml:package/digest
    test:
      - "jobs/validate/checks#a changed archive is found by its CRC and by the digest beside it, and is not converted"
      - "conformance/breaches#breaches of the Zhejiang standard"
  - clause: 附件1-3(1)
    rule: 说明文件 describes the carrier and counts its records. 信息系统描述 may be blank
    codes: [package.unstated, package.count]
    keys:
      - zhejiang-xml:documents/description/fields/required
    test: "conformance/clauses#Zhejiang: the description is complete, and counts records"
  - clause: 附件1-3(1), 附件2-3
    rule: 起止件号 gives the first and last numbers
    codes: [package.stated, package.unclear]
    keys:
      - zhejiang-xml:documents/description/fields/起止件号
    test: "conformance/clauses#Zhejiang: 起止件号 has a range for each series"
  - clause: 附件1-3(2), (6)
    rule: The catalogue and the metadata have the printed fields, in XML or DBF, and agree
    codes: [field.missing, record.disagree]
    keys:
      - zhejiang-xml:documents/catalogue/fields
      - zhejiang-dbf:documents/metadata/fields
    test:
      - "mapping/standards#%s has every row of %s"
      - "conformance/breaches#breaches of the Zhejiang standard"
  - clause: 附件1-3(3) to (5)
    rule: 签发稿, 版式文件, the routing slip and its steps are kept
    codes: [file.role-missing, steps.none]
    keys:
      - zhejiang-xml:package/item/needs
      - zhejiang-xml:package/item/steps
    test: "jobs/validate/checks#the check %s finds %s in %s"
  - clause: 附件1-3(3) to (5), (7)
    rule: Files are named for their roles
    codes: [file.misnamed]
    keys:
      - zhejiang-xml:package/item/strictNames
      - zhejiang-xml:package/item/names
    test: "conformance/clauses#Zhejiang: files have the names that the standard gives"
  - clause: 附件1-3(3) to (5)
    rule: They are in common formats. The lists are open, so another gets a warning
    codes: [file.format]
    keys:
      - zhejiang-xml:package/item/formats
    test:
      - "conformance/clauses#YGD and Zhejiang: documents are held to their formats"
      - "conformance/breaches#breaches of the Zhejiang standard"
  - clause: 附件1-3(3), (4)
    rule: The 签发稿 keeps its changes; a word-processor 版式文件 is the one that was issued
    person: It takes the drafting history
  - clause: 附件1-3(6)-10, 28, 34
    rule: 密级, 保管期限 and 档案开放 have fixed values
    codes: [code.unknown, secrecy.open]
    keys:
      - zhejiang-xml:values/密级/codes
      - zhejiang-xml:values/保管期限/codes
      - zhejiang-xml:values/开放状态/codes
    test:
      - "conformance/clauses#a classified record that is open gets a warning, unless its receiver can see that it was declassified"
      - "conformance/breaches#breaches of the Zhejiang standard"
  - clause: 附件1-3(6)-17, 18
    rule: 文件大小 and 格式信息 are those of the files
    codes: [package.stated]
    keys:
      - zhejiang-xml:documents/metadata/fields/GSXX/else
    test: "jobs/validate/checks#the check %s finds %s in %s"
  - clause: 附件1-3(6)-2, 19
    rule: 电子文件号 leads to the office system's record; the signature is valid
    person: It takes that system
  - clause: 附件2, 附件3
    rule: The register, the list of carriers and the labels
    keys:
      - zhejiang-xml:forms
    test: "report/forms#Zhejiang's register totals the carriers and lists them; each has a label"
  - clause: 附件2-6 to 8
    rule: The data is unchanged, whole and readable
    codes: [zip.crc, content.truncated, content.encrypted]
    test:
      - "jobs/validate/checks#the check %s finds %s in %s"
      - "jobs/validate/checks#a changed archive is found by its CRC and by the digest beside it, and is not converted"
  - clause: 附件2-9
    rule: It is free of viruses, given a scanner
    codes: [virus.found, virus.unscanned]
    test:
      - "content/virus-scan#exit 1 names each infected file, whatever its name holds"
      - "content/virus-scan#what may pass the limits of a scanner that we cannot set up is not passed"
  - clause: 附件2, 附件3
    rule: The carrier's appearance, signatures and seals
    person: They are on the object and on paper
  - clause: 附件3-2
    rule: 全宗号 is four letters and digits
    codes: [id.too-wide, value.form]
    keys:
      - zhejiang-xml:values/全宗号/width
    test:
      - "values/normalize#every row of the reference values holds"
      - "conformance/breaches#breaches of the Zhejiang standard"
