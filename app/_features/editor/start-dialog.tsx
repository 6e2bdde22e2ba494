'use client';
import { useRouter } from 'next/navigation';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice, ProgressBar } from '@/app/_shared/ui/feedback';
import { Checkbox } from '@/app/_shared/ui/field';
import { PartyName } from '@/app/_shared/ui/party';
import { useApi } from '@/app/_shared/client/use-api';
import { WHAT_PLANS_SHOW } from '@/app/_shared/display/privacy';
import { withTodaysPlan } from '@/lib/negotiation/amendment/agreed-as-today';
import type { View } from '@/lib/negotiation/types';
import { own } from '@/lib/common/own-keys';
import { listAll } from '@/lib/common/wording';
import type { ProblemFile } from '@/lib/problem/types';
import { expanded } from '@/lib/problem/expanded';
import { useLongRequest } from '@/app/_shared/client/use-long-request';
import { RuleFields, useRuleForm } from '@/app/_shared/deciding/rule-fields';

/** With more, the list scrolls. */
const FEW_SEATS = 4;
const LEVELS = { upper: 'Upper level', lower: 'Lower level' };

export function StartDialog({
  problem,
  earlierId,
  onClose,
}: {
  problem: ProblemFile;
  /** The negotiation that this one starts from, whose privacy and rule it keeps unless I say otherwise. */
  earlierId?: string;
  onClose: () => void;
}): ReactNode {
  const router = useRouter();
  const { parties } = expanded(problem);
  const nameOf = (party: string): string => parties.find(({ id }) => id === party)?.name ?? party;
  const earlier = useApi<View>(
    earlierId ? `/api/negotiations/${encodeURIComponent(earlierId)}` : null,
  );
  const [chosen, setPrivateBounds] = useState<boolean>();
  // Until that is known, the safer guess.
  const privateBounds = chosen ?? earlier.data?.privateBounds ?? earlierId !== undefined;
  const again = earlier.data?.you.facilitator && !earlier.data.workshop;
  const [samePeople, setSamePeople] = useState(true);
  const returning = again && samePeople ? earlier.data : undefined;
  const observers = listAll(
    (returning?.observers ?? []).flatMap(({ id, name }) => (id === returning?.you.id ? [] : name)),
  );
  const [asToday, setAsToday] = useState(true);
  const withAgreement = useMemo(
    () =>
      earlier.data?.agreement &&
      withTodaysPlan(problem, earlier.data.problem, earlier.data.agreement.point),
    [problem, earlier.data],
  );
  const ruleForm = useRuleForm(earlier.data);
  const [body, setBody] = useState<object>();
  const { progress, result, error } = useLongRequest<{ id: string }>('/api/negotiations', body);
  const busy = body !== undefined && !error;

  useEffect(() => {
    if (result) router.push(`/n/${result.id}`);
  }, [result, router]);

  return (
    <Dialog
      title={`Start “${problem.title}”`}
      description={
        again && samePeople
          ? 'You will be the facilitator, and get an invitation link for any seat that is left.'
          : 'You will be the facilitator, and get an invitation link for each seat. You can take one seat yourself.'
      }
      onClose={onClose}
      actions={
        <>
          <Button
            disabled={result !== undefined}
            onClick={busy ? () => setBody(undefined) : onClose}
          >
            Cancel
          </Button>
          <Button
            variant="primary"
            busy={busy}
            disabled={earlier.loading || !ruleForm.procedure}
            onClick={() =>
              setBody({
                problem: (asToday && withAgreement) || problem,
                privateBounds,
                ...ruleForm.procedure,
                after: again && samePeople ? earlierId : undefined,
              })
            }
          >
            Start negotiation
          </Button>
        </>
      }
    >
      <div className="space-y-4">
        <ul
          aria-label="Seats"
          tabIndex={parties.length > FEW_SEATS ? 0 : undefined}
          className="max-h-[11.5rem] divide-y overflow-y-auto rounded-lg border"
        >
          {parties.map(({ id, name = id, level, reportsTo }, index) => (
            <li key={id} className="flex justify-between gap-3 px-3 py-2">
              <PartyName index={index} name={name} className="font-medium" />
              <span className="min-w-0 text-right text-muted">
                {own(returning?.seats ?? {}, id)?.name ??
                  (reportsTo ? `Reports to ${nameOf(reportsTo)}` : LEVELS[level])}
              </span>
            </li>
          ))}
        </ul>
        {again && (
          <Checkbox
            label="Seat the same people"
            hint={`Everyone keeps their role’s brief, walk-aways, and suggested bounds and demands, but nothing that they sent last time. The two negotiations link to each other${problem.title === earlier.data?.problem.title ? ', and this one’s title gets a number' : ''}.${observers ? ` ${observers} will observe again.` : ''}`}
            checked={samePeople}
            disabled={busy}
            onChange={({ target }) => setSamePeople(target.checked)}
          />
        )}
        {withAgreement && (
          <Checkbox
            label="Take the last agreement as today’s plan"
            hint="It carries on if there is no new agreement."
            checked={asToday}
            disabled={busy}
            onChange={({ target }) => setAsToday(target.checked)}
          />
        )}
        <RuleFields form={ruleForm} problem={problem} disabled={busy} />
        <Checkbox
          label="Keep each party’s bounds private"
          hint={`Only their owner, and a neutral facilitator, can see them. ${WHAT_PLANS_SHOW}`}
          checked={privateBounds}
          disabled={busy}
          onChange={(event) => setPrivateBounds(event.target.checked)}
        />
        {busy && (
          <ProgressBar {...(result ? { message: 'Opening the room', fraction: 1 } : progress)} />
        )}
        {error && <Notice tone="bad">{error}</Notice>}
      </div>
    </Dialog>
  );
}
