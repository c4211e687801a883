import { usePalette } from '../charts/palette.ts';
import { colourOf, type Painted } from './curves.ts';

export function ChannelSwatch({ channel }: { channel: Painted }) {
  return <span className="swatch" style={{ background: usePalette()[colourOf(channel)] }} />;
}
