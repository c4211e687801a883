import { useCallback, useEffect, useRef, useState } from 'react';
import type { Upload } from '../../src-shared/contract/common.ts';
import type { ChannelChoice, ReadingOptions, Table } from '../../src-shared/contract/imports.ts';
import { conditionsOfFiles } from '../../src-shared/import/conditions-table.ts';
import type { OwnReading } from '../../src-shared/import/tables/own-columns.ts';
import { pick } from '../../src-shared/quantities/values.ts';
import { messageOf } from '../../src-shared/refusal.ts';
import { edited, type FactorEdits } from '../../src-shared/sessions/own-columns.ts';
import { call } from '../backend/client.ts';
import { uploadFile } from '../backend/files.ts';
import { useTask } from '../backend/task.ts';
import {
  type Entry,
  isReady,
  layoutOf,
  previewOf,
  withAdded,
  withChannelChoice,
  withOptions,
  without,
} from './import-entries.ts';
import { useNamePattern } from './use-name-pattern.ts';

/** The files of an import: uploaded, previewed one after another, mapped, and at last imported. */
export function useImport() {
  const [entries, setEntries] = useState<Entry[]>([]);
  const [mappings, setMappings] = useState<ReadonlyMap<string, ChannelChoice[]>>(new Map());
  const uploads = useRef<Upload[]>([]);
  const task = useTask();
  const { run, cancel } = task;

  const update = useCallback((upload: Upload, change: Partial<Entry>) => {
    setEntries((all) => all.map((entry) => (entry.upload === upload ? { ...entry, ...change } : entry)));
  }, []);

  const add = useCallback(
    (files: readonly File[]) =>
      run(async ({ signal, progress }) => {
        const added: Entry[] = [];
        const ordered = files.toSorted((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
        try {
          for (const [index, file] of ordered.entries()) {
            progress({ fraction: index / files.length, text: `Opening ${file.name}` });
            const upload = await uploadFile(file, signal);
            uploads.current.push(upload);
            added.push({ upload, options: {}, edits: {} });
          }
        } finally {
          setEntries((all) => withAdded(all, added));
        }
      }),
    [run],
  );

  const { upload: unread, options } = entries.find(({ found }) => found === undefined) ?? {};
  useEffect(() => {
    if (!unread || !options) return;
    const controller = new AbortController();
    call('imports.preview', { file: unread, siblings: uploads.current, options }, controller)
      .catch((error) => ({ problem: messageOf(error), asks: null }))
      .then((found) => controller.signal.aborted || update(unread, { found }));
    return () => controller.abort();
  }, [unread, options, update]);

  useEffect(
    () => () => {
      cancel();
      // What cannot be discarded now goes when the application ends.
      if (uploads.current.length > 0) call('imports.discard', uploads.current).catch(() => {});
    },
    [cancel],
  );

  const choicesOf = (entry: Entry) => mappings.get(layoutOf(entry)) ?? [];
  const waiting = entries.filter((entry) => entry.found !== null && !entry.imported);
  const ready = entries.filter((entry) => isReady(entry, choicesOf(entry)));

  const names = useNamePattern(entries.filter(({ found }) => found !== null).map(({ upload }) => upload.name));
  /** What the user typed counts first, then what the file itself says, then its name. */
  const conditionsOf = (entry: Entry) => {
    const stated = previewOf(entry)?.conditions;
    // What the file states can be replaced, but not removed.
    return (
      entry.importedConditions ?? {
        ...stated,
        ...edited({ ...names.conditionsOf(entry.upload.name), ...stated }, entry.edits),
      }
    );
  };
  const edit = (some: readonly Entry[], edits: FactorEdits) => {
    for (const entry of some) update(entry.upload, { edits: { ...entry.edits, ...edits } });
  };

  const importReady = (sessionId: number | null) =>
    run(async ({ signal, progress }) => {
      for (const [index, entry] of ready.entries()) {
        const { upload } = entry;
        const conditions = conditionsOf(entry);
        const input = { file: upload, siblings: uploads.current, options: entry.options, sessionId, conditions };
        const show = (fraction: number) => progress({ fraction: (index + fraction) / ready.length, text: upload.name });
        show(0);
        try {
          const following = { signal, progress: ({ fraction }: { fraction: number }) => show(fraction) };
          update(upload, {
            imported: await call('imports.recording', { ...input, channels: choicesOf(entry) }, following),
            importedConditions: conditions,
          });
        } catch (error) {
          if (signal.aborted) return;
          update(upload, { failure: messageOf(error) });
        }
      }
    });

  return {
    entries,
    waiting,
    ready,
    task,
    isReading: unread !== undefined,
    add,
    names,
    conditionsOf,
    edit,
    choicesOf,
    importReady,
    remove({ upload }: Entry) {
      uploads.current = uploads.current.filter((other) => other !== upload);
      call('imports.discard', [upload]).catch(() => {});
      setEntries((all) => without(all, upload));
    },
    fillConditions(table: Table, keys: readonly string[], readings: readonly OwnReading[]) {
      const wanted = [...keys, ...readings.map(({ column }) => column.name)];
      const rows = conditionsOfFiles(
        table,
        waiting.map(({ upload }) => upload.name),
        readings,
      );
      for (const [index, entry] of waiting.entries()) edit([entry], pick(rows[index] ?? {}, wanted));
    },
    setOptions: (entry: Entry, next: ReadingOptions) => setEntries((all) => withOptions(all, entry, next)),
    choose: (entry: Entry, change: ChannelChoice) =>
      setMappings(new Map(mappings).set(layoutOf(entry), withChannelChoice(choicesOf(entry), change))),
  };
}

export type Import = ReturnType<typeof useImport>;
