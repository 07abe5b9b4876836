# A FoxPro catalogue becomes Henan transfer catalogues. Paths count from this folder.
version: 1
inputs: [WSML.DBF]
to: henan-yj
catalogue-only: true
lookup: [departments.csv]
default:
  立档单位名称: 示例县水利局
  份数: 1
serial: 202403010900
