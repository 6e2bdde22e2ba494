import { FileCheck2, Scale, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Badge, Bar } from '@/app/_shared/ui/feedback';
import { formatPercent } from '@/lib/common/format';
import { partyColour, PartyName } from '@/app/_shared/ui/party';
import { Card } from '@/app/_shared/ui/surfaces';

const STEPS = [
  {
    Icon: SlidersHorizontal,
    title: 'Say what you can live with',
    text: 'Each party sets bounds on the decisions that it controls, from its own laptop or phone.',
  },
  {
    Icon: Scale,
    title: 'See the best compromises',
    text: 'After every change, everyone sees new proposals, what each party gets, and what happens without a deal.',
  },
  {
    Icon: FileCheck2,
    title: 'Agree, and keep the record',
    text: 'When all accept the same proposal, or your rule for deciding is met, it is final. Every round is kept, with a report that you can file.',
  },
];

const ILLUSTRATION = [
  { name: 'Head office', outcome: '4.82 M€ margin', satisfaction: 0.78 },
  { name: 'Plant', outcome: '1.36 M€ cost', satisfaction: 0.74 },
  { name: 'Logistics', outcome: '2.4 days to deliver', satisfaction: 0.71 },
];

function Illustration(): ReactNode {
  return (
    <figure className="rounded-3xl bg-accent-soft p-5 pb-3 sm:p-10 sm:pb-5">
      <Card className="space-y-5 p-5 shadow-float">
        <p className="flex items-center justify-between text-base font-semibold">
          Next quarter’s plan <Badge tone="good">Agreed in round 4</Badge>
        </p>
        {ILLUSTRATION.map(({ name, outcome, satisfaction }, index) => (
          <div key={name} className="space-y-1.5">
            <p className="flex justify-between font-medium">
              <PartyName index={index} name={name} /> {formatPercent(satisfaction)} satisfied
            </p>
            <Bar value={satisfaction} colour={partyColour(index)} />
            <p className="text-[13px] text-muted">{outcome}</p>
          </div>
        ))}
      </Card>
      <figcaption className="mt-3 text-center text-xs text-muted">Illustrative figures</figcaption>
    </figure>
  );
}

export function Welcome({ openSignUp }: { openSignUp: boolean }): ReactNode {
  return (
    <div className="mx-auto max-w-6xl px-4 py-10 sm:px-6 sm:py-14">
      <div className="grid items-center gap-10 lg:grid-cols-[7fr_5fr] lg:gap-16">
        <div>
          <h1 className="text-4xl leading-[1.1] font-semibold tracking-tight text-balance sm:text-5xl">
            Reach one plan that every level can live with
          </h1>
          <p className="mt-5 max-w-xl text-lg text-muted">
            Head office wants one thing, and the plants want another. Parley brings them into one
            live room and works out the compromises that your shared constraints allow.
          </p>
          <div className="mt-8 flex flex-wrap gap-3">
            <ButtonLink href={openSignUp ? '/sign-up' : '/sign-in'} variant="primary" size="lg">
              {openSignUp ? 'Create an account' : 'Sign in to start'}
            </ButtonLink>
            <ButtonLink href="/join" size="lg">
              Join with a workshop code
            </ButtonLink>
          </div>
        </div>
        <Illustration />
      </div>
      <ol className="mt-14 grid gap-8 border-t pt-10 sm:grid-cols-3">
        {STEPS.map(({ Icon, title, text }) => (
          <li key={title}>
            <Icon aria-hidden className="size-5 text-accent" />
            <h2 className="mt-3 text-base font-semibold">{title}</h2>
            <p className="mt-1.5 text-muted">{text}</p>
          </li>
        ))}
      </ol>
      <p className="mt-12 text-[13px] text-muted">
        Proposals come from the fuzzy goal programming models of Pramanik and Dey (2011).
      </p>
    </div>
  );
}
