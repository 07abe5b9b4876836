import type { Bilingual, CheckId } from './definition.js';

export type Heading = 'authenticity' | 'integrity' | 'usability' | 'security';

interface Check extends Bilingual {
  heading: Heading;
  /** No program can make it, or this one only when it is given the means. */
  byHand?: true;
}

export const HEADINGS: Record<Heading, Bilingual> = {
  authenticity: { zh: '真实性', en: 'Authenticity 真实性' },
  integrity: { zh: '完整性', en: 'Integrity 完整性' },
  usability: { zh: '可用性', en: 'Usability 可用性' },
  security: { zh: '安全性', en: 'Security 安全性' },
};

export const CHECKS: Record<CheckId, Check> = {
  digests: { heading: 'authenticity', zh: '校验码与数字摘要', en: 'Digests and CRCs' },
  identifiers: { heading: 'authenticity', zh: '档号结构与唯一性', en: '档号 form and uniqueness' },
  fields: { heading: 'authenticity', zh: '著录项规则', en: 'Field rules' },
  schema: { heading: 'authenticity', zh: 'XML 结构（XSD）', en: 'XML structure (XSD)' },
  dates: {
    heading: 'authenticity',
    zh: '日期与年度、案卷起止日期相符',
    en: "Dates against 年度 and the volume's range",
  },
  signatures: { heading: 'authenticity', zh: '电子签名与印章', en: 'Signatures and seals', byHand: true },
  totals: { heading: 'integrity', zh: '数量与容量', en: 'Counts and sizes' },
  agreement: { heading: 'integrity', zh: '目录、元数据与文件一致', en: 'Catalogue, metadata and files agree' },
  documents: { heading: 'integrity', zh: '必备文件齐全', en: 'Required documents' },
  steps: { heading: 'integrity', zh: '过程信息', en: 'Process steps' },
  sequence: { heading: 'integrity', zh: '件号连续', en: 'No gaps in 件号' },
  strays: { heading: 'integrity', zh: '无多余文件', en: 'No stray files' },
  readable: { heading: 'usability', zh: '目录与元数据可读', en: 'Catalogue and metadata are readable' },
  content: { heading: 'usability', zh: '文件内容完好且与扩展名相符', en: 'Content is whole and matches its extension' },
  encryption: { heading: 'usability', zh: '未加密', en: 'Nothing is encrypted' },
  formats: { heading: 'usability', zh: '文件格式合规', en: 'Allowed file formats' },
  quality: { heading: 'usability', zh: '分辨率、采样率与比特率', en: 'Resolution, sample rate and bit rate' },
  paths: { heading: 'security', zh: '路径不指向包外', en: 'No path leads outside the package' },
  classified: { heading: 'security', zh: '涉密档案单独存放', en: 'Classified records are kept apart' },
  viruses: { heading: 'security', zh: '病毒检测', en: 'Virus scan', byHand: true },
  carrier: { heading: 'security', zh: '载体外观', en: "The carrier's appearance", byHand: true },
};
