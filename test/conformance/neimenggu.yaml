# scripts/conformance.js explains the keys, and makes docs/conformance.md of them.
title: Inner Mongolia
clauses:
  - clause: "4.1, 5.1.1, 5.1.2, 5.2.4"
    rule: The law and the national standards for arranging and digitising are followed
    person: They govern the work, and are not part of this standard
  - clause: "4.2"
    rule: Classified records are stored apart
    codes: [package.mixed-secrecy, package.unmarked]
    keys:
      - neimenggu:package/classifiedName
    test: "conformance/clauses#classified records pass as kept apart only on a carrier that says so"
  - clause: "5.1.3"
    rule: Records come with an XML message; digitised copies may have a 机读目录 instead
    codes: [package.entry-missing]
    keys:
      - neimenggu:package/entries/alias
    test:
      - "conformance/clauses#Inner Mongolia: a 机读目录 may stand in for the message, and is held to the tree"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: "5.1.4"
    rule: Files are neither compressed nor encrypted
    codes: [file.compressed, content.encrypted]
    keys:
      - neimenggu:package/item/formats/refuse
    test:
      - "jobs/validate/checks#the check %s finds %s in %s"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: "5.1.4"
    rule: No signature is anonymous; a special format comes with its reader
    person: It takes the signer's system, and the receiver's consent
  - clause: "5.1.5, 5.6 c), d)"
    rule: The data is authentic, whole and usable, and linked to its metadata
    codes: [file.missing, file.size, file.stray, content.truncated]
    test: "jobs/validate/checks#the check %s finds %s in %s"
  - clause: "5.2.1"
    rule: A document has its 正本
    codes: [file.role-missing]
    keys:
      - neimenggu:package/item/needs/roles
    test: "conformance/clauses#Inner Mongolia: a document has its 正本"
  - clause: "5.2.1"
    rule: 定稿, 处理单, important drafts and seals are complete; the layout follows GB/T 33476
    person: A message does not say whether a record is born digital, or was sent or received
  - clause: "5.2.1, 5.3"
    rule: Documents are OFD, PDF or JPEG; drafts may be word-processor files
    codes: [file.format]
    keys:
      - neimenggu:package/item/formats/allow
    test: "jobs/validate/checks#Inner Mongolia refuses a poor or wrong %s %s"
  - clause: "5.2.2"
    rule: Photographs are JPEG of at least 300 dpi
    codes: [file.format, file.quality]
    keys:
      - neimenggu:package/item/formats/dpi
    test: "jobs/validate/checks#Inner Mongolia refuses a poor or wrong %s %s"
  - clause: "5.2.2, 5.2.3"
    rule: Photographs and recordings are the device's own, unedited
    person: It takes the original
  - clause: "5.2.3"
    rule: Sound is MP3 or WAVE from 44.1 kHz; video is AVI from 8 Mbps
    codes: [file.format, file.quality, file.unmeasured]
    keys:
      - neimenggu:package/item/formats/sampleRate
      - neimenggu:package/item/formats/bitRate
    test:
      - "jobs/validate/checks#Inner Mongolia refuses a poor or wrong %s %s"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: "5.2.3"
    rule: A video has its sound in the same file
    codes: [file.silent]
    keys:
      - neimenggu:package/item/formats/sound
    test: "conformance/clauses#Inner Mongolia: a video has sound, and its date becomes 日期"
  - clause: "5.2.3, 5.3"
    rule: Precious and digitised sound is WAVE; scans as PDF or OFD have the receiver's consent
    person: Neither value, origin nor consent is in the data
  - clause: "5.4.1, 5.4.2"
    rule: Entities besides the record's own are optional
    keys:
      - neimenggu:documents/catalogue/extras
    test: "conformance/clauses#Inner Mongolia: optional objects are carried, and a step may have a date alone"
  - clause: "5.5.1.1"
    rule: A carrier holds one 门类
    codes: [package.mixed]
    keys:
      - neimenggu:package/single/门类
    test: "conformance/clauses#a carrier holds one year in Zhejiang, and one 门类 in Inner Mongolia"
  - clause: "5.5.1.1, 5.5.1.2, 5.6 g)"
    rule: The disc or disk, its case and its marking
    person: They are physical
  - clause: "5.5.2, 5.6 b)"
    rule: Online transfer is over the government network, and has no secrets
    person: The standard gives no interface; classified records are set apart under 4.2
  - clause: "5.6 a)"
    rule: The records are of a kind that the archive takes
    person: It takes the archive's collecting policy
  - clause: "5.6 d)"
    rule: There is no virus, given a scanner
    codes: [virus.found, virus.unscanned]
    test:
      - "content/virus-scan#exit 1 names each infected file, whatever its name holds"
      - "content/virus-scan#what may pass the limits of a scanner that we cannot set up is not passed"
  - clause: "5.6 e), B.1, B.2"
    rule: Folders follow the 档号, and files are 档号-子件号
    codes: [package.misplaced, file.misnamed]
    keys:
      - neimenggu:package/item/folder
      - neimenggu:package/item/strictNames
    test:
      - "write/layouts#all eight Inner Mongolia record types get their tables and folders, each 门类 and the classified apart"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: "5.6 f), 6.3.2"
    rule: The pass rate, and a sample of 5%
    test: "jobs/validate/checks#the report has the pass rate, the forms, and a sample that does not depend on the order"
  - clause: "6.1 to 6.3, 6.5"
    rule: The receiver counts, inspects the sample and records the transfer
    person: It is the receiver's own work
  - clause: "6.4, D"
    rule: The register of the transfer
    keys:
      - neimenggu:forms
    test: "report/forms#only what passed is said to have passed"
  - clause: A.1 to A.8
    rule: Required fields, types and lengths
    codes: [field.missing, field.too-many-bytes]
    keys:
      - neimenggu:tables/A.3/fields/required
      - neimenggu:lengths
    test:
      - "mapping/standards#%s has every row of %s"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: A.1 to A.8
    rule: Defaults, and the values of 保管期限, 密级 and 开放状态
    codes: [code.unknown, field.pattern, secrecy.open]
    keys:
      - neimenggu:values/密级/codes
      - neimenggu:tables/A.3/fields/开放状态/default
    test:
      - "write/layouts#all eight Inner Mongolia record types get their tables and folders, each 门类 and the classified apart"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: A.1 to A.8
    rule: Titles and descriptions say who, what and when; open lists are used well
    person: It takes the record itself
  - clause: A.1-13, 14, 16, 17, A.4-11
    rule: A volume's dates cover its items; it has their highest 密级, count and pages
    codes: [volume.range, volume.secrecy, volume.total]
    test: "jobs/convert/volumes#a volume is held to its items"
  - clause: A.2-11, A.3-9, A.6-10
    rule: Items are numbered in sequence
    codes: [id.gap, id.duplicate]
    test:
      - "jobs/validate/checks#a gap in 件号 is found, but a series may start anywhere"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: A.3-8, B.2
    rule: A 机构 code has three letters or digits
    codes: [field.shape]
    keys:
      - neimenggu:values/机构/partShapes
    test:
      - "conformance/clauses#Inner Mongolia: a 机构 code has three letters or digits"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: A.3-23
    rule: 文件组合类型 tells one document from several
    keys:
      - neimenggu:tables/A.3/fields/文件组合类型/else
    test: "write/layouts#all eight Inner Mongolia record types get their tables and folders, each 门类 and the classified apart"
  - clause: A.4-15
    rule: 张数 counts an album's photographs
    codes: [volume.total]
    keys:
      - neimenggu:tables/A.4/fields/张数
    test: "conformance/clauses#Inner Mongolia: items stand in their own volume, and an album counts its photographs"
  - clause: A.6-8
    rule: A digital photograph is in a group, and groups are numbered in sequence
    codes: [record.other-table, id.gap]
    keys:
      - neimenggu:tables/A.3/refuses
      - neimenggu:tables/A.6/fields/照片组号/consecutive
    test:
      - "conformance/clauses#Inner Mongolia: a record is judged by its own table"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: A.7-15, A.8-16
    rule: A recording states when it was made, which serves as its date elsewhere
    codes: [field.missing]
    keys:
      - henan-yj:tables/item/fields/文件形成时间/else
    test:
      - "conformance/clauses#Inner Mongolia: a video has sound, and its date becomes 日期"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: B.1, B.2
    rule: The widths and codes of a 档号
    codes: [id.form, value.form, id.too-wide]
    keys:
      - neimenggu:identifiers
      - neimenggu:values/保管期限/inIdentifier
    test:
      - "write/layouts#all eight Inner Mongolia record types get their tables and folders, each 门类 and the classified apart"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: C.1
    rule: An item stands inside its own volume
    codes: [volume.foreign]
    test: "conformance/clauses#Inner Mongolia: items stand in their own volume, and an album counts its photographs"
  - clause: C.1, C.2
    rule: Files and steps may have further properties, and a step a date alone
    keys:
      - neimenggu:documents/catalogue/events/open
      - neimenggu:documents/catalogue/events/fields/行为时间/dateAlone
    test: "conformance/clauses#Inner Mongolia: optional objects are carried, and a step may have a date alone"
  - clause: Table C.1-1, 2, 4
    rule: The root names the 全宗 and 门类; objects have a type, and properties a name
    codes: [record.heading, xml.unexpected, field.unexpected]
    keys:
      - neimenggu:documents/catalogue/rootAttributes
      - neimenggu:documents/catalogue/pairs
    test:
      - "write/layouts#all eight Inner Mongolia record types get their tables and folders, each 门类 and the classified apart"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
  - clause: Table C.1-3
    rule: validate="false" turns an object's rules off
    codes: [field.rules-off]
    keys:
      - neimenggu:documents/catalogue/rulesSwitch
    test: "conformance/clauses#Inner Mongolia: an object may turn its rules off"
  - clause: Table C.1-5, 6
    rule: A file's property holds its path
    codes: [file.missing, file.outside]
    keys:
      - neimenggu:package/item/listedPath
    test:
      - "write/layouts#an absolute path is read by its tail, and one that climbs out is refused"
      - "conformance/breaches#breaches of the Inner Mongolia standard"
