import { GRADE_NAMES, intervalText, namesOf } from '../../../src-shared/calibration/wording.ts';
import { letterOf } from '../../../src-shared/charts/figure/print-option.ts';
import type { LibraryItem } from '../../../src-shared/contract/library.ts';
import type { NamedLevels } from '../../../src-shared/contract/own-columns.ts';
import { measuredChannels } from '../../../src-shared/cuts/other-clocks.ts';
import type { Naming } from '../../../src-shared/models/formulas/power-law.ts';
import { isConfigurable } from '../../../src-shared/models/registry.ts';
import {
  counted,
  formatDuration,
  formatExact,
  formatNumber,
  formatPercent,
  formatQuantity,
  formatStart,
  lowerLabel,
} from '../../../src-shared/quantities/format.ts';
import { centralConditions, isMeasured } from '../../../src-shared/quantities/levels.ts';
import { formatEstimate, formatRelativeError, formatWithin } from '../../../src-shared/quantities/precision.ts';
import { isQuantityKey, QUANTITIES, quantityOf, type Values } from '../../../src-shared/quantities/quantities.ts';
import { own } from '../../../src-shared/quantities/values.ts';
import { levelIn } from '../../../src-shared/results/settings.ts';
import { forceKeys } from '../../../src-shared/sessions/sessions.ts';
import { outputsOf } from '../../runs/observe.ts';
import type { Comparison, SessionContent } from '../session-content.ts';
import { type Column, facts, html, type Markup, prose, table } from './html.ts';
import { powerLawEquations, powerLawHolds, symbolOf } from './power-law.ts';

const AMPLITUDE = QUANTITIES.amplitude.key;

/** In characters. A longer remark on a cut becomes a footnote. */
const MAX_INLINE_REMARK = 30;

/** A measured amplitude has more digits than it deserves. */
const shownCondition = (key: string, value: number | undefined): number | undefined =>
  value && isMeasured(key) ? Number(value.toPrecision(3)) : value;

function quantities(values: Values, assumed: readonly string[] = []): Markup {
  const mark = (key: string) => assumed.includes(key) && html`<span class="assumed">assumed</span> `;
  return facts(
    Object.entries(values).map(([key, value]) => [
      quantityOf(key).label,
      [mark(key), prose(formatQuantity(key, value))],
    ]),
  );
}

function conditionColumns<Row>(keys: readonly string[], naming: Naming, valuesOf: (row: Row) => Values): Column<Row>[] {
  return keys.map((key) => ({
    heading: html`${symbolOf(key)}<br>${naming(key).unit}`,
    cell: (row) => formatExact(shownCondition(key, valuesOf(row)[key])),
  }));
}

function namedColumns<Row extends { levels: NamedLevels }>(rows: readonly Row[]): Column<Row>[] {
  const names = new Set(rows.flatMap(({ levels }) => Object.keys(levels)));
  return [...names].map((name) => ({ heading: name, isText: true, cell: ({ levels }) => levelIn(levels, name) }));
}

const symbolKey = (keys: readonly string[]) =>
  keys.filter(isQuantityKey).map((key) => html`${symbolOf(key)}: ${lowerLabel(key)}. `);

/** A condition is stated only for the cuts that have it, so the others are named. */
function unvariedConditions({ observations, unvariedKeys, naming }: SessionContent): Markup {
  const levels = Object.entries(
    centralConditions(
      observations.map(({ inputs }) => inputs),
      unvariedKeys,
    ),
  );
  const stated = levels.map(([key, value]) => {
    const level = shownCondition(key, value);
    const text = isQuantityKey(key) ? formatQuantity(key, level) : `${formatExact(level)} ${naming(key).unit ?? ''}`;
    return [quantityOf(key).label, prose(text)] as const;
  });
  const gaps = unvariedKeys.flatMap((key) => {
    const lacking = observations.filter(({ inputs }) => own(inputs, key) === undefined).map(({ label }) => label);
    if (lacking.length === 0) return [];
    return { key, where: lacking.length < observations.length ? ` for ${namesOf(lacking)}` : '' };
  });
  const notes = [...Map.groupBy(gaps, ({ where }) => where)].map(
    ([where, group]) =>
      html`<p class="muted">Not given${where}: ${group.map(({ key }) => lowerLabel(key)).join(', ')}.</p>`,
  );
  return html`<div><h3>Conditions that were not varied</h3>${facts(stated)}${notes}</div>`;
}

/** "Axial force: channel Fz." */
function channelSentences(runs: SessionContent['runs']): string[] {
  const sources = runs.flatMap(({ setting, streams }) =>
    outputsOf(setting).flatMap(([key, role]) => {
      const channel = measuredChannels(streams).find((each) => each.role === role);
      return channel ? { key, name: channel.name } : [];
    }),
  );
  return [...Map.groupBy(sources, ({ key }) => key)].map(
    ([key, group]) => `${quantityOf(key).label}: channel ${[...new Set(group.map(({ name }) => name))].join(' or ')}.`,
  );
}

export function setUpSection(content: SessionContent): Markup {
  const { session, runs } = content;
  const item = (title: string, given: LibraryItem | null) =>
    html`<div><h3>${title}: ${prose(given?.name ?? 'not given')}</h3>${given && quantities(given.values, given.assumed)}</div>`;
  const instruments = runs
    .flatMap(({ snapshot }) => snapshot.instruments)
    .map(({ name, driver, rateHz, channels }) => {
      const list = channels.map((channel) => `${channel.name} (${channel.role})`).join(', ');
      return `${name}, driver ${driver}, ${formatExact(rateHz)} Hz: ${list}.`;
    });
  return html`<h2>Set-up</h2>
<div class="columns">${item('Tool', session.tool)}${item('Material', session.material)}
${unvariedConditions(content)}</div>
<h3>Instruments</h3>${[...new Set(instruments)].map((text) => html`<p>${text}</p>`)}
<p>${instruments.length === 0 && 'None was recorded with these data. '}${channelSentences(runs).join(' ')}</p>`;
}

export function coefficientSection({ model, set, setName, naming, correction, coefficients }: SessionContent): Markup {
  if (!model) return html`<h2>Model and coefficients</h2><p>No model was chosen, so nothing is predicted.</p>`;
  if (model.needsCalibration && !set) return html`<h2>Model and coefficients</h2><p>${model.trust}</p>`;
  const evidence = set?.evidence;
  const fitted = evidence?.observations.filter(({ use }) => use === 'calibration').length ?? 0;
  const fit =
    evidence &&
    [
      `${GRADE_NAMES[evidence.grade]}, on ${counted(fitted, 'observation')} with ${evidence.residuals} residuals and ${evidence.loss} loss.`,
      `Mean absolute error ${formatRelativeError(evidence.mape)}.`,
      ...(evidence.worstError === undefined
        ? []
        : [`Largest error ${formatRelativeError(Math.abs(evidence.worstError))}.`]),
      ...(evidence.looMape === null ? [] : [`Leave-one-out error ${formatRelativeError(evidence.looMape)}.`]),
    ].join(' ');
  const isPowerLaw = set && isConfigurable(set.model);
  const source: [string, Markup | string] = model.equation
    ? ['Equation', html`<span class="notes">${model.equation.text}</span>`]
    : ['Source', model.citation];
  const holds = isPowerLaw ? powerLawHolds(model, set) : { names: [], sentences: [] };
  const reasons = coefficients.flatMap(({ name, reason }) =>
    reason && !holds.names.some((held) => held === name) ? reason : [],
  );
  // A power law's coefficients have no symbols, only names for programs.
  const symbols: Column<(typeof coefficients)[number]>[] = isPowerLaw
    ? []
    : [{ heading: 'Coefficient', isText: true, cell: ({ name }) => name }];
  return html`<h2>Model and coefficients</h2>
${facts([
  ['Model', `${model.name}. ${model.process}`],
  ...(isPowerLaw ? [] : [source]),
  ['Coefficients', setName],
  ['Fit', prose(fit ?? 'None. The predictions below have no known error.')],
])}
${evidence?.doubts?.map(({ text }) => html`<p><b>Doubt.</b> ${prose(text)}</p>`)}
${isPowerLaw && powerLawEquations(model, set.values, naming)}
${correction.map((line) => html`<p>${line}</p>`)}
${table(coefficients, [
  ...symbols,
  { heading: isPowerLaw ? 'Coefficient' : 'Meaning', isText: true, cell: ({ label }) => label },
  {
    heading: 'Value ± standard error',
    cell: ({ value, stderr }) => (stderr ? formatEstimate(value, stderr) : formatNumber(value, 4)),
  },
  { heading: '95 % interval', cell: (row) => intervalText(row) },
  { heading: 'Status', isText: true, cell: ({ status }) => status },
])}
${[...holds.sentences, ...reasons].map((reason) => html`<p class="muted">${prose(reason)}</p>`)}`;
}

export function observationSection({
  model,
  observations,
  allVariedKeys,
  naming,
  assumptions,
}: SessionContent): Markup {
  type Row = (typeof observations)[number];
  if (observations.length === 0) return html`<h2>Observations</h2><p>This session has no observations.</p>`;
  const isOutside = ({ measured, band }: Comparison) =>
    band && measured && (measured < band.low || measured > band.high);
  const forceColumns = forceKeys(model).flatMap((key, index): Column<Row>[] => {
    const part = (heading: Markup, cell: (comparison: Comparison) => string) => ({
      heading,
      cell: (row: Row) => cell(row.comparisons[index] as Comparison),
    });
    const measured = part(html`<b>${quantityOf(key).label}</b><br>N`, (each) =>
      formatEstimate(each.measured ?? NaN, each.standardError),
    );
    if (!model) return [measured];
    return [
      measured,
      part(html`Predicted<br>N`, ({ predicted, band }) => formatWithin(predicted ?? NaN, band)),
      part(
        html`Deviation`,
        (each) => `${isOutside(each) ? '* ' : ''}${formatPercent(each.deviation, { signed: true })}`,
      ),
    ];
  });
  const footnotes = [
    ...new Set(observations.flatMap(({ remark }) => (remark && remark.length > MAX_INLINE_REMARK ? remark : []))),
  ];
  const markOf = (remark: Row['remark']) =>
    remark && footnotes.includes(remark)
      ? html`<sup>${letterOf(footnotes.indexOf(remark))}</sup>`
      : html`<i class="muted">${remark}</i>`;
  return html`<h2>Observations</h2>
${table<Row>(observations, [
  { heading: 'Cut', isText: true, cell: ({ label, remark }) => html`${label} ${markOf(remark)}` },
  ...conditionColumns<Row>(allVariedKeys, naming, ({ inputs }) => inputs),
  ...namedColumns(observations),
  ...forceColumns,
])}
<p class="muted">${symbolKey(allVariedKeys)}Means of steady cuts, ± their standard error where it is known.
${model && 'The deviation is relative to the prediction.'} ${assumptions.join(' ')}
${observations.some(({ comparisons }) => comparisons.some(isOutside)) && '* Outside the 95 % prediction band.'}</p>
${footnotes.map((text, i) => html`<p class="muted"><sup>${letterOf(i)}</sup> ${prose(text)}</p>`)}`;
}

export function trialSection({ session, runs, trials, naming }: SessionContent): Markup {
  const open = trials.filter(({ status }) => status !== 'done');
  const openKeys = [...new Set(open.flatMap(({ conditions }) => Object.keys(conditions)))];
  const amplitude: Column<(typeof runs)[number]> = {
    heading: 'Amplitude',
    isText: true,
    cell: ({ snapshot, conditions }) => AMPLITUDE in conditions && (snapshot.amplitude ? 'measured' : 'nominal'),
  };
  // A run keeps its tool and material when the session's are changed.
  const ownItems = (['tool', 'material'] as const)
    .filter((kind) => runs.some(({ setting }) => setting[kind]?.id !== session[kind]?.id))
    .map(
      (kind): Column<(typeof runs)[number]> => ({
        heading: kind === 'tool' ? 'Tool' : 'Material',
        isText: true,
        cell: ({ setting }) => setting[kind]?.name,
      }),
    );
  const runTable = table(runs, [
    { heading: 'Run', isText: true, cell: ({ name }) => name },
    { heading: 'Started', cell: ({ startedAt, snapshot }) => formatStart(startedAt, snapshot.undated) },
    { heading: 'Length', cell: ({ streams: [first] }) => formatDuration(first ? first.length / first.rateHz : 0) },
    { heading: 'Rate, Hz', cell: ({ streams }) => formatExact(streams[0]?.rateHz) },
    { heading: 'Lost samples', cell: ({ streams }) => streams[0]?.missing },
    ...(runs.some(({ conditions }) => AMPLITUDE in conditions) ? [amplitude] : []),
    ...ownItems,
    { heading: 'Status', isText: true, cell: ({ status, excluded }) => (excluded ? 'excluded' : status) },
    { heading: 'Notes', isText: true, cell: ({ notes, snapshot: { file } }) => [file && `From ${file}. `, notes] },
  ]);
  const openTable = table(open, [
    { heading: 'Status', isText: true, cell: ({ status }) => (status === 'skipped' ? status : 'pending') },
    ...conditionColumns<(typeof open)[number]>(openKeys, naming, ({ conditions }) => conditions),
    ...namedColumns(open),
  ]);
  return html`${runs.length > 0 && html`<h2>Runs</h2>${runTable}`}
${open.length > 0 && html`<h2>Trials that were not run</h2>${openTable}<p class="muted">${symbolKey(openKeys)}</p>`}`;
}
