/** No state is told by colour alone, and the chart's colours differ in lightness, so a grey printer loses nothing. */
export const STYLE = `
:root { color-scheme: light; --ink: #20272e; --soft: #5d6873; --line: #dde2e7; --wash: #f5f7f9; }
* { box-sizing: border-box; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body { max-width: 920px; margin: 0 auto; padding: 32px 28px 64px; color: var(--ink); background: #fff;
  font: 14px/1.65 "Segoe UI", "Microsoft YaHei", "PingFang SC", "Noto Sans CJK SC", sans-serif;
  font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
header { display: flex; justify-content: space-between; gap: 24px; margin-bottom: 14px; color: var(--soft); }
h1, h3, p, ul, dl, dd { margin: 0; padding: 0; list-style: none; }
h1 { font-size: 26px; line-height: 1.35; color: var(--tone); }
h2 { margin: 34px 0 10px; font-size: 17px; }
h3 { font-size: 14px; }
h2, h3 { break-after: avoid; }
small, .note, .absent { color: var(--soft); font-size: 12px; }
.note { margin: 4px 0; }
code { font: 12px Consolas, "DejaVu Sans Mono", monospace; }
samp { padding: 0 3px; border-radius: 3px; background: #eef1f4; font: inherit; white-space: pre-wrap; }
a { color: #23598c; }

.passed { --tone: #1e6b45; --tint: #edf7f1; }
.failed, .error { --tone: #a82b25; --tint: #fcf0ee; }
.needs-person, .warning { --tone: #855700; --tint: #fdf4dd; }
.skipped, .info { --tone: #56616c; --tint: #eef1f4; }
.badge { padding: 1px 8px; border-radius: 10px; color: var(--tone); background: var(--tint);
  font-size: 12px; font-weight: 600; white-space: nowrap; }

.verdict { padding: 20px 24px; border-left: 5px solid var(--tone); border-radius: 4px; background: var(--tint); }
.verdict p { margin-top: 4px; }
.verdict dl { display: flex; flex-wrap: wrap; gap: 10px 36px; margin-top: 16px; }
.verdict dt { color: var(--soft); font-size: 12px; }
.verdict dd { font-size: 21px; font-weight: 600; line-height: 1.3; }

.checks { display: grid; grid-template-columns: 1fr 1fr; gap: 18px 36px; }
.checks h3, th { padding-bottom: 4px; border-bottom: 1px solid #9aa5af; }
.checks li { display: flex; justify-content: space-between; align-items: baseline; gap: 12px; padding: 4px 0;
  border-bottom: 1px solid var(--line); }
.checks small { white-space: nowrap; }

table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 5px 8px; text-align: left; vertical-align: baseline; }
th { color: var(--soft); font-size: 12px; white-space: nowrap; }
td { min-width: 6.5em; border-bottom: 1px solid var(--line); }
th:first-child, td:first-child { padding-left: 0; }
td small, .cause li small { display: block; }
.number { min-width: 0; text-align: right; white-space: nowrap; }
.fields td:nth-child(2) { min-width: 10em; }
.fields .number + :not(.number) { padding-left: 20px; }

.cause { margin-bottom: 10px; padding: 12px 16px; border: 1px solid var(--line); border-radius: 4px; }
.cause h3 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 10px; }
.cause h3 code { margin-left: auto; color: var(--soft); }
.cause li { margin-top: 6px; line-height: 1.5; }
.remedy { margin-top: 8px; padding: 6px 10px; border-radius: 3px; background: var(--wash); }
.remedy b { margin-right: 6px; }

.chart ul, .files { display: flex; flex-wrap: wrap; gap: 2px 22px; margin-bottom: 12px; }
.chart i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; background: var(--series); }
.chart svg { display: block; width: 100%; font-size: 11px; fill: var(--soft); }
.chart rect { fill: var(--series); }
.s0 { --series: #274c70; } .s1 { --series: #74a5cc; } .s2 { --series: #ecd297; }
.s3 { --series: #4d8268; } .s4 { --series: #c98f74; } .s5 { --series: #ccd2d8; }

.verdict, .checks > div, .cause, .chart, tr { break-inside: avoid; }
@media screen and (max-width: 600px) { body { padding: 16px; } .checks { grid-template-columns: 1fr; } }
@page { size: A4; margin: 16mm 15mm; @bottom-center { content: counter(page) " / " counter(pages); font: 9px sans-serif; } }
@media print {
  body { max-width: none; padding: 0; font-size: 12px; }
  h2 { margin-top: 22px; font-size: 15px; }
  table { font-size: 11.5px; }
  small, code, th, .note, .badge, .absent { font-size: 10.5px; }
  a { color: inherit; text-decoration: none; }
}
`;
