import { type ReactNode, useState } from 'react';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { withWorkbooks } from '@/app/_shared/problem/workbooks';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import type { ImportedProblem } from '@/lib/problem/types';
import { type Marks, noMarks } from '@/lib/formats/workbook/marks';
import type { Outline } from '@/lib/formats/workbook/outline';
import { MarkingDialog } from './marking-dialog';

export interface OpenedWorkbook {
  fileName: string;
  outline: Outline;
}

interface WorkbookImportProps {
  workbook: OpenedWorkbook;
  /** While the preview of what was read is in front. */
  isCovered: boolean;
  onRead: (read: ImportedProblem) => Promise<void>;
}

/** From choosing a Solver model to marking cells. Closing the dialog keeps the marks. */
export function WorkbookImport({ workbook, isCovered, onRead }: WorkbookImportProps): ReactNode {
  const { fileName, outline } = workbook;
  const { sheetsWithSolver, sheets } = outline;
  const [isOpen, setOpen] = useState(true);
  const [solverSheet, setSolverSheet] = useState(
    sheetsWithSolver.length === 1 ? sheetsWithSolver[0] : undefined,
  );
  const [edited, setEdited] = useState<Marks | undefined>(
    sheetsWithSolver.length === 0 ? noMarks() : undefined,
  );
  const solvers = useAnswer(solverSheet, (sheet) =>
    withWorkbooks((reader) => reader.solverMarks(sheet)),
  );
  const marks = edited ?? solvers.value;
  const close = (): void => setOpen(false);

  function startEmpty(): void {
    setSolverSheet(undefined);
    setEdited(noMarks());
  }

  if (isCovered) return null;
  if (!isOpen)
    return (
      <Notice
        className="mt-3"
        actions={
          <Button size="sm" onClick={() => setOpen(true)}>
            Go on marking
          </Button>
        }
      >
        Your marks on {fileName} are kept until you leave this page.
      </Notice>
    );
  if (marks)
    return (
      <MarkingDialog
        {...workbook}
        solverSheet={solverSheet}
        marks={marks}
        onChange={setEdited}
        onDone={onRead}
        onClose={close}
      />
    );
  if (sheetsWithSolver.length === 1 && !solvers.error) return null;
  return (
    <Dialog
      title={fileName}
      description={
        sheetsWithSolver.length > 1 &&
        'Several sheets hold a Solver model. Which one is to be negotiated?'
      }
      onClose={close}
      actions={
        <Button variant="ghost" onClick={startEmpty}>
          Start with nothing marked
        </Button>
      }
    >
      <div className="grid gap-2">
        {sheetsWithSolver.length > 1 &&
          sheetsWithSolver.map((sheet) => (
            <Button key={sheet} onClick={() => setSolverSheet(sheet)}>
              {sheets[sheet].name}
            </Button>
          ))}
        {solvers.error && <Notice tone="bad">{solvers.error}</Notice>}
      </div>
    </Dialog>
  );
}
