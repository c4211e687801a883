import { drawFigure } from '../../../src-shared/charts/figure/draw-figure.ts';
import { letterOf } from '../../../src-shared/charts/figure/print-option.ts';
import { COLUMN_MM, DEFAULT_SETTINGS } from '../../../src-shared/charts/figure/settings.ts';
import { PAPER } from '../../../src-shared/charts/palette.ts';
import { parityPlot } from '../../../src-shared/charts/parity.ts';
import { MAX_CHARTED_PAIRS, meansOption, reductionOption } from '../../../src-shared/charts/results/compare-charts.ts';
import { contourOption, sliceOf } from '../../../src-shared/charts/results/contour-option.ts';
import { mainEffectOptions } from '../../../src-shared/charts/results/main-effect-option.ts';
import { panelOption, panelStyle } from '../../../src-shared/charts/results/panel-option.ts';
import { wearOption } from '../../../src-shared/charts/results/wear-option.ts';
import type { ChartOption } from '../../../src-shared/charts/theme.ts';
import { quantityOf } from '../../../src-shared/quantities/quantities.ts';
import { roleOf } from '../../../src-shared/quantities/roles.ts';
import { cellText } from '../../../src-shared/results/cell-text.ts';
import type { Comparison } from '../../../src-shared/results/compare.ts';
import type { Effects } from '../../../src-shared/results/effects.ts';
import { factorPanels } from '../../../src-shared/results/factor-panels.ts';
import { comparisonTables, effectsTables, type PrintedTable, textRows } from '../../../src-shared/results/printed.ts';
import { DRESSED_VOLUME, TOOL_VOLUME } from '../../../src-shared/results/removed-volume.ts';
import { byConditionsOf, usedRows } from '../../../src-shared/results/settings.ts';
import { columnHeading, hasFootnote, isResponse, type Row, withFullLabel } from '../../../src-shared/results/table.ts';
import { forceKeys } from '../../../src-shared/sessions/sessions.ts';
import type { SessionContent } from '../session-content.ts';
import type { StudyContent } from '../study-content.ts';
import { html, Markup, prose, table } from './html.ts';

/** The same drawing as a saved figure. The report's own heading says whether the data are simulated. */
export function figure(options: readonly ChartOption[], caption: string): Markup | false {
  if (options.length === 0) return false;
  const panels = options.map((option) => ({ title: '', optionAt: () => option }));
  const size =
    options.length > 1
      ? { widthMm: COLUMN_MM.double, panelHeightMm: 52 }
      : options[0]?.isSquare
        ? { widthMm: COLUMN_MM.single, panelHeightMm: 80 }
        : { widthMm: 110, panelHeightMm: 66 };
  const { svg } = drawFigure({ panels, isSimulated: false, screen: PAPER }, { ...DEFAULT_SETTINGS, ...size });
  return html`<figure class="page">${new Markup(svg.slice(svg.indexOf('<svg')))}<figcaption>${prose(caption)}</figcaption></figure>`;
}

/** A page of A4 has room for about this many columns of "mean ± sd". A factor takes two thirds of one. */
const COLUMNS_ON_A_PAGE = 7;

/** Their mean over repeats says nothing. */
const RUNNING_TOTALS = [TOOL_VOLUME.key, DRESSED_VOLUME.key];

const notes = (texts: readonly (string | null)[]) =>
  texts.map((text) => text && html`<p class="muted">${prose(text)}</p>`);

function printed(content: PrintedTable): Markup {
  const columns = content.columns.map(({ heading, format }, i) => ({
    heading,
    isText: !format,
    cell: (row: readonly string[]) => row[i],
  }));
  return html`<p class="caption">${content.title}</p>${table(textRows(content), columns)}`;
}

function resultsSection(
  { table: { columns }, folded, hasRepeats }: StudyContent,
  usesUncorrected: boolean,
): Markup | false {
  if (folded.length === 0) return false;
  const factors = columns.filter(({ kind }) => kind === 'factor');
  const responses = columns
    .filter((column) => isResponse(column) && !column.detailOf && !RUNNING_TOTALS.includes(column.key))
    .map(withFullLabel);
  const inOrder = byConditionsOf(factors);
  const sorted = folded.toSorted((a, b) => inOrder(a.values, b.values));
  type Folded = (typeof folded)[number];
  const shown = (column: (typeof columns)[number]) => ({
    heading: columnHeading(column),
    cell: (row: Folded) => cellText(row, column),
  });
  const repeats = hasRepeats ? [{ heading: 'Repeats', cell: (row: Folded) => row.repeats }] : [];
  const room = Math.max(1, Math.floor(COLUMNS_ON_A_PAGE - (2 / 3) * factors.length));
  const parts = Array.from({ length: Math.ceil(responses.length / room) }, (_, i) =>
    responses.slice(i * room, (i + 1) * room),
  );
  const leftOut = usesUncorrected
    ? 'Without cuts that are excluded or in doubt. As in the fit, cuts that are not zeroed are used here and below, and may have an offset.'
    : 'Without cuts that are excluded, in doubt or not zeroed.';
  return html`<h2>Results</h2>
${parts.map((part) => table(sorted, [...factors.map(shown), ...repeats, ...part.map(shown)]))}
<p class="muted">${hasRepeats && 'Mean ± standard deviation of the repeats. '}${leftOut}
The workbook has each cut’s standard deviation and peak.</p>
${notes(responses.filter(hasFootnote).map(({ label, formula }) => `${label}: ${formula}`))}`;
}

function reduction(comparison: Comparison): Markup {
  const { pairs, response } = comparison;
  const isCharted = pairs.length > 0 && pairs.length <= MAX_CHARTED_PAIRS;
  const charts = isCharted ? [meansOption(comparison, PAPER), reductionOption(comparison, PAPER)] : [];
  return html`${comparisonTables(comparison).map(printed)}${notes(comparison.notes)}
${figure(charts, `${response.label}: (a) with and without vibration, and (b) its reduction.`)}`;
}

function effects(result: Effects): Markup {
  const { label } = result.response;
  const slice = result.terms === 'quadratic' && sliceOf(result, { held: {} });
  return html`${figure(mainEffectOptions(result, false, PAPER), `Main effects on ${label}.`)}
${effectsTables(result).map(printed)}${notes(result.notes)}
${slice && figure([contourOption(result, slice, PAPER)], `The fitted surface of ${label}.`)}`;
}

function parityOption({ model, session, observations }: SessionContent, used: readonly Row[]): ChartOption[] {
  const ids = new Set(used.map(({ id }) => id));
  const series = forceKeys(model).map((key, index) => ({
    type: 'scatter' as const,
    name: quantityOf(key).label,
    color: PAPER[roleOf(session.outputRoles, key)],
    symbol: index % 2 === 0 ? 'circle' : 'emptyCircle',
    symbolSize: 6,
    data: observations
      .filter(({ id }) => ids.has(id))
      .map(({ comparisons }) => [Number(comparisons[index]?.predicted), Number(comparisons[index]?.measured)])
      .filter((point) => point.every(Number.isFinite)),
  }));
  const forces = series.flatMap(({ data }) => data.flat());
  return forces.length > 0 ? [parityPlot(forces, series, PAPER)] : [];
}

function forcePlots(content: SessionContent, { table: results }: StudyContent): Markup | false {
  const { model, set, session, observations } = content;
  const inputs = new Map(observations.map(({ id, modelInputs }) => [id, modelInputs]));
  const panels = factorPanels(results, forceKeys(model), model && { model, set, inputsOf: ({ id }) => inputs.get(id) });
  const style = panelStyle(session, set, PAPER);
  const held = panels.map(({ caption }, i) => caption && `${panels.length > 1 ? `(${letterOf(i)}) ` : ''}${caption}`);
  const figures = [
    figure(
      panels.map((panel) => panelOption(panel, style)),
      held.join(' '),
    ),
    figure(parityOption(content, usedRows(results)), 'Every cut that the model covers.'),
  ];
  return figures.some(Boolean) && html`<h2>${model ? 'Measured and predicted' : 'Forces'}</h2>${figures}`;
}

function wearSection({ tool }: StudyContent): Markup | false {
  if (!tool?.wear || !tool.response || tool.wear.points.length < 2) return false;
  const { wear, response } = tool;
  return html`<h2>Tool wear</h2><p>${prose(wear.verdict)}</p>${notes(wear.notes)}
${figure([wearOption(tool, wear, response, PAPER)], `${response.label} in all sessions of this tool.`)}`;
}

/** What the study showed. */
export function studySections(content: SessionContent, study: StudyContent): Markup {
  const section = <Result>(
    title: string,
    pick: (each: StudyContent['responses'][number]) => { result: Result | null; problem: string | null },
    show: (result: Result) => Markup,
  ) => {
    const parts = study.responses.flatMap((each) => {
      const { result, problem } = pick(each);
      return result || problem ? html`<h3>${each.response.label}</h3>${result ? show(result) : notes([problem])}` : [];
    });
    return parts.length > 0 && html`<h2>${title}</h2>${parts}`;
  };
  return html`${resultsSection(study, content.usesUncorrected)}
${forcePlots(content, study)}
${section('With and without vibration', ({ comparison }) => comparison, reduction)}
${section('Effects of the factors', (each) => each.effects, effects)}
${wearSection(study)}`;
}
