<?xml version="1.0" encoding="UTF-8"?>
<archive target="示例县水利局/文书档案">
 <object type="件" validate="true">
  <property name="聚合层次" value="件"/>
  <property name="全宗名称" value="示例县水利局"/>
  <property name="档号" value="J042-WS·2021-Y-BGS-0001"/>
  <property name="全宗号" value="J042"/>
  <property name="档案门类代码" value="WS"/>
  <property name="年度" value="2021"/>
  <property name="保管期限" value="永久"/>
  <property name="机构(问题)" value="BGS"/>
  <property name="件号" value="0001"/>
  <property name="题名" value="关于开展汛前安全检查的通知"/>
  <property name="主题词" value="防汛；检查"/>
  <property name="文号" value="示水发〔2021〕1号"/>
  <property name="责任者" value="示例县水利局"/>
  <property name="成文日期" value="20210315"/>
  <property name="文种" value=""/>
  <property name="紧急程度" value=""/>
  <property name="主送" value="各乡镇水利站，局属各单位"/>
  <property name="抄送" value=""/>
  <property name="密级" value="无"/>
  <property name="保密期限" value=""/>
  <property name="解密标识" value=""/>
  <property name="解密日期" value=""/>
  <property name="文件组合类型" value="组合文件"/>
  <property name="页数" value="1"/>
  <property name="语种" value=""/>
  <property name="开放状态" value="开放"/>
  <property name="附注" value=""/>
  <object type="电子文件" validate="true">
   <property value="J042\J042-WS·2021\J042-WS·2021-Y\J042-WS·2021-Y-BGS\J042-WS·2021-Y-BGS-0001\J042-WS·2021-Y-BGS-0001-0001.pdf" type="file"/>
   <property name="稿本" value="正本"/>
   <property name="格式信息" value="PDF"/>
   <property name="计算机文件名" value="J042-WS·2021-Y-BGS-0001-0001.pdf"/>
   <property name="计算机文件大小" value="419"/>
  </object>
  <object type="电子文件" validate="true">
   <property value="J042\J042-WS·2021\J042-WS·2021-Y\J042-WS·2021-Y-BGS\J042-WS·2021-Y-BGS-0001\J042-WS·2021-Y-BGS-0001-0002.pdf" type="file"/>
   <property name="稿本" value="定稿"/>
   <property name="格式信息" value="PDF"/>
   <property name="计算机文件名" value="J042-WS·2021-Y-BGS-0001-0002.pdf"/>
   <property name="计算机文件大小" value="419"/>
  </object>
  <object type="电子文件" validate="true">
   <property value="J042\J042-WS·2021\J042-WS·2021-Y\J042-WS·2021-Y-BGS\J042-WS·2021-Y-BGS-0001\J042-WS·2021-Y-BGS-0001-0003.pdf" type="file"/>
   <property name="稿本" value="发文签"/>
   <property name="格式信息" value="PDF"/>
   <property name="计算机文件名" value="J042-WS·2021-Y-BGS-0001-0003.pdf"/>
   <property name="计算机文件大小" value="419"/>
  </object>
  <object type="业务过程" validate="true">
   <property name="业务状态" value=""/>
   <property name="业务人员" value="拟稿人"/>
   <property name="业务行为" value="拟稿"/>
   <property name="行为时间" value="2021-03-15 09:00:00"/>
   <property name="行为依据" value=""/>
   <property name="行为描述" value="请核稿"/>
  </object>
  <object type="业务过程" validate="true">
   <property name="业务状态" value=""/>
   <property name="业务人员" value="签发人"/>
   <property name="业务行为" value="签发"/>
   <property name="行为时间" value="2021-03-15 15:30:00"/>
   <property name="行为依据" value=""/>
   <property name="行为描述" value="同意印发"/>
  </object>
 </object>
 <object type="件" validate="true">
  <property name="聚合层次" value="件"/>
  <property name="全宗名称" value="示例县水利局"/>
  <property name="档号" value="J042-WS·2021-Y-BGS-0002"/>
  <property name="全宗号" value="J042"/>
  <property name="档案门类代码" value="WS"/>
  <property name="年度" value="2021"/>
  <property name="保管期限" value="永久"/>
  <property name="机构(问题)" value="BGS"/>
  <property name="件号" value="0002"/>
  <property name="题名" value="关于印发小型水库管理办法的通知"/>
  <property name="主题词" value="水库；管理"/>
  <property name="文号" value="示水发〔2021〕2号"/>
  <property name="责任者" value="示例县水利局"/>
  <property name="成文日期" value="20210621"/>
  <property name="文种" value=""/>
  <property name="紧急程度" value=""/>
  <property name="主送" value="各乡镇水利站，局属各单位"/>
  <property name="抄送" value=""/>
  <property name="密级" value="无"/>
  <property name="保密期限" value=""/>
  <property name="解密标识" value=""/>
  <property name="解密日期" value=""/>
  <property name="文件组合类型" value="组合文件"/>
  <property name="页数" value="1"/>
  <property name="语种" value=""/>
  <property name="开放状态" value="开放"/>
  <property name="附注" value=""/>
  <object type="电子文件" validate="true">
   <property value="J042\J042-WS·2021\J042-WS·2021-Y\J042-WS·2021-Y-BGS\J042-WS·2021-Y-BGS-0002\J042-WS·2021-Y-BGS-0002-0001.pdf" type="file"/>
   <property name="稿本" value="正本"/>
   <property name="格式信息" value="PDF"/>
   <property name="计算机文件名" value="J042-WS·2021-Y-BGS-0002-0001.pdf"/>
   <property name="计算机文件大小" value="419"/>
  </object>
  <object type="电子文件" validate="true">
   <property value="J042\J042-WS·2021\J042-WS·2021-Y\J042-WS·2021-Y-BGS\J042-WS·2021-Y-BGS-0002\J042-WS·2021-Y-BGS-0002-0002.pdf" type="file"/>
   <property name="稿本" value="定稿"/>
   <property name="格式信息" value="PDF"/>
   <property name="计算机文件名" value="J042-WS·2021-Y-BGS-0002-0002.pdf"/>
   <property name="计算机文件大小" value="419"/>
  </object>
  <object type="电子文件" validate="true">
   <property value="J042\J042-WS·2021\J042-WS·2021-Y\J042-WS·2021-Y-BGS\J042-WS·2021-Y-BGS-0002\J042-WS·2021-Y-BGS-0002-0003.pdf" type="file"/>
   <property name="稿本" value="发文签"/>
   <property name="格式信息" value="PDF"/>
   <property name="计算机文件名" value="J042-WS·2021-Y-BGS-0002-0003.pdf"/>
   <property name="计算机文件大小" value="419"/>
  </object>
  <object type="业务过程" validate="true">
   <property name="业务状态" value=""/>
   <property name="业务人员" value="拟稿人"/>
   <property name="业务行为" value="拟稿"/>
   <property name="行为时间" value="2021-06-21 09:00:00"/>
   <property name="行为依据" value=""/>
   <property name="行为描述" value="请核稿"/>
  </object>
  <object type="业务过程" validate="true">
   <property name="业务状态" value=""/>
   <property name="业务人员" value="签发人"/>
   <property name="业务行为" value="签发"/>
   <property name="行为时间" value="2021-06-21 15:30:00"/>
   <property name="行为依据" value=""/>
   <property name="行为描述" value="同意印发"/>
  </object>
 </object>
</archive>
