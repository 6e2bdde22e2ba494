import clsx from 'clsx';
import { Lock } from 'lucide-react';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Input } from '@/app/_shared/ui/field';
import { listAll } from '@/lib/common/wording';
import { Hint } from '@/app/_shared/ui/hint';
import { Card } from '@/app/_shared/ui/surfaces';
import { Segmented } from '@/app/_shared/ui/tabs';
import { LIMITS } from '@/lib/common/limits';
import { useRoom } from '../context';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { WHAT_PLANS_SHOW } from '@/app/_shared/display/privacy';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { BoundsTable, SliderRow } from './bound-rows';
import type { Mode } from './edits';
import { ShownBounds } from './shown-bounds';
import type { BoundsForm } from './use-bounds-form';
import type { WhatIf } from './use-what-if';
import { WhatIfSummary } from './what-if-summary';

const MOST_SLIDERS = { phone: 3, wider: 8 };
const ROWS_ON_PHONE = 6;
const MODES: { id: Mode; label: string }[] = [
  { id: 'values', label: 'Values' },
  { id: 'tolerances', label: 'Tolerances' },
];

interface PanelProps {
  boundsForm: BoundsForm;
  whatIf: WhatIf | null;
}

function Footer({ boundsForm, whatIf }: PanelProps): ReactNode {
  const { view, canAct, outbox, connected } = useRoom();
  const changed = Object.keys(boundsForm.changes).length > 0;
  const solving = connected && !changed && outbox.some(({ type }) => type === 'set-bounds');
  const faulty = boundsForm.faulty.slice(0, 3).map(({ label }) => label);
  return (
    <div
      className={clsx(
        'bottom-0 space-y-2 rounded-b-xl border-t bg-surface px-4 py-2.5',
        changed && 'sticky',
      )}
    >
      <WhatIfSummary whatIf={whatIf} />
      <ShownBounds boundsForm={boundsForm} whatIf={whatIf} />
      {boundsForm.prefilled && (
        <p className="text-xs text-muted">
          These came with the problem, and count once you send them.
        </p>
      )}
      {faulty.length > 0 && (
        <p className="text-[13px] text-bad">Correct {listAll(faulty)} before you send.</p>
      )}
      {changed && Object.keys(view.acceptances).length > 0 && (
        <p className="text-xs text-warn">Sending clears every acceptance.</p>
      )}
      {changed && (
        <Input
          compact
          aria-label="Reason (optional)"
          placeholder="Reason (optional, seen by everyone)"
          maxLength={LIMITS.messageLength}
          value={boundsForm.reason}
          onChange={(event) => boundsForm.setReason(event.target.value)}
        />
      )}
      <div className="flex gap-2">
        <Button
          type="submit"
          variant={changed ? 'primary' : 'secondary'}
          className="flex-1"
          busy={solving}
          disabled={!canAct || !changed || faulty.length > 0}
        >
          {solving ? 'Solving…' : 'Send bounds'}
        </Button>
        {(changed || faulty.length > 0) && <Button onClick={boundsForm.discard}>Discard</Button>}
      </div>
    </div>
  );
}

export function BoundsPanel({ boundsForm, whatIf }: PanelProps): ReactNode {
  const { view } = useRoom();
  const [mode, setMode] = useState<Mode>('values');
  const phone = useNarrowerThan('sm');
  const rows = { boundsForm, mode, proposal: suggestedIn(view.round)?.point };

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    boundsForm.submit();
  }

  if (boundsForm.mine.length === 0) {
    return (
      <Card className="p-4 text-muted">
        You control none of the decisions, so you have no bounds to set. Make a demand, or make your
        case in a message, and accept a proposal when one suits you.
      </Card>
    );
  }
  return (
    <Card className="flex min-h-0 flex-col">
      <form aria-label="My bounds" onSubmit={submit} className="flex min-h-0 flex-col">
        <div className="flex items-center justify-between gap-2 px-4 pt-3">
          <h2 className="text-[15px] font-semibold">
            My bounds
            <Hint about="my bounds">
              The range that you can live with for each of your decisions. Every proposal stays
              within it. Give it as plain values, or as tolerances below and above your ideal.
            </Hint>
          </h2>
          <Segmented label="Enter bounds as" options={MODES} value={mode} onChange={setMode} />
        </div>
        {view.privateBounds && (
          <p className="mx-4 mt-2 flex gap-1.5 text-xs text-muted">
            <Lock aria-hidden className="mt-px size-3.5 shrink-0" />
            Hidden from the other parties. {WHAT_PLANS_SHOW}
          </p>
        )}
        <div className="relative min-h-0 divide-y px-4 py-1 lg:overflow-y-auto max-lg:[&_input]:scroll-mb-32">
          {boundsForm.mine.length <= MOST_SLIDERS[phone ? 'phone' : 'wider'] ? (
            boundsForm.mine.map((variable) => (
              <SliderRow key={variable.name} variable={variable} {...rows} />
            ))
          ) : (
            <div className="pt-1.5">
              <VariableSearch
                variables={boundsForm.mine}
                pageLength={phone ? ROWS_ON_PHONE : undefined}
              >
                {(page) => <BoundsTable variables={page} {...rows} />}
              </VariableSearch>
            </div>
          )}
        </div>
        <Footer boundsForm={boundsForm} whatIf={whatIf} />
      </form>
    </Card>
  );
}
