import { memo, type ReactNode } from 'react';
import { formatCount, formatNumber } from '@/lib/common/format';
import { Tex } from '@/app/_shared/ui/math';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import type { Review } from '@/app/_shared/problem/review';
import { isPrivateMeasure } from '@/lib/problem/draft-parts';
import { tablesIn } from '@/app/_shared/problem/data-table';
import { own } from '@/lib/common/own-keys';
import { list, listAll } from '@/lib/common/wording';
import { labelsOf } from '@/lib/formats/data-table/table';
import { fieldName, type Path } from '@/lib/problem/faults';
import { cellCount, membersOf } from '@/lib/problem/sets';
import type { Figure, PartyEntry, ProblemFile } from '@/lib/problem/types';
import { extentText } from './form/extent';
import { markOf, seatsIn } from './form/seats';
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

interface FormulaProps {
  review: Review;
  /** Of its entry. */
  path: Path;
  field: string;
  text?: string;
  /** Typeset before it. */
  lead?: string;
}

function Formula({ review, path, field, text, lead = '' }: FormulaProps): ReactNode {
  const tex = review.tex[fieldName(path)];
  const extent = review.extents[fieldName([...path, field])];
  if (!tex) return text ? UNREAD : TO_COME;
  return (
    <>
      <Tex tex={lead + tex} />
      {extent && <span className="mt-1 block text-xs text-muted">{extentText(extent)}</span>}
    </>
  );
}

/** Such as "weight 2, target 98", for the figures that are given. */
const figuresText = (figures: Record<string, Figure | undefined>): string[] =>
  Object.entries(figures).flatMap(([word, figure]) =>
    figure === undefined ? [] : `${word} ${limitText(figure)}`,
  );

interface PartProps {
  file: ProblemFile;
  review: Review;
}

function ownerText(file: ProblemFile, id: string): string {
  if (own(file.sets ?? {}, id)) return `Each ${id}`;
  return seatsIn(file).find((seat) => seat.id === id)?.name ?? id;
}

function placeText(file: ProblemFile, { each, level, reportsTo }: PartyEntry): string {
  if (typeof reportsTo === 'object') return `whom it reports to differs by ${each}`;
  return reportsTo ? `reports to ${ownerText(file, reportsTo)}` : `${level ?? 'upper'} level`;
}

function Party({
  file,
  entry,
  goal,
}: {
  file: ProblemFile;
  entry: number;
  goal?: string;
}): ReactNode {
  const { id, each = '' } = file.parties[entry];
  const name = ownerText(file, id ?? each);
  return <PartyName index={markOf(file, entry)} name={goal ? `${name}: ${goal}` : name} />;
}

function Objectives({ file, review }: PartProps): ReactNode {
  return file.parties.flatMap((party, i) =>
    (party.goals ?? [undefined]).map((goal, k) => {
      const { maximize, minimize, target, worst } = goal ?? party;
      const sense = minimize !== undefined && !maximize ? 'minimize' : 'maximize';
      const details = [
        placeText(file, party),
        ...(party.confidential ? ['confidential'] : []),
        ...figuresText({
          'party’s weight': party.weight,
          votes: party.votes,
          weight: goal?.weight,
          target,
          worst,
        }),
      ];
      const name = (
        <>
          <Party file={file} entry={i} goal={goal?.name ?? goal?.id} />
          <span className="block text-xs text-muted">{details.join(', ')}</span>
        </>
      );
      return (
        <Line key={`${i} ${k}`} name={name}>
          <Formula
            review={review}
            path={goal ? ['parties', i, 'goals', k] : ['parties', i]}
            field={sense}
            text={maximize || minimize}
            lead={`\\${sense.slice(0, 3)}\\; `}
          />
        </Line>
      );
    }),
  );
}

/** The first of some lines, under a heading that counts them all. */
function Lines({ noun, lines }: { noun: string; lines: ReactNode[] }): ReactNode {
  return (
    lines.length > 0 && (
      <Part title={formatCount(lines.length, noun)} shown={MOST_ROWS} of={lines.length}>
        <ul className="divide-y">{lines.slice(0, MOST_ROWS)}</ul>
      </Part>
    )
  );
}

function SetsAndTables({ file }: PartProps): ReactNode {
  const sets = Object.keys(file.sets ?? {}).map((name) => (
    <Line key={name} name={name}>
      {list(labelsOf(membersOf(file, name)), 'and', MOST_ROWS)}
    </Line>
  ));
  const tables = tablesIn(file).map(([name, table]) => (
    <Line key={name} name={name}>
      For each {listAll(table.over)}: {formatCount(cellCount(file, table.over), 'cell')}
      {table.default != null && `, which are ${limitText(table.default)} unless given`}
    </Line>
  ));
  return (
    <>
      <Lines noun="set" lines={sets} />
      <Lines noun="table" lines={tables} />
    </>
  );
}

function Variables({ file }: PartProps): ReactNode {
  const { variables } = file;
  return (
    <Part title={formatCount(variables.length, 'variable')} shown={MOST_ROWS} of={variables.length}>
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
          {variables.slice(0, MOST_ROWS).map((variable, i) => {
            const { name, over, where, label, owner, type, unit } = variable;
            const { min = 0, max = type === 'binary' ? 1 : null } = variable;
            return (
              <tr key={i}>
                <Th scope="row">
                  {name}
                  {over && (
                    <span className="block text-xs font-normal text-muted">
                      for each {listAll(over)}
                      {where && `, where ${where}`}
                    </span>
                  )}
                </Th>
                <Td>{label}</Td>
                <Td>{owner ? ownerText(file, owner) : TO_COME}</Td>
                <Td>{TYPE_NAMES[type ?? 'continuous']}</Td>
                <Td numeric>{limitText(min)}</Td>
                <Td numeric>{limitText(max)}</Td>
                <Td>{unit}</Td>
              </tr>
            );
          })}
        </tbody>
      </DataTable>
    </Part>
  );
}

function Formulas({ file, review }: PartProps): ReactNode {
  const measures = (file.measures ?? []).map((measure, i) => (
    <Line
      key={i}
      name={isPrivateMeasure(measure, file) ? `${measure.name} (private)` : measure.name}
    >
      <Formula review={review} path={['measures', i]} field="formula" text={measure.formula} />
    </Line>
  ));
  const constraints = file.constraints.map(({ name, rule, where }, i) => (
    <Line key={i} name={where ? `${name}, where ${where}` : name}>
      <Formula review={review} path={['constraints', i]} field="rule" text={rule} />
    </Line>
  ));
  const demands = file.parties.flatMap(({ demands = [] }, i) =>
    demands.map(({ on, min, max }, k) => (
      <Line key={`${i} ${k}`} name={<Party file={file} entry={i} />}>
        <Formula review={review} path={['parties', i, 'demands', k]} field="on" text={on} />
        <span className="block text-xs text-muted">
          {figuresText({ 'at least': min, 'at most': max }).join(' and ')}
        </span>
      </Line>
    )),
  );
  return (
    <>
      <Lines noun="measure" lines={measures} />
      <Lines noun="constraint" lines={constraints} />
      <Lines noun="suggested demand" lines={demands} />
    </>
  );
}

/** A problem as Parley understood it, typeset. */
export const ProblemPreview = memo(function ProblemPreview({
  review,
}: {
  review: Review;
}): ReactNode {
  const { file } = review;
  if (!file) return null;
  return (
    <div className="space-y-5">
      <SetsAndTables file={file} review={review} />
      <Part title="Objectives">
        <ul className="divide-y">
          <Objectives file={file} review={review} />
        </ul>
      </Part>
      <Variables file={file} review={review} />
      <Formulas file={file} review={review} />
    </div>
  );
});
