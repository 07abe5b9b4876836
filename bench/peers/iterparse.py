"""What an IT department would write: YJ catalogue to Zhejiang catalogue with lxml, no checks."""
import sys
from lxml import etree

CODES = {"D": "1", "C": "2", "Y": "3", "D30": "4", "D10": "5"}
FIELDS = [
    ("LDDWMC", "立档单位名称", "立档单位名称"),
    ("ZRZ", "责任者", "责任者"),
    ("TM", "题名", "题名"),
    ("WJBH", "文件编号", "文件编号"),
    ("RQ", "日期", "文件形成时间"),
    ("YS", "页数", "页数"),
]

with etree.xmlfile(sys.argv[2], encoding="UTF-8") as out:
    out.write_declaration()
    with out.element("归档文件目录"):
        for _, source in etree.iterparse(sys.argv[1], tag="文件"):
            values = {child.tag: child.text or "" for child in source}
            record = etree.Element("文件")
            for name, title, origin in FIELDS:
                etree.SubElement(record, name, title=title).text = values.get(origin, "")
            fonds = values["全宗号"]
            parts = [fonds[0] + fonds[-3:], values["年度"], CODES[values["保管期限"]], values["件号"].zfill(5)]
            etree.SubElement(record, "DH", title="档号").text = "-".join(parts)
            out.write(record, pretty_print=True)
            source.clear()
            while source.getprevious() is not None:
                del source.getparent()[0]
