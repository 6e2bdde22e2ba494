import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { download } from '@/app/_shared/client/api';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';

export function LpDownload({ name, path }: { name: string; path: string }): ReactNode {
  const { run, busy, error } = useTask();
  return (
    <>
      <Button size="sm" busy={busy} onClick={() => run(() => download(path))}>
        {!busy && <Download aria-hidden />} Download {name} as an LP file
      </Button>
      {error && <Notice tone="bad">{error}</Notice>}
    </>
  );
}
