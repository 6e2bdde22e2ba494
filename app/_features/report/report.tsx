import './report.css';
import type { ReactNode } from 'react';
import { displayModelOf } from '@/lib/display/display-model';
import { hasCharts } from '@/lib/records/report-charts';
import type { ReportData } from '@/lib/records/report-types';
import { BoardPage } from './board/board-page';
import { ReportCharts } from './charts';
import { CopyChoice } from './copy-choice';
import { Demands } from './demands';
import { Dissent } from './dissent';
import { AllOtherPlans, LastRound } from './last-round';
import { Outcomes } from './outcomes';
import { Participants } from './people';
import { Plan } from './plan/plan';
import { ProblemStatement } from './problem-statement';
import { Provenance } from './provenance';
import { Rounds } from './rounds';
import { Toolbar } from './toolbar';
import { seatToNameIn } from './query';

/** Only a fingerprint's hexadecimal digits go in, never a user's text. */
function pageRule({ agreement, fingerprint, isPrivate }: ReportData): string {
  const look = 'font: 7.5pt sans-serif; color: #566074';
  const [what, digits] = agreement?.fingerprint
    ? ['agreement', agreement.fingerprint]
    : ['record', fingerprint];
  return `@page {
    margin: 13mm 15mm 15mm;
    @top-center { content: '${isPrivate ? 'PRIVATE COPY: not to be passed on' : ''}'; ${look} }
    @bottom-left { content: 'Parley ${what} ${digits.slice(0, 16)}'; ${look} }
    @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); ${look} }
  }`;
}

export function Report({ record, full }: { record: ReportData; full: boolean }): ReactNode {
  const { problem, analysis, stackelberg, agreement, acceptances, frontier, round, summaries } =
    record;
  const section = { record, display: displayModelOf(problem, analysis), full };
  // A chart of many goals needs the room's controls to be read.
  return (
    <div className="mx-auto max-w-[210mm] md:pb-10 print:max-w-none print:pb-0">
      <style>{pageRule(record)}</style>
      <Toolbar negotiationId={record.negotiationId} seat={seatToNameIn(record)} />
      <CopyChoice record={record} full={full} />
      <main className="bg-surface px-4 py-8 md:rounded-lg md:py-14 md:shadow-card print:p-0 print:shadow-none">
        <article className="report">
          <BoardPage {...section} />
          <Dissent {...section} />
          <Plan {...section} />
          <LastRound {...section} />
          <AllOtherPlans {...section} />
          <Rounds {...section} />
          <Demands {...section} />
          {hasCharts(problem, full) && (
            <ReportCharts
              {...{
                problem,
                analysis,
                stackelberg,
                agreement,
                acceptances,
                frontier,
                round,
                summaries,
              }}
              workshop={record.workshop}
              hidesBounds={record.hiddenBounds.length > 0}
            />
          )}
          <p className="mt-10 break-after-avoid text-xs font-semibold tracking-widest text-muted uppercase print:mt-6 print:-mb-4 -mb-6">
            Appendix
          </p>
          <Outcomes {...section} />
          <Participants {...section} />
          <ProblemStatement {...section} />
          <Provenance record={record} />
        </article>
      </main>
    </div>
  );
}
