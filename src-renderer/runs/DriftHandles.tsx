import type { Air } from '../../src-shared/contract/analysis.ts';
import type { PlacedChannel } from '../../src-shared/contract/trace.ts';
import { usePalette } from '../charts/palette.ts';
import { axisOf, colourOf } from './curves.ts';
import { Handle } from './Handle.tsx';
import type { Plot } from './TimeChart.tsx';
import type { WindowEditor } from './use-windows.ts';
import { withLevel } from './window-edits.ts';

/** Side by side, since the channels' zeros often lie on top of each other. */
const SPACING_PIXELS = 13;

interface Props {
  air: readonly Air[];
  channels: readonly PlacedChannel[];
  plot: Plot;
  editor: WindowEditor;
}

/** A dot where each channel's drift line passes through each air segment. */
export function DriftHandles({ air, channels, plot: { view, pixelsPerS, lanes }, editor }: Props) {
  const palette = usePalette();
  return air.flatMap(({ atS, levels }, segment) =>
    channels.map((channel, place) => {
      const lane = lanes.find(({ axis }) => axis === axisOf(channel));
      const level = editor.windows.air[segment]?.setLevels?.[channel.index] ?? levels[channel.index];
      if (!lane || typeof level !== 'number' || atS < view.startS || atS > view.endS) return null;
      const pixelsPerUnit = lane.height / (lane.max - lane.min);
      const label = `${channel.name} drift line at air ${segment + 1}`;
      return (
        <Handle
          key={label}
          label={label}
          className="drift-dot"
          style={{
            color: palette[colourOf(channel)],
            left: (atS - view.startS) * pixelsPerS + (place - (channels.length - 1) / 2) * SPACING_PIXELS,
            top: lane.top + (lane.max - level) * pixelsPerUnit,
          }}
          vertical
          value={level}
          min={lane.min}
          max={lane.max}
          unit={channel.unit}
          pixelsPerUnit={pixelsPerUnit}
          onChange={(value) => editor.preview(withLevel(editor.windows, segment, channel.index, value))}
          onCommit={editor.commit}
        />
      );
    }),
  );
}
