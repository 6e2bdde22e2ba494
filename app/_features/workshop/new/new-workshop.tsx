'use client';
import { useRouter } from 'next/navigation';
import { useEffect, useState, type ReactNode, type SubmitEvent } from 'react';
import { useLongRequest } from '@/app/_shared/client/use-long-request';
import { WHAT_PLANS_SHOW } from '@/app/_shared/display/privacy';
import { Button, ButtonLink } from '@/app/_shared/ui/button';
import { Notice, ProgressBar } from '@/app/_shared/ui/feedback';
import { Checkbox, Field, Input, TextField } from '@/app/_shared/ui/field';
import { Card, Page } from '@/app/_shared/ui/surfaces';
import { LIMITS } from '@/lib/common/limits';
import { ProblemPicker } from './problem-picker';
import { useProblemChoice } from './use-problem-choice';
import { useApi } from '@/app/_shared/client/use-api';
import type { Board } from '@/lib/workshop/types';
import { headCount } from '../context';

interface NewWorkshopProps {
  firstChoice: string;
  /** The workshop whose people are to play this game. */
  after?: string;
}

export function NewWorkshop({ firstChoice, after }: NewWorkshopProps): ReactNode {
  const router = useRouter();
  const [title, setTitle] = useState('');
  const [choice, setChoice] = useState(firstChoice);
  const earlier = useApi<Board>(after ? `/api/workshops/${encodeURIComponent(after)}` : null).data;
  const [typedTables, setTablesText] = useState<string>();
  const [hideAdvice, setHideAdvice] = useState(false);
  const [showWalkAways, setShowWalkAways] = useState(false);
  const [privateBounds, setPrivateBounds] = useState(false);
  const [body, setBody] = useState<object>();
  const chosen = useProblemChoice(choice);
  const { progress, result, error } = useLongRequest<{ id: string }>('/api/workshops', body);

  const { problem } = chosen;
  const busy = body !== undefined && !error;
  const perTable = problem?.parties.length;
  const tablesText =
    typedTables ??
    String(earlier && perTable ? Math.ceil(headCount(earlier).seats / perTable) : 10);
  const tables = Number(tablesText);
  const tablesFit = Number.isInteger(tables) && tables >= 1 && tables <= LIMITS.workshopTables;

  useEffect(() => {
    if (result) router.push(`/workshops/${result.id}`);
  }, [result, router]);

  function create(event: SubmitEvent): void {
    event.preventDefault();
    if (problem && tablesFit)
      setBody({
        title: title.trim() || problem.title,
        problem,
        tables,
        privateBounds,
        hideAdvice,
        showWalkAways,
        after,
      });
  }

  return (
    <Page
      width="medium"
      title={after ? 'Another game' : 'New workshop'}
      description={
        after
          ? 'Everyone is seated with the same partners, and their phones move to the new table by themselves.'
          : 'Next you get a code and a QR code for the projector.'
      }
    >
      <Card className="p-5 sm:p-6">
        <form onSubmit={create} className="space-y-5">
          <fieldset disabled={busy} className="min-w-0 space-y-5">
            <TextField
              label="Title"
              hint="Shown on the projector and on phones. Leave it empty to use the problem’s."
              placeholder={problem?.title}
              maxLength={200}
              value={title}
              onChange={(event) => setTitle(event.target.value)}
            />
            <ProblemPicker {...chosen} choice={choice} onChoose={setChoice} />
            <Field
              label="Tables"
              hint="They fill one at a time, so spare tables do no harm."
              error={!tablesFit && `Give a whole number from 1 to ${LIMITS.workshopTables}.`}
            >
              {(control) => (
                <div className="flex items-center gap-3">
                  <Input
                    {...control}
                    inputMode="numeric"
                    className="max-w-24"
                    value={tablesText}
                    onChange={(event) => setTablesText(event.target.value)}
                  />
                  <output htmlFor={control.id}>
                    {perTable &&
                      tablesFit &&
                      `Seats ${tables * perTable} people, ${perTable} to a table`}
                  </output>
                </div>
              )}
            </Field>
            <Checkbox
              label="Keep each party’s bounds private"
              hint={`Only their owner and you can see them. ${WHAT_PLANS_SHOW}`}
              checked={privateBounds}
              onChange={(event) => setPrivateBounds(event.target.checked)}
            />
            <Checkbox
              label="Keep Parley’s advice for the debrief"
              hint="Tables get the paper’s two models and their own plans, but not Balanced, Improved or the frontier."
              checked={hideAdvice}
              onChange={(event) => setHideAdvice(event.target.checked)}
            />
            <Checkbox
              label="Show walk-aways in the debrief"
              hint="People are told so before they set one. You see a table’s only once it has ended."
              checked={showWalkAways}
              onChange={(event) => setShowWalkAways(event.target.checked)}
            />
          </fieldset>
          {busy && (
            <ProgressBar {...(result ? { message: 'Laying the tables', fraction: 1 } : progress)} />
          )}
          {error && <Notice tone="bad">{error}</Notice>}
          <div className="flex justify-end gap-2 border-t pt-5">
            {busy ? (
              <Button disabled={result !== undefined} onClick={() => setBody(undefined)}>
                Cancel
              </Button>
            ) : (
              <ButtonLink href="/workshops">Back</ButtonLink>
            )}
            <Button type="submit" variant="primary" busy={busy} disabled={!problem || !tablesFit}>
              Create workshop
            </Button>
          </div>
        </form>
      </Card>
    </Page>
  );
}
