import { Copy, Ellipsis, Play, Presentation, Trash2 } from 'lucide-react';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { useApi, type Fetched } from '@/app/_shared/client/use-api';
import { useTask } from '@/app/_shared/client/use-task';
import { Button, ButtonLink, IconButton } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { Card } from '@/app/_shared/ui/surfaces';
import { Time } from '@/app/_shared/ui/time';
import type { ExportFormat } from '@/lib/formats/export';
import type { ProblemFile } from '@/lib/problem/types';
import { withChecker } from '@/app/_shared/problem/checker';
import { withDraft, type Saved } from '@/app/_shared/problem/content';
import { downloadContent, DownloadItems } from './download-items';
import { dropDraft } from './drafts';
import { StartDialog } from './start-dialog';

interface Listing {
  id: string;
  title: string;
  version: number;
  updatedAt: string;
}

export const useLibraryListing = (): Fetched<{ problems: Listing[] }> => useApi('/api/problems');

interface Changes {
  userId: string;
  onChange: () => void;
}

function LibraryRow({
  id,
  title,
  version,
  updatedAt,
  userId,
  onChange,
}: Listing & Changes): ReactNode {
  const { run, busy, error } = useTask();
  const [starting, setStarting] = useState<ProblemFile>();
  const [deleting, setDeleting] = useState(false);
  const path = `/api/problems/${id}`;
  const withProblem = (work: (problem: unknown) => unknown): Promise<void> =>
    run(async () => {
      const { problem, yaml } = await api<Saved>(path);
      await work(yaml ?? problem);
    });

  async function start(problem: unknown): Promise<void> {
    setStarting(await withChecker((checker) => checker.checkedFile(problem)));
  }
  async function download(problem: unknown, format: ExportFormat): Promise<void> {
    await downloadContent(await withChecker((checker) => checker.contentOf(problem)), format);
  }
  async function copy(problem: unknown): Promise<void> {
    const content = await withChecker((checker) => checker.contentOf(problem));
    const copied =
      content.mode === 'form'
        ? withDraft(content, { ...content.draft, title: `${title} (copy)` })
        : content;
    const body = await withChecker((checker) => checker.savedOf(copied));
    await api('/api/problems', { body });
    onChange();
  }
  async function remove(): Promise<void> {
    await api(path, { method: 'DELETE' });
    dropDraft(userId, `problem=${id}`);
    onChange();
  }

  return (
    <li aria-label={title} className="flex flex-wrap items-center gap-2 py-3 pr-3 pl-4">
      <div className="min-w-0 flex-1 basis-64">
        <Link href={`/new?problem=${id}`} className="font-medium hover:underline">
          {title}
        </Link>
        <p className="text-[13px] text-muted">
          Version {version} · <Time at={updatedAt} full />
        </p>
      </div>
      <Button size="sm" variant="primary" disabled={busy} onClick={() => withProblem(start)}>
        <Play aria-hidden /> Start
      </Button>
      <ButtonLink size="sm" href={`/new?problem=${id}`}>
        Edit
      </ButtonLink>
      <Menu trigger={<IconButton icon={Ellipsis} label={`More for ${title}`} />}>
        <MenuItem asChild>
          <Link href={`/workshops/new?problem=${id}`}>
            <Presentation aria-hidden /> Run as a workshop
          </Link>
        </MenuItem>
        <MenuItem onSelect={() => withProblem(copy)}>
          <Copy aria-hidden /> Make a copy
        </MenuItem>
        <DownloadItems onPick={(format) => withProblem((problem) => download(problem, format))} />
        <MenuItem onSelect={() => setDeleting(true)}>
          <Trash2 aria-hidden /> Delete
        </MenuItem>
      </Menu>
      {error && (
        <Notice tone="bad" className="w-full">
          {error}
        </Notice>
      )}
      {starting && <StartDialog problem={starting} onClose={() => setStarting(undefined)} />}
      {deleting && (
        <ConfirmDialog
          danger
          title={`Delete “${title}”?`}
          description="Negotiations that began with it keep their own copy."
          confirm="Delete"
          onConfirm={() => void run(remove)}
          onClose={() => setDeleting(false)}
        />
      )}
    </li>
  );
}

export function LibraryList({
  problems,
  ...changes
}: { problems: Listing[] } & Changes): ReactNode {
  return (
    <Card>
      <ul aria-label="Saved problems" className="divide-y">
        {problems.map((problem) => (
          <LibraryRow key={problem.id} {...problem} {...changes} />
        ))}
      </ul>
    </Card>
  );
}
