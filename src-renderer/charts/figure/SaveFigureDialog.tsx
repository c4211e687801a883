import './figure.css';
import { useState } from 'react';
import { type FigureContent, layoutOf } from '../../../src-shared/charts/figure/draw-figure.ts';
import { letterOf } from '../../../src-shared/charts/figure/print-option.ts';
import {
  COLUMN_MM,
  DEFAULT_SETTINGS,
  type FigureSettings,
  FONTS,
  figureSettings,
  LIMITS,
} from '../../../src-shared/charts/figure/settings.ts';
import { formatExact } from '../../../src-shared/quantities/format.ts';
import { saveBlob } from '../../backend/files.ts';
import { useTask } from '../../backend/task.ts';
import { ConfirmDialog } from '../../ui/Dialog.tsx';
import { Notice } from '../../ui/feedback.tsx';
import { Checkbox, NumberField, Select } from '../../ui/fields.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { pixelsOf, pngFile } from './figure-files.ts';
import { usePreview } from './use-preview.ts';

// A cookie, as for the theme: the port changes at every launch, and local storage would change with it.
const COOKIE = 'grindbench-figure';

/** Those of the last figure, so that all the figures of a paper match. */
function lastSettings(): FigureSettings {
  const stored = new RegExp(`(?:^|; )${COOKIE}=([^;]*)`).exec(document.cookie)?.[1];
  try {
    return stored ? figureSettings.parse(JSON.parse(decodeURIComponent(stored))) : DEFAULT_SETTINGS;
  } catch {
    return DEFAULT_SETTINGS;
  }
}

/** Height and columns suit only the figure that they were chosen for. */
function keepSettings(settings: FigureSettings): void {
  const text = encodeURIComponent(JSON.stringify({ ...settings, panelHeightMm: null, columns: null }));
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing from browsers that labs still run
  document.cookie = `${COOKIE}=${text}; Max-Age=31536000; SameSite=Strict; Path=/`;
}

const WIDTHS = [
  { value: Number(COLUMN_MM.single), label: 'Single column' },
  { value: COLUMN_MM.double, label: 'Double column' },
];
const FONT_OPTIONS = (Object.keys(FONTS) as (keyof typeof FONTS)[]).map((font) => ({ value: font, label: font }));
const INKS = [
  { value: 'colour', label: 'Colour' },
  { value: 'greyscale', label: 'Greyscale' },
] as const;
const FORMATS = [
  { value: 'svg', label: 'SVG' },
  { value: 'png', label: 'PNG' },
] as const;
const MAX_COLUMNS = 4;

interface FieldsProps {
  settings: FigureSettings;
  panelCount: number;
  hasErrorBars: boolean;
  change(changes: Partial<FigureSettings>): void;
}

function SettingsFields({ settings, panelCount, hasErrorBars, change }: FieldsProps) {
  const layout = layoutOf(panelCount, settings);
  const number = (key: keyof typeof LIMITS, label: string, unit: string) => {
    const { min, max } = LIMITS[key];
    const check = (value: number) => (value >= min && value <= max ? undefined : `Enter ${min} to ${max} ${unit}.`);
    return { label, unit, check, value: settings[key], onChange: (value: number) => change({ [key]: value }) };
  };
  const columns = Array.from({ length: Math.min(panelCount, MAX_COLUMNS) }, (_, i) => ({
    value: i + 1,
    label: String(i + 1),
  }));
  return (
    <div className="stack">
      <Segmented label="Column" value={settings.widthMm} options={WIDTHS} onChange={(widthMm) => change({ widthMm })} />
      <div className="halves">
        <NumberField {...number('widthMm', 'Width', 'mm')} />
        <NumberField
          {...number('panelHeightMm', panelCount > 1 ? 'Height of a panel' : 'Height of the plot', 'mm')}
          placeholder={String(layout.panelHeightMm)}
          onClear={() => change({ panelHeightMm: null })}
        />
        <Select label="Font" value={settings.font} options={FONT_OPTIONS} onChange={(font) => change({ font })} />
        <NumberField {...number('fontPt', 'Text size', 'pt')} />
        {panelCount > 1 && (
          <Select
            label="Panels in a row"
            value={layout.columns}
            options={columns}
            onChange={(chosen) => change({ columns: chosen })}
          />
        )}
      </div>
      <Segmented label="Colours" value={settings.ink} options={INKS} onChange={(ink) => change({ ink })} />
      {hasErrorBars && (
        <Checkbox label="Error bars" checked={settings.hasErrorBars} onChange={(is) => change({ hasErrorBars: is })} />
      )}
      {panelCount > 1 && (
        <Checkbox
          label="Label the panels (a), (b)"
          checked={settings.hasLetters}
          onChange={(is) => change({ hasLetters: is })}
        />
      )}
      <Segmented label="Format" value={settings.format} options={FORMATS} onChange={(format) => change({ format })} />
      {settings.format === 'png' && <NumberField {...number('dpi', 'Resolution', 'dpi')} />}
    </div>
  );
}

export function SaveFigureDialog({
  title,
  content,
  onClose,
}: {
  title: string;
  content: FigureContent;
  onClose(): void;
}) {
  const [settings, setSettings] = useState(lastSettings);
  const { preview, error, isCurrent } = usePreview(content, settings);
  const saving = useTask();
  const { format, dpi } = settings;
  const { panels } = content;

  const save = () =>
    saving.run(async () => {
      if (!preview) return;
      saveBlob(
        `${title}.${format}`,
        format === 'svg' ? preview.file : await pngFile(preview.drawing, preview.address, dpi),
      );
      keepSettings(settings);
      onClose();
    });

  const pixels = preview && format === 'png' && pixelsOf(preview.drawing, dpi);
  return (
    <ConfirmDialog
      title="Save figure"
      wide
      confirm={`Save ${format.toUpperCase()}`}
      isDisabled={!isCurrent || saving.running}
      error={error ?? saving.error}
      onConfirm={save}
      onClose={onClose}
    >
      <div className="figure-dialog">
        <SettingsFields
          settings={settings}
          panelCount={panels.length}
          hasErrorBars={preview?.drawing.hasErrorBars ?? false}
          change={(changes) => setSettings((before) => ({ ...before, ...changes }))}
        />
        <div className="stack">
          <div className="figure-paper" aria-busy={!isCurrent}>
            {preview && <img src={preview.address} alt={`Preview: ${title}`} />}
          </div>
          <p className="muted small">
            {preview && `${formatExact(preview.drawing.widthMm)} × ${formatExact(preview.drawing.heightMm)} mm`}
            {pixels && `, ${pixels.width} × ${pixels.height} pixels`}.{' '}
            {panels.length > 1 && panels.map((panel, index) => `(${letterOf(index)}) ${panel.title}.`).join(' ')}
          </p>
          {preview?.drawing.isCrowded && (
            <Notice tone="warning">
              The text leaves little room for the data. Make the figure larger, or the text smaller.
            </Notice>
          )}
        </div>
      </div>
    </ConfirmDialog>
  );
}
