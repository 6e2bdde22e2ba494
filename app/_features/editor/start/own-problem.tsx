import clsx from 'clsx';
import { ClipboardPaste, FileUp, PencilLine } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useRef, useState, type DragEvent, type ReactNode } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { Field, Textarea } from '@/app/_shared/ui/field';
import { IMPORT_EXTENSIONS } from '@/lib/formats/formats';
import { newDraft } from '../drafts';
import { type OpenedWorkbook, WorkbookImport } from '../workbook/workbook-import';
import { ImportDialog } from './import-dialog';
import { inputOf, openWorkbook, type ReadInput, readTable, readText } from './read-input';
import { StartSection } from './start-section';

const TEMPLATE = '/api/examples/head-office-and-plant?format=';

export function OwnProblem({ userId }: { userId: string }): ReactNode {
  const router = useRouter();
  const picker = useRef<HTMLInputElement>(null);
  const [input, setInput] = useState<ReadInput>();
  const [pasting, setPasting] = useState(false);
  const [pasted, setPasted] = useState('');
  const [dragging, setDragging] = useState(false);
  const [workbook, setWorkbook] = useState<OpenedWorkbook>();
  const [marking, setMarking] = useState(false);
  const uploading = useTask();
  const reading = useTask();

  async function read(file: File): Promise<void> {
    setMarking(false);
    setWorkbook(undefined);
    const opened = await openWorkbook(file);
    setWorkbook(opened);
    if (opened && !opened.outline.isOwnLayout) setMarking(true);
    else setInput(await (opened ? readTable(file.name) : readText(file, file.name)));
  }
  function markInstead(): void {
    setInput(undefined);
    setMarking(true);
  }
  const canMark = workbook?.outline.hasFormulas && !marking;
  const markButton = canMark && <Button onClick={markInstead}>Mark its cells instead</Button>;
  const upload = (file: File | undefined): void => void (file && uploading.run(() => read(file)));
  function readPasted(): Promise<void> {
    setWorkbook(undefined);
    return reading.run(async () => setInput(await readText(new Blob([pasted]), 'Pasted problem')));
  }
  function drag(event: DragEvent): void {
    event.preventDefault();
    setDragging(event.type === 'dragover');
    if (event.type === 'drop') upload(event.dataTransfer.files[0]);
  }
  function edit({ content, review }: ReadInput): void {
    router.push(newDraft(userId, { content, title: review.draft.title ?? 'Untitled problem' }));
  }

  return (
    <StartSection title="Your own problem" hint="You see what Parley read before anything starts.">
      <div
        onDragOver={drag}
        onDragLeave={drag}
        onDrop={drag}
        className={clsx(
          'flex flex-wrap items-center gap-4 rounded-xl border border-dashed p-4 sm:p-5',
          dragging ? 'border-accent bg-accent-soft' : 'border-edge bg-surface',
        )}
      >
        <div className="rounded-full bg-accent-soft p-3 text-accent max-sm:hidden">
          <FileUp aria-hidden className="size-5" />
        </div>
        <div className="min-w-0 flex-1 basis-72">
          <p className="font-medium">Drop your workbook, a model file or a problem file here</p>
          <p className="mt-0.5 text-[13px] text-muted">
            Excel with its formulas, CSV, LP, MPS, YAML or JSON. Or fill in the template, for{' '}
            <a className="link" href={`${TEMPLATE}xlsx`} download>
              Excel
            </a>{' '}
            or as{' '}
            <a className="link" href={`${TEMPLATE}csv`} download>
              CSV
            </a>
            .
          </p>
        </div>
        <div className="flex flex-wrap gap-2">
          <Button variant="primary" busy={uploading.busy} onClick={() => picker.current?.click()}>
            Upload a file
          </Button>
          <Button onClick={() => setPasting(true)}>
            <ClipboardPaste aria-hidden /> Paste
          </Button>
          <Button onClick={() => router.push(newDraft(userId))}>
            <PencilLine aria-hidden /> Start from blank
          </Button>
        </div>
        <input
          ref={picker}
          hidden
          type="file"
          aria-label="Problem file"
          accept={IMPORT_EXTENSIONS}
          onChange={({ target }) => {
            upload(target.files?.[0]);
            // Lets the same file be chosen again once it is mended.
            target.value = '';
          }}
        />
      </div>
      {workbook && marking && (
        <WorkbookImport
          workbook={workbook}
          isCovered={input !== undefined}
          onRead={async (imported) => setInput(await inputOf(imported))}
        />
      )}
      {uploading.error && !marking && (
        <Notice tone="bad" title="The file wasn’t read." className="mt-3" actions={markButton}>
          {uploading.error}
        </Notice>
      )}
      {pasting && !input && (
        <Dialog
          wide
          title="Paste a problem"
          onClose={() => setPasting(false)}
          actions={
            <Button
              variant="primary"
              busy={reading.busy}
              disabled={!pasted.trim()}
              onClick={readPasted}
            >
              Preview
            </Button>
          }
        >
          <Field
            label="YAML, JSON, cells copied from a spreadsheet, or an LP or MPS model"
            error={reading.error}
          >
            {(control) => (
              <Textarea
                {...control}
                rows={14}
                spellCheck={false}
                className="font-mono"
                value={pasted}
                onChange={({ target }) => setPasted(target.value)}
              />
            )}
          </Field>
        </Dialog>
      )}
      {input && (
        <ImportDialog
          input={input}
          otherWay={markButton}
          onEdit={() => edit(input)}
          onClose={() => setInput(undefined)}
        />
      )}
    </StartSection>
  );
}
