import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import { setTimeout } from 'node:timers/promises';
import { cache, type ReactNode } from 'react';
import { Report } from './report';
import { requireViewer, signedInUser } from '@/app/_shared/viewer';
import { isParleyError } from '@/lib/common/errors';
import { recordFileOf } from '@/lib/records/record-file';
import { services } from '@/server/services-accessor';

/** The report is worth having without the frontier, so it doesn't wait long for a busy solver. */
const FRONTIER_WAIT_MS = 10_000;

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<{ full?: string }>;
}

const load = cache(async (id: string) => {
  await requireViewer(`/n/${encodeURIComponent(id)}/report`);
  const user = (await signedInUser())!;
  const record = await services()
    .history.record(user, id)
    .catch((error) => {
      if (isParleyError(error) && error.code === 'not-found') notFound();
      throw error;
    });
  return { user, record };
});

/** Browsers offer the title as the PDF's file name. */
export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { record } = await load((await params).id);
  return { title: `Report: ${record.view.problem.title}` };
}

export async function ReportPage({ params, searchParams }: Props): Promise<ReactNode> {
  const { id } = await params;
  const { user, record } = await load(id);
  const [file, frontier] = await Promise.all([
    recordFileOf(record),
    Promise.race([
      services().advice.frontier(user, id, record.view.round.number),
      setTimeout(FRONTIER_WAIT_MS, undefined, { ref: false }),
    ]).catch(() => undefined),
  ]);
  return (
    <Report record={file} frontier={frontier} full={(await searchParams).full !== undefined} />
  );
}
