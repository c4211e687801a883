import { useState } from 'react';
import { AIR_S, type RecorderSettings } from '../../src-shared/contract/recording.ts';
import { call } from '../backend/client.ts';
import { useTask } from '../backend/task.ts';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { aboveZero, NumberField } from '../ui/fields.tsx';

export function RecorderSettingsDialog({ settings, onClose }: { settings: RecorderSettings; onClose(): void }) {
  const [draft, setDraft] = useState(settings);
  const saving = useTask();
  const save = () => saving.run(() => call('recorder.saveSettings', draft).then(onClose));
  return (
    <ConfirmDialog title="Trigger and alarm" onClose={onClose} confirm="Save" onConfirm={save} error={saving.error}>
      <div className="halves">
        <NumberField
          label="Trigger force"
          unit="N"
          hint="A hands-free run starts when the force rises by this much."
          value={draft.triggerN}
          check={aboveZero}
          onChange={(triggerN) => setDraft({ ...draft, triggerN })}
        />
        <NumberField
          label="Air to keep"
          unit="s"
          hint="Recorded before and after the cut, to measure zero and drift."
          value={draft.airS}
          check={(s) =>
            s >= AIR_S.min && s <= AIR_S.max ? undefined : `It must be between ${AIR_S.min} and ${AIR_S.max} s.`
          }
          onChange={(airS) => setDraft({ ...draft, airS })}
        />
        <NumberField
          label="Force limit"
          unit="N"
          placeholder="No alarm"
          hint="The alarm sounds when a force (mean of 0.1 s) is above this limit."
          value={draft.limitN}
          check={aboveZero}
          onChange={(limitN) => setDraft({ ...draft, limitN })}
          onClear={() => setDraft({ ...draft, limitN: null })}
        />
      </div>
    </ConfirmDialog>
  );
}
