'use client';
import { Archive, ArchiveRestore, Ellipsis, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, errorMessage } from '@/app/_shared/client/api';
import { IconButton } from '../ui/button';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { Menu, MenuItem } from '../ui/menu';

interface RowMenuProps {
  title: string;
  /** In the API. */
  path: string;
  archived: boolean;
  /** What deleting it means. Left out for someone who may not. */
  deletion?: string;
  onChanged: () => void;
}

/** Archives or deletes one of a list of negotiations or workshops. */
export function RowMenu({ title, path, archived, deletion, onChanged }: RowMenuProps): ReactNode {
  const [deleting, setDeleting] = useState(false);
  const [error, setError] = useState<string>();
  const toggle = (): void =>
    void api(path, { method: 'PATCH', body: { archived: !archived } }).then(onChanged, (failure) =>
      setError(errorMessage(failure)),
    );
  return (
    <>
      {error && (
        <span role="alert" className="text-[13px] text-bad">
          {error}
        </span>
      )}
      <Menu
        trigger={
          <IconButton
            icon={Ellipsis}
            className="relative shrink-0"
            label={`Archive or delete ${title}`}
          />
        }
      >
        <MenuItem onSelect={toggle}>
          {archived ? <ArchiveRestore aria-hidden /> : <Archive aria-hidden />}{' '}
          {archived ? 'Put back in my list' : 'Archive'}
        </MenuItem>
        {deletion && (
          <MenuItem onSelect={() => setDeleting(true)}>
            <Trash2 aria-hidden /> Delete…
          </MenuItem>
        )}
      </Menu>
      {deleting && (
        <ConfirmDialog
          danger
          title={`Delete “${title}”?`}
          description={deletion}
          confirm="Delete for good"
          onConfirm={() => api(path, { method: 'DELETE' }).then(onChanged)}
          onClose={() => setDeleting(false)}
        />
      )}
    </>
  );
}
