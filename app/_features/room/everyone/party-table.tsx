// Each party's satisfaction with the plan on show, and with the paper's two models.
import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Bar } from '@/app/_shared/ui/feedback';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import { TERMS } from '@/app/_shared/ui/terms';
import { greatestBy } from '@/lib/common/arithmetic';
import { SATISFACTION_NOISE } from '@/lib/common/format';
import { type DisplayParty, hasSeveralGoals } from '@/lib/display/display-model';
import { servedBy } from '@/lib/display/foremost';
import type { PartyRow } from '@/lib/display/party-rows';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import { PROPOSAL_NAMES, proposalName } from '@/lib/fgp/proposals/names';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { own } from '@/lib/common/own-keys';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { Gets } from './gets';
import { GroupState, SeatState } from './seat-state';

export interface Column {
  name: string;
  /** A deadlock has none. */
  plan: KnownOutcomes | undefined;
}

const MODELS = ['model-1', 'model-2'] as const;
/** With more parties than this, a name has just one line where the cards stand side by side. */
const MOST_WITH_TWO_LINES = 4;
/** Deeper levels than this are not set in any further. */
const DEEPEST_INDENT = 3;
const INDENT_REM = 0.625;

export const indentFor = (depth: number): { paddingLeft: string } => ({
  paddingLeft: `${Math.min(depth, DEEPEST_INDENT) * INDENT_REM}rem`,
});

/** The plan on show, and then Models I and II of its round. */
export function useColumns(): Column[] {
  const { parties } = useRoom();
  const { kind, round, plan } = useOnShow();
  const isModel = MODELS.some((model) => model === plan?.id);
  const name = plan && !isModel ? proposalName(plan.id, parties) : 'This plan';
  const shown = { present: name, earlier: `Round ${round.number}`, 'what-if': 'If sent' }[kind];
  const models = MODELS.map((model) => ({
    name: PROPOSAL_NAMES[model],
    plan: round.proposals.find(({ id }) => id === model),
  }));
  return [{ name: shown, plan }, ...models];
}

interface PartyTableProps {
  label: string;
  columns: Column[];
  children: ReactNode;
}

export function PartyTable({ label, columns, children }: PartyTableProps): ReactNode {
  const [shown, ...models] = columns;
  return (
    <table aria-label={label} className="w-full table-fixed text-[13px] tabular-nums">
      <thead className="text-xs text-muted">
        <tr className="*:pb-0.5 *:font-normal">
          <th scope="col" title={TERMS.satisfaction.meaning} className="truncate text-left">
            {TERMS.satisfaction.name}
          </th>
          <th scope="col" title={shown.name} className="w-16 truncate pl-2 text-right sm:w-18">
            {shown.name}
          </th>
          {models.map(({ name }) => (
            <th key={name} scope="col" className="w-13 text-right whitespace-nowrap">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

interface ShareProps {
  /** Unclipped, and infinite where it is not known. */
  level: number;
  text: string;
  /** For the plan on show, which has a bar. */
  colour?: string;
}

export function ShareCell({ level, text, colour }: ShareProps): ReactNode {
  const isBelowZero = level < -SATISFACTION_NOISE;
  // "about 70%" and "past target" go on two lines.
  const isWordy = /[a-z]/.test(text);
  return (
    <td
      className={clsx('py-0.5 pl-2 text-right', isBelowZero ? 'text-bad' : !colour && 'text-muted')}
    >
      <span className={clsx(colour && 'font-semibold', isWordy && 'block text-xs leading-tight')}>
        {text.replace('\u00a0', ' ')}
      </span>
      {colour && Number.isFinite(level) && <Bar value={level} colour={colour} />}
    </td>
  );
}

interface SharesProps {
  members: DisplayParty[];
  columns: Column[];
}

/** For several parties, each plan's figure is that of the one that it serves worst. */
function Shares({ members, columns }: SharesProps): ReactNode {
  const { priorities } = useOnShow().round;
  return columns.map(({ plan }, i) => {
    const served = servedBy(plan, priorities);
    const worst = greatestBy(members, (party) => -served(party)) ?? members[0];
    return (
      <ShareCell
        key={i}
        level={served(worst)}
        text={plan ? partySatisfactionText(worst, plan, priorities) : '–'}
        colour={i === 0 ? partyColour(worst.mark) : undefined}
      />
    );
  });
}

interface PartyLineProps {
  row: PartyRow;
  columns: Column[];
  /** Gives a sole goal's outcome, and the reason of an objection, under the name. */
  withOutcome?: boolean;
  /** Opens or closes its branch. */
  toggle?: ReactNode;
}

export function PartyLine({ row, columns, withOutcome, toggle }: PartyLineProps): ReactNode {
  const { party, depth, members } = row;
  const { view, me, parties } = useRoom();
  const [{ plan }] = columns;
  const [goal] = party.goals;
  const reason = withOutcome && own(view.objections, party.id);
  const hasOutcome = withOutcome && plan && !hasSeveralGoals(party);
  return (
    <tr aria-label={party.name} className="border-t">
      <th scope="row" style={indentFor(depth)} className="py-0.5 text-left font-normal">
        <div className={clsx('flex items-start gap-1.5', withOutcome && 'py-1')}>
          <PartyMark index={party.mark} className="mt-1 size-2.5!" />
          <div className="min-w-0 flex-1">
            <p className="flex gap-1 leading-4.5">
              <span
                title={party.name}
                className={clsx(
                  'line-clamp-2 font-medium wrap-anywhere',
                  parties.length > MOST_WITH_TWO_LINES && 'lg:line-clamp-1 lg:break-all',
                )}
              >
                {party.name}
              </span>{' '}
              {party === me && <span className="shrink-0 text-muted">(you)</span>}
              {members.length > 1 && (
                <span className="shrink-0 text-muted">+{members.length - 1}</span>
              )}
            </p>
            {members.length > 1 ? <GroupState members={members} /> : <SeatState party={party} />}
            {reason && (
              <p title={reason} className="line-clamp-2 text-xs wrap-anywhere">
                “<bdi>{reason}</bdi>”
              </p>
            )}
            {hasOutcome && <Gets goal={goal} plan={plan} />}
          </div>
          {toggle}
        </div>
      </th>
      <Shares members={members} columns={columns} />
    </tr>
  );
}

/** For the parties that have no row. */
export function RestLine({ members, columns }: SharesProps): ReactNode {
  return (
    <tr className="border-t">
      <th scope="row" className="py-0.5 pl-4 text-left font-normal">
        <p className="leading-4.5 font-medium">+ {members.length} more</p>
        <GroupState members={members} />
      </th>
      <Shares members={members} columns={columns} />
    </tr>
  );
}
