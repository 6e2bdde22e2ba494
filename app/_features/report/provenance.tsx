import type { ReactNode } from 'react';
import { privacyNote } from '@/lib/records/participation';
import type { ReportData } from '@/lib/records/report-types';
import { Section } from './parts';
import { Timestamp } from './timestamp';

function Fingerprint({ digits, children }: { digits: string; children: ReactNode }): ReactNode {
  return (
    <p>
      {children} <code className="block">{digits}</code>
    </p>
  );
}

export function Provenance({ record }: { record: ReportData }): ReactNode {
  const { agreement, fingerprint, isPrivate, readerHasSecrets } = record;
  return (
    <Section title="About this report" whole>
      <div className="space-y-2">
        <p>
          Made for <bdi>{record.exportedBy.name}</bdi> on <Timestamp at={record.exportedAt} />, from
          negotiation <code>{record.negotiationId}</code>.{' '}
          {!isPrivate && 'It shows only what every member may see.'} {privacyNote(record)}
        </p>
        <p>
          Figures are rounded here, and exact in the exports. To check them, file the JSON export
          with this report and run <code>parley verify</code> on it.
        </p>
        {agreement?.fingerprint && (
          <Fingerprint digits={agreement.fingerprint}>
            Every member’s export, whenever it is taken, gives this fingerprint of the agreement:
          </Fingerprint>
        )}
        {fingerprint ? (
          <Fingerprint digits={fingerprint}>
            Your own export, until anything more happens, gives this fingerprint of the whole file:
          </Fingerprint>
        ) : (
          <p>
            {readerHasSecrets && !isPrivate
              ? 'The fingerprint of your own export is on your private copy alone, since it covers your private figures.'
              : 'The fingerprint of this long history is still being worked out. Reload to see it here before you file the report.'}
          </p>
        )}
      </div>
    </Section>
  );
}
