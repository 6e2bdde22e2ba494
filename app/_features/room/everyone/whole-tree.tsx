import { ChevronDown, ChevronRight } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import { IconButton } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import {
  type DisplayGoal,
  type DisplayParty,
  hasSeveralGoals,
  MOST_IN_FULL,
  type OpenGoal,
} from '@/lib/display/display-model';
import { outcomeText, satisfactionText } from '@/lib/display/figures';
import { servedBy } from '@/lib/display/foremost';
import { isLeftOut, satisfactionOf } from '@/lib/display/outcomes';
import { onMyBranch, treeRows } from '@/lib/display/party-rows';
import { goalLabel } from '@/lib/display/standing';
import { useRoom } from '../context';
import { Answers } from '../deciding/answers';
import { useOnShow } from '../on-show';
import { Against } from '../wants/against';
import {
  type Column,
  indentFor,
  PartyLine,
  PartyTable,
  ShareCell,
  useColumns,
} from './party-table';

interface Pointing {
  onPoint(goal: OpenGoal): void;
}

function Outcome({ goal, onPoint }: Pointing & { goal: DisplayGoal }): ReactNode {
  const room = useRoom();
  const { plan } = useOnShow();
  if (goal.kind === 'hidden')
    return (
      <span className="text-muted">
        {hasSeveralGoals(goal.party) && `${goal.shortName}: `}Confidential
      </span>
    );
  if (!goal.entered) return <span className="text-muted">Not entered yet</span>;
  const text = plan && outcomeText(goal, plan);
  return (
    <>
      <span className="min-w-0 text-muted">{goalLabel(goal, room)}</span>{' '}
      {text ? (
        <button type="button" className="link min-h-6" onClick={() => onPoint(goal)}>
          <span className="sr-only">{goal.name}: </span>
          {text}
        </button>
      ) : (
        '–'
      )}{' '}
      {plan && <Against goal={goal} plan={plan} />}
    </>
  );
}

interface GoalLineProps extends Pointing {
  goal: DisplayGoal;
  depth: number;
  columns: Column[];
}

function GoalLine({ goal, depth, columns, onPoint }: GoalLineProps): ReactNode {
  // A sole goal's satisfaction is its party's, on the line above.
  const isOneOfSeveral = hasSeveralGoals(goal.party);
  return (
    <tr>
      <th
        scope="row"
        colSpan={isOneOfSeveral ? 1 : 4}
        style={indentFor(depth)}
        className="pb-1 text-left font-normal"
      >
        <p className="ml-4 flex flex-wrap items-baseline gap-x-2">
          <Outcome goal={goal} onPoint={onPoint} />
        </p>
      </th>
      {isOneOfSeveral &&
        columns.map(({ plan }, i) => (
          <ShareCell
            key={i}
            level={plan && !isLeftOut(goal, plan) ? satisfactionOf(goal, plan) : Infinity}
            text={plan ? satisfactionText(goal, plan) : '–'}
          />
        ))}
    </tr>
  );
}

/** Every party and every goal. A large tree starts with my own branch open. */
export function WholeTree({ onPoint, onClose }: Closable & Pointing): ReactNode {
  const { parties, me } = useRoom();
  const { plan, round } = useOnShow();
  const columns = useColumns();
  const [toggled, setToggled] = useState<string[]>([]);
  const startsOpen = parties.length > MOST_IN_FULL ? onMyBranch(me) : () => true;
  const isOpen = (party: DisplayParty): boolean => startsOpen(party) !== toggled.includes(party.id);
  const rows = treeRows(parties, me, servedBy(plan, round.priorities), isOpen);

  function toggleFor(party: DisplayParty): ReactNode {
    const { id, upper, name } = party;
    if (upper || !parties.some(({ reportsTo }) => reportsTo === party)) return null;
    const next = toggled.includes(id) ? toggled.filter((other) => other !== id) : [...toggled, id];
    return (
      <IconButton
        icon={isOpen(party) ? ChevronDown : ChevronRight}
        label={`The branch of ${name}`}
        aria-expanded={isOpen(party)}
        onClick={() => setToggled(next)}
      />
    );
  }
  return (
    <Dialog
      wide
      title="Everyone’s outcomes"
      description="The worst-served come first. A closed branch has the figures of its worst-served party."
      onClose={onClose}
    >
      <Answers />
      <PartyTable label="Parties and goals" columns={columns}>
        {rows.map((row) => (
          <Fragment key={row.party.id}>
            <PartyLine row={row} columns={columns} toggle={toggleFor(row.party)} />
            {row.members.length === 1 &&
              row.party.goals.map((goal) => (
                <GoalLine key={goal.id} depth={row.depth} {...{ goal, columns, onPoint }} />
              ))}
          </Fragment>
        ))}
      </PartyTable>
    </Dialog>
  );
}
