import { useEffect, useState } from 'react';
import type { Upload } from '../../src-shared/contract/common.ts';
import type { Blanks, ColumnChoice, ReadingOptions, Table, TableQuestion } from '../../src-shared/contract/imports.ts';
import { fileNameColumns } from '../../src-shared/import/conditions-table.ts';
import { type AcceptedRows, acceptedRows } from '../../src-shared/import/tables/accepted-rows.ts';
import { headerList, standInDoubt } from '../../src-shared/import/tables/account.ts';
import {
  type OwnChoice,
  type OwnReading,
  type OwnRequest,
  ownNotices,
  ownReadings,
  withoutOwn,
} from '../../src-shared/import/tables/own-columns.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { call } from '../backend/client.ts';
import { uploadFile } from '../backend/files.ts';
import { skip, useBackend } from '../backend/queries.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { useTask } from '../backend/task.ts';
import { useColumns } from '../own-columns/use-columns.ts';
import { Button } from '../ui/Button.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/feedback.tsx';
import { TextField } from '../ui/fields.tsx';
import { FileDrop } from './FileDrop.tsx';
import { ReadingFields } from './ReadingFields.tsx';
import { StandInQuestion } from './StandInQuestion.tsx';
import { TablePreview } from './TablePreview.tsx';
import { evidentChoice, withChoice } from './table-mapping.ts';

interface TableQuestionsProps {
  questions: readonly TableQuestion[];
  onAnswer(answer: TableQuestion['answers'][number]): void;
}

/** The first of a table's open questions. Its answer may settle the others. */
function TableQuestions({ questions: [question], onAnswer }: TableQuestionsProps) {
  if (!question) return null;
  return (
    <Notice tone="warning">
      <fieldset className="table-question">
        <legend>{question.problem}</legend>
        {question.answers.map((answer) => (
          <Button key={answer.label} onPress={() => onAnswer(answer)}>
            {answer.label}
          </Button>
        ))}
      </fieldset>
    </Notice>
  );
}

interface Props {
  title: string;
  /** The keys that a column may be given. Only these reach `onAccept`. */
  keys: readonly string[];
  /** A row without one of these is left out, and the user is told. */
  required: readonly string[];
  /** One value will stand in for each key that the table lacks. */
  hasStandIns?: boolean;
  /** The kinds of the lab's own columns that the table may bring, and whether new ones are proposed. */
  own?: Pick<OwnRequest, 'kinds' | 'guesses'>;
  /** The lab gets the new columns as the table is accepted, and not from the caller. */
  addsColumns?: boolean;
  /** The files that the rows belong to. A column may name them. */
  fileNames?: readonly string[];
  /** To come back to a table that was accepted. */
  start?: TableReading | null;
  /** The caller closes the dialog. */
  onAccept(accepted: AcceptedTable): void;
  onClose(): void;
}

export interface TableReading {
  source: Upload | { text: string };
  options: ReadingOptions;
  columns: ColumnChoice[];
  blanks?: Blanks;
  ownChoices?: OwnRequest['choices'];
}

export interface AcceptedTable extends Pick<AcceptedRows, 'rows' | 'own' | 'marks'> {
  sourceName: string;
  /** With its converted values. */
  table: Table;
  readings: OwnReading[];
  reading: TableReading;
}

/** Choose, drop or paste a table, and say what its columns hold. */
export function TableDialog(props: Props) {
  const {
    title,
    keys,
    required,
    hasStandIns,
    own,
    addsColumns,
    fileNames = [],
    start = null,
    onAccept,
    onClose,
  } = props;
  const [reading, setReading] = useState<TableReading | null>(start);
  const [answered, setAnswered] = useState<string>();
  const uploading = useTask();
  const adding = useTask();
  const lab = useColumns();
  const { data, isFetching } = useBackend('imports.table', reading ?? skip, { keepPrevious: reading !== null });
  const table = data && 'rows' in data ? data : undefined;
  const obstacle = data && 'problem' in data ? data : undefined;
  const request = own && { ...own, lab, choices: reading?.ownChoices };
  const readings = table && request ? ownReadings(table, request) : [];
  const accepted = table && acceptedRows(table, keys, required, readings);
  const file = reading && 'token' in reading.source ? reading.source : undefined;

  const read = (source: TableReading['source'] | undefined) =>
    setReading(source ? { source, options: {}, columns: [] } : null);
  const choose = (choice: ColumnChoice) =>
    reading && table && setReading({ ...reading, columns: withChoice(table, reading.columns, choice) });
  const chooseOwn = (index: number, choice: OwnChoice) =>
    reading &&
    table &&
    setReading({
      ...reading,
      columns: withChoice(table, reading.columns, { column: index, key: null }),
      ownChoices: { ...reading.ownChoices, [index]: choice },
    });
  const answer = ({ choices = [], blanks }: TableQuestion['answers'][number]) => {
    if (!reading || !table) return;
    const columns = choices.reduce((earlier, choice) => withChoice(table, earlier, choice), reading.columns);
    setReading({ ...reading, columns, blanks: blanks ?? reading.blanks });
  };
  const { questions = [], notices = [], conversions = [] } = accepted?.account ?? {};
  const nameColumns = table ? fileNameColumns(table, fileNames) : [];
  const unused = accepted?.account.unused.filter((column) => !nameColumns.includes(column)) ?? [];
  const lacking = keys.filter((key) => !accepted?.account.given.includes(key));
  const doubt = hasStandIns && questions.length === 0 ? standInDoubt({ unused }, lacking) : undefined;
  const leftOver = withoutOwn(unused, table?.columns ?? [], readings);
  const remarks = [
    ...(table?.notices ?? []),
    ...notices,
    ...(nameColumns.length > 0 ? [`Rows are matched to files by the names in ${headerList(nameColumns)}.`] : []),
    ...ownNotices(readings),
    ...(leftOver.length > 0 ? [`Not used: ${headerList(leftOver)}.`] : []),
  ];
  useEffect(() => {
    const evident = table && !isFetching && reading?.columns.length === 0 && evidentChoice(table, keys);
    if (evident) choose(evident);
  });

  async function accept() {
    if (!table || !accepted || !reading) return;
    const columns = addsColumns ? readings.map(({ column }) => column) : [];
    if (columns.length > 0 && !(await adding.run(() => call('columns.ensure', columns).then(() => true)))) return;
    const sourceName = file?.name ?? 'Pasted table';
    onAccept({ ...accepted, sourceName, table: { ...table, rows: [...accepted.account.rows] }, readings, reading });
  }

  return (
    <ConfirmDialog
      title={title}
      wide
      onClose={onClose}
      confirm={accepted?.rows.length ? `Use ${counted(accepted.rows.length, 'row')}` : 'Use rows'}
      isDisabled={
        isFetching || !accepted?.rows.length || questions.length > 0 || (doubt !== undefined && answered !== doubt)
      }
      onConfirm={accept}
      error={adding.error}
    >
      <FileDrop
        label="Choose a file…"
        onFiles={async ([chosen]) => chosen && read(await uploading.run(({ signal }) => uploadFile(chosen, signal)))}
      >
        {file?.name ?? 'or drop it here: CSV, text or Excel'}
      </FileDrop>
      <TaskStatus task={uploading} label="Reading the file" />
      {!file && (
        <TextField
          label="Or paste cells"
          rows={table ? 2 : 6}
          value={reading && 'text' in reading.source ? reading.source.text : ''}
          onChange={(text) => read(text ? { text } : undefined)}
        />
      )}
      {reading && (file || obstacle?.asks || reading.options.decimal) && (
        <ReadingFields
          options={reading.options}
          asks={obstacle?.asks}
          sheets={table?.sheets ?? []}
          onChange={(options) => setReading({ ...reading, options, columns: [], ownChoices: {} })}
        />
      )}
      {obstacle && <Notice tone={obstacle.asks ? 'warning' : 'danger'}>{obstacle.problem}</Notice>}
      <TableQuestions questions={questions} onAnswer={answer} />
      {table && (
        <TablePreview
          table={table}
          keys={[...new Set([...keys, ...conversions.flatMap(({ from, by }) => [from, by])])]}
          own={request && { ...request, readings }}
          nameColumns={nameColumns}
          onChoose={choose}
          onChooseOwn={chooseOwn}
        />
      )}
      <StandInQuestion doubt={doubt} answered={answered} onAnswer={setAnswered}>
        <span className="muted">If not, choose the column’s quantity above.</span>
      </StandInQuestion>
      {remarks.length > 0 && <Notice>{remarks.join(' ')}</Notice>}
      {accepted && accepted.absent.length > 0 && (
        <Notice tone="warning">Choose a column for: {accepted.absent.join(', ')}.</Notice>
      )}
      {accepted?.absent.length === 0 && accepted.incompleteLines.length > 0 && (
        <Notice tone="warning">
          Skipped because a value is missing: {counted(accepted.incompleteLines.length, 'row')}, from line{' '}
          {accepted.incompleteLines[0]}.
        </Notice>
      )}
    </ConfirmDialog>
  );
}
