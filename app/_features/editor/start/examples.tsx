import { Play } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { Button, ButtonLink } from '@/app/_shared/ui/button';
import { Spinner } from '@/app/_shared/ui/feedback';
import { formatCount } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { Card } from '@/app/_shared/ui/surfaces';
import { expanded } from '@/lib/problem/expanded';
import type { ProblemFile } from '@/lib/problem/types';
import type { Example } from '@/server/examples';
import { StartDialog } from '../start-dialog';
import { StartSection } from './start-section';

const MOST_NAMED = 8;

type Kind = 'starting point' | 'template' | 'paper';

function kindOf({ id, problem }: Example): Kind {
  if (problem.sets) return 'starting point';
  return id.startsWith('paper-') ? 'paper' : 'template';
}

function ExampleCard({ id, problem, onStart }: Example & { onStart: () => void }): ReactNode {
  const { title, description, sets } = problem;
  const { parties, variables } = expanded(problem);
  const href = `/new?example=${id}`;
  return (
    <Card role="group" aria-label={title} className="flex flex-col gap-3 p-4">
      <div className="flex-1">
        <h3 className="font-semibold">{title}</h3>
        <p className="mt-1 text-[13px] text-muted">{description}</p>
      </div>
      <p className="flex flex-wrap gap-x-3 gap-y-1 text-[13px]">
        {parties.slice(0, MOST_NAMED).map(({ id, name = id }, index) => (
          <PartyName key={id} index={index} name={name} />
        ))}
        {parties.length > MOST_NAMED && `and ${parties.length - MOST_NAMED} more`}
      </p>
      <div className="flex items-center gap-2 border-t pt-3">
        {sets && (
          <ButtonLink size="sm" variant="primary" href={href}>
            Make it yours
          </ButtonLink>
        )}
        <Button size="sm" variant={sets ? 'secondary' : 'primary'} onClick={onStart}>
          <Play aria-hidden /> Start
        </Button>
        {!sets && (
          <ButtonLink size="sm" href={href}>
            View and edit
          </ButtonLink>
        )}
        <span className="ml-auto text-right text-xs text-muted">
          {formatCount(variables.length, sets ? 'decision' : 'variable')}
        </span>
      </div>
    </Card>
  );
}

export function Examples(): ReactNode {
  const { data, error, reload } = useApi<{ examples: Example[] }>('/api/examples');
  const [starting, setStarting] = useState<ProblemFile>();
  if (error) return <LoadFailure what="The examples" error={error} reload={reload} />;
  if (!data) return <Spinner />;

  const cards = (kind: Kind): ReactNode => (
    <div className="grid gap-3 md:grid-cols-3">
      {data.examples
        .filter((example) => kindOf(example) === kind)
        .map((example) => (
          <ExampleCard key={example.id} {...example} onStart={() => setStarting(example.problem)} />
        ))}
    </div>
  );
  return (
    <>
      <StartSection
        title="Starting points"
        hint="Put in your own members and figures. No formula needs changing."
      >
        {cards('starting point')}
      </StartSection>
      <StartSection
        title="Templates"
        hint="Ready to negotiate, with a brief for each role. The figures are illustrative."
      >
        {cards('template')}
      </StartSection>
      <StartSection
        title="Examples from the paper"
        hint="Two variables each, so that the whole negotiation fits in one picture."
      >
        {cards('paper')}
      </StartSection>
      {starting && <StartDialog problem={starting} onClose={() => setStarting(undefined)} />}
    </>
  );
}
