import type { ReactNode } from 'react';
import { formatSatisfaction } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { Term } from '@/app/_shared/ui/terms';
import { own } from '@/lib/common/own-keys';
import type { ByParty, Proposal } from '@/lib/fgp/types';
import type { DisplayParty } from '@/lib/display/display-model';
import { useRoom } from '../context';
import { distanceText, outcomeText, satisfactionText } from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';

interface Baseline {
  name: string;
  values: ByParty;
}

/** A deadlocked round has no figures at all, and the outcome without agreement has no scores. */
export type Column = { name: string } & Partial<Proposal>;

export function ColumnHeads({ columns }: { columns: Column[] }): ReactNode {
  return columns.map(({ name }, index) => (
    <Th key={index} numeric>
      {name}
    </Th>
  ));
}

function PartyRow({
  party,
  columns,
  baseline,
}: {
  party: DisplayParty;
  columns: Column[];
  baseline?: Baseline;
}): ReactNode {
  return (
    <tr className="align-top">
      <Th scope="row">
        <PartyName index={party.index} name={party.name} />
        <span className="block text-xs font-normal text-muted">
          {party.hidden
            ? 'Its outcomes are confidential'
            : `Best ${outcomeText(party, party.best)}, worst ${outcomeText(party, party.worst)}`}
        </span>
      </Th>
      {columns.map(({ values, linearMemberships }, index) => (
        <Td key={index} numeric>
          <span className="font-semibold">
            {values ? (party.hidden ? satisfactionText : outcomeText)(party, values) : '–'}
          </span>
          {values && linearMemberships && !party.hidden && (
            <span className="block text-xs text-muted">
              μ {satisfactionText(party, values)} · ξ{' '}
              {formatSatisfaction(own(linearMemberships, party.id)!)}
            </span>
          )}
          {values && baseline && values !== baseline.values && (
            <span className="block text-xs">
              <Gain party={party} from={baseline.values} to={values} than={baseline.name} />
            </span>
          )}
        </Td>
      ))}
    </tr>
  );
}

export function OutcomesTable({
  columns,
  baseline,
}: {
  columns: Column[];
  baseline?: Baseline;
}): ReactNode {
  const { parties } = useRoom();
  return (
    <>
      <DataTable label="Outcomes">
        <thead>
          <tr>
            <Th>Party</Th>
            <ColumnHeads columns={columns} />
          </tr>
        </thead>
        <tbody>
          {parties.map((party) => (
            <PartyRow key={party.id} party={party} columns={columns} baseline={baseline} />
          ))}
          <tr>
            <Th scope="row">
              <Term of="distance" />
            </Th>
            {columns.map(({ l2, satisfactions }, index) => (
              <Td key={index} numeric>
                {l2 === undefined ? '–' : distanceText({ l2, satisfactions })}
              </Td>
            ))}
          </tr>
        </tbody>
      </DataTable>
      <p className="mt-3 flex flex-wrap gap-x-4 px-3 text-xs text-muted">
        <Term of="satisfaction" /> <Term of="estimate" />
      </p>
    </>
  );
}
