# scripts/conformance.js explains the keys, and makes docs/conformance.md of them.
title: Henan catalogue databases
clauses:
  - clause: "3.7"
    rule: A field's length counts bytes
    codes: [field.too-many-bytes]
    keys:
      - henan-dbf-item:lengths
    test:
      - "mapping/standards#%s has every row of %s"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "4, 5.1, 6.1, 7.1"
    rule: Three tables, with the printed column names and lengths
    codes: [field.too-many-bytes]
    keys:
      - henan-dbf-volume:documents/catalogue/fields/length
      - henan-dbf-file:documents/catalogue/fields/length
      - henan-dbf-item:documents/catalogue/fields/length
    test:
      - "mapping/standards#%s has every row of %s"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "5.2.1, 6.2.1, 7.2.1"
    rule: Unstarred fields are filled; further columns are allowed
    codes: [field.missing]
    keys:
      - henan-dbf-item:documents/catalogue/fields/required
    test:
      - "mapping/standards#%s has every row of %s"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "5.2.2, 6.2.2"
    rule: The 档号 of a volume and of an item in one
    codes: [id.form, id.disagree, value.form]
    keys:
      - henan-dbf-volume:identifiers/volume
      - henan-dbf-file:identifiers/filed
    test:
      - "conformance/clauses#Henan DBF: zeros are optional only where the standard asks for none"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "5.2.3, 6.2.3, 7.2.3"
    rule: 全宗号 is a letter or digit, then four digits
    codes: [field.shape]
    keys:
      - henan-dbf-item:values/全宗号/partShapes
    test: "conformance/clauses#Henan DBF: codes are held to their shapes"
  - clause: "5.2.3"
    rule: No two 全宗 of an archive share a number
    person: Only the archive has its register of 全宗
  - clause: "5.2.4, 6.2.4"
    rule: 目录号 has three digits
    codes: [value.form, id.too-wide]
    keys:
      - henan-dbf-file:values/目录号/width
    test:
      - "conformance/clauses#Henan DBF: zeros are optional only where the standard asks for none"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "5.2.5, 6.2.5"
    rule: 案卷号 has up to five digits
    codes: [id.too-wide]
    keys:
      - henan-dbf-file:values/案卷号/unpadded
    test:
      - "conformance/clauses#Henan DBF: zeros are optional only where the standard asks for none"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "5.2.5"
    rule: No 案卷号 is skipped in a 目录
    codes: [id.gap]
    keys:
      - henan-dbf-volume:documents/catalogue/fields/AJH/consecutive
    test: "conformance/clauses#Henan DBF: a gap in 案卷号 is reported both ways"
  - clause: "5.2.6, 6.2.9 to 6.2.12, 7.2.12 to 7.2.15"
    rule: Titles reflect the content; supplied words stand in square brackets
    person: It takes the document to tell what was supplied
  - clause: "5.2.7, 6.2.7, 7.2.10"
    rule: 责任者 is a full or accepted name, and the right ones are chosen
    person: It takes the document and the unit's usage
  - clause: "6.2.7"
    rule: Several 责任者 are joined by ；
    codes: [value.untidy]
    keys:
      - henan-dbf-item:values/责任者/join
    test: "conformance/clauses#Henan DBF: separators, brackets and padding are written and checked"
  - clause: "5.2.8, 6.2.14, 7.2.17"
    rule: Dates are eight digits, with zeros for what is unknown
    codes: [date.invalid, value.form]
    test:
      - "conformance/clauses#Henan DBF: separators, brackets and padding are written and checked"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "5.2.8"
    rule: Unknown parts and converted eras are explained in 备注
    codes: [date.unexplained]
    keys:
      - henan-dbf-volume:documents/catalogue/fields/BZ/notesZeros
    test: "conformance/clauses#Henan DBF: an unknown or converted date is explained in 备注, once"
  - clause: "6.2.14"
    rule: A missing year is researched
    person: It is research; a decade that is given is read as its first year
  - clause: "5.2.9, 6.2.19"
    rule: 保管期限 is a word in tables 1 and 2
    codes: [code.unknown, value.form]
    keys:
      - henan-dbf-volume:values/保管期限/codes
    test:
      - "values/normalize#every row of the reference values holds"
      - "conformance/breaches#breaches of the Henan DBF standard"
      - "conformance/clauses#Henan DBF: separators, brackets and padding are written and checked"
  - clause: "5.2.10, 6.2.16, 7.2.19"
    rule: 页数 is a number, of three digits for a volume
    codes: [value.not-integer]
    keys:
      - henan-dbf-volume:values/页数/width
    test:
      - "values/normalize#every row of the reference values holds"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "5.2.11, 6.2.18, 7.2.20"
    rule: 备注 holds what needs explaining
    person: Free text
  - clause: "5.2.12, 6.2.21, 7.2.22"
    rule: Several 分类号 are joined by ；
    codes: [value.untidy]
    keys:
      - henan-dbf-item:values/分类号/separator
    test: "conformance/clauses#Henan DBF: separators, brackets and padding are written and checked"
  - clause: "5.2.12, 5.2.13"
    rule: 分类号 and 主题词 fit the content
    person: It takes the classification scheme and the document
  - clause: "5.2.13, 6.2.23, 7.2.24"
    rule: 主题词, or else 关键词, joined by ；
    codes: [value.untidy]
    keys:
      - henan-dbf-item:values/主题词/join
      - henan-dbf-item:documents/catalogue/fields/ZTC/else
    test: "conformance/clauses#Henan DBF: separators, brackets and padding are written and checked"
  - clause: "6.2.6"
    rule: 件号 is a place in the volume, with or without zeros
    codes: [id.gap]
    keys:
      - henan-dbf-file:values/件号/unpadded
    test:
      - "conformance/clauses#Henan DBF: zeros are optional only where the standard asks for none"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "6.2.8, 7.2.11"
    rule: The year of a 文号 has four digits in 〔〕
    codes: [value.untidy]
    keys:
      - henan-dbf-item:values/文号/brackets
    test: "conformance/clauses#Henan DBF: separators, brackets and padding are written and checked"
  - clause: "6.2.8"
    rule: Only one 文号 is given
    codes: [field.shape]
    keys:
      - henan-dbf-item:values/文号/shapes
    test: "conformance/clauses#Henan DBF: codes are held to their shapes"
  - clause: "6.2.13, 6.2.15, 7.2.16, 7.2.18"
    rule: 稿本 and 载体类型 are as the object is
    person: Both lists are open, and it takes the object
  - clause: "6.2.17"
    rule: 页号 is the item's first page
    codes: [field.missing]
    keys:
      - henan-dbf-file:documents/catalogue/fields/YH
    test:
      - "mapping/standards#%s has every row of %s"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "6.2.20, 7.2.21"
    rule: 密级 is a level of secrecy
    codes: [code.unknown, secrecy.open]
    test:
      - "conformance/clauses#a classified record that is open gets a warning, unless its receiver can see that it was declassified"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "6.2.22, 7.2.23"
    rule: 档案馆代码 is the national code, of six digits
    codes: [field.shape]
    keys:
      - henan-dbf-item:values/档案馆代码/shapes
    test: "conformance/clauses#Henan DBF: codes are held to their shapes"
  - clause: "6.2.24, 7.2.25"
    rule: 电子文档号 may be a path and a 档号
    person: It prescribes no form; with --files it is used to find the file
  - clause: "6.2.25, 7.2.26"
    rule: 控制标识 is 公开, 开放 or 控制
    codes: [code.unknown]
    keys:
      - henan-dbf-item:values/开放状态/codes
    test:
      - "conformance/clauses#Henan DBF: separators, brackets and padding are written and checked"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "7.2.2"
    rule: The 档号 of an item
    codes: [id.form, id.disagree, value.form]
    keys:
      - henan-dbf-item:identifiers/item
    test:
      - "conformance/clauses#Henan DBF: zeros are optional only where the standard asks for none"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "7.2.4"
    rule: 门类 is WS
    codes: [field.shape]
    keys:
      - henan-dbf-item:values/门类/partShapes
    test: "conformance/clauses#Henan DBF: codes are held to their shapes"
  - clause: "7.2.5, table 3 note 2"
    rule: 保管期限 is a code; the note's words pass too
    codes: [code.unknown]
    keys:
      - henan-dbf-item:values/保管期限/accept
    test:
      - "conformance/clauses#Henan DBF: separators, brackets and padding are written and checked"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "7.2.6"
    rule: 年度 has four digits, and is the document's year
    codes: [value.not-year, date.other-year]
    test:
      - "jobs/validate/checks#the check %s finds %s in %s"
      - "conformance/breaches#breaches of the Henan DBF standard"
  - clause: "7.2.7"
    rule: A 机构 code has three letters or digits, and is left out when there is none
    codes: [field.shape]
    keys:
      - henan-dbf-item:values/机构/partShapes
      - henan-dbf-item:values/机构/width
    test: "conformance/clauses#Henan DBF: codes are held to their shapes"
  - clause: "7.2.7"
    rule: A 机构 name has at most five characters
    codes: [field.shape]
    keys:
      - henan-dbf-item:values/机构名称/shapes
    test: "conformance/clauses#Henan DBF: JG may hold a short name beside the code in the 档号"
  - clause: "7.2.8, 7.2.9"
    rule: 盒号 is padded to four digits and 件号 to five
    codes: [value.untidy]
    keys:
      - henan-dbf-item:values/盒号/width
      - henan-dbf-item:values/件号/width
    test: "conformance/clauses#Henan DBF: separators, brackets and padding are written and checked"
  - clause: "7.2.8"
    rule: 盒号 follows the order on the shelf
    person: It takes the shelf
