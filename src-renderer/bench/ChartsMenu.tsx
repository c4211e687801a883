import { ChartLine, Check } from 'lucide-react';
import { useMemo } from 'react';
import { Menu, MenuItem, MenuTrigger, Popover, type Selection } from 'react-aria-components';
import type { Channel } from '../../src-shared/contract/common.ts';
import { call } from '../backend/client.ts';
import { readableFrame } from '../backend/live.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { type BenchChart, benchCharts } from './charts.ts';
import type { ExpectedForce } from './expectation.ts';
import type { StripFrame } from './strip-option.ts';

/** Every chart that the Bench can show: of the instruments' channels, or of the last file from a watched folder. */
export function useCharts(forces: readonly ExpectedForce[], stored: StripFrame | undefined): BenchChart[] {
  const choices = useBackend('recorder.charts').data;
  // As text, so that a new frame with the same channels renders nothing.
  const liveChannels = readableFrame.usePart((frame) =>
    JSON.stringify(frame?.channels.map(({ name, role, unit }) => ({ name, role, unit })) ?? []),
  );
  return useMemo(() => {
    const live: Channel[] = JSON.parse(liveChannels);
    return benchCharts(forces, live.length > 0 ? live : (stored?.channels ?? []), choices ?? []);
  }, [forces, liveChannels, stored, choices]);
}

/** Chooses the channels that have a chart. The choice is kept in the database. */
export function ChartsMenu({ charts }: { charts: readonly BenchChart[] }) {
  const saved = useBackend('recorder.charts').data ?? [];
  const byName = [...new Map(charts.map((chart) => [chart.name, chart])).values()];
  function choose(names: Selection) {
    const changed = byName
      .map(({ name }) => ({ name, isShown: names === 'all' || names.has(name) }))
      .filter(({ isShown }, index) => isShown !== byName[index]?.isShown);
    const kept = saved.filter(({ name }) => !changed.some((choice) => choice.name === name));
    void attempt(call('recorder.saveCharts', [...kept, ...changed]));
  }
  return (
    <MenuTrigger>
      <Button icon={ChartLine}>Charts</Button>
      <Popover className="popover" offset={4} placement="top end">
        <Menu
          className="options"
          selectionMode="multiple"
          disallowEmptySelection
          selectedKeys={byName.filter(({ isShown }) => isShown).map(({ name }) => name)}
          onSelectionChange={choose}
        >
          {byName.map(({ name, label, role }) => (
            <MenuItem key={name} id={name} textValue={label} className="option row chart-choice">
              <Check size={14} aria-hidden />
              <span className={`swatch role-${role}`} />
              {label}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
