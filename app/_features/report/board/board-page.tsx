// Page one, which a board can read alone. Each block has a most of rows, and together they fit A4 and Letter.
import type { ReactNode } from 'react';
import type { ReportData } from '@/lib/records/report-types';
import { DissentInBrief } from '../dissent';
import type { SectionProps } from '../parts';
import { Changes } from './changes';
import { Decision } from './decision';
import { BoardOutcomes } from './outcomes';
import { Signatures } from './signatures';
import { TurnedDown } from './turned-down';
import { UsedUp } from './used-up';

function Footing({ record }: { record: ReportData }): ReactNode {
  const digits = record.agreement?.fingerprint ?? record.fingerprint;
  const hidesAsks = record.hiddenBounds.length > 0;
  return (
    <p className="mt-3.5 border-t pt-1 text-[0.9em] text-muted empty:hidden">
      {hidesAsks && 'Bounds were private. '}
      {digits && (
        <>
          Fingerprint of the {record.agreement?.fingerprint ? 'agreement' : 'record'}:{' '}
          <code className="text-[0.9em]">{digits}</code>
        </>
      )}
    </p>
  );
}

export function BoardPage(props: SectionProps): ReactNode {
  return (
    <section aria-label="Summary" className="report-board">
      <Decision {...props} />
      <BoardOutcomes {...props} />
      <Signatures {...props} />
      <DissentInBrief {...props} />
      <div className="grid gap-x-6 sm:grid-cols-2 print:grid-cols-2">
        <Changes {...props} />
        <UsedUp {...props} />
      </div>
      <TurnedDown {...props} />
      <Footing record={props.record} />
    </section>
  );
}
