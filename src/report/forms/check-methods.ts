import type { CheckId } from '../../findings/definition.js';

/** How each check is made, as the 四性检测报告 states it. The paper is Chinese whatever the language of the messages. */
export const CHECK_METHODS: Record<CheckId, string> = {
  digests: '重新计算文件和信息包的校验码、数字摘要，与包内及随附的记载比对。',
  identifiers: '按格式规定解析每个档号，核对各组成部分，并在全部记录中查重。',
  fields: '逐条核对必填项、数据类型、长度、代码值和字符。',
  schema: '用该格式的结构定义检测目录和元数据文件。',
  dates: '核对日期与年度，以及卷内文件日期与案卷起止日期。',
  signatures: '由检测人员用签章软件验证。',
  totals: '清点记录、文件和容量，与目录、说明文件中的记载比对。',
  agreement: '逐件比对目录与元数据，并查找所列的每个电子文件。',
  documents: '按格式规定核对每件档案应有的文件和包内应有的文件。',
  steps: '核对每件档案是否记有办理过程。',
  sequence: '按编号序列查找缺号。',
  strays: '列出包内全部文件，查找不属于任何记录的文件。',
  readable: '完整读取目录和元数据文件，检测其结构和字符编码。',
  content: '读取每个电子文件，检测其内部结构，并与扩展名比对。',
  encryption: '检测压缩包和电子文件是否加密或设有权限保护。',
  formats: '将电子文件的格式与规定的格式比对。',
  quality: '读取图像和音视频的技术参数，与规定的下限比对。',
  paths: '检测包内的文件名和目录所记的路径。',
  classified: '核对各条记录的密级、开放状态和所在载体。',
  viruses: '用杀毒软件扫描全部文件。',
  carrier: '由检测人员目视检测载体有无污损、标签是否完整。',
};
