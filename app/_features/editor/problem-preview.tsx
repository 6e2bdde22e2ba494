import { memo, type ReactNode } from 'react';
import { formatCount, formatNumber } from '@/lib/common/format';
import { Tex } from '@/app/_shared/ui/math';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import type { Review } from '@/app/_shared/problem/review';
import { isPrivateMeasure } from '@/lib/problem/draft-parts';
import { fieldName } from '@/lib/problem/faults';
import { goalsIn } from '@/lib/problem/goals';
import type { ProblemFile } from '@/lib/problem/types';
import { TYPE_NAMES } from '@/lib/problem/whole-numbers';

const MOST_ROWS = 25;
const DIGITS = 10;
const UNREAD = <span className="text-bad">Can’t be read yet</span>;
const TO_COME = <span className="text-muted">To be given</span>;

const limitText = (limit: number | string | null): string =>
  typeof limit === 'number' ? formatNumber(limit, DIGITS) : (limit ?? 'none');

function Part({
  title,
  shown,
  of,
  children,
}: {
  title: string;
  shown?: number;
  of?: number;
  children: ReactNode;
}): ReactNode {
  return (
    <section>
      <h3 className="font-semibold">
        {title}{' '}
        {shown && of && of > shown ? (
          <span className="font-normal text-muted">(the first {shown})</span>
        ) : null}
      </h3>
      {children}
    </section>
  );
}

function Line({ name, children }: { name: ReactNode; children: ReactNode }): ReactNode {
  return (
    <li className="grid items-baseline gap-x-4 py-2 sm:grid-cols-[11rem_minmax(0,1fr)]">
      <div>{name}</div>
      <div className="overflow-hidden py-0.5">{children}</div>
    </li>
  );
}

function Formula({ tex, text }: { tex?: string; text: string }): ReactNode {
  if (tex) return <Tex tex={tex} />;
  return text ? UNREAD : TO_COME;
}

/** Such as "weight 2, target 98", for the figures that are given. */
const figuresText = (figures: Record<string, number | undefined>): string[] =>
  Object.entries(figures).flatMap(([word, figure]) =>
    figure === undefined ? [] : `${word} ${formatNumber(figure, DIGITS)}`,
  );

function Objectives({ file, tex }: { file: ProblemFile; tex: Review['tex'] }): ReactNode {
  return goalsIn(file).map(({ name, sense, formula, weight, target, worst, path }, i) => {
    const party = file.parties[path[1]];
    const typeset = tex[fieldName(path)];
    const details = [
      `${party.level} level`,
      ...(party.confidential ? ['confidential'] : []),
      ...figuresText({
        'party’s weight': party.weight,
        weight: weight === 1 ? undefined : weight,
        target,
        worst,
      }),
    ];
    return (
      <Line
        key={i}
        name={
          <>
            <PartyName index={path[1]} name={name} />
            <span className="block text-xs text-muted">{details.join(', ')}</span>
          </>
        }
      >
        <Formula tex={typeset && `\\${sense.slice(0, 3)}\\; ${typeset}`} text={formula} />
      </Line>
    );
  });
}

function Demands({ file, tex }: { file: ProblemFile; tex: Review['tex'] }): ReactNode {
  const lines = file.parties.flatMap(({ id, name = id, demands = [] }, i) =>
    demands.map(({ on, min, max }, k) => (
      <Line key={`${i} ${k}`} name={<PartyName index={i} name={name} />}>
        <Formula tex={tex[fieldName(['parties', i, 'demands', k])]} text={on} />
        <span className="block text-xs text-muted">
          {figuresText({ 'at least': min, 'at most': max }).join(' and ')}
        </span>
      </Line>
    )),
  );
  if (lines.length === 0) return null;
  return (
    <Part title={formatCount(lines.length, 'suggested demand')} shown={MOST_ROWS} of={lines.length}>
      <ul className="divide-y">{lines.slice(0, MOST_ROWS)}</ul>
    </Part>
  );
}

/** A problem as Parley understood it, typeset. */
export const ProblemPreview = memo(function ProblemPreview({
  review,
}: {
  review: Review;
}): ReactNode {
  const { file, tex } = review;
  if (!file) return null;
  const { parties, variables, measures, constraints } = file;
  return (
    <div className="space-y-5">
      <Part title="Objectives">
        <ul className="divide-y">
          <Objectives file={file} tex={tex} />
        </ul>
      </Part>
      <Part
        title={formatCount(variables.length, 'variable')}
        shown={MOST_ROWS}
        of={variables.length}
      >
        <DataTable label="Variables" className="-mx-3">
          <thead>
            <tr>
              <Th>Name</Th>
              <Th>Label</Th>
              <Th>Owner</Th>
              <Th>Type</Th>
              <Th numeric>Min</Th>
              <Th numeric>Max</Th>
              <Th>Unit</Th>
            </tr>
          </thead>
          <tbody>
            {variables
              .slice(0, MOST_ROWS)
              .map(
                (
                  { name, label, owner, type, min = 0, max = type === 'binary' ? 1 : null, unit },
                  i,
                ) => (
                  <tr key={i}>
                    <Th scope="row">{name}</Th>
                    <Td>{label}</Td>
                    <Td>{parties.find(({ id }) => id === owner)?.name ?? (owner || TO_COME)}</Td>
                    <Td>{TYPE_NAMES[type ?? 'continuous']}</Td>
                    <Td numeric>{limitText(min)}</Td>
                    <Td numeric>{limitText(max)}</Td>
                    <Td>{unit}</Td>
                  </tr>
                ),
              )}
          </tbody>
        </DataTable>
      </Part>
      {measures && (
        <Part
          title={formatCount(measures.length, 'measure')}
          shown={MOST_ROWS}
          of={measures.length}
        >
          <ul className="divide-y">
            {measures.slice(0, MOST_ROWS).map((measure, i) => (
              <Line
                key={i}
                name={isPrivateMeasure(measure, file) ? `${measure.name} (private)` : measure.name}
              >
                <Formula tex={tex[fieldName(['measures', i])]} text={measure.formula} />
              </Line>
            ))}
          </ul>
        </Part>
      )}
      <Part
        title={formatCount(constraints.length, 'constraint')}
        shown={MOST_ROWS}
        of={constraints.length}
      >
        <ul className="divide-y">
          {constraints.slice(0, MOST_ROWS).map(({ name, rule }, i) => (
            <Line key={i} name={name}>
              <Formula tex={tex[fieldName(['constraints', i])]} text={rule} />
            </Line>
          ))}
        </ul>
      </Part>
      <Demands file={file} tex={tex} />
    </div>
  );
});
