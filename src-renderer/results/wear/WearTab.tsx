import { useMemo, useState } from 'react';
import { wearOption } from '../../../src-shared/charts/results/wear-option.ts';
import type { Session } from '../../../src-shared/contract/sessions.ts';
import { counted } from '../../../src-shared/quantities/format.ts';
import { type Column, columnHeading, withFullLabel } from '../../../src-shared/results/table.ts';
import type { ToolReport, Wear } from '../../../src-shared/results/wear.ts';
import { skip, useBackend } from '../../backend/queries.ts';
import { openRunOnClick } from '../../calibration/fit-charts.ts';
import { Chart } from '../../charts/Chart.tsx';
import { SimulatedData } from '../../charts/Figure.tsx';
import { usePalette } from '../../charts/palette.ts';
import { Empty, Notice } from '../../ui/feedback.tsx';
import { Select } from '../../ui/fields.tsx';
import { choices } from '../choices.ts';
import { useJson } from '../use-result-table.ts';
import { ToolHistory } from './ToolHistory.tsx';

function WearChart({ report, wear, response }: { report: ToolReport; wear: Wear; response: Column }) {
  const palette = usePalette();
  const option = useMemo(() => wearOption(report, wear, response, palette), [report, wear, response, palette]);
  return (
    <>
      <Notice tone={wear.trend ? 'info' : 'warning'}>{wear.verdict}</Notice>
      <Chart title={`Tool wear: ${response.label}`} option={option} attach={openRunOnClick} />
      {wear.notes.length > 0 && <p className="muted small">{wear.notes.join(' ')}</p>}
    </>
  );
}

function Findings({ report }: { report: ToolReport }) {
  const { runs, wear } = report;
  const response = useMemo(() => report.response && withFullLabel(report.response), [report]);
  const unknown = runs.filter(({ volume }) => volume === null);
  const undated = runs.filter((run) => run.undated).length;
  return (
    <>
      {unknown[0] && (
        <Notice tone="warning">
          The removed volume is unknown for {counted(unknown.length, 'run')}, from {unknown[0].name} on. So the tool’s
          total is unknown too. On the Runs screen, enter the feed rate, the depth of cut and the width of cut (or a
          core tool’s diameters).
        </Notice>
      )}
      {undated > 0 && (
        <Notice tone="warning">No date is known for {counted(undated, 'run')}. They are in the order of import.</Notice>
      )}
      {wear && response && wear.points.length > 0 ? (
        <WearChart report={report} wear={wear} response={response} />
      ) : (
        <Empty title="Nothing to draw for this tool">
          Wear needs recorded cuts whose removed volume is known. Rows of an imported table have no cutting time, so
          they do not count.
        </Empty>
      )}
    </>
  );
}

/** A tool's whole life, whichever sessions and filters are chosen. The chosen sessions only offer their tools first. */
export function WearTab({ sessions }: { sessions: readonly Session[] }) {
  const library = useBackend('library.list').data;
  const { useUncorrected } = choices.use();
  const [toolId, setToolId] = useState<number>();
  const [response, setResponse] = useState<string>();
  const tools = library?.filter(({ kind }) => kind === 'tool') ?? [];
  const chosen = tools.find(({ id }) => id === toolId) ?? sessions.find((session) => session.tool)?.tool;
  const tool = chosen && { toolId: chosen.id, simulated: sessions.every(({ simulated }) => simulated) };
  const { data } = useBackend('results.wear', tool ? { ...tool, response, useUncorrected } : skip);
  const report = useJson<ToolReport>(data);
  return (
    <SimulatedData value={tool?.simulated ?? false}>
      <div className="wear">
        <section className="panel grow wear-trend" aria-label="Wear">
          <div className="row wear-choices">
            <Select
              label="Tool"
              value={chosen?.id}
              options={tools.map(({ id, name }) => ({ value: id, label: name }))}
              onChange={setToolId}
            />
            {report?.response && (
              <Select
                label="Response"
                value={report.response.key}
                options={report.responses.map((column) => ({
                  value: column.key,
                  label: columnHeading(withFullLabel(column)),
                }))}
                onChange={setResponse}
              />
            )}
            <span className="muted small">
              All {tool?.simulated ? 'simulated' : 'real'} runs of this tool, in every session. The filters do not
              apply.
            </span>
          </div>
          {report && <Findings report={report} />}
          {!tool && (
            <Empty title="These sessions have no tool">Edit the session to add a tool, or choose a tool above.</Empty>
          )}
        </section>
        {tool && report && <ToolHistory tool={tool} report={report} />}
      </div>
    </SimulatedData>
  );
}
