import { useMemo, useState } from 'react';
import type { LibraryItem } from '../../../src-shared/contract/library.ts';
import {
  HIGHEST_P_VALUE,
  lillieforsTest,
  meanAndDeviation,
  type NormalityTest,
} from '../../../src-shared/numerics/normality.ts';
import { formatNumber, quantityHeading } from '../../../src-shared/quantities/format.ts';
import { QUANTITIES, type Values } from '../../../src-shared/quantities/quantities.ts';
import { Chart } from '../../charts/Chart.tsx';
import { histogramOption } from '../../charts/histogram.ts';
import { usePalette } from '../../charts/palette.ts';
import { TableDialog } from '../../import/TableDialog.tsx';
import { heightsProblem, withHeights } from '../../library/drafts.ts';
import { Button } from '../../ui/Button.tsx';
import { Empty, Notice } from '../../ui/feedback.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { showToast } from '../../ui/toasts.ts';

const { key } = QUANTITIES.protrusion;
const KEYS = [key];
const SIGNIFICANCE = 0.05;

function Verdict({ test }: { test: NormalityTest | null }) {
  if (!test) return <Notice>All heights are equal, so there is no distribution to test.</Notice>;
  const { statistic, pValue } = test;
  const p =
    pValue === null ? `p > ${HIGHEST_P_VALUE}` : pValue < 0.001 ? 'p < 0.001' : `p = ${formatNumber(pValue, 2)}`;
  const figures = `Lilliefors test: D = ${formatNumber(statistic)}, ${p}.`;
  return pValue !== null && pValue < SIGNIFICANCE ? (
    <Notice tone="warning">The heights are not normally distributed. The models assume that they are. {figures}</Notice>
  ) : (
    <Notice tone="good">The heights are consistent with a normal distribution. {figures}</Notice>
  );
}

function Distribution({ heights }: { heights: readonly number[] }) {
  const palette = usePalette();
  const option = useMemo(
    () => histogramOption(heights, { x: quantityHeading(key), y: 'Grains' }, palette),
    [heights, palette],
  );
  const { mean, deviation, test } = useMemo(
    () => ({ ...meanAndDeviation(heights), test: lillieforsTest(heights) }),
    [heights],
  );
  return (
    <>
      <p>
        {heights.length} heights: mean {formatNumber(mean, 4)} µm, standard deviation {formatNumber(deviation, 4)} µm
      </p>
      <Chart title="Protrusion heights" option={option} height={150} />
      <Verdict test={test} />
    </>
  );
}

export function HeightsPanel({ tool, onSave }: { tool: LibraryItem; onSave(tool: LibraryItem): void }) {
  const [isImporting, setImporting] = useState(false);
  const heights = tool.protrusionsUm;

  function accept(rows: Values[]) {
    const measured = rows.flatMap((row) => row[key] ?? []);
    const problem = heightsProblem(measured);
    if (problem) return showToast(problem, { tone: 'danger' });
    setImporting(false);
    onSave(withHeights(tool, measured));
  }

  function remove() {
    onSave({ ...tool, protrusionsUm: null });
    showToast('The heights were removed. The tool keeps their mean and standard deviation.', {
      action: { label: 'Undo', run: () => onSave(tool) },
    });
  }

  const importing = <Button onPress={() => setImporting(true)}>Import heights…</Button>;
  const actions = heights && (
    <>
      <Button variant="quiet" onPress={remove}>
        Remove
      </Button>
      {importing}
    </>
  );
  return (
    <Panel title="Measured protrusion" actions={actions} className="library-heights">
      {heights ? (
        <Distribution heights={heights} />
      ) : (
        <Empty title="No measured heights" actions={importing}>
          Import a list of grain heights from a microscope. The tool gets their mean and standard deviation.
        </Empty>
      )}
      {isImporting && (
        <TableDialog
          title="Import protrusion heights"
          keys={KEYS}
          required={KEYS}
          onAccept={({ rows }) => accept(rows)}
          onClose={() => setImporting(false)}
        />
      )}
    </Panel>
  );
}
