import { FileSpreadsheet } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { saveFile } from '@/app/_shared/client/api';
import { useTask } from '@/app/_shared/client/use-task';
import { bytesOf, withWorkbooks } from '@/app/_shared/problem/workbooks';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { list } from '@/lib/common/wording';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';

/** For a problem that came from a workbook: takes that file, and gives back a copy with the plan in it. */
export function FillWorkbook({ plan }: { plan: Point }): ReactNode {
  const { view, version, loadVersion } = useRoom();
  const { variables } = view.problem;
  const picker = useRef<HTMLInputElement>(null);
  const { run, busy, error } = useTask();
  const [savedAs, setSavedAs] = useState<string>();
  const [warned, setWarned] = useState<{ file: File; warning: string }>();
  const leftOut = variables.filter(({ cell }) => !cell).map(({ name, label }) => label ?? name);
  if (leftOut.length === variables.length) return null;

  async function fill(file: File, anyway = false): Promise<void> {
    setSavedAs(undefined);
    setWarned(undefined);
    const bytes = await bytesOf(file);
    const original = version > 0 ? (await loadVersion(0)).problem : undefined;
    const { filled, warning } = await withWorkbooks((reader) =>
      reader.fill(bytes, view.problem, plan, { original, anyway }),
    );
    if (warning) return setWarned({ file, warning });
    const name = file.name.replace(/(\.[^.]*)?$/, ' (agreed)$1');
    saveFile(new Blob([filled as Uint8Array<ArrayBuffer>], { type: file.type }), name);
    setSavedAs(name);
  }

  const outcome =
    error ??
    warned?.warning ??
    (savedAs && `Saved as ${savedAs}. It recalculates when you open it.`);
  return (
    <>
      <Button
        size="sm"
        busy={busy}
        title="Choose the workbook that this problem came from, and get a copy with the agreed values. It stays on your computer."
        onClick={() => picker.current?.click()}
      >
        <FileSpreadsheet aria-hidden /> Put the plan into my workbook
      </Button>
      <div role="status" className="order-last w-full empty:sr-only">
        {outcome && (
          <Notice
            tone={error ? 'bad' : warned ? 'warn' : 'good'}
            actions={
              warned && (
                <Button size="sm" onClick={() => run(() => fill(warned.file, true))}>
                  Fill it anyway
                </Button>
              )
            }
          >
            {outcome}
            {savedAs &&
              leftOut.length > 0 &&
              ` These have no cell, and were left out: ${list(leftOut)}.`}
          </Notice>
        )}
      </div>
      <input
        ref={picker}
        hidden
        type="file"
        aria-label="My workbook"
        accept=".xlsx,.xlsm"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void run(() => fill(file));
          target.value = '';
        }}
      />
    </>
  );
}
