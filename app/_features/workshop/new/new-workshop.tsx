'use client';
import { useRouter } from 'next/navigation';
import { useEffect, useState, type ChangeEvent, type ReactNode, type SubmitEvent } from 'react';
import { useLongRequest } from '@/app/_shared/client/use-long-request';
import { WHAT_PLANS_SHOW } from '@/app/_shared/display/privacy';
import { Button, ButtonLink } from '@/app/_shared/ui/button';
import { Notice, ProgressBar } from '@/app/_shared/ui/feedback';
import { Checkbox, Field, Input, TextField } from '@/app/_shared/ui/field';
import { Card, Page } from '@/app/_shared/ui/surfaces';
import { LIMITS } from '@/lib/common/limits';
import { expanded } from '@/lib/problem/expanded';
import { ProblemPicker } from './problem-picker';
import { useProblemChoice } from './use-problem-choice';
import { useApi } from '@/app/_shared/client/use-api';
import type { Board } from '@/lib/workshop/types';
import { tablesFor } from '@/lib/workshop/table-count';
import { RuleFields, useRuleForm } from '@/app/_shared/deciding/rule-fields';
import { headCount } from '../context';

/** The form suggests so many tables, or fewer where those would seat more people than this. */
const USUAL = { tables: 10, people: 80 };

type Options = Pick<Board, 'privateBounds' | 'hideAdvice' | 'showWalkAways'>;

interface NewWorkshopProps {
  firstChoice: string;
  /** The workshop whose people are to play this game. */
  after?: string;
}

export function NewWorkshop({ firstChoice, after }: NewWorkshopProps): ReactNode {
  const router = useRouter();
  const [title, setTitle] = useState('');
  const [choice, setChoice] = useState(firstChoice);
  const { data: earlier, error: earlierError } = useApi<Board>(
    after ? `/api/workshops/${encodeURIComponent(after)}` : null,
  );
  const [typedTables, setTablesText] = useState<string>();
  const [changed, setChanged] = useState<Partial<Options>>({});
  const {
    privateBounds = false,
    hideAdvice = false,
    showWalkAways = false,
  } = { ...earlier, ...changed };
  const change = (option: keyof Options) => (event: ChangeEvent<HTMLInputElement>) =>
    setChanged({ ...changed, [option]: event.target.checked });
  const ruleForm = useRuleForm(earlier);
  const [body, setBody] = useState<object>();
  const chosen = useProblemChoice(choice);
  const { progress, result, error } = useLongRequest<{ id: string }>('/api/workshops', body);

  const { problem } = chosen;
  const busy = body !== undefined && !error;
  const perTable = problem && expanded(problem).parties.length;
  const taken = (earlier?.tables ?? []).map(({ seats }) =>
    seats.map(({ holder, reserved }) => reserved || (holder !== null && !holder.automated)),
  );
  const fewest = Math.max(1, perTable ? tablesFor(taken, perTable) : 1);
  const usual = Math.min(USUAL.tables, Math.ceil(USUAL.people / (perTable ?? 1)));
  const asMany = earlier && perTable ? Math.ceil(headCount(earlier).seats / perTable) : usual;
  const tablesText =
    typedTables ?? String(Math.max(fewest, Math.min(asMany, LIMITS.workshopTables)));
  const tables = Number(tablesText);
  const tablesFit = Number.isInteger(tables) && tables >= fewest && tables <= LIMITS.workshopTables;
  // Until the last game is known, its options aren't.
  const isReady = problem && tablesFit && ruleForm.procedure && (!after || earlier);

  useEffect(() => {
    if (result) router.push(`/workshops/${result.id}`);
  }, [result, router]);

  function create(event: SubmitEvent): void {
    event.preventDefault();
    if (isReady)
      setBody({
        title: title.trim() || problem.title,
        problem,
        tables,
        privateBounds,
        hideAdvice,
        showWalkAways,
        ...ruleForm.procedure,
        after,
      });
  }

  return (
    <Page
      width="medium"
      title={after ? 'Another game' : 'New workshop'}
      description={
        after
          ? 'Everyone is seated with the same partners, and their phones move to the new table as soon as they are online.'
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
              error={
                !tablesFit &&
                `${fewest > 1 ? `These people need ${fewest} tables. ` : ''}Give a whole number from ${fewest} to ${LIMITS.workshopTables}.`
              }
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
            <RuleFields form={ruleForm} problem={problem} />
            <Checkbox
              label="Keep each party’s bounds private"
              hint={`Only their owner and you can see them. ${WHAT_PLANS_SHOW}`}
              checked={privateBounds}
              onChange={change('privateBounds')}
            />
            <Checkbox
              label="Keep Parley’s advice for the debrief"
              hint="Tables get the paper’s two models and their own plans, but not Balanced, Improved or the frontier."
              checked={hideAdvice}
              onChange={change('hideAdvice')}
            />
            <Checkbox
              label="Show walk-aways in the debrief"
              hint="People are told so before they set one. You see a table’s only once it has ended."
              checked={showWalkAways}
              onChange={change('showWalkAways')}
            />
          </fieldset>
          {busy && (
            <ProgressBar {...(result ? { message: 'Laying the tables', fraction: 1 } : progress)} />
          )}
          {(error ?? earlierError) && <Notice tone="bad">{error ?? earlierError}</Notice>}
          <div className="flex justify-end gap-2 border-t pt-5">
            {busy ? (
              <Button disabled={result !== undefined} onClick={() => setBody(undefined)}>
                Cancel
              </Button>
            ) : (
              <ButtonLink href="/workshops">Back</ButtonLink>
            )}
            <Button type="submit" variant="primary" busy={busy} disabled={!isReady}>
              Create workshop
            </Button>
          </div>
        </form>
      </Card>
    </Page>
  );
}
