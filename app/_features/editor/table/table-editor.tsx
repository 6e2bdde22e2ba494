import { ClipboardPaste, FileUp } from 'lucide-react';
import { type DragEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { CellNote } from '@/app/_shared/grid/cell';
import { cellsOfBlock, type PasteTarget } from '@/app/_shared/grid/paste';
import { PivotGrid } from '@/app/_shared/grid/pivot-grid';
import { QuestionDialog } from '@/app/_shared/grid/question-dialog';
import { bytesOf, withWorkbooks } from '@/app/_shared/problem/workbooks';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import type { Answers, Question } from '@/lib/formats/data-table/questions';
import type { TableReading } from '@/lib/formats/data-table/read';
import type { DataTable } from '@/lib/formats/data-table/table';
import { ChangesDialog } from './changes-dialog';
import { PasteDialog } from './paste-dialog';
import { complaintAbout, type Fallback, tableCell, typedValue, withCells } from './table-cell';

const DATA_FILES = '.xlsx,.xlsm,.csv,.tsv,.txt';

/** The dialog that is open. */
type Step =
  | { pasting: PasteTarget | undefined }
  | { question: Question; answer: (answers: Answers) => void }
  | { reading: TableReading };

interface TableEditorProps {
  id?: string;
  table: DataTable;
  fallback?: Fallback;
  /** A cell to select, whenever this is a new list. */
  sought?: string[];
  /** A set whose members have changed is a new object. `replaced` names what went, where an undo is worth offering. */
  onChange: (table: DataTable, replaced?: string) => void;
}

/** About the first cell that can't be read. */
function UnreadCell({ table, onChange }: TableEditorProps): ReactNode {
  const [key, text] = [...table.cells].find(([, value]) => complaintAbout(value)) ?? [];
  if (key === undefined) return null;
  const ids = key.split(',');
  const labels = ids.map(
    (id, k) => table.sets[k]?.members.find((member) => member.id === id)?.label ?? id,
  );
  return (
    <CellNote
      label={labels.join(', ')}
      value={String(text)}
      onChange={(choice) => onChange(withCells(table, [[ids, typedValue(choice)]]))}
    />
  );
}

/** One table's figures, as a grid that is typed into, pasted into, or filled from a file. */
export function TableEditor(props: TableEditorProps): ReactNode {
  const { id, table, fallback, sought, onChange } = props;
  const [step, setStep] = useState<Step>();
  const [notes, setNotes] = useState<string[]>([]);
  const picker = useRef<HTMLInputElement>(null);
  const box = useRef<HTMLDivElement>(null);
  const pickedFor = useRef<PasteTarget>(undefined);
  const reading = useTask();
  // Reading takes a moment, in which the draft may change.
  const latest = useRef(props);
  useEffect(() => void (latest.current = props));
  const replaced = `the old figures of ${table.name}`;

  /** One dialog may have led to another, so none knows where the focus came from. */
  function close(): void {
    if (step)
      requestAnimationFrame(() => box.current?.querySelector<HTMLElement>('[role=grid]')?.focus());
    setStep(undefined);
  }

  function take(data: string | File, target?: PasteTarget, answers: Answers = {}): void {
    setNotes([]);
    void reading.run(async () => {
      const isPaste = typeof data === 'string';
      const request = {
        table: { name: table.name, sets: table.sets },
        inView: target?.held,
        room: isPaste ? target?.room : undefined,
        answers,
      };
      const content = isPaste ? data : await bytesOf(data);
      const result = await withWorkbooks((reader) => reader.bringIn(content, request));
      if ('reading' in result) return setStep(result);
      if ('question' in result) {
        const answer = (more: Answers): void => {
          setStep(undefined);
          take(data, target, { ...answers, ...more });
        };
        return setStep({ ...result, answer });
      }
      close();
      setNotes(result.notes);
      latest.current.onChange(
        withCells(latest.current.table, cellsOfBlock(result.block, target!)),
        replaced,
      );
    });
  }

  function drop(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') take(event.dataTransfer.files[0]);
  }

  const actions = (target: () => PasteTarget | undefined): ReactNode => (
    <>
      <Button variant="ghost" size="sm" onClick={() => setStep({ pasting: target() })}>
        <ClipboardPaste aria-hidden /> Paste
      </Button>
      <Button
        variant="ghost"
        size="sm"
        onClick={() => {
          pickedFor.current = target();
          picker.current!.click();
        }}
      >
        <FileUp aria-hidden /> From a file
      </Button>
    </>
  );
  const isPasting = step && 'pasting' in step;
  return (
    <div
      ref={box}
      className="flex min-w-0 flex-col gap-2"
      aria-busy={reading.busy}
      onDragOver={drop}
      onDrop={drop}
    >
      <PivotGrid
        id={id}
        label={table.name}
        sets={table.sets}
        cellAt={(ids) => tableCell(table, ids, fallback)}
        onEdit={(cells, text) =>
          onChange(
            withCells(
              table,
              cells.map((ids) => [ids, typedValue(text)]),
            ),
            cells.length > 1 ? replaced : undefined,
          )
        }
        sought={sought}
        onPaste={take}
        actions={actions}
      />
      <input
        ref={picker}
        type="file"
        hidden
        aria-label={`File for ${table.name}`}
        accept={DATA_FILES}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // The same file may be chosen again, once it has been mended.
          target.value = '';
          if (file) take(file, pickedFor.current);
        }}
      />
      <UnreadCell {...props} />
      {reading.error && !isPasting && (
        <Notice tone="bad" title="Nothing was changed.">
          {reading.error}
        </Notice>
      )}
      {notes.length > 0 && <Notice onDismiss={() => setNotes([])}>{notes.join(' ')}</Notice>}
      {isPasting && (
        <PasteDialog
          title={`Paste into ${table.name}`}
          label="Cells from a spreadsheet"
          hint="Copy the figures with their headings, in any order. You see what will change first."
          reading={reading}
          onRead={(text) => take(text, step.pasting)}
          onClose={close}
        />
      )}
      {step && 'question' in step && (
        <QuestionDialog question={step.question} onAnswer={step.answer} onClose={close} />
      )}
      {step && 'reading' in step && (
        <ChangesDialog
          table={table}
          fallback={fallback}
          reading={step.reading}
          onApply={(changed) => {
            close();
            onChange(changed, replaced);
          }}
          onClose={close}
        />
      )}
    </div>
  );
}
