import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { LIMITS } from '@/lib/common/limits';
import { demandText, notAmong } from '@/lib/display/demands';
import { isOnOwnDecisions } from '@/lib/problem/demand-reach';
import type { Demand } from '@/lib/problem/types';
import { demandThatShows } from '../bounds/bounds-that-show';
import { ReadableWarning } from '../bounds/shown-bounds';
import { useWhatIf, type WhatIf } from '../bounds/use-what-if';
import { useRoom } from '../context';
import { IfSent } from '../position/if-sent';
import { Reason } from '../position/reason';
import type { PositionForms } from '../position/use-position-forms';
import { isBlank } from './demand-edits';
import { DemandFields } from './demand-fields';
import { readQuantity } from './read-demands';
import type { DemandsForm } from './use-demands-form';

/** Before private demands are sent: those that the others could then read off the plans. */
function ShownDemands({ form, whatIf }: { form: DemandsForm; whatIf: WhatIf | null }): ReactNode {
  const room = useRoom();
  const { view, me } = room;
  const isPrivate = ({ on }: Demand): boolean =>
    view.privateBounds && isOnOwnDecisions(view.problem, me!.id, on);
  const shown = notAmong(form.demands ?? [], form.sent)
    .filter(isPrivate)
    .flatMap((demand) => {
      const quantity = readQuantity(view, demand.on);
      if ('fault' in quantity) return [];
      const sent = form.sent.find(({ on }) => on === demand.on);
      const ends = demandThatShows(
        demand,
        sent,
        quantity.valuesAt,
        view.round,
        (whatIf?.upToDate && whatIf.preview) || {},
      );
      return ends ? demandText(ends, room, me!.id) : [];
    });
  return <ReadableWarning named={shown} />;
}

/** Closing it keeps what was typed. */
export function DemandsDialog({ forms }: { forms: PositionForms }): ReactNode {
  const { canAct } = useRoom();
  const form = forms.demandsForm;
  const { rows, demands, isChanged } = form;
  const whatIf = useWhatIf(isChanged, demands && { demands });
  // The button that adds a row then goes, so the row takes the focus from it.
  const [hasAdded, setHasAdded] = useState(false);
  function add(): void {
    form.add();
    setHasAdded(true);
  }

  const actions = (
    <>
      <Button onClick={form.discard}>{isChanged ? 'Discard' : 'Cancel'}</Button>
      <Button variant="primary" disabled={!canAct || !isChanged || !demands} onClick={form.submit}>
        Send demands
      </Button>
    </>
  );
  return (
    <Dialog
      wide
      title="My demands"
      description="A least or a most for a total, a ratio or anyone’s decision. Every plan that Parley proposes meets them."
      actions={actions}
      onClose={form.close}
    >
      <div className="space-y-3">
        {form.prefilled && (
          <Notice tone="neutral">These came with the problem, and count once you send them.</Notice>
        )}
        <div>
          <div className="divide-y">
            {rows.map((row, index) => (
              <DemandFields
                key={row.key}
                row={row}
                number={index + 1}
                autoFocus={hasAdded}
                onChange={form.edit}
                onRemove={() => form.remove(row)}
              />
            ))}
          </div>
          {rows.length < LIMITS.demands && !rows.some(isBlank) && (
            <Button variant="ghost" size="sm" className="-ml-2.5" onClick={add}>
              <Plus aria-hidden /> Add {rows.length > 0 ? 'another' : 'a demand'}
            </Button>
          )}
        </div>
        <ShownDemands form={form} whatIf={whatIf} />
        {demands && <IfSent whatIf={whatIf} onWiden={forms.fill} />}
        {isChanged && <Reason value={form.reason} onChange={form.setReason} />}
      </div>
    </Dialog>
  );
}
