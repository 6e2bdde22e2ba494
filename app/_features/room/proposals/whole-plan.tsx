import clsx from 'clsx';
import type { ReactNode } from 'react';
import { decisionText } from '@/lib/display/figures';
import type { Offer } from '@/lib/display/offers';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { formatCount } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { useRoom } from '../context';
import { PlanGrids, pointFigures, useDecisions } from '../plan-grids';

/** A longer plan scrolls in a box of its own, so that the buttons can be reached. */
const MOST_UNBOXED = 24;

/** By who carries each out. */
function SingleDecisions({ offers }: { offers: Offer[] }): ReactNode {
  const { parties } = useRoom();
  const { singles: variables, grids } = useDecisions();
  if (variables.length === 0) return null;
  const owners = parties.filter((party) => variables.some(({ owner }) => owner === party));
  return (
    <DataTable
      label="The whole plan"
      className={clsx(
        'mt-3 text-[13px] **:[td,th]:px-0 **:[td,th]:py-1',
        variables.length > MOST_UNBOXED && 'max-h-[45dvh] pr-2',
      )}
    >
      <thead>
        <tr>
          <Th className="z-10">
            {grids.length > 0 ? 'Also' : 'The whole plan'}:{' '}
            {formatCount(variables.length, 'decision')}
          </Th>
          {offers.map(({ name }) => (
            <Th key={name} numeric className="pl-3!">
              {name}
            </Th>
          ))}
        </tr>
      </thead>
      {owners.map((party) => (
        <tbody key={party.id}>
          <tr>
            <Th scope="rowgroup" colSpan={offers.length + 1} className="pt-2.5! font-semibold">
              <PartyName index={party.mark} name={`${party.name} decides`} />
            </Th>
          </tr>
          {variables
            .filter(({ owner }) => owner === party)
            .map((variable) => (
              <tr key={variable.name}>
                <Th scope="row" className="font-normal">
                  {variable.label}
                </Th>
                {offers.map(({ name, lead }) => (
                  <Td key={name} numeric className="pl-3!">
                    {decisionText(variable, own(lead.point, variable.name)!)}
                  </Td>
                ))}
              </tr>
            ))}
        </tbody>
      ))}
    </DataTable>
  );
}

/** Every decision of these plans. Nothing is left out. */
export function WholePlan({ offers }: { offers: Offer[] }): ReactNode {
  return (
    <>
      <PlanGrids
        className="mt-3"
        figures={offers.map(({ name, lead }) => pointFigures(name, lead.point))}
      />
      <SingleDecisions offers={offers} />
    </>
  );
}
