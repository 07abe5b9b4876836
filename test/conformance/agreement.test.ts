import { expect, test } from 'vitest';
import { loadFormats, validate } from '../../dist/index.js';
import { pdf } from '../support/content.ts';
import { codesIn, converted, folderWith, item, jsonl } from '../support/product.ts';

const ROUNDS = Number(process.env.AGREEMENT_ROUNDS ?? 5);
const targets = (await loadFormats()).filter(({ writable }) => writable).map(({ id }) => id);

/** Spellings that some target changes, refuses or cannot hold. */
const VARIANTS = {
  题名: ['关于“A、b”的通知（试行）', ' 前后有空格 ', '甲\n乙', 'R&D 计划', '镕'.repeat(130)],
  责任者: ['甲局;乙局', '甲局、乙局', 'Office A；办公室'],
  文号: ['示发[21]7号', '示发【2021】7号', '7', 'No.7'],
  日期: ['2021.3.5', '2021年3月', '20210000', '不详', '20201231'],
  主题词: ['甲 乙', '甲，乙', 'open data；档案'],
  主送: ['甲;乙', '甲、乙'],
  附件: ['名单；预算', 'a.pdf,b.pdf', '；'],
  分类号: ['d1,d2', 'D63', '党务'],
  密级: ['', '国内', '内部', '秘密', '机密★10年'],
  开放状态: ['', '控制', '原控', '互联网公开', '政务外网公开'],
  解密标识: ['已解密', '未解密'],
  格式信息: ['pdf', 'Pdf'],
  纸质文件参见号: ['box-1'],
  电子签名标识: ['ABC', 'abc'],
  立档单位名称: ['iData 中心'],
  文件所涉人名: ['甲;乙'],
  定稿时间: ['20210315', '2021-3-5 8:00'],
  收发文类别: ['', '发文'],
  稿本: ['草稿', '副本'],
  盒号: ['012'],
  备注: ['见<附表>'],
};

function generator(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % limit;
  };
  return { below, pick: (list) => list[below(list.length)] };
}

function transfer({ below, pick }, byVolume, volumesOnly) {
  const records = [];
  let number = below(3);
  for (let count = 1 + below(3); count > 0; count--) {
    number += below(8) ? 1 : 2;
    const series = `${pick(['Y', 'Y', 'D30', 'C'])}${pick(['-BGS', '-BGS', '-BGS', '-012', '-RS', ''])}`;
    const own = byVolume
      ? { 档号: `J0042-001-${volumesOnly ? number : `1-${number}`}`, 保管期限: '永久', 页号: String(number * 2 - 1) }
      : { 档号: `J0042-WS·2021-${series}-${number}` };
    if (volumesOnly) Object.assign(own, { 起始日期: pick(['20210101', '不详']), 终止日期: '20211231' });
    for (let changes = below(4); changes > 0; changes--) {
      const name = pick(Object.keys(VARIANTS));
      own[name] = pick(VARIANTS[name]);
    }
    records.push(item(number, { 页数: '1', ...own }));
  }
  return records;
}

function scans({ below }, records) {
  const names = records.flatMap(({ fields }) => {
    const slip = fields.收发文类别 === '发文' ? ['_发文签', '_签发稿'] : [below(2) ? '_收文签' : '_文件处理单'];
    return ['', ...slip, ...(below(3) ? [] : [`_附件${1 + below(2)}`])].map((role) => `${fields.档号}${role}.pdf`);
  });
  return folderWith(Object.fromEntries(names.map((name) => [name, pdf(name)])));
}

test.each(targets)(
  'what convert publishes as %s without a finding passes validate without one',
  async (to) => {
    const random = generator(targets.indexOf(to) + 1);
    let clean = 0;
    for (let round = 0; round < ROUNDS || (clean < 2 && round < ROUNDS * 6); round++) {
      const volumesOnly = to === 'henan-dbf-volume';
      const byVolume = volumesOnly || to === 'henan-dbf-file' || (/^(neimenggu|jsonl)/.test(to) && !random.below(3));
      const records = transfer(random, byVolume, volumesOnly);
      const files = volumesOnly ? undefined : scans(random, records);
      if (byVolume && to.startsWith('neimenggu'))
        records.push({ fields: { 档号: 'J0042-001-1', 题名: '会议卷', 保管期限: '永久', 全宗名称: '示例局' } });
      const { report, paths } = await converted(jsonl(records), to, { files });
      // A neutral format is no transfer, so a gap in it is only mentioned.
      if (codesIn(report).length || report.counts.some(({ code }) => code === 'id.gap')) continue;
      clean++;
      const { findings } = await validate(paths, { lang: 'en' });
      const faults = findings.filter(({ severity }) => severity !== 'info').map(({ message }) => message);
      expect.soft(faults, JSON.stringify(records.map(({ fields }) => fields))).toEqual([]);
    }
    expect(clean).toBeGreaterThanOrEqual(2);
  },
  24_000 * ROUNDS,
);
