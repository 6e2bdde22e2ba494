import { FileSpreadsheet } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { saveFile } from '@/app/_shared/client/api';
import { useTask } from '@/app/_shared/client/use-task';
import { bytesOf, withWorkbooks } from '@/app/_shared/problem/workbooks';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { list } from '@/lib/common/wording';
import type { Point, VariableEntry } from '@/lib/problem/types';

/** For a problem that came from a workbook: takes that file, and gives back a copy with the plan in it. */
export function FillWorkbook({
  variables,
  plan,
}: {
  variables: VariableEntry[];
  plan: Point;
}): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const { run, busy, error } = useTask();
  const [savedAs, setSavedAs] = useState<string>();
  const leftOut = variables.filter(({ cell }) => !cell).map(({ name, label }) => label ?? name);
  if (leftOut.length === variables.length) return null;

  async function fill(file: File): Promise<void> {
    setSavedAs(undefined);
    const bytes = await bytesOf(file);
    const filled = await withWorkbooks((reader) => reader.fill(bytes, { variables }, plan));
    const name = file.name.replace(/(\.[^.]*)?$/, ' (agreed)$1');
    saveFile(new Blob([filled as Uint8Array<ArrayBuffer>], { type: file.type }), name);
    setSavedAs(name);
  }

  const button = (
    <Button size="sm" busy={busy} onClick={() => picker.current?.click()}>
      Put the plan into my workbook
    </Button>
  );
  return (
    <div role="status" className="w-full">
      <Notice
        tone={error ? 'bad' : savedAs ? 'good' : 'neutral'}
        icon={<FileSpreadsheet aria-hidden />}
        actions={button}
      >
        {error ??
          (savedAs
            ? `Saved as ${savedAs}. It recalculates when you open it.`
            : 'Choose the workbook that this problem came from, and get a copy with the agreed values. It stays on your computer.')}
        {savedAs &&
          leftOut.length > 0 &&
          ` These have no cell, and were left out: ${list(leftOut)}.`}
      </Notice>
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
    </div>
  );
}
