import { PAPER } from '../../../src-shared/charts/palette.ts';

export const FONT = 'Inter, Segoe UI, Helvetica, Arial, sans-serif';

export const STYLE = `
@page { margin: 16mm 15mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt ${FONT}; } }
body { max-width: 180mm; margin: 0 auto; color: ${PAPER.text}; background: #fff; font: 9pt/1.4 ${FONT};
  font-variant-numeric: tabular-nums; overflow-wrap: break-word; orphans: 1; widows: 1; }
@media screen { body { padding: 24px; zoom: 1.25; } }
h1 { margin: 0; font-size: 17pt; }
h2 { margin: 18px 0 6px; padding-bottom: 2px; border-bottom: 1px solid ${PAPER.text}; font-size: 11pt; break-after: avoid; }
h3 { margin: 8px 0 3px; font-size: 9pt; break-after: avoid; }
p { margin: 4px 0; }
.muted, dt, figcaption, th { color: ${PAPER.muted}; }
.caption { margin: 8px 0 0; font-weight: 600; font-size: 8pt; break-after: avoid; }
.equation { margin-left: 18px; font-size: 10.5pt; }
sub, sup { line-height: 0; }
.notes { white-space: pre-wrap; }
.simulated { margin: 8px 0; padding: 5px 10px; border: 1.5px solid #6b3fa8; color: #6b3fa8; font-weight: 600; }
.assumed { color: #815200; font-style: italic; }
.columns { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 0 18px; break-inside: avoid; }
dl { display: grid; grid-template-columns: auto 1fr; gap: 1px 10px; margin: 0; }
dd { margin: 0; }
.columns dd { text-align: right; }
table { width: 100%; margin: 6px 0; border-collapse: collapse; font-size: 8pt; }
th, td { padding: 2px 3px; border-bottom: 1px solid ${PAPER.line}; }
th { font-weight: 500; vertical-align: bottom; }
tr, figure { break-inside: avoid; }
.text { text-align: left; }
.text:first-child { min-width: 17mm; overflow-wrap: anywhere; }
.number + .text { padding-left: 12px; }
.number { text-align: right; }
td.number { white-space: nowrap; }
figure { display: inline-block; box-sizing: border-box; width: 50%; margin: 4px 0; padding-right: 8px; vertical-align: top; }
figure.page { display: block; width: auto; padding: 0; }
figure.page svg { width: auto; max-width: 100%; }
figure.trace { width: 33.3%; }
figure svg { display: block; width: 100%; height: auto; }
figcaption { font-size: 8pt; }
`;
