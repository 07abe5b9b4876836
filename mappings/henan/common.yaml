# What all Henan formats share. A file without an id is a fragment for `extends`.
version: 1
implied: { 门类: WS }
values:
  页号: { rangeStart: true } # DBF standard, 6.2.17
  全宗号: { width: 5 }
  保管期限: { codes: { 永久: Y, 30年: D30, 10年: D10, 长期: C, 短期: D } }
  收发文类别: { codes: { 发文: "1", 收文: "2" } }
  # Interface standard, 附件B-14: K is 控制, and in a 全宗 that uses K a blank is 开放.
  开放状态: { marker: { spelling: K, means: 控制, blank: 开放 } }
