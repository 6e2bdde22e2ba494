import type { Metadata } from 'next';
import { notFound, redirect } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import { requireViewer, signedInUser } from '@/app/_shared/viewer';
import { sum } from '@/lib/common/arithmetic';
import { isParleyError } from '@/lib/common/errors';
import { type Snapshot, versionsCharacters } from '@/lib/negotiation/model';
import { expanded } from '@/lib/problem/expanded';
import { cellCount } from '@/lib/problem/sets';
import type { ProblemFile } from '@/lib/problem/types';
import { services } from '@/server/services-accessor';
import { FetchedReport } from './fetched-report';
import { reportOptionsIn } from './query';
import { Report } from './report';
import { isolated } from '@/lib/common/bidi';

/** Anything larger is drawn by the browser, since drawing it here would hold up everyone's commands. */
const DRAWN_BY_SERVER = { characters: 30_000, events: 80, cells: 1000 };

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<{ full?: string; private?: string; seat?: string }>;
}

const load = cache(async (id: string) => {
  await requireViewer(`/n/${encodeURIComponent(id)}/report`);
  const user = (await signedInUser())!;
  const snapshot = await services()
    .eventLog.readAs(user.id, id)
    .catch((error) => {
      if (isParleyError(error) && error.code === 'not-found') notFound();
      // The room says what is damaged.
      if (isParleyError(error) && error.code === 'damaged') redirect(`/n/${id}`);
      throw error;
    });
  return { user, snapshot };
});

/** A short formula can stand for very many figures. */
function cellsIn(problem: ProblemFile): number {
  const { measures, constraints } = expanded(problem);
  const decisions = problem.variables.map(({ over = [] }) => cellCount(problem, over));
  return sum(decisions) + measures.length + constraints.length;
}

function isSmall({ negotiation, latest }: Snapshot): boolean {
  return (
    versionsCharacters(negotiation) <= DRAWN_BY_SERVER.characters &&
    cellsIn(negotiation.study.problem) <= DRAWN_BY_SERVER.cells &&
    latest.seq < DRAWN_BY_SERVER.events
  );
}

/** Browsers offer the title as the PDF's file name. */
export async function generateMetadata({ params, searchParams }: Props): Promise<Metadata> {
  const { snapshot } = await load((await params).id);
  const { isPrivate } = reportOptionsIn(await searchParams);
  return {
    title: `${isPrivate ? 'Private report' : 'Report'}: ${isolated(snapshot.negotiation.heading.title)}`,
  };
}

export async function ReportPage({ params, searchParams }: Props): Promise<ReactNode> {
  const { id } = await params;
  const options = reportOptionsIn(await searchParams);
  const { user, snapshot } = await load(id);
  if (!isSmall(snapshot)) return <FetchedReport negotiationId={id} options={options} />;
  const record = await services()
    .records.report({ ...user, actingAs: options.seat }, id, options)
    .catch((error) => {
      if (
        isParleyError(error) &&
        ['rate-limited', 'damaged', 'forbidden', 'invalid'].includes(error.code)
      )
        return null;
      throw error;
    });
  // Asking again from the browser shows the refusal, with a way to try again.
  return record ? (
    <Report record={record} full={options.full} />
  ) : (
    <FetchedReport negotiationId={id} options={options} />
  );
}
