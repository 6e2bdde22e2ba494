import { redirect } from 'next/navigation';
import { requireViewer } from '@/app/_shared/viewer';

/** A guest has no workshops of their own, so they go back to their seat. */
export async function requireAccount(returnTo: string): Promise<void> {
  if ((await requireViewer(returnTo)).guest) redirect('/join');
}
