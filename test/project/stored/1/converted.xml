<?xml version="1.0" encoding="UTF-8"?>
<归档文件目录>
 <文件><LDDWMC title="立档单位名称">示例县水利局</LDDWMC><ZRZ title="责任者">示例县水利局</ZRZ><TM title="题名">关于开展汛前安全检查的通知</TM><WJBH title="文件编号">示水发〔2021〕1号</WJBH><RQ title="日期">20210315</RQ><YS title="页数">1</YS><DH title="档号">J042-2021-3-00001</DH></文件>
 <文件><LDDWMC title="立档单位名称">示例县水利局</LDDWMC><ZRZ title="责任者">示例县水利局</ZRZ><TM title="题名">关于印发小型水库管理办法的通知</TM><WJBH title="文件编号">示水发〔2021〕2号</WJBH><RQ title="日期">20210621</RQ><YS title="页数">1</YS><DH title="档号">J042-2021-3-00002</DH></文件>
</归档文件目录>
