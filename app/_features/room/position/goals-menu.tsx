import { ChevronDown, ListOrdered, Lock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { type DisplayParty, forGoal, hasSeveralGoals } from '@/lib/display/display-model';
import { useRoom } from '../context';
import { useControls } from '../use-controls';
import { ObjectiveDialog } from './objective-dialog';
import { PrioritiesDialog } from './priorities-dialog';

/** The way to my priorities and my confidential objectives, if I have either. */
export function GoalsMenu({ me }: { me: DisplayParty }): ReactNode {
  const { view, version, myGoals, canAct } = useRoom();
  const { isEditing } = useControls();
  const [prioritiesIn, setPrioritiesIn] = useState<number>();
  const [objective, setObjective] = useState<string>();
  const entering = myGoals.find(({ id }) => id === objective);
  const secret = me.confidential && !view.workshop ? myGoals : [];
  const look = 'link flex min-h-6 shrink-0 items-center text-[13px] disabled:opacity-50';

  function control(): ReactNode {
    const isRanked = hasSeveralGoals(me);
    if (!isRanked && secret.length === 0) return null;
    if (!isRanked || secret.length === 0) {
      const open = (): void => (isRanked ? setPrioritiesIn(version) : setObjective(secret[0].id));
      return (
        <button type="button" className={look} disabled={!canAct} onClick={open}>
          {isRanked ? 'My priorities' : 'My objective'}
        </button>
      );
    }
    const trigger = (
      <button type="button" className={look} disabled={!canAct}>
        My goals <ChevronDown aria-hidden className="size-3.5" />
      </button>
    );
    return (
      <Menu trigger={trigger}>
        <MenuItem onSelect={() => setPrioritiesIn(version)}>
          <ListOrdered aria-hidden /> My priorities
        </MenuItem>
        {secret.map((goal) => (
          <MenuItem key={goal.id} onSelect={() => setObjective(goal.id)}>
            <Lock aria-hidden /> My objective{forGoal(goal)}
          </MenuItem>
        ))}
      </Menu>
    );
  }
  return (
    <>
      {!isEditing && control()}
      {prioritiesIn === version && <PrioritiesDialog onClose={() => setPrioritiesIn(undefined)} />}
      {entering && <ObjectiveDialog goal={entering} onClose={() => setObjective(undefined)} />}
    </>
  );
}
