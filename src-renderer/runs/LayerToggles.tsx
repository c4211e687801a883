import { useCallback, useState } from 'react';
import { ToggleButton } from 'react-aria-components';
import { usePalette } from '../charts/palette.ts';
import type { Layer } from './curves.ts';

interface LayerChoice {
  layers: readonly Layer[];
  isShown(key: string): boolean;
  show(key: string, shown: boolean): void;
}

/** Memoise `layers`. */
export function useLayers(layers: readonly Layer[]): LayerChoice {
  const [chosen, setChosen] = useState<ReadonlyMap<string, boolean>>(new Map());
  const isShown = useCallback(
    (key: string) => chosen.get(key) ?? layers.some((layer) => layer.key === key && layer.shownAtFirst),
    [chosen, layers],
  );
  return { layers, isShown, show: (key, shown) => setChosen(new Map(chosen).set(key, shown)) };
}

/** A chart's legend, whose entries show and hide what they name. */
export function LayerToggles({ layers, isShown, show }: LayerChoice) {
  const palette = usePalette();
  return (
    <div className="layers grow">
      {layers.map(({ key, name, colour }) => (
        <ToggleButton key={key} className="layer" isSelected={isShown(key)} onChange={(shown) => show(key, shown)}>
          <span className={key === 'prediction' ? 'dash-swatch' : 'swatch'} style={{ color: palette[colour] }} />
          <span className="truncate" title={name}>
            {name}
          </span>
        </ToggleButton>
      ))}
    </div>
  );
}
