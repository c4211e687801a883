import { useState } from 'react';
import type { ChannelChoice, RecordingPreview } from '../../src-shared/contract/imports.ts';
import { type FolderSettings, QUIET_S } from '../../src-shared/contract/watched-folder.ts';
import { call } from '../backend/client.ts';
import { skip, useBackend } from '../backend/queries.ts';
import { useTask } from '../backend/task.ts';
import { ChannelTable } from '../import/ChannelTable.tsx';
import { withChannelChoice } from '../import/import-entries.ts';
import { ReadingFields } from '../import/ReadingFields.tsx';
import { Button } from '../ui/Button.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/feedback.tsx';
import { NumberField, TextField } from '../ui/fields.tsx';
import { navigate } from '../ui/route.ts';
import { closeFolderDialog } from './use-folder.ts';

interface Props {
  sessionId: number;
  saved: FolderSettings | null;
  isWatching: boolean;
  /** The file to try the settings on. */
  fileName?: string;
}

const UNSET: FolderSettings = { folder: '', pattern: '', quietS: QUIET_S.usual, options: {}, channels: [] };
const DYNOWARE_ROLES = { Fx: 'feed', Fy: 'cross', Fz: 'axial' } as const;

/** Before the first file: the channels that were chosen last time, or else those of a DynoWare export. */
function expectedStreams(choices: readonly ChannelChoice[]): RecordingPreview['streams'] {
  const isUsual = choices.every(({ name }) => Object.hasOwn(DYNOWARE_ROLES, name));
  const channels = isUsual
    ? Object.entries(DYNOWARE_ROLES).map(([name, role]) => ({ name, role, unit: 'N' }))
    : choices.map(({ name }) => ({ name, role: 'other' as const, unit: '' }));
  return [{ name: '', rateHz: 0, length: 0, channels: channels.map((each) => ({ ...each, lows: [], highs: [] })) }];
}

const checkQuiet = (seconds: number) =>
  seconds >= QUIET_S.min && seconds <= QUIET_S.max ? undefined : `Enter ${QUIET_S.min} to ${QUIET_S.max} s.`;

/** Which folder a session watches, and how its files are read. */
export function FolderSettingsDialog({ sessionId, saved, isWatching, fileName }: Props) {
  const [settings, setSettings] = useState(saved ?? UNSET);
  const { folder, pattern, options, channels } = settings;
  const change = (part: Partial<FolderSettings>) => setSettings({ ...settings, ...part });
  const saving = useTask();
  const suggestions = useBackend('folder.suggest', { path: folder }, { keepPrevious: true }).data;
  const sample = useBackend('folder.preview', folder ? { folder, pattern, options, name: fileName } : skip, {
    ownError: true,
    keepPrevious: true,
  });
  const found = sample.data?.found;
  const obstacle = found && 'problem' in found ? found : undefined;
  const preview = found && 'streams' in found ? found : undefined;
  const streams = preview?.streams ?? expectedStreams(channels);

  const choose = (choice: ChannelChoice) => change({ channels: withChannelChoice(channels, choice) });
  const names = streams.flatMap((stream) => stream.channels.map(({ name }) => name));
  const absent = channels.filter(({ name }) => !names.includes(name));
  const forgetAbsent = () => change({ channels: channels.filter((choice) => !absent.includes(choice)) });
  const save = async () => {
    if ((await saving.run(() => call('folder.watch', { sessionId, settings }))) === undefined) return;
    closeFolderDialog();
    navigate('bench');
  };

  return (
    <ConfirmDialog
      title="Watch a folder"
      wide
      confirm={isWatching ? 'Save' : 'Start watching'}
      isDisabled={!folder || saving.running}
      error={sample.error ? null : saving.error}
      onConfirm={save}
      onClose={closeFolderDialog}
    >
      <p className="muted">
        Export each measurement from DynoWare, or another program, into this folder. Each new file becomes the run of
        the current trial. Grindbench only reads the files.
      </p>
      <div className="folder-fields">
        <TextField
          label="Folder"
          placeholder="Type or paste its path"
          value={folder}
          suggestions={suggestions ?? []}
          onChange={(value) => change({ folder: value })}
        />
        <TextField
          label="Only files named"
          placeholder="All files, or *.csv"
          value={pattern}
          onChange={(value) => change({ pattern: value })}
        />
        <NumberField
          label="Finished if unchanged for"
          unit="s"
          value={settings.quietS}
          check={checkQuiet}
          onChange={(quietS) => change({ quietS })}
        />
      </div>
      {sample.error && <Notice tone="warning">{sample.error.message}</Notice>}
      {obstacle && <Notice tone="warning">{obstacle.problem}</Notice>}
      <p className="muted">
        {preview
          ? `The channels of ${sample.data?.name}. These roles and scales apply to every file.`
          : 'There is no file yet. These are the expected channels.'}
      </p>
      <ChannelTable preview={{ streams }} choices={channels} isDisabled={false} onChoose={choose} />
      {absent.length > 0 && (
        <Notice tone="warning" action={<Button onPress={forgetAbsent}>Remove these settings</Button>}>
          There are settings for {absent.map(({ name }) => name).join(', ')}. This file does not have those channels, so
          it is not imported.
        </Notice>
      )}
      <ReadingFields
        timed
        options={options}
        asks={obstacle?.asks}
        sheets={preview?.sheets ?? []}
        onChange={(value) => change({ options: value })}
      />
    </ConfirmDialog>
  );
}
