import manifest from '../../../package.json' with { type: 'json' };
import { PAPER } from '../../../src-shared/charts/palette.ts';
import { counted, formatTime } from '../../../src-shared/quantities/format.ts';
import { FORCE_ROLES } from '../../../src-shared/quantities/quantities.ts';
import type { ExportFormat } from '../format.ts';
import { sessionContent } from '../session-content.ts';
import { studyContent } from '../study-content.ts';
import { html, Markup } from './html.ts';
import { coefficientSection, observationSection, setUpSection, trialSection } from './sections.ts';
import { STYLE } from './style.ts';

const MAX_TRACES = 60;

/** One page with no script and nothing to fetch, laid out for paper. */
export const report: ExportFormat = {
  id: 'html',
  subject: 'session',
  label: 'Report, to read or print',
  extension: 'html',
  isText: true,
  async *content({ id }, { db, progress }) {
    const content = sessionContent(db, id);
    const { session, runs, observations } = content;
    // ECharts is heavy, and nothing else outside the page needs it.
    const [{ tracePlot }, { studySections }] = await Promise.all([
      import('./trace-plot.ts'),
      import('./study-sections.ts'),
    ]);
    const traces = runs.slice(0, MAX_TRACES).flatMap((run, index, { length }) => {
      progress(index / length, 'Drawing');
      return tracePlot(db, run) || [];
    });
    const traceKey = FORCE_ROLES.map((role) => html`<span style="color: ${PAPER[role]}">■</span> ${role} &ensp;`);
    const traceSection = html`<h2>Recorded forces</h2>
<p class="muted" style="break-after: avoid">${traceKey} Raw, from least to greatest. The steady cuts are shaded.
${runs.length > MAX_TRACES && `The first ${MAX_TRACES} runs are shown.`}</p>${traces}`;

    yield html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${session.name}${session.simulated && ' (simulated)'}</title>
<style>${new Markup(STYLE)}${session.simulated && new Markup('@page { @top-right { content: "Simulated data"; color: #6b3fa8; font: 8pt sans-serif; } }')}</style>
</head><body>
<h1>${session.name}</h1>
<p class="muted">Opened ${formatTime(session.createdAt)} · ${counted(runs.length, 'run')} ·
${counted(observations.length, 'observation')} · reported ${formatTime(new Date().toISOString())} by Grindbench ${manifest.version}</p>
${session.simulated && html`<p class="simulated">Simulated data. Nothing in this report was measured.</p>`}
${session.notes && html`<p class="notes">${session.notes}</p>`}
${setUpSection(content)}
${coefficientSection(content)}
${observationSection(content)}
${studySections(content, studyContent(session, { db, progress }, content.usesUncorrected))}
${trialSection(content)}
${traces.length > 0 && traceSection}
</body></html>
`.text;
  },
};
